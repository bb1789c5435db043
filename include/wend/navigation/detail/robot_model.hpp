#pragma once

#include <algorithm>
#include <concepts>
#include <string>

#include "wend/navigation/preferences.hpp"
#include "wend/navigation/robot.hpp"
#include "wend/navigation/robot_steering.hpp"
#include "wend/objectives/driving.hpp"
#include "wend/steering/detail/vehicle_kinematics.hpp"
#include "wend/worlds/planar_world.hpp"

namespace wend::detail::routing {

/// A robot as the navigator's stages see it: its kinematics, and every length that they scale their steps and costs by.
/// No stage knows the kind of vehicle.
struct RobotModel {
  /// In spacings. Even with no margin, a cost must lead away from contact.
  static constexpr double least_margin = 1.0 / 16;
  static constexpr double knot_cost_in_radii = 0.15;  ///< Under half of what a radian costs, so real corners are kept.

  Point disc_centre{0, 0};  ///< The centre of the largest disc found within the body, in the robot's frame.
  double disc_radius = 0;   ///< The radius of that disc.
  double half_width = 0;
  double reach = 0;
  Polygon hull;        ///< A convex hull of few vertices, anticlockwise; empty for a round robot.
  double padding = 0;  ///< Added all round the hull. The lengths above include it.
  double margin = 0;
  double spacing = 0;  ///< Between the nodes of the lattice.

  double min_radius = 0;        ///< The minimum turning radius; 0 if the robot turns in place.
  double preferred_radius = 0;  ///< The radius that rounds a corner with the whole margin.
  double steering_reserve = 0;
  bool has_heading = false;
  VehicleKinematics kinematics{};
  Driving::Options driving;
  bool reverses_freely = false;  ///< Otherwise it reverses only where there is no other way.
  bool keeps_sides = false;      ///< Whether a route must pass each obstacle on the same side as its guide path does.

  [[nodiscard]] bool is_round() const { return hull.vertices.empty(); }

  [[nodiscard]] bool follows_any_line() const { return is_round() && kinematics.turns_in_place; }

  /// Whether a wall can lie between neighbouring nodes at both of which the body might be.
  [[nodiscard]] bool is_thin() const {
    constexpr double diagonal = 1.5;  // In spacings, rounded up.
    return disc_radius < diagonal * spacing;
  }

