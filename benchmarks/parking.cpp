// The twenty TPCAP cases: RRT-Connect beside OMPL's for time, and Hybrid A* beside it for the paths.
#include <support/oracle.hpp>

#include "ompl_peer.hpp"

namespace bench {
namespace {

constexpr double time_limit = 5;

void park(Counters& counters, int number, std::vector<double>& ratios) {
  const wend::Problem problem = wend::read_tpcap(WEND_DATA_DIR "/tpcap/Case" + std::to_string(number) + ".csv");
  const wend::Pose start = problem.start.value().pose();
  const wend::Pose goal = problem.goal.value().pose();
  const wend::Polygon body = problem.robot.footprint.value();
  const double radius = problem.robot.turning_radius.value();
  const wend::Domain car{wend::SE2{problem.scene.bounds()}, wend::ReedsShepp{radius},
                         wend::PolygonChecker{problem.scene, body}};
  const auto is_sound = [&](const wend::Result<wend::Path<wend::Curve>>& result) {
    return oracle::is_drivable(result.path, radius, true) &&
           !oracle::collides(problem.scene, {body.vertices}, result.path, 0.25);
  };

  const auto hybrid = hybrid_astar(car, start, goal);
  verify(hybrid && is_sound(hybrid), "Hybrid A*'s path");
  std::vector<double> hybrid_times(11);
  for (double& time : hybrid_times) time = hybrid_astar(car, start, goal).stats.seconds;

  const PeerProblem peer =
      peer_car_problem(problem, radius, true, [&](const wend::Pose& pose) { return car.checker.is_free(pose); });
  std::vector<double> lengths;
  std::vector<double> cusps;
  const auto peer_for = [&](double step) -> Side {
    return [&, step](unsigned) {
      const PeerRun run = solve(peer, peer_rrt_connect(step), time_limit);
      std::vector<wend::Pose> poses;
      for (const std::vector<double>& state : run.states) poses.push_back({state[0], state[1], state[2]});
      lengths.push_back(run.length);
      cusps.push_back(poses.empty() ? wend::infinity : static_cast<double>(connect_all(car.steering, poses).cusps()));
      return run.seconds;
    };
  };
  // A case that the peer fails twice is left out of the ratio.
  if (peer_for(16)(0) < wend::infinity || peer_for(4)(0) < wend::infinity) {
    const std::vector steps{2.0, 6.0, 16.0};
    const Side peer_side = with_best_step(steps, 11, peer_for);
    const Side our_side = with_best_step(steps, 11, [&](double step) {
      return verified(
          [&, step](unsigned seed) {
            return rrt_connect(car, start, goal, {.step = step, .seed = seed, .budget = {.seconds = time_limit}});
          },
          is_sound);
    });
    lengths.clear();
    cusps.clear();
    const Duel duel{101, our_side, peer_side};
    if (median(duel.peer) < wend::infinity && median(duel.ours) < wend::infinity) {
      duel.report(counters, 0);
      ratios.push_back(duel.ratio());
      counters.insert({{"peer_length", median(lengths)}, {"peer_cusps", median(cusps)}});
    }
  }
  counters.insert({{"hybrid_length", hybrid.cost},
                   {"hybrid_cusps", static_cast<double>(hybrid.path.cusps())},
                   {"hybrid_seconds", median(hybrid_times)}});
}

/// From corner to corner of a 50 m x 30 m warehouse of 1.7 million cells.
void warehouse(Counters& counters) {
  const wend::OccupancyGrid map = wend::read_ros_map(WEND_DATA_DIR "/ros/nav2_warehouse/warehouse.yaml");
  const wend::Polygon body = wend::rectangle(0.3, 1.1, 0.8);
  const wend::Domain car{wend::SE2{map.bounds()}, wend::ReedsShepp{1.2}, wend::PolygonChecker{map, body}};
  const Side side = verified([&](unsigned) { return hybrid_astar(car, {-12, -22, 0}, {12, 22, 0}); },
                             [&](const wend::Result<wend::Path<wend::Curve>>& result) {
                               return !oracle::collides(map, {body.vertices}, result.path, 0.1);
                             });
  std::vector<double> times(11);
  for (double& time : times) time = side(0);
  verify(median(times) < wend::infinity, "no path");
  counters["seconds"] = median(times);
  counters["the_first_time_seconds"] = times.front();
}

}  // namespace

void add_parking() {
  const auto ratios = std::make_shared<std::vector<double>>();
  for (int number = 1; number <= 20; ++number)
    add("TPCAP: " + std::to_string(number), [=](Counters& counters) { park(counters, number, *ratios); });
  add("RRT-Connect, TPCAP cases", [=](Counters& counters) { report_mean(counters, *ratios, 4); });
  add("Alone: Hybrid A* across a warehouse", warehouse);
}

}  // namespace bench
