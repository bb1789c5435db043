#pragma once

// A storey of 20 x 12 x 3 m as a scanner would map it, in 57,000 voxels of 10 cm.
#include <cmath>
#include <vector>
#include <wend/worlds/scene.hpp>
#include <wend/worlds/scene3.hpp>

/// The centres of the voxels: a floor, the outer walls, and eight rooms that doors and windows join.
inline std::vector<wend::Vector<3>> building_voxels() {
  const auto is_solid = [](int x, int y, int z) {
    const auto is_opening = [&](int along, int middle, bool is_window) {
      return std::abs(along - middle) < 6 && (is_window ? z >= 12 && z < 24 : z < 21);
    };
    if (z == 0 || x == 0 || x == 199 || y == 0 || y == 119) return true;
    if (y == 60) return !is_opening(x, 15, false) && !is_opening(x, 135, false);
    if (x % 50 != 0) return false;
    return y < 60 ? !is_opening(y, x == 100 ? 15 : 45, x == 50) : x == 100 || !is_opening(y, 75 + x / 5, x == 150);
  };
  std::vector<wend::Vector<3>> centres;
  for (int index = 0; index < 200 * 120 * 30; ++index) {
    const int x = index % 200, y = index / 200 % 120, z = index / 200 / 120;
    if (is_solid(x, y, z)) centres.emplace_back(0.1 * x + 0.05, 0.1 * y + 0.05, 0.1 * z + 0.05);
  }
  return centres;
}

/// The voxels of a scene at one height, for a picture.
inline wend::Scene floor_plan(const wend::Scene3& house, double height) {
  wend::Scene plan{wend::Box{house.bounds().low.head<2>(), house.bounds().high.head<2>()}};
  const auto& cloud = std::get<wend::PointCloud>(house.solids().front().shape);
  for (const wend::Vector<3>& centre : cloud.points()) {
    if (std::abs(centre.z() - height) <= cloud.side() / 2)
      plan.add(wend::Box{centre.head<2>(), centre.head<2>()}.grown(cloud.side() / 2));
  }
  return plan;
}
