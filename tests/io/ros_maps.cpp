#include <fstream>
#include <map>

#include "support/files.hpp"
#include "support/test.hpp"

namespace {

OccupancyGrid ros_map_from(const std::string& image, const std::string& yaml = files::ros_yaml,
                           const MapOptions& options = {}) {
  const Scratch folder;
  std::ignore = folder.file("map.img", image);
  return read_ros_map(folder.file("map.yaml", yaml), options);
}

std::string four_greys() { return "P2 4 1 255 0 100 205 254"; }

}  // namespace

TEST_CASE("every real ROS map loads with the counts of an independent reader", "[data]") {
  const std::filesystem::path folder = data_file("ros");
  std::map<std::string, std::array<double, 7>> found;
  for (const auto& entry : std::filesystem::recursive_directory_iterator{folder}) {
    if (entry.path().extension() != ".yaml") continue;
    const OccupancyGrid grid = read_ros_map(entry.path());
    const std::string cells = files::cells_of(grid);
    const auto count = [&](char kind) { return static_cast<double>(std::count(cells.begin(), cells.end(), kind)); };
    found[entry.path().lexically_relative(folder).generic_string()] = {
        1.0 * grid.width(), 1.0 * grid.height(), grid.frame().resolution(), count('.'), count('#'),
        count('?'),         count('+')};
  }
  CHECK(found.size() == 15);
  // The table of counts is not among the downloads, so a copy of the data may lack it.
  std::ifstream table{folder / "expected.tsv"};
  table.ignore(1000, '\n');
  for (std::string name; table >> name;) {
    std::array<double, 7> expected{};
    for (double& value : expected) table >> value;
    // It reads the grey 205 as free where the threshold says so.
    const double unmapped = name.find("linorobot_playground") != std::string::npos ? 127'283
                            : name.starts_with("nav2_depot/")                      ? 8'894
                                                                                   : 0;
    expected[3] -= unmapped;
    expected[5] += unmapped;
    CAPTURE(name);
    CHECK(found[name] == expected);
  }
}

TEST_CASE("every form of PNG gives the same map") {
  constexpr unsigned width = 11, height = 9;
  Random random{1};
  std::vector<unsigned> kinds(std::size_t{width} * height);
  for (unsigned& kind : kinds) kind = static_cast<unsigned>(random.integer(0, 2));
  std::string expected;
  for (unsigned y = height; y-- > 0; expected += '/') {
    for (unsigned x = 0; x < width; ++x) expected += "#.?"[kinds[y * width + x]];
  }
  // The samples of an occupied, a free and an unknown pixel.
  using Pixels = std::array<std::vector<unsigned>, 3>;
  for (auto [form, pixels] : std::vector<std::pair<files::PngForm, Pixels>>{
           {{PNG_COLOR_TYPE_GRAY, 2}, {{{0}, {3}, {2}}}},
           {{PNG_COLOR_TYPE_GRAY, 8}, {{{0}, {254}, {205}}}},
           {{PNG_COLOR_TYPE_GRAY, 16}, {{{255}, {65280}, {205 * 257}}}},
           {{PNG_COLOR_TYPE_PALETTE, 4}, {{{0}, {1}, {2}}}},
           {{PNG_COLOR_TYPE_GRAY_ALPHA, 8}, {{{0, 255}, {255, 255}, {255, 254}}}},
           {{PNG_COLOR_TYPE_RGB, 8}, {{{0, 40, 255}, {255, 255, 200}, {255, 150, 255}}}},
           {{PNG_COLOR_TYPE_RGB_ALPHA, 16}, {{{0, 0, 0, 65535}, {65535, 65535, 65535, 65535}, {0, 0, 0, 0}}}}}) {
    std::vector<unsigned> samples;
    for (const unsigned kind : kinds) samples.insert(samples.end(), pixels[kind].begin(), pixels[kind].end());
    for (const bool interlaced : {false, true}) {
      form.interlaced = interlaced;
      CHECK(files::cells_of(ros_map_from(files::png(width, height, form, samples))) == expected);
    }
  }
}

