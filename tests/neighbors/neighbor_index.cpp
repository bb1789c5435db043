#include "support/test.hpp"

namespace {

template <typename Space, typename Steer>
void check_against_brute_force(const Space& space, const Steer& steering) {
  Random random{1};
  const auto draw = [&] { return space.from_unit_cube(random.in_unit_cube<Space::dimension>()); };
  NeighborIndex<typename Space::State, Steer> index{steering};
  std::vector<Neighbor> found;
  for (int size = 1; size <= 7000; ++size) {
    index.add(size % 5 == 0 ? index.state(static_cast<NodeId>(random.integer(0, size - 2))) : draw());
    if (size > 20 && size % 128 > 1) continue;
    CAPTURE(size);
    const auto query = draw();
    const Direction direction = random.chance(0.5) ? Direction::to_query : Direction::from_query;
    std::vector<double> all;
    for (NodeId id = 0; id < index.size(); ++id) {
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

TEST_CASE("the nearest point is found whatever the order and the spread of the points") {
  const std::vector<std::function<Point(double)>> curves{
      [](double step) { return Point{step, 0}; },
      [](double step) { return Point{std::pow(1.01, step) * 1e-9 * Point{std::cos(step), std::sin(step)}}; },
      [](double step) { return step == 0 ? Point{1e9, 0} : Point{1e-3 * std::cos(step), 1e-3 * std::sin(3 * step)}; }};
  for (const auto& curve : curves) {
    NeighborIndex<Point, Straight> index{{}};
    for (int step = 0; step < 5000; ++step) {
      index.add(curve(step));
      if (step % 50 != 0) continue;
      const Point query = curve(0.37 * step + 0.1);
      double nearest = infinity;
      for (int other = 0; other <= step; ++other) nearest = std::min(nearest, (curve(other) - query).norm());
      REQUIRE(index.nearest(query, Direction::to_query).distance == Approx(nearest).epsilon(1e-12));
    }
  }
}

TEST_CASE("a query among equal states costs no more as they grow in number") {
  std::size_t calls = 0;
  std::vector<Neighbor> found;
  NeighborIndex<Point, CountingSteering> index{{{}, &calls}};
  for (int copies = 1; copies <= 100'000; ++copies) {
    index.add({1, 1});
    if (copies % 1000 != 0) continue;
    calls = 0;
    REQUIRE(index.nearest({1, 1}, Direction::to_query).distance == 0);
    REQUIRE(index.nearest({4, 5}, Direction::to_query).distance == 5);
    index.nearby({4, 5}, Direction::to_query, 20, infinity, found);
    REQUIRE(found.size() == 20);
    REQUIRE(calls == 3);
  }
}

TEST_CASE("a neighbour index refuses a NaN, and may be asked for nothing") {
  NeighborIndex<Point, Straight> index{Straight{}};
  CHECK(index.nearest({0, 0}).id == no_node);
  CHECK_ERROR("must be finite", index.add({not_a_number, 0}));
  CHECK(index.add({1, 0}) == 0);
  std::vector<Neighbor> found(1);
  index.nearby({0, 0}, Direction::to_query, 0, 5, found);
  CHECK(found.empty());
}
