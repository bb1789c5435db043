// A drone flies through a building of voxels: it plans a path, shortens it, smooths it and times it.
#include <iostream>
#include <wend/wend.hpp>

#include "scenes/building.hpp"

int main() {
  wend::Scene3 house{wend::Box3{{0, 0, 0}, {20, 12, 3}}};
  house.add(wend::PointCloud::voxels(building_voxels(), 0.1));
  const wend::Domain drone{wend::Euclidean{house.bounds()}, wend::Straight{},
                           wend::CertifiedChecker{wend::SphereBody{house, 0.25}}};

  const auto plan = wend::rrt_connect(drone, {1.5, 1.5, 1}, {18.5, 10.5, 1});
  if (!plan) return 1;
  const auto spline = wend::smooth(drone, wend::shortcut(drone, plan.path, {.cut_corners = true, .least_gain = 0.01}));
  if (!spline) return 1;
  const auto flight = wend::time_scale(drone, spline.path, {.max_speed = 3, .max_total_acceleration = 4});
  std::cout << spline.cost << " m in " << flight.back().t << " s\n";

  wend::Svg{floor_plan(house, 1.5), {.title = "A drone's flight, from above"}}.draw(flight).save("drone.svg");
  return 0;
}
