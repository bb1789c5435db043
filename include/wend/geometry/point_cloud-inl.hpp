#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/core/limits.hpp"
#include "wend/geometry/detail/merged_voxels.hpp"
#include "wend/geometry/detail/point_tree.hpp"
#include "wend/geometry/point_cloud.hpp"

namespace wend {

struct PointCloud::Shared {
  std::vector<Vector<3>> points;
  double radius;
  double side;
  std::size_t skipped;
  std::optional<detail::PointTree> tree;
};

namespace detail {

template <std::floating_point T>
[[nodiscard]] std::vector<Vector<3>> cloud_points(std::span<const Eigen::Matrix<T, 3, 1>> given) {
  require(given.size() <= limits::cloud_points, "cloud: the number of points", static_cast<double>(given.size()),
          "at most 20,000,000");
  std::vector<Vector<3>> points;
  points.reserve(given.size());
  for (const auto& point : given) points.emplace_back(point.x(), point.y(), point.z());
  return points;
}

}  // namespace detail

WEND_INLINE PointCloud::PointCloud(std::vector<Vector<3>> points, double radius, double side, std::size_t skipped) {
  detail::require(radius >= 0 && radius <= limits::solid_size, "cloud: radius", radius, "between 0 and 1e7");
  detail::require(side <= limits::solid_size, "cloud: side", side, "at most 1e7");
  skipped += std::erase_if(points, [](const Vector<3>& point) { return !point.allFinite(); });
  Shared shared{std::move(points), radius, side, skipped, {}};
  if (!shared.points.empty()) {
    const Box3 bounds = detail::bounds_of(shared.points);
    for (const Vector<3>& corner : {bounds.low, bounds.high}) detail::require_lengths("cloud: a coordinate", corner);
    const detail::BoxList boxes =
        side > 0 ? detail::VoxelMerger::merge(shared.points, bounds, side) : detail::BoxList{};
    if (!boxes.centres.empty()) shared.tree.emplace(boxes.centres, boxes.half_sizes, bounds.grown(side), 0.0F);
    else
      shared.tree.emplace(shared.points, std::vector<Vector<3>>{Vector<3>::Constant(side / 2)}, bounds,
                          static_cast<float>(radius));
  }
  shared_ = std::make_shared<const Shared>(std::move(shared));
}

WEND_INLINE PointCloud::PointCloud(std::span<const Vector<3>> points, double radius)
    : PointCloud{detail::cloud_points(points), radius, 0, 0} {}

WEND_INLINE PointCloud::PointCloud(std::span<const Eigen::Vector3f> points, double radius)
    : PointCloud{detail::cloud_points(points), radius, 0, 0} {}

WEND_INLINE PointCloud PointCloud::voxels(std::span<const Vector<3>> centres, double side) {
  return {detail::cloud_points(centres), 0, detail::require_positive("cloud: side", side), 0};
}

WEND_INLINE const std::vector<Vector<3>>& PointCloud::points() const { return shared_->points; }
WEND_INLINE std::size_t PointCloud::skipped() const { return shared_->skipped; }
WEND_INLINE double PointCloud::radius() const { return shared_->radius; }
WEND_INLINE double PointCloud::side() const { return shared_->side; }

WEND_INLINE PointCloud PointCloud::thinned(double spacing) const {
  using CellIndex = std::array<double, 3>;
  detail::require_positive("cloud: spacing", spacing);
  std::vector<std::pair<CellIndex, std::size_t>> cells;
  for (const Vector<3>& point : points()) {
    const Vector<3> index = (point / spacing).array().floor();
    cells.push_back({{index.x(), index.y(), index.z()}, cells.size()});
  }
  std::sort(cells.begin(), cells.end());

  // Each cell keeps the middle of the box about its points.
  std::vector<Vector<3>> kept;
  double growth = 0;
  for (auto first = cells.begin(), last = first; first != cells.end(); first = last) {
    Box3 box{points()[first->second], points()[first->second]};
    for (; last != cells.end() && last->first == first->first; ++last)
      box = detail::merged(box, points()[last->second]);
    kept.push_back(box.centre());
    growth = detail::max_of(growth, side() > 0 ? box.size().maxCoeff() : box.size().norm() / 2);
  }
  return {std::move(kept), side() > 0 ? 0 : radius() + growth, side() > 0 ? side() + growth : 0, skipped()};
}

WEND_INLINE const detail::PointTree& tree_of(const PointCloud& cloud) { return cloud.shared_->tree.value(); }

}  // namespace wend
