#include <map>

#include "support/test.hpp"

TEST_CASE("a tile cache holds what a map would, whatever range it expected") {
  for (const std::int64_t side : {1, 20, 1'000'000'000}) {
    Random random{1};
    detail::TileCache<int> cache{{{0, 0}, {side - 1, side - 1}}};
    std::map<std::pair<std::int64_t, std::int64_t>, int> expected;
    for (int step = 0; step < 3000; ++step) {
      const detail::LatticeIndex index{random.integer(-15, 15), random.integer(-15, 15)};
      REQUIRE(cache.get(index, [&] { return step; }) == expected.try_emplace({index.x, index.y}, step).first->second);
      if (step % 50 != 0) continue;
      const detail::LatticeRange range = detail::LatticeRange{index, index}.grown(random.integer(0, 14));
      cache.erase(range);
      std::erase_if(expected,
                    [&](const auto& entry) { return range.contains({entry.first.first, entry.first.second}); });
      REQUIRE(cache.size() == expected.size());
      REQUIRE(cache.find(index) == nullptr);
    }
    CHECK(detail::TileCache<int>{cache}.size() == 0);
  }
}
