#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <string>

#include "wend/navigation/preferences.hpp"
#include "wend/navigation/robot.hpp"
#include "wend/navigation/robot_steering.hpp"
#include "wend/objectives/driving.hpp"
#include "wend/steering/detail/vehicle_kinematics.hpp"
#include "wend/worlds/planar_world.hpp"

namespace wend::detail::routing {

/// A robot as the navigator sees it. Every length that it works with comes from here.
struct RobotModel {
  Point disc_centre{0, 0};  ///< Of a disc that the body holds, in the robot's frame.
  double disc_radius = 0;   ///< That disc's radius.
  double half_width = 0;
  double reach = 0;
  Polygon hull;        ///< Convex, anticlockwise and of few vertices; none for a round robot.
  double padding = 0;  ///< Round the hull. The lengths above include it.
  double margin = 0;
  double spacing = 0;  ///< Between the nodes that walls are measured from.

  double min_radius = 0;        ///< The least turning radius: 0 for all but a car.
  double preferred_radius = 0;  ///< The turning radius that rounds a corner with the whole margin.
  bool has_heading = false;
  VehicleKinematics kinematics{};
  Driving::Options driving;
  bool reverses_freely = false;  ///< Else only where there is no other way.

  [[nodiscard]] bool is_round() const { return hull.vertices.empty(); }

  [[nodiscard]] bool follows_any_line() const { return is_round() && kinematics.turns_in_place; }

  /// Whether a wall can lie between neighbouring nodes at both of which the body might be.
  [[nodiscard]] bool is_thin() const { return disc_radius < 1.5 * spacing; }

  /// The nearest that the vehicle can turn with. A turn that is all but on the spot is made on the spot.
  [[nodiscard]] double usable_radius(double radius) const {
    return min_radius == 0 && 16 * radius < preferred_radius ? 0 : max_of(radius, min_radius);
  }

  /// For a car that keeps some of its steering in reserve.
  [[nodiscard]] RobotModel with_wider_turns(double factor) const {
    RobotModel wider = *this;
    wider.min_radius *= factor;
    wider.kinematics.radius *= factor;
    wider.kinematics.sharpness /= factor * factor;
    wider.preferred_radius = max_of(preferred_radius, wider.min_radius);
    return wider;
  }

  /// A car whose wheel turns at once, on the arcs that this one's turns come to.
  [[nodiscard]] RobotModel plain() const {
    if (!kinematics.has_curvature_rate_limit()) return *this;
    RobotModel instant =
        with_wider_turns(kinematics.min_useful_radius() / kinematics.radius *
                         turn_shape(kinematics.min_useful_radius(), kinematics.sharpness).centre().y());
    instant.kinematics.sharpness = infinity;
    return instant;
  }

  /// For a body that is to keep so much from everything, whatever that costs. It comes out of the margin.
  [[nodiscard]] RobotModel padded(double more) const {
    RobotModel larger = *this;
    larger.disc_radius += disc_radius > 0 || is_round() ? more : 0;
    larger.half_width += more;
    larger.reach += more;
    larger.padding += more;
    larger.margin = max_of(margin - more, spacing / 16);
    return larger;
  }

  /// What a corner must save to be worth turning.
  [[nodiscard]] double knot_cost() const { return 0.15 * preferred_radius; }

  /// What the way round something that is the robot's own size adds.
  [[nodiscard]] double detour_length() const { return reach + preferred_radius; }
};

/// The vertices that lie farthest in each of sixteen directions.
[[nodiscard]] inline Polygon rough_hull(const Polygon& outline) {
  Polygon hull;
  for (int step = 0; step < 16; ++step) {
    const Point outwards = direction(0.01 + step * pi / 8);
    hull.vertices.push_back(
        *std::max_element(outline.vertices.begin(), outline.vertices.end(),
                          [&](const Point& a, const Point& b) { return a.dot(outwards) < b.dot(outwards); }));
  }
  hull = without_repeats(hull);
  return hull.vertices.size() >= 3 ? hull : outline_of(box_around(outline));
}

inline void measure_body(const Robot& robot, RobotModel& model) {
  model.disc_radius = model.half_width = model.reach = robot.reach();
  if (!robot.footprint) return;
  const Box box = box_around(*robot.footprint);
  model.hull = rough_hull(*robot.footprint);
  model.half_width = box.size().y() / 2;
  model.disc_radius = inscribed_radius(*robot.footprint);
  Polygon centred = *robot.footprint;
  for (Point& vertex : centred.vertices) vertex -= box.centre();
  if (const double wider = inscribed_radius(centred); wider > 1.01 * model.disc_radius) {
    model.disc_radius = wider;
    model.disc_centre = box.centre();
  }
}

inline void choose_kinematics(const Robot& robot, const Preferences& preferences, RobotModel& model) {
  model.kinematics = kinematics_of(robot, max_of(model.reach, model.spacing));
  model.min_radius = robot.turning_radius.value_or(0);
  model.preferred_radius =
      max_of(model.min_radius, model.half_width + min_of(model.margin, 4 * model.half_width + 8 * model.spacing));
  model.has_heading = robot.has_heading();
  if (model.kinematics.has_curvature_rate_limit())
    model.preferred_radius = max_of(model.preferred_radius, model.kinematics.min_useful_radius());
  if (!model.kinematics.reverses && (preferences.reverse_factor || preferences.gear_change_penalty)) {
    throw std::invalid_argument{std::string{preferences.reverse_factor ? "reverse_factor" : "gear_change_penalty"} +
                                " is for a vehicle that can reverse, and this " +
                                std::string{model_of(robot.vehicle).name} + " cannot"};
  }
  require(preferences.steering_reserve >= 0 && preferences.steering_reserve <= (robot.is_car() ? 10 : 0),
          "steering_reserve", preferences.steering_reserve, "between 0 and 10 for a car, and 0 for any other vehicle");
  model.reverses_freely = model.kinematics.reverses && (robot.is_car() || preferences.reverse_factor);
  model.driving = {preferences.reverse_factor.value_or(robot.is_car() ? 2 : 8),
                   preferences.gear_change_penalty.value_or(2 * max_of(model.min_radius, 2 * model.reach))};
  static_cast<void>(Driving{model.driving});
}

template <PlanarWorld World>
[[nodiscard]] RobotModel model_for(const World& world, const Robot& robot, const Preferences& preferences) {
  RobotModel model;
  measure_body(robot, model);
  const double usual = default_margin(world, robot);
  model.spacing = max_of(model.disc_radius / 3, model.half_width / 6);
  // Two nodes to a cell know the walls on both sides of it.
  if constexpr (std::same_as<World, OccupancyGrid>)
    model.spacing = max_of(model.spacing, world.frame().resolution() / 2);
  else if (model.half_width == 0) model.spacing = usual / 2;
  const double wanted = require_non_negative("margin", preferences.margin.value_or(usual));
  model.margin = max_of(min_of(wanted, max_of(world.bounds().size().sum(), usual)), model.spacing / 16);
  choose_kinematics(robot, preferences, model);
  return model;
}

}  // namespace wend::detail::routing