TEST_CASE("every form of PGM gives the same map") {
  using namespace std::string_literals;
  for (const std::string& image : {"P2\n#\n3 # wide\n1\n255\n10 205 254\n"s, "P5 3 1 255\n\n\xcd\xfe"s,
                                   "P5\n# by hand\n3 1\n65535\n\0\xff\xcd\xcd\xff\0"s}) {
    CHECK(files::cells_of(ros_map_from(image)) == "#?./");
  }
}

TEST_CASE("bitmaps and colour images of Netpbm are read") {
  using namespace std::string_literals;
  for (const std::string& image : {"P1 9 2\n100000001\n0 1 0 0 0 0 0 0 0"s, "P4\n# c\n9 2\n\x80\x80\x40\x7f"s})
    CHECK(files::cells_of(ros_map_from(image)) == ".#......./#.......#/");
  // By their mean, the first would be unknown and the last free. By its luma, the second would be free.
  for (const std::string& image :
       {"P3 3 1 255 0 40 255  255 255 0  255 150 255"s, "P6 3 1 255\n\0\x28\xff\xff\xff\0\xff\x96\xff"s,
        "P3 3 1 1000 0 150 1000  1000 1000 0  1000 600 1000"s})
    CHECK(files::cells_of(ros_map_from(image)) == "#?\?/");
  CHECK_ERROR("cut short", ros_map_from("P4 9 2\n\x80\x80\x40"));
  CHECK_ERROR("a pixel is 2", ros_map_from("P1 2 1 12"));
}

#ifdef WEND_WITH_BMP
TEST_CASE("every form of BMP gives the same map") {
  using namespace std::string_literals;
  const std::string runs = files::bmp(3, 2, 8, 1, "\3\1\0\0\0\3\0\2\1\0\0\0\0\1"s);
  const std::string plain = files::bmp(3, 2, 8, 0, "\1\1\1\0\0\2\1\0"s);
  const std::string oldest =
      "BM\0\0\0\0\0\0\0\0\x23\0\0\0\x0c\0\0\0\3\0\2\0\1\0\x08\0\0\0\0\xff\xff\xff\xcd\xcd\xcd\1\1\1\0\0\2\1\0"s;
  for (const std::string& image :
       {runs, plain, oldest, files::bmp(3, -2, 4, 0, "\x02\x10\0\0\x11\x10\0\0"s),
        files::bmp(3, 2, 4, 2, "\3\x11\0\0\0\2\1\0\2\x21\0\1"s),
        files::bmp(3, 2, 24, 0, std::string(12, '\xfe') + "\xff\x28\0\xff\x96\xff\xc8\xff\xff\0\0\0"s)})
    CHECK(files::cells_of(ros_map_from(image)) == ".../#?./");
  CHECK_ERROR("cut short", ros_map_from(plain.substr(0, plain.size() - 3)));
  CHECK_ERROR("cut short", ros_map_from(runs.substr(0, runs.size() - 6)));
  CHECK_ERROR("cut short", ros_map_from(files::bmp(9000, 9000, 8, 1, "\0\1"s)));
  CHECK_ERROR("2^28", ros_map_from(files::bmp(65536, 65536, 8, 0, "")));
}
#else
TEST_CASE("a BMP is refused by name without its library") {
  CHECK_ERROR("is a BMP, but", ros_map_from(files::bmp(1, 1, 8, 0, "abcd")));
}
#endif

#ifdef WEND_WITH_JPEG
TEST_CASE("every form of JPEG gives the same map") {
  for (const bool progressive : {false, true}) {
    const std::string grey = files::jpeg(3, 1, {0, 254, 180}, progressive);
    CHECK(files::cells_of(ros_map_from(grey)) == "#.?/");
    CHECK(files::cells_of(ros_map_from(files::jpeg(3, 1, {0, 40, 255, 255, 255, 0, 255, 150, 255}, progressive))) ==
          "#.?/");
    CHECK_ERROR("is a JPEG that cannot be read", ros_map_from(grey.substr(0, grey.size() - 12)));
  }
}
#else
TEST_CASE("a JPEG is refused by name without its library") {
  CHECK_ERROR("is a JPEG, but", ros_map_from("\xff\xd8\xff\xe0"));
}
#endif

