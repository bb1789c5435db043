#pragma once

#include <memory>
#include <optional>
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

WEND_INLINE std::optional<bool> sweeps_freely(const Scene3& scene, const Vector<3>& from, const Vector<3>& to,
                                              double radius, double doubt) {
  detail::Proximity worst = detail::Proximity::apart;
  // The first obstacle that is not plainly apart ends the search, since the slow test then covers them all.
  static_cast<void>(any_obstacle(
      scene, detail::merged(Box3{from, from}, to).grown(radius + doubt), [&](const detail::Obstacle3& obstacle) {
        return (worst = obstacle.proximity(from, to, radius, doubt)) != detail::Proximity::apart;
      }));
  return worst == detail::Proximity::unsure ? std::nullopt : std::optional{worst == detail::Proximity::apart};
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
