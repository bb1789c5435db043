#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "wend/navigation/robot.hpp"
#include "wend/navigation/traffic_zone.hpp"
#include "wend/worlds/cost_map.hpp"
#include "wend/worlds/planar_world.hpp"
#include "wend/worlds/scene.hpp"

namespace wend {

/// A keep-out zone: a mask whose blocked cells count, or a scene's shapes.
using Zone = std::variant<OccupancyGrid, Scene>;

/// An owner's rules for routes. None needs to be set.
struct Preferences {
  /// The clearance to keep round the body, where there is room. If it is not given, `default_margin`.
  std::optional<double> margin{};
  /// A unit of length costs 1 + `cost_scale` x the value under the reference point.
  std::optional<CostMap> costs{};
  double cost_scale = 1;         ///< The factor on the costs.
  std::vector<Zone> keep_out{};  ///< Zones that are obstacles for the whole body.
  /// How many times its length reversing counts. By default 2 for a car, and a differential drive reverses only where
  /// it must.
  std::optional<double> reverse_factor{};
  /// The length that a change of gear is worth. By default two turning radii, or four times the body's reach if that is
  /// more.
  std::optional<double> gear_change_penalty{};
  /// A car's turns are this share wider than its tightest, where they can be. By default it is 0.1, since a wheel
  /// at full lock has nothing left to correct with.
  std::optional<double> steering_reserve{};
  std::vector<TrafficZone> zones{};  ///< One-way zones and speed zones.
  /// Speed limits as in Nav2's speed mask: a cell of 1 to 99 takes so many per cent off the top speed. Any other cell
  /// has no limit.
  std::optional<OccupancyGrid> speed_mask{};
};

namespace detail {

/// Whether a mask keeps a robot out of a cell. Its unknown cells and its outside do not.
[[nodiscard]] inline bool keeps_out(const OccupancyGrid& mask, const Cell& cell) {
  return mask.at(cell) != occupancy::unknown && mask.is_blocked(cell);
}

[[nodiscard]] inline double margin_for_a_point(const OccupancyGrid& grid) { return 2 * grid.frame().resolution(); }

/// A hundredth of a scene's size. Empty space far round its obstacles does not count, so that adding some changes no
/// route.
[[nodiscard]] inline double margin_for_a_point(const Scene& scene) {
  constexpr double margins_in_scene = 100;
  constexpr double most_times_obstacles = 10;
  std::optional<Box> all;
  each_shape(scene, [&]<std::copyable Shape>(const Shape& shape) {
    all = merged(all.value_or(extent_of(shape)), extent_of(shape));
  });
  const double taken = all ? all->size().maxCoeff() : 0;
  return min_of(scene.bounds().size().maxCoeff(), taken > 0 ? most_times_obstacles * taken : infinity) /
         margins_in_scene;
}

}  // namespace detail

/// The default margin: the body's width. For a point it is two cells, or a hundredth of a scene.
template <PlanarWorld World>
[[nodiscard]] double default_margin(const World& world, const Robot& robot) {
  const double width =
      robot.footprint ? detail::box_around(detail::require_outline(*robot.footprint)).size().y() : 2 * robot.radius;
  return width > 0 ? width : detail::margin_for_a_point(world);
}

}  // namespace wend
