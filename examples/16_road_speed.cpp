// One car through one town at up to 10 m/s. Its wheel takes time to turn, so on plain curves it must stop at each jump
// of the curvature. On smooth ones it only slows down.
#include <iostream>
#include <string>
#include <vector>
#include <wend/io.hpp>
#include <wend/wend.hpp>

namespace {

std::vector<wend::Point> curvature_along(const wend::Path<wend::Curve>& path) {
  std::vector<wend::Point> points;
  double done = 0;
  for (const wend::Curve& curve : path.motions()) {
    for (const wend::Piece& piece : curve.pieces()) {
      points.emplace_back(done, piece.curvature);
      points.emplace_back(done += piece.distance, piece.last_curvature());
    }
  }
  return points;
}

}  // namespace

int main() {
  const wend::Problem town = wend::read_scene(WEND_SCENE_DIR "/town.yaml");
  if (!town.start || !town.goal) return 1;
  wend::Robot plain_car = town.robot;
  plain_car.sharpness.reset();

  wend::Svg map{town.scene, {.title = "One car, on plain and on smooth curves"}};
  wend::Plot curvature{{.title = "Where its wheel must be", .x_label = "distance (m)"}};
  for (const wend::Robot& car : {plain_car, town.robot}) {
    wend::Navigator navigator{town.scene, car};
    const wend::Route route = navigator.plan(*town.start, *town.goal);
    const wend::DriveResult result = wend::drive(
        navigator, route, {.speed = 10, .limits = {.max_speed = 12.5, .max_acceleration = 2.5}, .settle = 2});
    if (!result) return 1;

    const wend::Style style = car.sharpness ? wend::Style{"smooth", "#0072b2"} : wend::Style{"plain", "#d55e00", 1.5};
    std::cout << style.label << ": " << route.length << " m in " << result.trajectory.duration() << " s\n";
    if (car.sharpness) wend::draw_robot(map, route.path, car);
    map.draw(route.path, style);
    curvature.panel("curvature (1/m)").draw(curvature_along(route.path), style);
    wend::plot(result, "On " + style.label + " curves").save("road_speed_" + style.label + ".svg");
  }
  map.mark_ends(town.start->position, town.goal->position).save("road_speed.svg");
  curvature.save("road_speed_curvature.svg");
  return 0;
}
