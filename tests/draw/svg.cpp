#include "support/test.hpp"
#include "support/worlds.hpp"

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
  const auto top_left_is = [](const GridFrame& frame, const Point& corner) {
    return Svg{OccupancyGrid{10, 10, frame}}.draw_dots({corner}).text().find("M48 14h.01") != std::string::npos;
  };
  CHECK(top_left_is({}, {-0.5, -0.5}));
  CHECK(top_left_is({0.5, {1, 1, 0}}, {1, 6}));
}

TEST_CASE("the frame widens for a body beyond a scene's bounds but not for an obstacle or past a chosen view") {
  Scene scene{Box{{0, 0}, {10, 10}}};
  scene.add(Box{{8, 8}, {14, 14}});
  const Path path = connect_all(Dubins{1}, std::vector<Pose>{{0.5, 5, 0}, {6, 5, 0}});
  const auto frame_is = [&](const SvgOptions& options, double back, const std::string& size) {
    const std::string text = Svg{scene, options}.draw_body(path, rectangle(back, 1, 1)).text();
    return text.find("<rect x=\"48\" y=\"14\" " + size) != std::string::npos;
  };
  CHECK(frame_is({.size = 100}, 0.4, R"(width="100" height="100")"));
  CHECK(frame_is({.size = 100}, 2.5, R"(width="126" height="100")"));
  CHECK(frame_is({.size = 100, .view = Box{{1, 0}, {9, 10}}}, 2.5, R"(width="80" height="100")"));
}
