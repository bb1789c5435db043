// RRT and RRT-Connect beside OMPL's.
#include <support/oracle.hpp>

#include "ompl_peer.hpp"

namespace bench {
namespace {

using LineResult = wend::Result<wend::Path<wend::Line<2>>>;
using CarResult = wend::Result<wend::Path<wend::Curve>>;

void on_map2(Counters& counters, bool connect) {
  const Map2 map;
  const auto domain = map.domain();
  const Side ours = verified(
      [&](unsigned seed) {
        return connect ? rrt_connect(domain, map.start, map.goal, {.step = 10, .seed = seed})
                       : rrt(domain, map.start, map.goal, {.step = 10, .goal_bias = 0.01, .seed = seed});
      },
      [&](const LineResult& result) { return !oracle::collides(map.grid, {}, result.path, 0.05); });
  Duel{1001, ours, peer_side(peer_problem(map), connect ? peer_rrt_connect(10) : peer_rrt(10, 0.01)), 30}.report(
      counters, connect ? 8 : 12);
}

void dubins_maze(Counters& counters) {
  const wend::Problem maze = wend::read_scene(WEND_SCENE_DIR "/maze.yaml");
  const wend::Domain car{wend::SE2{maze.scene.bounds()}, wend::Dubins{0.5}, wend::PointChecker{maze.scene}};
  const Side ours = verified(
      [&](unsigned seed) {
        return rrt(car, maze.start.value().pose(), maze.goal.value().pose(), {.step = 1, .seed = seed});
      },
      [&](const CarResult& result) { return !oracle::collides(maze.scene, {}, result.path, 0.05); });
  // Samples cannot see a wall of no thickness, so for the peer each is as thick as the samples are far apart.
  const wend::DiscChecker thick{maze.scene, 0.025};
  const PeerProblem problem =
      peer_car_problem(maze, 0.5, false, [&](const wend::Pose& pose) { return thick.is_free(pose); });
  Duel{301, ours, peer_side(problem, peer_rrt(1, 0.05))}.report(counters, 10);
}

void parallel_parking(Counters& counters) {
  const wend::Problem street = wend::read_scene(WEND_SCENE_DIR "/parking.yaml");
  const wend::Polygon body = street.robot.footprint.value();
  const wend::Domain car{wend::SE2{street.scene.bounds()}, wend::ReedsShepp{10},
                         wend::PolygonChecker{street.scene, body}};
  const Side ours = verified(
      [&](unsigned seed) {
        return rrt(car, street.start.value().pose(), street.goal.value().pose(), {.step = 5, .seed = seed});
      },
      [&](const CarResult& result) { return !oracle::collides(street.scene, {body.vertices}, result.path, 0.05); });
  const PeerProblem problem =
      peer_car_problem(street, 10, true, [&](const wend::Pose& pose) { return car.checker.is_free(pose); });
  Duel{101, ours, peer_side(problem, peer_rrt(5, 0.05))}.report(counters, 10);
}

/// Seven links of 40 cm swing from one side of their base to the other, under a ceiling and between posts.
void arm(Counters& counters) {
  using Joints = wend::Vector<7>;
  wend::Scene room{wend::Box{{-3, -3}, {3, 3}}};
  room.add(wend::Box{{-3, -0.6}, {3, -0.4}})
      .add(wend::Box{{-0.3, 1.4}, {0.3, 3}})
      .add(wend::Circle{{1.5, 1}, 0.3})
      .add(wend::Circle{{-1.5, 1}, 0.3});
  const wend::PlanarArm body{room, {0, 0}, Joints{Joints::Constant(0.4)}, 0.03};
  const wend::Domain domain{wend::Euclidean<7>{{Joints::Constant(-wend::pi), Joints::Constant(wend::pi)}},
                            wend::Straight{}, wend::CertifiedChecker{body}};
  const Joints start = Joints::Zero();
  const Joints goal = 3.1 * Joints::Unit(0);
  const PeerProblem problem = peer_arm_problem(
      start, goal, [&](const Joints& angles) { return domain.checker.is_free(angles); },
      [&](const wend::Line<7>& line) { return body.travel(line) / 0.05; });
  const std::vector steps{0.5, 1.0, 2.0, 4.0};
  const Side ours = with_best_step(steps, 51, [&](double step) {
    return verified([&, step](unsigned seed) { return rrt_connect(domain, start, goal, {.step = step, .seed = seed}); },
                    [&](const wend::Result<wend::Path<wend::Line<7>>>& result) {
                      return !oracle::arm_collides(room, 0.4, 0.03, result.path, 0.02);
                    });
  });
  Duel{301, ours, with_best_step(steps, 51, [&](double step) { return peer_side(problem, peer_rrt_connect(step)); })}
      .report(counters, 3);
}

}  // namespace

void add_trees() {
  add("RRT, map2", [](Counters& counters) { on_map2(counters, false); });
  add("RRT-Connect, map2", [](Counters& counters) { on_map2(counters, true); });
  add("RRT, Dubins maze", dubins_maze);
  add("RRT, Reeds-Shepp parking", parallel_parking);
  add("RRT-Connect, 7-link arm", arm);
}

}  // namespace bench
