#include <cctype>
#include <sstream>

#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

/// The first two numbers after some text in a picture.
Point numbers_after(const std::string& picture, const std::string& text) {
  std::string rest = picture.substr(picture.find(text) + text.size(), 100);
  std::ranges::replace_if(rest, [](char letter) { return std::isdigit(letter) == 0 && letter != '.'; }, ' ');
  Point numbers;
  std::istringstream{rest} >> numbers.x() >> numbers.y();
  return numbers;
}

/// The top left corner and the size of a picture's frame, in pixels.
std::pair<Point, Point> frame_in(const std::string& picture) {
  const std::string clip = picture.substr(picture.find("<clipPath"));
  return {numbers_after(clip, "<rect"), numbers_after(clip, "width")};
}

}  // namespace

TEST_CASE("users' text stays text in a picture") {
  const std::string hostile = "a<b>&\"c\"\x01\xff";
  const std::string picture =
      Svg{worlds::maze(), {.title = hostile}}.draw(std::vector<Point>{{0, 0}, {1, 1}}, {hostile, hostile}).text();
  const std::string chart = Plot{{hostile, hostile}}.panel(hostile).draw({{0, 0}, {1, not_a_number}}).text();
  for (const std::string& text : {picture, chart}) {
    CHECK(text.find("a&lt;b&gt;&amp;&quot;c&quot;??") != std::string::npos);
    CHECK(text.find("<b>") == std::string::npos);
    CHECK(text.find("nan") == std::string::npos);
  }
}

TEST_CASE("the legend names what was drawn and only an animation replays") {
  const OccupancyGrid grid{30, 20};
  Trace trace;
  const auto result = astar(grid, {2, 2}, {25, 10}, {}, trace);
  const Path reversing = connect_all(ReedsShepp{1}, std::vector<Pose>{{9, 9, 0}, {5, 9, 0}});
  const auto picture = [&](bool animate) {
    return Svg{grid, {.animate = animate}}.draw(trace).draw(result.path).draw(reversing).text();
  };
  for (const char* label : {">open<", ">closed<", ">path<", ">reversing<", ">start<", ">goal<"})
    CHECK(picture(false).find(label) != std::string::npos);
  CHECK(picture(false).find("animation") == std::string::npos);
  CHECK(picture(true).find("animation") != std::string::npos);
}

TEST_CASE("a box is drawn as its outline is") {
  const Scene scene = worlds::maze();
  CHECK(Svg{scene}.draw(Box{{0, 0}, {2, 1}}, {"lawn"}).text() ==
        Svg{scene}.draw(Polygon{{{0, 0}, {2, 0}, {2, 1}, {0, 1}}}, {"lawn"}).text());
}

TEST_CASE("a map is drawn with y upwards and a matrix with y downwards") {
  for (const auto& [frame, top_left] :
       {std::pair{GridFrame{}, Point{-0.5, -0.5}}, {GridFrame{0.5, {1, 1, 0}}, Point{1, 6}}}) {
    const std::string picture = Svg{OccupancyGrid{10, 10, frame}}.draw_dots({top_left}).text();
    const std::size_t dot = picture.rfind("<path", picture.find("h.01"));
    CHECK(numbers_after(picture.substr(dot), "d=") == frame_in(picture).first);
  }
}

TEST_CASE("the frame widens for a body beyond a scene's bounds but not for an obstacle or past a chosen view") {
  Scene scene{Box{{0, 0}, {10, 10}}};
  scene.add(Box{{8, 8}, {14, 14}});
  const Path path = connect_all(Dubins{1}, std::vector<Pose>{{0.5, 5, 0}, {6, 5, 0}});
  const auto frame_size = [&](const SvgOptions& options, double back) {
    return frame_in(Svg{scene, options}.draw_body(path, rectangle(back, 1, 1)).text()).second;
  };
  CHECK(frame_size({.size = 100}, 0.4) == Point{100, 100});
  CHECK(frame_size({.size = 100}, 2.5) == Point{126, 100});
  CHECK(frame_size({.size = 100, .view = Box{{1, 0}, {9, 10}}}, 2.5) == Point{80, 100});
}

TEST_CASE("a copy of a picture is drawn on by itself") {
  const Svg original{worlds::maze()};
  Svg copy = original;
  CHECK(copy.draw(Circle{{0, 0}, 1}).text() != original.text());
  CHECK(original.text() == Svg{worlds::maze()}.text());
}