  /// The nearest radius that the vehicle can turn with. A turn that is nearly in place is made in place.
  [[nodiscard]] double usable_radius(double radius) const {
    // Of the preferred radius. On a tighter arc the robot all but stops anyway.
    constexpr double smallest_share = 1.0 / 16;
    return min_radius == 0 && radius < smallest_share * preferred_radius ? 0 : max_of(radius, min_radius);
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

  /// The same car without a limit on its curvature rate, with arcs as wide as this one's turns are in effect.
  [[nodiscard]] RobotModel without_rate_limit() const {
    if (!kinematics.has_curvature_rate_limit()) return *this;
    RobotModel instant =
        with_wider_turns(kinematics.min_useful_radius() / kinematics.radius *
                         turn_shape(kinematics.min_useful_radius(), kinematics.sharpness).centre().y());
    instant.kinematics.sharpness = infinity;
    return instant;
  }

  /// For a body that must keep so much from everything, whatever that costs. The padding counts towards the margin.
  [[nodiscard]] RobotModel padded(double more) const {
    RobotModel larger = *this;
    larger.disc_radius += disc_radius > 0 || is_round() ? more : 0;
    larger.half_width += more;
    larger.reach += more;
    larger.padding += more;
    larger.margin = max_of(margin - more, least_margin * spacing);
    return larger;
  }

  /// What a knot must save to be worth its turn.
  [[nodiscard]] double knot_cost() const { return knot_cost_in_radii * preferred_radius; }

  /// About what the way round an obstacle of the robot's own size adds to a route.
  [[nodiscard]] double detour_length() const { return reach + preferred_radius; }

  /// The factor on reversing by which routes are searched for and shaped. It is above the one that they report, since
  /// turning has a cost there too, and a route that backs all the way turns least.
  [[nodiscard]] double shaping_reverse_factor() const {
    constexpr double emphasis = 1.5;
    return 1 + emphasis * (driving.reverse_factor - 1);
  }

  /// What a stop to turn in place costs.
  [[nodiscard]] double stop_cost() const { return detour_length() / 2; }

  /// The length of route that a swerve may take. It leaves room for an S of two preferred radii.
  [[nodiscard]] double horizon() const { return 4 * detour_length(); }
};

/// An approximate convex hull: the vertices that lie farthest in each of a few directions.
[[nodiscard]] inline Polygon rough_hull(const Polygon& outline) {
  constexpr int directions = 16;  // The hull then lacks at most 2% of a round body's radius.
  constexpr double tilt = 0.01;   // In radians, so that no side of a rectangle is a tie.
  Polygon hull;
  for (int step = 0; step < directions; ++step) {
    const Point outwards = direction(tilt + 2 * pi * step / directions);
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
  constexpr double worthwhile = 1.01;  // A disc about the reference point is simpler, since it needs no heading.
  if (const double wider = inscribed_radius(centred); wider > worthwhile * model.disc_radius) {
    model.disc_radius = wider;
    model.disc_centre = box.centre();
  }
}

inline void choose_kinematics(const Robot& robot, const Preferences& preferences, RobotModel& model) {
  // A very wide margin does not widen turns beyond a few widths of the body.
  constexpr double widest_margin_in_half_widths = 4;
  constexpr double widest_margin_in_spacings = 8;
  // A car that reverses is normal, but a differential drive has its sensors in front and should turn round.
  constexpr double car_reverse_factor = 2;
  constexpr double other_reverse_factor = 8;
  constexpr double usual_reserve = 0.1;  // Twice the usual noise on a simulated car's steering.
  constexpr double most_reserve = 10;

  model.kinematics = kinematics_of(robot, max_of(model.reach, model.spacing));
  model.min_radius = robot.turning_radius.value_or(0);
  model.preferred_radius =
      max_of(model.min_radius, model.half_width + min_of(model.margin, widest_margin_in_half_widths * model.half_width +
                                                                           widest_margin_in_spacings * model.spacing));
  model.has_heading = robot.has_heading();
  if (model.kinematics.has_curvature_rate_limit())
    model.preferred_radius = max_of(model.preferred_radius, model.kinematics.min_useful_radius());
  if (!model.kinematics.reverses && (preferences.reverse_factor || preferences.gear_change_penalty)) {
    throw std::invalid_argument{std::string{preferences.reverse_factor ? "reverse_factor" : "gear_change_penalty"} +
                                " is for a vehicle that can reverse, and this " +
                                std::string{model_of(robot.vehicle).name} + " cannot"};
  }
  model.steering_reserve = preferences.steering_reserve.value_or(robot.is_car() ? usual_reserve : 0);
  require(model.steering_reserve >= 0 && model.steering_reserve <= (robot.is_car() ? most_reserve : 0),
          "steering_reserve", model.steering_reserve, "between 0 and 10 for a car, and 0 for any other vehicle");
  model.reverses_freely = model.kinematics.reverses && (robot.is_car() || preferences.reverse_factor);
  model.driving = {preferences.reverse_factor.value_or(robot.is_car() ? car_reverse_factor : other_reverse_factor),
                   preferences.gear_change_penalty.value_or(2 * max_of(model.min_radius, 2 * model.reach))};
  static_cast<void>(Driving{model.driving});  // Throws if a cost is not allowed.
}

template <PlanarWorld World>
[[nodiscard]] RobotModel model_for(const World& world, const Robot& robot, const Preferences& preferences) {
  RobotModel model;
  measure_body(robot, model);
  const double usual = default_margin(world, robot);
  // With three nodes to the disc's radius, the regions prove that there is no path. A body with a thin waist would get
  // too many.
  constexpr double nodes_in_radius = 3;
  constexpr double most_nodes_in_half_width = 6;
  model.spacing = max_of(model.disc_radius / nodes_in_radius, model.half_width / most_nodes_in_half_width);
  // Two nodes in a cell see the walls on both sides of it, so more would add nothing.
  if constexpr (std::same_as<World, OccupancyGrid>)
    model.spacing = max_of(model.spacing, world.frame().resolution() / 2);
  else if (model.half_width == 0) model.spacing = usual / 2;
  const double wanted = require_non_negative("margin", preferences.margin.value_or(usual));
  model.margin =
      max_of(min_of(wanted, max_of(world.bounds().size().sum(), usual)), RobotModel::least_margin * model.spacing);
  choose_kinematics(robot, preferences, model);
  return model;
}

}  // namespace wend::detail::routing
