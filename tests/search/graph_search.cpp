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
  const Scene scene =
      worlds::with_boxes({{0, 0}, {10, 10}}, {{{6, 7}, {8, 8}}, {{2, 2}, {4, 3}}, {{2, 5}, {4, 7}}, {{6, 3}, {8, 5}}});
  CHECK(astar(worlds::point_robot(scene), {1, 9}, {9, 1}, {.resolution = 1}).cost == about(13.656854));
  CHECK(dijkstra(worlds::point_robot(scene), {1, 1}, {9, 9}, {.resolution = 1}).cost == about(13.656854));
}

TEST_CASE("a lattice checks its edges unless told not to") {
  const Scene scene = worlds::walled({{0.5, -5, 0.5, 5}});
  CHECK(astar(worlds::point_robot(scene), {-4, 0}, {4, 0}, {.resolution = 1}).status == Status::no_path);
  CHECK(astar(worlds::point_robot(scene), {-4, 0}, {4, 0}, {.resolution = 1, .check_edges = false}).cost == about(8));
}