TEST_CASE("modes and thresholds follow Nav2") {
  const std::string yaml = files::ros_yaml;
  CHECK(files::cells_of(ros_map_from(four_greys())) == "#??./");
  CHECK(files::cells_of(ros_map_from(four_greys(), files::replaced(yaml, "negate: 0", "negate: true"))) == ".?##/");
  CHECK(files::cells_of(ros_map_from(four_greys(), yaml + "mode: RAW")) ==
        ".#?"
        "?/");
  CHECK(files::cells_of(ros_map_from(four_greys(), files::replaced(yaml, "negate: 0", "negate: Y"))) == ".?##/");
  CHECK(files::cells_of(ros_map_from(four_greys(), files::replaced(yaml, "negate: 0", "negate: n"))) == "#??./");
  CHECK(ros_map_from(four_greys(), yaml + "mode: scale").at({1, 0}) == 91);
  CHECK_FALSE(ros_map_from(four_greys(), yaml, {.blocking = {.unknown_is_free = true}}).is_blocked({2, 0}));
  const OccupancyGrid turned = ros_map_from(four_greys(), files::replaced(yaml, "2, 0]", "2, 1.5707963267948966]"));
  CHECK((turned.frame().centre({3, 0}) - Point{0.75, 3.75}).norm() < 1e-12);
}

TEST_CASE("odd ROS maps are read with a warning") {
  std::string warnings;
  const MapOptions options{.warn = [&](const std::string& text) { warnings += text; }};
  const std::string yaml =
      files::replaced(files::replaced(files::ros_yaml, "0.196", "0.25"), "map.img", "/gone/robot/map.img");
  CHECK(files::cells_of(ros_map_from(four_greys(), yaml, options)) == "#?\?./");
  CHECK(warnings.find("'/gone/robot/map.img' is missing, so") != std::string::npos);

  const std::string turned =
      "{image: map.img, resolution: 1, origin: [1, 2, 0.3], negate: 0, occupied_thresh: 0.65, free_thresh: 0.2}";
  CHECK(ros_map_from(four_greys(), turned, options).frame().origin().heading == 0.3);
  CHECK(warnings.find("--ignore-yaw") != std::string::npos);
  CHECK(ros_map_from(four_greys(), turned, {.ignore_yaw = true}).frame().origin() == Pose{1, 2, 0});
  CHECK_ERROR("free_thresh is 0.7, but must not be above occupied_thresh",
              ros_map_from(four_greys(), files::replaced(turned, "0.2}", "0.7}")));
  CHECK_ERROR("'floor2/map.img' is missing",
              ros_map_from(four_greys(), files::replaced(turned, "map.img", "floor2/map.img")));
}

TEST_CASE("a bad ROS map is refused with the cause") {
  const std::string whole = files::png(3, 2, {}, {0, 1, 2, 3, 4, 5});
  CHECK_ERROR("map.yaml:1: the image 'other.img' is missing",
              ros_map_from(whole, files::replaced(files::ros_yaml, "map.img", "other.img")));
  CHECK_ERROR("map.yaml:3: a value of origin is 'nan'",
              ros_map_from(whole, files::replaced(files::ros_yaml, "0]", "nan]")));
  CHECK_ERROR("the key 'negate' is missing", ros_map_from(whole, files::replaced(files::ros_yaml, "negate", "other")));
  CHECK_ERROR("cut short", ros_map_from(whole.substr(0, 45)));
  CHECK_ERROR("cut short", ros_map_from("P5 9000 9000 255\nab"));
  CHECK_ERROR("2^28", ros_map_from("P5 65536 65536 255\nab"));
  CHECK_ERROR("is not a PGM, PBM, PPM, PNG, BMP or JPEG image", ros_map_from("GIF89a"));
}
