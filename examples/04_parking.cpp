// Parallel parking, planned by Hybrid A* and then driven under noise. Give a TPCAP case to park there instead.
#include <iostream>
#include <wend/io.hpp>
#include <wend/wend.hpp>

int main(int argc, char** argv) try {
  const auto [scene, start, goal, robot, preferences] =
      argc > 1 ? wend::read_tpcap(argv[1]) : wend::read_scene(WEND_SCENE_DIR "/parking.yaml");
  const wend::Polygon body = robot.footprint.value();
  const double radius = robot.turning_radius.value();
  const wend::PolygonChecker checker{scene, body};

  // Tracking needs some room, and some steering to spare.
  const wend::SE2 space{scene.bounds()};
  const std::array ends{start.value().pose(), goal.value().pose()};
  const auto plan = wend::with_margin(checker, 0.1, [&](const wend::PolygonChecker<wend::Scene>& wider) {
    return wend::hybrid_astar(wend::Domain{space, wend::ReedsShepp{1.1 * radius}, wider}, ends[0], ends[1]);
  });
  std::cout << plan.status << ": " << plan.cost << " m, " << plan.path.cusps() << " changes of gear\n";
  if (!plan) return 1;

  const wend::DriveResult run =
      wend::drive(checker, plan.path, {.limits = {.max_acceleration = 0.5, .turning_radius = radius}, .settle = 1});
  std::cout << (run ? "parked" : "collided") << ", " << run.final_position_error << " m from the goal\n";
  wend::Svg{scene, {.title = "Parking with Hybrid A*", .view = scene.bounds().grown(2), .animate = true}}
      .draw_body(plan.path, body)
      .draw(plan.path)
      .draw(run.driven, {"driven", "#222", 0.8}, body)
      .save("parking.svg");
  return run ? 0 : 1;
} catch (const wend::FileError& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
