#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

/// Endless: from n to n + 1 or to 2n.
struct Doubling {
  using Vertex = long;

  void successors(long from, const auto& visit) const {
    visit(from + 1, 1);
    visit(2 * from, 1);
  }
};

}  // namespace

TEST_CASE("Dijkstra equals Floyd and Warshall on random one-way graphs") {
  constexpr int size = 25;
  for (unsigned seed = 0; seed < 10; ++seed) {
    Random random{seed};
    AdjacencyList graph{size};
    Eigen::MatrixXd costs = Eigen::MatrixXd::Constant(size, size, infinity);
    costs.diagonal().setZero();
    for (int edge = 0; edge < 60; ++edge) {
      const int from = random.integer(0, size - 1), to = random.integer(0, size - 1), cost = random.integer(0, 9);
      graph.add_edge(from, to, cost);
      costs(from, to) = std::min<double>(costs(from, to), cost);
    }
    for (int via = 0; via < size; ++via) {
      for (int pair = 0; pair < size * size; ++pair)
        costs(pair) = std::min(costs(pair), costs(pair % size, via) + costs(via, pair / size));
    }
    CAPTURE(seed);
    for (int pair = 0; pair < size * size; ++pair)
      REQUIRE(dijkstra(graph, pair % size, pair / size).cost == costs(pair));
    CHECK(dijkstra(graph, size, 0).status == Status::invalid_start);
  }
}

TEST_CASE("an endless graph is searched within its budget") {
  std::size_t closed = 0;
  const auto found = dijkstra(Doubling{}, 1, 100, {}, [&](const Closed<long>&) { ++closed; });
  CHECK(found.path == std::vector<long>{1, 2, 3, 6, 12, 24, 25, 50, 100});
  CHECK(found.stats.closed == closed);
  CHECK(dijkstra(Doubling{}, 1, 0, {.budget = {.nodes = 1000}}).status == Status::budget_exhausted);
  CHECK_ERROR("cost is -1", AdjacencyList{2}.add_edge(0, 1, -1));
}

TEST_CASE("the box world costs 8 + 4 sqrt 2 on its lattice") {
  const Scene scene = worlds::boxes();
  CHECK(astar(worlds::point_robot(scene), {1, 9}, {9, 1}, {.resolution = 1}).cost == about(13.656854));
  CHECK(dijkstra(worlds::point_robot(scene), {1, 1}, {9, 9}, {.resolution = 1}).cost == about(13.656854));
}

TEST_CASE("the observer of a lattice search is told of states") {
  const Scene scene = worlds::boxes();
  std::vector<Point> closed;
  const auto found = astar(worlds::point_robot(scene), {1, 9}, {9, 1}, {.resolution = 1},
                           [&](const Closed<Point>& event) { closed.push_back(event.vertex); });
  REQUIRE(closed.size() == found.stats.closed);
  CHECK(closed.front() == Point{1, 9});
  CHECK(closed.back() == Point{9, 1});
}

TEST_CASE("a lattice checks its edges unless told not to") {
  const Scene scene = worlds::walled({{0.5, -5, 0.5, 5}});
  CHECK(astar(worlds::point_robot(scene), {-4, 0}, {4, 0}, {.resolution = 1}).status == Status::no_path);
  CHECK(astar(worlds::point_robot(scene), {-4, 0}, {4, 0}, {.resolution = 1, .check_edges = false}).cost == about(8));
}

TEST_CASE("the default lattice comes from the problem, and is refined or coarsened until it does") {
  const auto plan = [](const Scene& scene, double reach, double radius, const Point& start, const Point& goal) {
    const Domain disc{Euclidean{Box{{-reach, -reach}, {reach, reach}}}, Straight{}, DiscChecker{scene, radius}};
    auto result = astar(disc, start, goal);
    CHECK(!oracle::collides(scene, oracle::disc(radius), result.path, 0.01));
    return result;
  };
  const Scene rooms = worlds::walled({{0, -5, 0, 2}, {0, 3, 0, 5}});
  const auto tight = plan(rooms, 6, 0.2, {-4, -4}, {4, -4});
  REQUIRE(tight);
  CHECK(plan(rooms, 300, 0.2, {-4, -4}, {4, -4}).cost == about(tight.cost));
  CHECK(plan(rooms, 1e12, 0.2, {-4, -4}, {4, -4}).cost == about(tight.cost));
  CHECK(plan(rooms, 300, 0.49, {-4, -4.03}, {4, -4}).status == Status::solved);
  CHECK(plan(rooms, 300, 0, {-0.001, -4}, {0.001, -4}).status == Status::solved);
  CHECK(plan(rooms, 300, 0.51, {-4, -4}, {4, -4}).status == Status::no_path);
  CHECK(plan(rooms, 300, 0.2, {-4, -4}, {-4, -4}).cost == 0);
}

TEST_CASE("a lattice that runs out of points without a proof does not claim one") {
  const Scene pocket = worlds::walled({{0, -5, 0, 5}});
  const auto is_free = [checker = DiscChecker{pocket, 0.1}](const Point& point) { return checker.is_free(point); };
  const Domain robot{Euclidean{pocket.bounds()}, Straight{}, SampledChecker{is_free, 0.05}};
  CHECK(astar(robot, {-4, 0}, {4, 0}, {.budget = {.nodes = 20'000}}).status == Status::budget_exhausted);
  CHECK(astar(robot, {-4, 0}, {4, 0}, {.resolution = 1}).status == Status::budget_exhausted);
}
