#pragma once

#include <memory>
#include <utility>

#include "wend/worlds/detail/obstacle3.hpp"
#include "wend/worlds/scene3.hpp"

namespace wend {

namespace detail {

[[nodiscard]] inline bool is_empty_cloud(const Solid& solid) {
  const auto* const cloud = std::get_if<PointCloud>(&solid.shape);
  return cloud != nullptr && cloud->points().empty();
}

}  // namespace detail

WEND_INLINE double Scene3::clearance(const Vector<3>& point, double enough) const {
  return obstacles_.nearest(point, enough,
                            [&](const auto& obstacle, double least) { return obstacle->distance(point, least); });
}

WEND_INLINE Box3 Scene3::add_obstacle(Solid solid) {
  if (detail::is_empty_cloud(solid)) return {bounds_.low, bounds_.low};
  const auto obstacle = std::make_shared<const detail::Obstacle3>(std::move(solid));
  Box3 extent = obstacle->extent();
  obstacles_.add({{extent, obstacle}});
  return extent;
}

WEND_INLINE Box3 Scene3::remove_obstacle(Solid solid) {
  if (detail::is_empty_cloud(solid)) return {bounds_.low, bounds_.low};
  const detail::Obstacle3 gone{std::move(solid)};
  Box3 extent = gone.extent();
  obstacles_.remove(extent, [&](const auto& obstacle) { return obstacle->solid() == gone.solid(); });
  return extent;
}

}  // namespace wend
