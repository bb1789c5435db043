#include "support/changes.hpp"

namespace {

/// Vertices in a square, with one-way edges that cost at least their length. Some lie on one another.
struct Towns {
  std::vector<Point> places;
  AdjacencyList roads;

  Towns(Random& random, int count) : roads(count) {
    for (int town = 0; town < count; ++town)
      places.emplace_back(0.1 * random.integer(0, 6), 0.1 * random.integer(0, 6));
    for (int road = 0; road < 3 * count; ++road) change(random, any(random));
  }

  std::size_t any(Random& random) const { return random.integer(0, static_cast<int>(places.size()) - 1); }
  [[nodiscard]] double distance(std::size_t from, std::size_t to) const { return (places[from] - places[to]).norm(); }

  void change(Random& random, std::size_t from) {
    const std::size_t to = any(random);
    roads.set_edge(from, to, distance(from, to) * (random.chance(0.6) ? 1 : random.uniform(1, 4)));
  }
};

}  // namespace

TEST_CASE("D* Lite's cost equals Dijkstra's after every change of a graph", "[soak]") {
  int solved = 0, cut_off = 0;
  changes::for_seeds(60, [&](Random& random, unsigned) {
    Towns towns{random, random.integer(2, 120)};
    const std::size_t goal = towns.any(random);
    std::size_t start = towns.any(random);
    DStarLite search{towns.roads, goal, [&](std::size_t from, std::size_t to) { return towns.distance(from, to); }};
    for (int round = 0; round < 40; ++round) {
      static_cast<void>(search.query(start, {.iterations = random.integer(0, 3)}));
      const auto found = search.query(start);
      const auto expected = dijkstra(towns.roads, start, goal);
      REQUIRE(found.status == expected.status);
      ++(found ? solved : cut_off);
      if (found) {
        REQUIRE(found.cost == about(expected.cost, 1e-9));
        REQUIRE(found.path.front() == start);
        REQUIRE(found.path.back() == goal);
        REQUIRE(detail::cost_along(towns.roads, found.path) == about(found.cost, 1e-9));
      }
      if (found.path.size() > 2 && random.chance(0.6)) {
        const std::size_t cut = random.integer(1, static_cast<int>(found.path.size()) - 1);
        search.edges_changed(found.path[cut - 1]);
        towns.roads.set_edge(found.path[cut - 1], found.path[cut], infinity);
      }
      const std::size_t from = towns.any(random);
      towns.change(random, from);
      search.edges_changed(from);
      start = found.path.size() > 2 ? found.path[1] : towns.any(random);
    }
  });
  CHECK(solved > cut_off);
  CHECK(cut_off > 0);
}

TEST_CASE("D* Lite's cost equals Dijkstra's after every change of a grid or its costs", "[soak]") {
  int solved = 0;
  changes::for_seeds(24, [&](Random& random, unsigned seed) {
    const GridFrame frame{0.5, {3, 4, 0.3 * (seed % 2)}};
    OccupancyGrid grid = worlds::random_grid(random, 70, 60, seed % 4 == 0 ? 0.003 : 0.2, frame);
    CostMap costs{OccupancyGrid{30, 30, GridFrame{1.3, {0, 5, 0.1}}}};
    GridOptions options{.neighbors = seed % 5 == 0 ? 4 : 8,
                        .corners = seed % 4 == 0 ? Corners::never : Corners(seed % 3),
                        .radius = seed % 4 == 0 ? random.uniform(0, 1.5) : 0};
    const auto prices = seed % 3 == 1 ? std::optional{CellCosts{costs}} : std::nullopt;
    if (prices) options.objective = *prices;
    const Point goal = frame.centre({60, 50});
    Point start = frame.centre({8, 8});
    GridDStarLite search{grid, goal, {options.neighbors, options.corners, options.radius, prices}};
    for (int round = 0; round < 25; ++round) {
      const auto found = search.query(start);
      const auto expected = dijkstra(grid, start, goal, options);
      REQUIRE(found.status == expected.status);
      if (found) REQUIRE(found.cost == about(expected.cost));
      solved += found ? 1 : 0;
      const bool moves_on = found && found.path.motions().size() > 3 && options.radius == 0;
      start = moves_on ? found.path.states()[2] : frame.centre({random.integer(0, 69), random.integer(0, 59)});
      changes::make(random, grid, 12);
      changes::make(random, costs, 8);
    }
  });
  CHECK(solved > 200);
}

