// Memory, and how time and memory grow with the size of the problem.
#include <wend/smoothing/detail/reinsch.hpp>

#include "duel.hpp"

namespace bench {
namespace {

struct Cost {
  double seconds;
  double bytes;
};

void report_growth(Counters& counters, double large_size, const std::function<Cost(bool large)>& cost) {
  std::vector<double> small_times;
  std::vector<double> large_times;
  Cost small{};
  Cost large{};
  for (int run = 0; run < 5; ++run) {
    small = cost(false);
    large = cost(true);
    small_times.push_back(small.seconds);
    large_times.push_back(large.seconds);
  }
  counters = {{"seconds", median(large_times)},
              {"time_growth", median(large_times) / median(small_times)},
              {"memory_growth", large.bytes / small.bytes},
              {"bytes_each", large.bytes / large_size}};
}

/// Three walls with gaps at opposite ends, which make a search cover most of the map, and scattered pillars.
wend::OccupancyGrid winding_map(int width, int height) {
  wend::OccupancyGrid grid{width, height};
  for (int wall = 1; wall <= 3; ++wall) {
    for (int x = 0; x < width * 9 / 10; ++x)
      grid.set({wall == 2 ? width - 1 - x : x, height * wall / 4}, wend::occupancy::occupied);
  }
  wend::Random random{1};
  for (int pillar = 0; pillar < width * height / 500; ++pillar)
    grid.set({random.integer(8, width - 9), random.integer(8, height - 9)}, wend::occupancy::occupied);
  return grid;
}

/// The memory includes the grid's own. The second query is timed: the first also has the system hand that memory over.
void grid_growth(Counters& counters, bool jumps) {
  report_growth(counters, 3162.0 * 3162, [&](bool large) {
    const int side = large ? 3162 : 1000;
    const double before = heap_bytes();
    const wend::OccupancyGrid grid = winding_map(side, side);
    wend::GridSearch search{grid};
    const wend::Point goal{1, side - 2};
    const auto query = [&] { return jumps ? search.jps({1, 1}, goal) : search.astar({1, 1}, goal); };
    verify(static_cast<bool>(query()), "no path");
    return Cost{query().stats.seconds, heap_bytes() - before};
  });
}

void short_query(Counters& counters) {
  for (const auto& [name, width, height] :
       {std::tuple{"small_map_seconds", 100, 70}, std::tuple{"huge_map_seconds", 10'000, 7'000}}) {
    const wend::OccupancyGrid grid{width, height};
    wend::GridSearch search{grid};
    std::vector<double> times(1001);
    for (double& time : times) time = search.astar({10, 10}, {60, 30}).stats.seconds;
    counters[name] = median(times);
  }
}

/// A planner that runs until it has 10,000 or 100,000 nodes, because the goal is walled in.
template <wend::PlanningDomain D>
void tree_growth(Counters& counters, const D& domain, const typename D::State& start, const typename D::State& goal,
                 bool star) {
  report_growth(counters, 100'000, [&](bool large) {
    const wend::Budget budget{.iterations = 10'000'000, .nodes = large ? 100'000 : 10'000};
    const auto plan = [&](wend::Observer auto&& observer) {
      return star ? rrt_star(domain, start, goal, {.budget = budget}, observer)
                  : rrt(domain, start, goal, {.budget = budget}, observer);
    };
    const double before = heap_bytes();
    double peak = 0;
    std::size_t edges = 0;
    const auto watched = plan([&](const wend::EdgeAdded<typename D::Motion>&) {
      peak = ++edges % 64 == 0 ? std::max(peak, heap_bytes() - before) : peak;
    });
    verify(watched.stats.nodes == budget.nodes, "the size of the tree");
    return Cost{plan(wend::NoObserver{}).stats.seconds, peak};
  });
}

wend::Scene sealed_goal() {
  wend::Scene scene{wend::Box{{0, 0}, {100, 100}}};
  scene.add(wend::Segment{{96, 101}, {101, 96}});
  return scene;
}

/// The same nodes as in report.py, which times SciPy on them.
std::vector<wend::Point> wavy_nodes(int count) {
  std::vector<wend::Point> nodes;
  for (int node = 0; node < count; ++node)
    nodes.emplace_back(node + 0.3 * std::sin(1.7 * node), 10 * std::sin(0.05 * node) + 0.3 * std::cos(2.3 * node));
  return nodes;
}

void spline_growth(Counters& counters) {
  report_growth(counters, 100'000, [](bool large) {
    const std::vector<wend::Point> nodes = wavy_nodes(large ? 100'000 : 10'000);
    // A fit's memory is at its peak when the solver is whole.
    const double before = heap_bytes();
    const wend::detail::ReinschSolver solver{wend::detail::timed_nodes(nodes, 1), {}, {}};
    const double bytes = heap_bytes() - before;
    return Cost{seconds_of([&] { benchmark::DoNotOptimize(wend::fit_spline(nodes, {.tolerance = 0.3})); }), bytes};
  });
}

void spline_fit(Counters& counters) {
  const std::vector<wend::Point> nodes = wavy_nodes(1000);
  std::vector<double> times(101);
  for (double& time : times)
    time = seconds_of([&] {
      counters["middle_y"] = wend::fit_spline(nodes, {.speed = 1, .weight = 1, .pin_ends = false}).at(500).y;
    });
  counters["seconds"] = median(times);
}

}  // namespace

void add_scaling() {
  add("Growth: A*, 1 to 10 million cells", [](Counters& counters) { grid_growth(counters, false); });
  add("Growth: JPS, 1 to 10 million cells", [](Counters& counters) { grid_growth(counters, true); });
  for (const bool star : {false, true}) {
    add(std::string{"Growth: "} + (star ? "RRT*" : "RRT") + ", 10,000 to 100,000 nodes", [star](Counters& counters) {
      const wend::Scene scene = sealed_goal();
      tree_growth(counters, wend::Domain{wend::Euclidean{scene.bounds()}, wend::Straight{}, wend::PointChecker{scene}},
                  {1, 1}, {99.5, 99.5}, star);
    });
  }
  add("Growth: Reeds-Shepp RRT, 10,000 to 100,000 nodes", [](Counters& counters) {
    const wend::Scene scene = sealed_goal();
    tree_growth(counters, wend::Domain{wend::SE2{scene.bounds()}, wend::ReedsShepp{1}, wend::PointChecker{scene}},
                {1, 1, 0}, {99.5, 99.5, 0}, false);
  });
  add("Growth: spline, 10,000 to 100,000 nodes", spline_growth);
  add("Alone: a short query on a kept search", short_query);
  add("Alone: one spline fit of 1,000 nodes", spline_fit);
}

}  // namespace bench
