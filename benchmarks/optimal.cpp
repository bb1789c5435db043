// The time to get within 1% of the shortest path on map2, beside OMPL's optimising planners.
#include <support/oracle.hpp>

#include "ompl_peer.hpp"

namespace bench {
namespace {

constexpr double shortest = 233.3216;
constexpr double near_enough = 235.655;

Side our_side(const Map2& map, bool informed) {
  return with_best_step({15, 30, 60, 120}, 21, [&map, informed](double step) {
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

/// Wend's RRT* always passes over samples that cannot improve its path. OMPL's does so if it `rejects`, which is not
/// its default.
void plain(Counters& counters, bool rejects) {
  const Map2 map;
  const PeerProblem problem = peer_problem(map);
  const auto side = [&](double step, bool by_radius) {
    return peer_side(problem, peer_rrt_star(step, by_radius, rejects), 3, near_enough);
  };
  const Side peer = quickest_of({side(30, false), side(120, false), side(30, true), side(120, true)}, 7);
  Duel{101, our_side(map, false), peer}.report(counters, rejects ? 0 : 10);
}

void best(Counters& counters) {
  const Map2 map;
  const PeerProblem problem = peer_problem(map);
  const auto side = [&](const MakePlanner& planner) { return peer_side(problem, planner, 3, near_enough); };
  const Side peer = quickest_of({side(peer_bit_star()), side(peer_informed_rrt_star(30)),
                                 side(peer_informed_rrt_star(60)), side(peer_informed_rrt_star(120))},
                                11);
  Duel{101, our_side(map, true), peer}.report(counters, 30);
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
  add("RRT* to 1%, map2", [](Counters& counters) { plain(counters, false); });
  add("RRT* to 1%, map2, OMPL rejecting samples too", [](Counters& counters) { plain(counters, true); });
  add("Best planner to 1%, map2", best);
  add("Plot: convergence", convergence);
}

}  // namespace bench
