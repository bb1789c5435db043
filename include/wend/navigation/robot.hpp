#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "wend/geometry/shapes.hpp"

namespace wend {

enum class Vehicle : std::uint8_t { point, dubins, reeds_shepp, left_only };

/// As files and the command spell them, in the order of `Vehicle`.
inline constexpr std::array<std::string_view, 4> vehicle_names{"point", "dubins", "reeds-shepp", "left-only"};

struct Robot {
  Vehicle vehicle = Vehicle::point;
  std::optional<double> turning_radius{};
  double radius = 0;  ///< Of a round body.
  std::optional<Polygon> footprint{};
};

/// A position, and perhaps a heading.
struct Place {
  Point position;
  std::optional<double> heading{};

  [[nodiscard]] Pose pose() const { return detail::pose_at(position, heading.value_or(0)); }
};

}  // namespace wend
