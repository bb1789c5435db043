#include "fuzz/targets.hpp"
#include "support/edits.hpp"
#include "support/test.hpp"

TEST_CASE("damaged files are read or refused and nothing else") {
  const std::vector<std::string> words{"-",   "9999999999", "nan", "1e999",    "\n",
                                       "\r",  " ",          ",",   "[",        "]",
                                       "&a ", "*a",         "#",   "\xff\xfe", std::string(1, '\0')};
  for (const fuzz::Target& target : fuzz::targets()) {
    REQUIRE(fuzz::accepts(target, target.sample));
    int refused = 0;
    for (unsigned seed = 0; seed < 2000; ++seed) {
      CAPTURE(target.name, seed);
      Random random{seed};
      const auto below = [&](std::size_t size) {
        return static_cast<std::size_t>(random.uniform() * static_cast<double>(size));
      };
      std::string bytes = target.sample;
      for (int change = random.integer(1, 3); change > 0; --change) {
        const std::size_t at = below(bytes.size());
        if (random.chance(0.1)) bytes.resize(at);
        else
          bytes.replace(
              at, below(3),
              random.chance(0.5) ? words[below(words.size())] : std::string(1, static_cast<char>(below(256))));
      }
      refused += fuzz::accepts(target, bytes) ? 0 : 1;
    }
    CHECK(refused > 500);
  }
}

TEST_CASE("no small edit makes a scene lose an obstacle") {
  const std::string text = R"(version: 1
bounds: [[0, 0], [20, 20]]
boxes:
  - [1.01, 1, 2, 2.02]
  - [3.03, 1, 4, 2.04]
start: [0.5, 0.5]
circles:
  - [6.05, 6, 0.56]
robot:
  radius: 0.1
polygons:
  - [[8.07, 8], [10, 8], [9, 10.08]]
segments: [[12.09, 12, 14.11, 12]]
)";
  const std::vector<Point> inside{{1.5, 1.5}, {3.5, 1.5}, {6, 6}, {9, 9}, {13, 12}};
  edits::check_nothing_is_lost(
      text, {{"1.01", "2.02"}, {"3.03", "2.04"}, {"6.05", "0.56"}, {"8.07", "10.08"}, {"12.09", "14.11"}},
      [&](const std::string& changed) {
        const Scene scene = detail::parse_scene(detail::YamlFile{changed, "f"}, {}).scene;
        std::vector<bool> found;
        for (const Point& point : inside) found.push_back(!DiscChecker{scene, 0.01}.is_free(point));
        return found;
      });
}
