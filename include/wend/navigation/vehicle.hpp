#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

// The kinds of vehicle. No other source file lists them: the rest of Wend asks a vehicle's model what it can do. A new
// vehicle whose moves the existing steerings can make is a new enumerator and a new row here.
namespace wend {

/// How a robot moves.
enum class Vehicle : std::uint8_t {
  point,         ///< Holonomic: in any direction, whichever way it faces. Its body may have any shape.
  dubins,        ///< As a car with Ackermann steering that only goes forwards.
  reeds_shepp,   ///< As a car that also reverses.
  left_only,     ///< As a car that only goes forwards, and cannot turn right.
  differential,  ///< Along its heading, and it turns in place.
};

namespace detail {

/// What a kind of vehicle can do.
struct VehicleModel {
  Vehicle vehicle;
  std::string_view name;
  bool is_holonomic = false;
  bool has_turning_radius = false;  ///< Otherwise it turns in place.
  bool reverses = false;
  bool turns_right = true;

  /// Continuous-curvature curves are solved only for a car that turns both ways.
  [[nodiscard]] constexpr bool takes_sharpness() const { return has_turning_radius && turns_right; }

  /// Whether `RobotSteering` has curves for these abilities. Only Dubins curves can be kept from turning right.
  [[nodiscard]] constexpr bool has_steering() const { return turns_right || (has_turning_radius && !reverses); }
};

/// In the order of `Vehicle`.
inline constexpr std::array vehicle_models{
    VehicleModel{.vehicle = Vehicle::point, .name = "point", .is_holonomic = true},
    VehicleModel{.vehicle = Vehicle::dubins, .name = "dubins", .has_turning_radius = true},
    VehicleModel{.vehicle = Vehicle::reeds_shepp, .name = "reeds-shepp", .has_turning_radius = true, .reverses = true},
    VehicleModel{.vehicle = Vehicle::left_only, .name = "left-only", .has_turning_radius = true, .turns_right = false},
    VehicleModel{.vehicle = Vehicle::differential, .name = "differential", .reverses = true}};

static_assert(std::is_sorted(vehicle_models.begin(), vehicle_models.end(),
                             [](const VehicleModel& a, const VehicleModel& b) { return a.vehicle < b.vehicle; }),
              "the rows must be in the order of the enumerators");
static_assert(std::all_of(vehicle_models.begin(), vehicle_models.end(),
                          [](const VehicleModel& model) { return model.has_steering(); }),
              "a vehicle with these abilities needs a new steering; see docs/how_routes_are_made.md");

[[nodiscard]] constexpr const VehicleModel& model_of(Vehicle vehicle) {
  return vehicle_models.at(static_cast<std::size_t>(vehicle));
}

}  // namespace detail

/// The vehicles' names in files and in the command, in the order of `Vehicle`.
inline constexpr std::array<std::string_view, detail::vehicle_models.size()> vehicle_names = [] {
  std::array<std::string_view, detail::vehicle_models.size()> names;
  for (std::size_t index = 0; index < names.size(); ++index) names[index] = detail::vehicle_models[index].name;
  return names;
}();

}  // namespace wend
