#include "support/test.hpp"

TEST_CASE("a box tree finds the boxes that a scan finds, as they are added and removed") {
  Random random{1};
  const auto random_box = [&] {
    const Point low = 100 * random.in_unit_cube<2>();
    return Box{low, low + 10 * random.in_unit_cube<2>()};
  };
  detail::BoxTree<int> tree;
  std::vector<detail::BoxTree<int>::Entry> present;
  int next_item = 0;
  for (int round = 0; round < 300; ++round) {
    CAPTURE(round);
    std::vector<detail::BoxTree<int>::Entry> batch(static_cast<std::size_t>(random.integer(1, 20)));
    for (auto& entry : batch) entry = present.emplace_back(detail::BoxTree<int>::Entry{random_box(), next_item++});
    tree.add(batch);
    for (int removals = random.integer(0, 12); removals > 0 && !present.empty(); --removals) {
      const auto victim = present.begin() + random.integer(0, static_cast<int>(present.size()) - 1);
      tree.remove(victim->box, [&](int item) { return item == victim->item; });
      present.erase(victim);
    }

    const Box query = random_box();
    std::vector<int> found, expected;
    REQUIRE_FALSE(tree.any(query, [&](int item) { return found.emplace_back(item) < 0; }));
    for (const auto& [box, item] : present) {
      if ((box.low - query.high).maxCoeff() <= 0 && (query.low - box.high).maxCoeff() <= 0) expected.push_back(item);
    }
    std::sort(found.begin(), found.end());
    REQUIRE(found == expected);
  }
}
