#include "support/test.hpp"

namespace {

template <typename Space, typename Steer>
void check_against_brute_force(const Space& space, const Steer& steering) {
  using detail::Direction;
  Random random{1};
  const auto draw = [&] { return space.from_unit_cube(random.in_unit_cube<Space::dimension>()); };
  detail::NeighborIndex<typename Space::State, Steer> index{steering};
  std::vector<detail::Neighbor> found;
  for (int size = 1; size <= 7000; ++size) {
    index.add(size % 5 == 0 ? index.state(static_cast<detail::NodeId>(random.integer(0, size - 2))) : draw());
    if (size > 20 && size % 128 > 1) continue;
    CAPTURE(size);
    const auto query = draw();
    const Direction direction = random.chance(0.5) ? Direction::to_query : Direction::from_query;
    std::vector<double> all;
    for (detail::NodeId id = 0; id < index.size(); ++id) {
      all.push_back(direction == Direction::to_query ? steering.distance(index.state(id), query)
                                                     : steering.distance(query, index.state(id)));
    }
    std::sort(all.begin(), all.end());
    REQUIRE(index.nearest(query, direction).distance == about(all[0], 1e-12));

    const std::size_t count = std::min<std::size_t>(all.size(), 15);
    for (const bool by_radius : {false, true}) {
      index.nearby(query, direction, by_radius ? detail::unlimited : 15, by_radius ? all[count - 1] + 1e-11 : infinity,
                   found);
      std::sort(found.begin(), found.end());
      // A car's distances often tie.
      REQUIRE((found.size() == count || (by_radius && found.size() > count && all[count] < all[count - 1] + 1e-11)));
      for (std::size_t rank = 0; rank < count; ++rank) REQUIRE(found[rank].distance == about(all[rank], 1e-12));
    }
  }
}

struct CountingSteering : Straight {
  std::size_t* calls;

  [[nodiscard]] double lower_bound(const Point& from, const Point& to) const {
    ++*calls;
    return distance(from, to);
  }
};

}  // namespace

TEST_CASE("neighbour queries equal brute force") {
  const Box box{{0, 0}, {10, 10}};
  SECTION("the plane") { check_against_brute_force(Euclidean{box}, Straight{}); }
  SECTION("far from the origin") {
    check_against_brute_force(Euclidean{Box{{9e9, 9e9}, {9e9 + 10, 9e9 + 10}}}, Straight{});
  }
  SECTION("Dubins") { check_against_brute_force(SE2{box}, Dubins{1}); }
  SECTION("Reeds-Shepp") { check_against_brute_force(SE2{box}, ReedsShepp{1}); }
  SECTION("a torus") { check_against_brute_force(Torus<3>{}, ShortestTurn{}); }
}

TEST_CASE("a query among equal states costs no more as they grow in number") {
  std::size_t calls = 0;
  std::vector<detail::Neighbor> found;
  detail::NeighborIndex<Point, CountingSteering> index{{{}, &calls}};
  for (int copies = 1; copies <= 100'000; ++copies) {
    index.add({1, 1});
    if (copies % 1000 != 0) continue;
    calls = 0;
    REQUIRE(index.nearest({1, 1}, detail::Direction::to_query).distance == 0);
    REQUIRE(index.nearest({4, 5}, detail::Direction::to_query).distance == 5);
    index.nearby({4, 5}, detail::Direction::to_query, 20, infinity, found);
    REQUIRE((found.size() == 20 && calls == 3));
  }
}
