#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "wend/core/state.hpp"

namespace wend {

namespace detail {
class PointTree;
}  // namespace detail

/// Many points as one obstacle in space, each a ball or a cube of the same size. Points that are not finite, as depth
/// cameras give them, are skipped and counted. Copies share the data, so they are cheap.
class PointCloud {
 public:
  /// A ball about each point. Choose a radius that closes the gaps between neighbouring points.
  PointCloud(std::span<const Vector<3>> points, double radius);

  /// The same for points in single precision.
  PointCloud(std::span<const Eigen::Vector3f> points, double radius);

  /// A cube about each centre, along the axes of the cloud's frame.
  [[nodiscard]] static PointCloud voxels(std::span<const Vector<3>> centres, double side);

  /// The points that are finite, in the order in which they were given.
  [[nodiscard]] const std::vector<Vector<3>>& points() const;

  /// How many points were not finite.
  [[nodiscard]] std::size_t skipped() const;

  /// The radius of each ball. It is 0 for voxels.
  [[nodiscard]] double radius() const;

  /// The side of each cube. It is 0 for balls.
  [[nodiscard]] double side() const;

  /// A cloud with one point for each occupied cell of a grid. Its balls or cubes are grown to cover all of this one's.
  [[nodiscard]] PointCloud thinned(double spacing) const;

  /// Internal: the bounding-volume hierarchy. The cloud must have a point.
  friend const detail::PointTree& tree_of(const PointCloud& cloud);

  /// Whether two clouds have the same points in the same order, and of the same size.
  friend bool operator==(const PointCloud& a, const PointCloud& b) {
    return a.shared_ == b.shared_ || (a.radius() == b.radius() && a.side() == b.side() && a.points() == b.points());
  }

 private:
  struct Shared;

  PointCloud(std::vector<Vector<3>> points, double radius, double side, std::size_t skipped);

  std::shared_ptr<const Shared> shared_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/geometry/point_cloud-inl.hpp"
#endif
