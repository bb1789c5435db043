// The time to get within 1% of the shortest path on map2, beside OMPL at its best.
#include <support/oracle.hpp>

#include "ompl_peer.hpp"

namespace bench {
namespace {

constexpr double shortest = 233.3216;
constexpr double near_enough = 235.655;

Side our_side(const Map2& map, bool informed) {
  return with_best_step({15, 30, 60, 120}, informed ? 101 : 31, [&map, informed](double step) {
    return verified(
        [&map, informed, step](unsigned seed) {
          const wend::RrtStarOptions options{
              .step = step, .seed = seed, .budget = {.seconds = 10, .good_enough = near_enough}};
          return informed ? informed_rrt_star(map.domain(), map.start, map.goal, options)
                          : rrt_star(map.domain(), map.start, map.goal, options);
        },
        [&map](const wend::Result<wend::Path<wend::Line<2>>>& result) {
          return result.cost > shortest && result.cost <= near_enough &&
                 !oracle::collides(map.grid, {}, result.path, 0.05);
        });
  });
}

/// Both sides pass over samples that cannot improve their path, which is not OMPL's default. Its neighbourhoods are by
/// count or by radius, as large as optimality needs or half that.
void plain(Counters& counters) {
  const Map2 map;
  const PeerProblem problem = peer_problem(map);
  std::vector<Side> peers;
  for (const double step : {15, 30, 60, 120}) {
    for (const bool by_radius : {false, true}) {
      for (const double factor : {1.1, 0.5})
        peers.push_back(peer_side(problem, peer_rrt_star(step, by_radius, true, factor), 0.2, near_enough));
    }
  }
  Duel{201, our_side(map, false), quickest_of(peers, 31)}.report(counters, 6);
}

/// Beside the quickest way that OMPL has to such a path, which is none of its optimising planners.
void informed(Counters& counters) {
  const Map2 map;
  const PeerProblem problem = peer_problem(map);
  std::vector<Side> peers;
  for (const double step : {15, 30, 60, 120}) {
    for (const int patience : {2, 5, 12})
      peers.push_back(peer_connect_and_shorten(problem, step, patience, near_enough));
  }
  Duel{601, our_side(map, true), quickest_of(peers, 101)}.report(counters, 6);
}

/// Writes convergence.svg: the median cost of 7 runs at each time limit.
void convergence(Counters& counters) {
  const Map2 map;
  const PeerProblem problem = peer_problem(map);
  wend::Plot plot{{.title = "Cost against time on map2", .x_label = "time limit (s)", .log_x = true}};
  plot.panel("median cost of 7 runs");
  const auto draw = [&](const wend::Style& style, const std::function<double(double, unsigned)>& cost) {
    std::vector<wend::Point> points;
    for (const double limit : {0.0005, 0.001, 0.002, 0.004, 0.008, 0.016, 0.032, 0.064, 0.128, 0.256}) {
      std::vector<double> costs;
      for (unsigned seed = 0; seed < 7; ++seed) costs.push_back(cost(limit, seed));
      points.emplace_back(limit, median(costs));
    }
    plot.draw(points, style);
    counters[style.label] = points.back().y();
  };
  const auto options = [](double limit, unsigned seed) {
    return wend::RrtStarOptions{.step = 60, .seed = seed, .budget = {.seconds = limit}};
  };
  draw({"Informed RRT*", "#0072b2", 2}, [&](double limit, unsigned seed) {
    return informed_rrt_star(map.domain(), map.start, map.goal, options(limit, seed)).cost;
  });
  draw({"RRT*", "#009e73", 2}, [&](double limit, unsigned seed) {
    return rrt_star(map.domain(), map.start, map.goal, options(limit, seed)).cost;
  });
  draw({"OMPL Informed RRT*", "#0072b2", 2, true},
       [&](double limit, unsigned) { return solve(problem, peer_informed_rrt_star(60), limit, 0).length; });
  draw({"OMPL RRT*", "#009e73", 2, true},
       [&](double limit, unsigned) { return solve(problem, peer_rrt_star(60, false), limit, 0).length; });
  draw({"OMPL BIT*", "#cc79a7", 2, true},
       [&](double limit, unsigned) { return solve(problem, peer_bit_star(), limit, 0).length; });
  plot.draw({{0.0005, shortest}, {0.256, shortest}}, {"shortest", "#888", 1}).save("convergence.svg");
}

}  // namespace

void add_optimal() {
  add("RRT* to 1%, map2", plain);
  add("Informed RRT* to 1%, map2", informed);
  add("Plot: convergence", convergence);
}

}  // namespace bench
