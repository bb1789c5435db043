// Paths at any angle: the exact ones beside Theta*, and Theta* for a disc beside A*.
#include <memory>
#include <support/oracle.hpp>

#include "duel.hpp"

namespace bench {
namespace {

using LineResult = wend::Result<wend::Path<wend::Line<2>>>;

/// The ratio of the total times.
double beside_theta_star(Counters& counters, const std::string& name) {
  const wend::Scenario scenario = sampled_scenario(name);
  const double before = heap_bytes();
  wend::VisibilityGraph graph{scenario.grid};
  counters["preparation"] = seconds_of([&] { graph.prepare(); });
  for (const wend::ScenarioQuery& query : scenario.queries)
    verify(graph.query(query.start, query.goal).cost < wend::infinity, "no path");
  counters["bytes"] = heap_bytes() - before;

  wend::GridSearch search{scenario.grid};
  std::vector<double> shortest(201);
  std::vector<double> nearly(201);
  const Side ours = [&](unsigned run) {
    return verified([&](unsigned) { return graph.query(scenario.queries[run].start, scenario.queries[run].goal); },
                    [&](const LineResult& result) {
                      shortest[run] = result.cost;
                      return !oracle::collides(scenario.grid, {}, result.path, 0.05);
                    })(run);
  };
  const Side peer = [&](unsigned run) {
    const wend::ScenarioQuery& query = scenario.queries[run];
    const double seconds = seconds_of([&] { nearly[run] = search.theta_star(query.start, query.goal).cost; });
    verify(shortest[run] < nearly[run] + 1e-3, "Theta* found a shorter path");
    return seconds;
  };
  const Duel duel{201, ours, peer, wend::infinity};
  std::vector<double> cold;
  for (std::size_t run = 0; run <= 200; run += 5)
    cold.push_back(any_angle(scenario.grid, scenario.queries[run].start, scenario.queries[run].goal).stats.seconds);
  counters.insert({{"ours", mean(duel.ours)},
                   {"peer", mean(duel.peer)},
                   {"ratio", mean(duel.peer) / mean(duel.ours)},
                   {"cold", mean(cold)},
                   {"longer", mean(nearly) / mean(shortest)}});
  return counters["ratio"];
}

/// From corner to corner of Nav2's warehouse.
void disc_beside_astar(Counters& counters) {
  const wend::OccupancyGrid map = wend::read_ros_map(WEND_DATA_DIR "/ros/nav2_warehouse/warehouse.yaml");
  wend::GridSearch search{map};
  const wend::Point start{-12, -22};
  const wend::Point goal{12, 22};
  const wend::GridOptions options{.radius = 0.35};
  const auto is_free = [&](const LineResult& result) {
    return !oracle::collides(map, oracle::disc(0.35), result.path, 0.01);
  };
  Duel{21, verified([&](unsigned) { return search.theta_star(start, goal, options); }, is_free),
       verified([&](unsigned) { return search.astar(start, goal, options); }, is_free)}
      .report(counters, 0);
}

}  // namespace

void add_any_angle() {
  const auto ratios = std::make_shared<std::vector<double>>();
  for (const std::string name : moving_ai_maps)
    add("Any angle: " + name, [=](Counters& counters) { ratios->push_back(beside_theta_star(counters, name)); });
  add("Any angle, Moving AI maps", [=](Counters& counters) { report_mean(counters, *ratios, 15); });
  add("Theta* for a disc, beside A*", disc_beside_astar);
}

}  // namespace bench
