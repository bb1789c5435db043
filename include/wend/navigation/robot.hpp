#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <tuple>

#include "wend/core/unpacking.hpp"
#include "wend/geometry/polygon.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend {

enum class Vehicle : std::uint8_t { point, dubins, reeds_shepp, left_only, differential };

/// As files and the command spell them, in the order of `Vehicle`.
inline constexpr std::array<std::string_view, 5> vehicle_names{"point", "dubins", "reeds-shepp", "left-only",
                                                               "differential"};

struct Robot {
  Vehicle vehicle = Vehicle::point;
  std::optional<double> turning_radius{};
  double radius = 0;  ///< Of a round body.
  std::optional<Polygon> footprint{};
  /// The most that a car's curvature may change in a unit of length, but at a cusp. Without it, the curvature may jump.
  std::optional<double> sharpness{};
  // For driving: as in `RobotLimits`.
  std::optional<double> max_lateral_acceleration{};
  std::optional<double> max_curvature_rate{};

  [[nodiscard]] bool is_car() const { return vehicle != Vehicle::point && vehicle != Vehicle::differential; }

  /// False only for a point or a disc that goes any way.
  [[nodiscard]] bool has_heading() const { return vehicle != Vehicle::point || footprint; }

  /// How far the body extends from the reference point.
  [[nodiscard]] double reach() const { return footprint ? enclosing_radius(*footprint) : radius; }

  template <std::destructible Self>
  [[nodiscard]] static auto released_members(Self& self) {
    return std::tie(self.vehicle, self.turning_radius, self.radius, self.footprint);
  }
};

/// A position, and perhaps a heading.
struct Place {
  Point position;
  std::optional<double> heading{};

  [[nodiscard]] Pose pose() const { return detail::pose_at(position, heading.value_or(0)); }
};

}  // namespace wend
