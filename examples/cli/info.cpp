// wend info.
#include <cstddef>
#include <variant>

#include "output.hpp"
#include "task.hpp"

namespace cli {
namespace {

Json to_json(const wend::Point& point) { return {point.x(), point.y()}; }
Json to_json(const wend::Pose& pose) { return {pose.x, pose.y, pose.heading}; }
Json box_json(const wend::Box& box) { return {to_json(box.low), to_json(box.high)}; }
Json place_json(const wend::Place& place) { return place.heading ? to_json(place.pose()) : to_json(place.position); }

Json describe(const wend::OccupancyGrid& grid) {
  std::size_t free = 0;
  std::size_t occupied = 0;
  std::size_t unknown = 0;
  std::size_t partial = 0;
  for (int y = 0; y < grid.height(); ++y) {
    for (int x = 0; x < grid.width(); ++x) {
      switch (grid.at({x, y})) {
        case wend::occupancy::free: ++free; break;
        case wend::occupancy::occupied: ++occupied; break;
        case wend::occupancy::unknown: ++unknown; break;
        default: ++partial;
      }
    }
  }
  return {{"kind", "grid"},
          {"width", grid.width()},
          {"height", grid.height()},
          {"resolution", grid.frame().resolution()},
          {"origin", to_json(grid.frame().origin())},
          {"bounds", box_json(grid.bounds())},
          {"free", free},
          {"occupied", occupied},
          {"unknown", unknown},
          {"partial", partial}};
}

Json describe(const wend::Problem& problem) {
  const wend::Scene& scene = problem.scene;
  const wend::Robot& robot = problem.robot;
  const wend::Preferences& preferences = problem.preferences;
  Json report{{"kind", "scene"},
              {"bounds", box_json(scene.bounds())},
              {"segments", scene.segments().size()},
              {"boxes", scene.boxes().size()},
              {"circles", scene.circles().size()},
              {"polygons", scene.polygons().size()}};
  if (problem.start) report["start"] = place_json(*problem.start);
  if (problem.goal) report["goal"] = place_json(*problem.goal);
  report["vehicle"] = wend::vehicle_names.at(static_cast<std::size_t>(robot.vehicle));
  if (robot.turning_radius) report["turning_radius"] = *robot.turning_radius;
  if (robot.sharpness) report["sharpness"] = *robot.sharpness;
  if (robot.max_lateral_acceleration) report["max_lateral_accel"] = *robot.max_lateral_acceleration;
  if (robot.max_curvature_rate) report["max_curvature_rate"] = *robot.max_curvature_rate;
  if (robot.radius > 0) report["radius"] = robot.radius;
  for (const wend::Point& vertex : robot.footprint.value_or(wend::Polygon{}).vertices)
    report["footprint"].push_back(to_json(vertex));

  if (preferences.costs) report["costs"] = box_json(preferences.costs->bounds());
  if (preferences.costs) report["cost_scale"] = preferences.cost_scale;
  if (!preferences.keep_out.empty()) report["keep_out"] = preferences.keep_out.size();
  return report;
}

}  // namespace

bool info(const Arguments& arguments) {
  print(arguments, Report{std::visit([](const auto& world) { return describe(world); }, read_world(arguments))});
  return true;
}

}  // namespace cli