TEST_CASE("D* Lite mends a path with a small part of the work that found it") {
  OccupancyGrid grid{200, 200};
  grid.set_patch({100, 0, 1, 190}, std::vector(190, occupancy::occupied));
  GridDStarLite search{grid, {190, 10}};
  const auto first = search.query({10, 10});
  CHECK(search.query(first.path.states()[5]).stats.closed == 0);
  grid.set(grid.cell_at(first.path.states()[8]).value(), true);
  const auto second = search.query(first.path.states()[5]);
  CHECK(second);
  CHECK(second.stats.closed > 0);
  CHECK(100 * second.stats.closed < first.stats.closed);
}

TEST_CASE("ARA* keeps the bound that it reports, and ends at the best path", "[soak]") {
  int improved = 0;
  changes::for_seeds(20, [&](Random& random, unsigned seed) {
    OccupancyGrid grid = worlds::random_grid(random, 60, 60, 0.25);
    for (const int corner : {0, 55}) grid.set_patch({corner, corner, 5, 5}, std::vector<Occupancy>(25));
    const CostMap costs{worlds::random_grid(random, 60, 60, 0.4)};
    GridOptions options{.neighbors = seed % 4 == 0 ? 4 : 8, .heuristic = GridHeuristic(seed % 2)};
    if (seed % 3 == 0) options.objective = CellCosts{costs};
    const auto best = dijkstra(grid, {1, 1}, {58, 57}, options);
    std::vector<double> heard;
    const auto whole =
        ara_star(grid, {1, 1}, {58, 57}, 4, options, [&](const Improved& event) { heard.push_back(event.cost); });
    REQUIRE(whole.status == best.status);
    if (!best) return;
    REQUIRE(whole.bound == 1);
    REQUIRE(whole.cost == about(best.cost));
    REQUIRE(heard.back() == about(best.cost, 1e-5));
    improved += heard.size() > 1 ? 1 : 0;
    double bound = infinity;
    for (options.budget.iterations = 20; options.budget.iterations < 10'000U;
         options.budget.iterations = 2 * options.budget.iterations.value_or(0)) {
      const auto early = GridSearch{grid}.ara_star({1, 1}, {58, 57}, 4, options);
      REQUIRE(early.bound <= bound);
      bound = early.bound;
      if (early) {
        REQUIRE(early.cost <= early.bound * best.cost + 1e-6);
        REQUIRE(early.bound <= 4);
      } else {
        REQUIRE(early.status == Status::budget_exhausted);
      }
    }

    const Towns towns{random, 200};
    const auto on_graph =
        ara_star(towns.roads, 0, 1, [&](std::size_t town) { return towns.distance(town, 1); }, 5, {.epsilon = 1.1});
    const auto shortest = dijkstra(towns.roads, 0, 1);
    REQUIRE(on_graph.status == shortest.status);
    if (!shortest) return;
    REQUIRE(on_graph.bound <= 1.1);
    REQUIRE(on_graph.cost <= on_graph.bound * shortest.cost + 1e-9);
  });
  CHECK(improved > 10);
}

TEST_CASE("what D* Lite and ARA* cannot take is named") {
  const OccupancyGrid grid{9, 9};
  CHECK_ERROR("first_epsilon is 0.5", ara_star(grid, {1, 1}, {5, 5}, 0.5));
  CHECK_ERROR("epsilon is 0", ara_star(grid, {1, 1}, {5, 5}, 2, {.epsilon = 0}));
  CHECK_ERROR("manhattan", ara_star(grid, {1, 1}, {5, 5}, 2, {.heuristic = GridHeuristic::manhattan}));
  CHECK_ERROR("neighbors is 6", GridDStarLite{grid, {5, 5}, {.neighbors = 6}}.query({1, 1}));
  CHECK(GridDStarLite{grid, {50, 5}}.query({1, 1}).status == Status::invalid_goal);
  AdjacencyList graph{2};
  CHECK_ERROR("cost is nan", graph.set_edge(0, 1, not_a_number));
  DStarLite search{graph, 1, [](std::size_t, std::size_t) { return 0.0; }};
  CHECK_ERROR("no such vertex", search.edges_changed(2));
  CHECK(search.query(2).status == Status::invalid_start);
}
