#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "wend/navigation/detail/optimisation/move_sequence.hpp"
#include "wend/navigation/detail/robot_model.hpp"
#include "wend/navigation/robot_checker.hpp"
#include "wend/navigation/route.hpp"

namespace wend::detail::routing {

inline void require_tolerance(const std::string& name, const Tolerance& tolerance) {
  if (tolerance.distance == 0 && tolerance.angle == 0) return;
  require(tolerance.distance >= 0 && tolerance.distance <= limits::coordinate, name + "'s distance", tolerance.distance,
          "between 0 and 1e15");
  require_non_negative(name + "'s angle", tolerance.angle);
}

/// Finds a free pose for a start or a goal, within its tolerance, and further ones if no route joins the first.
class EndFinder {
 public:
  enum class Role : std::uint8_t { start, goal };

  /// What the two ends of a query share.
  struct Setting {
    RobotChecker checker;
    RobotModel model;
    Box bounds;
    double bearing;  ///< The heading that is tried first for an end that has none.
    std::function<bool(const Segment&)> crosses_wall;
  };

  /// The setting must outlive the finder.
  EndFinder(const Setting& setting, Role role, const Place& end, const Tolerance& tolerance)
      : setting_{setting},
        role_{role},
        tolerance_{tolerance},
        any_heading_{!end.heading || !setting.model.has_heading},
        asked_{pose_at(end.position, any_heading_ ? setting.bearing : end.heading.value_or(0))} {
    require_tolerance("a tolerance", tolerance);
  }

  /// The heading from a start to a goal.
  [[nodiscard]] static double bearing_between(const Place& start, const Place& goal) {
    const Point way = goal.position - start.position;
    const double bearing = way.isZero(0) ? start.heading.value_or(goal.heading.value_or(0)) : angle_of(way);
    return std::isfinite(bearing) ? bearing : 0;
  }

  /// The best pose that has not been rejected. An end that is free as it was given never moves.
  [[nodiscard]] std::optional<Knot> find(BudgetMeter& meter) const {
    if (!is_finite(asked_)) return std::nullopt;
    if (const std::optional<Pose> pose = free_pose_at(asked_.position())) {
      if (rejected_.empty()) return Knot{*pose, 0, any_heading_};
      if (any_heading_ || pose->heading == wrap_angle(asked_.heading)) return std::nullopt;
    }
    if (const std::optional<Pose> pose = narrowly_free_pose()) return Knot{*pose};
    const std::optional<Pose> moved = nearest_elsewhere(meter);
    return moved ? std::optional{Knot{with_room(*moved), 0, any_heading_}} : std::nullopt;
  }

  [[nodiscard]] bool may_move() const { return tolerance_.distance > 0; }

  /// Records that no route was found for a pose, and whether that was proved. Poses like it are not offered again.
  void reject(const Knot& end, bool is_proved) { rejected_.push_back({end.pose, is_proved}); }
  void forget_rejections() { rejected_.clear(); }

 private:
  struct Rejection {
    Pose pose;
    bool is_proved;
  };

  /// The share of the margin that a moved end keeps from obstacles, so that it can be driven to with some tracking
  /// error.
  static constexpr double share_of_margin = 0.25;
  /// In radians, between the headings that are tried. `narrowly_free_pose` finds any that lie between.
  static constexpr double heading_step = pi / 90;

  [[nodiscard]] double angle() const { return any_heading_ ? pi : min_of(tolerance_.angle, pi); }

  /// Tries the headings within the tolerance, the nearest first.
  [[nodiscard]] std::optional<Pose> free_pose_at(const Point& position) const {
    if (!setting_.bounds.contains(position)) return std::nullopt;
    const int steps = setting_.model.is_round() ? 0 : static_cast<int>(std::ceil(angle() / heading_step));
    for (int turn = 0; turn <= 2 * steps; ++turn) {
      const int step = turn % 2 == 0 ? turn / 2 : -1 - turn / 2;
      const Pose pose =
          pose_at(position, wrap_angle(step == 0 ? asked_.heading : asked_.heading + angle() * step / steps));
      if (setting_.checker.is_free(pose)) return pose;
      if (turn == 0 && steps > 0 && core_.radius() > 0 && !core_.is_free(position)) break;
    }
    return std::nullopt;
  }

  /// A pose at the given position whose range of free headings is narrower than `heading_step`, as in a tight garage.
  [[nodiscard]] std::optional<Pose> narrowly_free_pose() const {
    if (angle() == 0 || !setting_.bounds.contains(asked_.position())) return std::nullopt;
    std::optional<Pose> best;
    for (const double heading : setting_.checker.free_headings(asked_.position())) {
      const double turn = std::clamp(wrap_angle(heading - asked_.heading), -angle(), angle());
      const Pose pose = pose_at(asked_.position(), wrap_angle(asked_.heading + turn));
      if (!setting_.checker.is_free(pose) || is_like_a_failure(pose)) continue;
      if (!best || std::abs(turn) < absolute_angle(best->heading - asked_.heading)) best = pose;
    }
    return best;
  }

  /// Searches ever wider rings around the given position. A start never moves through a wall. A goal does, or a car's
  /// end lacks a straight approach, only if there is nothing better.
  [[nodiscard]] std::optional<Pose> nearest_elsewhere(BudgetMeter& meter) const {
    // The rings are at first an eighth of the lattice's spacing apart, and later a 32nd of their radius, so that a wide
    // tolerance takes logarithmic time. The counts of points on a quarter ring match those resolutions.
    constexpr double rings_in_spacing = 8;
    constexpr double rings_in_radius = 32;
    constexpr double fewest_points = 8;
    constexpr double most_points = 64;
    const double spacing = min_of(setting_.model.spacing, tolerance_.distance) / rings_in_spacing;
    std::optional<Pose> second_best;
    for (double radius = 0; radius < tolerance_.distance && !meter.interrupted();) {
      radius = min_of(radius + max_of(spacing, radius / rings_in_radius), tolerance_.distance);
      const int spokes = 4 * static_cast<int>(std::clamp(2 * radius / spacing, fewest_points, most_points));
      for (int spoke = 0; spoke < spokes; ++spoke) {
        const Point position = asked_.position() + radius * (1 - 1e-9) * direction(2 * pi * spoke / spokes);
        if (!setting_.bounds.contains(position) || is_disconnected(position)) continue;
        const bool is_behind_wall = setting_.crosses_wall({asked_.position(), position});
        if (is_behind_wall && (role_ == Role::start || second_best)) continue;
        const std::optional<Pose> pose = free_pose_at(position);
        if (!pose || is_like_a_failure(*pose)) continue;
        if (!is_behind_wall && has_approach(*pose)) return pose;
        if (!second_best) second_best = pose;
      }
    }
    return second_best;
  }

  /// Whether a car that cannot reverse can drive straight for a turning radius, into a goal or out of a start.
  [[nodiscard]] bool has_approach(const Pose& pose) const {
    const RobotModel& model = setting_.model;
    if (model.kinematics.reverses || model.kinematics.turns_in_place || any_heading_) return true;
    return setting_.checker.is_free(
        Curve{Piece{pose, model.min_radius, 0, role_ == Role::goal ? Gear::reverse : Gear::forward}});
  }

  /// Whether a position is in straight sight of a pose to which there is provably no route.
  [[nodiscard]] bool is_disconnected(const Point& position) const {
    return std::any_of(rejected_.begin(), rejected_.end(), [&](const Rejection& one) {
      return one.is_proved && core_.is_free(Line<2>{one.pose.position(), position});
    });
  }

  [[nodiscard]] bool is_like_a_failure(const Pose& pose) const {
    return std::any_of(rejected_.begin(), rejected_.end(), [&](const Rejection& one) {
      const double alike_within = one.is_proved ? setting_.model.spacing : setting_.model.reach + setting_.model.margin;
      const double distance = (one.pose.position() - pose.position()).norm();
      return distance <= alike_within &&
             ((any_heading_ && distance > 0) || absolute_angle(one.pose.heading - pose.heading) < pi / 2);
    });
  }

  /// The nearest free pose almost touches an obstacle. This is a pose close by, within the tolerance, with more
  /// clearance.
  [[nodiscard]] Pose with_room(const Pose& nearest) const {
    // It tries a polar grid out to one and a half times the wanted clearance, which also leads out of a right-angled
    // corner.
    constexpr int spokes = 16;
    constexpr int steps = 12;
    constexpr double steps_in_wanted = 8;
    constexpr double cost_of_moving = 0.25;  // The clearance that a unit of distance from the given position is worth.
    const double wanted = share_of_margin * setting_.model.margin;
    const auto worth = [&](const Pose& pose) {
      return setting_.checker.gap(pose, wanted) - cost_of_moving * (pose.position() - asked_.position()).norm();
    };
    std::pair best{worth(nearest), nearest};
    for (int spoke = 0; spoke < spokes; ++spoke) {
      for (int step = 1; step <= steps; ++step) {
        const Pose pose = pose_at(
            nearest.position() + wanted * step / steps_in_wanted * direction(2 * pi * spoke / spokes), nearest.heading);
        const Segment shift{asked_.position(), pose.position()};
        if ((shift.to - shift.from).norm() > tolerance_.distance || !setting_.bounds.contains(shift.to)) break;
        const double value = worth(pose);
        if (value > best.first && setting_.checker.is_free(pose) &&
            core_.is_free(Line<2>{nearest.position(), shift.to}) && (has_approach(pose) || !has_approach(nearest)))
          best = {value, pose};
      }
    }
    return best.second;
  }

  const Setting& setting_;
  RobotChecker core_ = setting_.checker.core(0);
  Role role_;
  Tolerance tolerance_;
  bool any_heading_;
  Pose asked_;
  std::vector<Rejection> rejected_;
};

/// Calls `join` on the best ends. If that fails it tries other goals within the tolerance, and then other starts. It
/// returns `no_path` only if that is proved for all of them.
template <std::invocable<const Knot&, const Knot&> Join>
[[nodiscard]] Result<Path<Curve>> join_ends(EndFinder starts, EndFinder goals, BudgetMeter& meter, const Join& join) {
  // How many pairs of ends are tried. A proof that there is no path is quick, but a search that fails takes seconds.
  constexpr int most_proofs = 32;
  constexpr int most_failures = 3;
  std::optional<Knot> start = starts.find(meter);
  std::optional<Knot> goal = goals.find(meter);
  if (!start || !goal) {
    const bool is_cut_short = (start ? goals : starts).may_move() && meter.interrupted();
    return {.status = is_cut_short ? meter.reason() : start ? Status::invalid_goal : Status::invalid_start};
  }
  for (int proofs = 0, failures = 0;;) {
    Result<Path<Curve>> found = join(*start, *goal);
    if (found || found.status == Status::cancelled) return found;
    ++(found.status == Status::no_path ? proofs : failures);
    goals.reject(*goal, found.status == Status::no_path);
    goal = goals.find(meter);
    if (!goal) {
      starts.reject(*start, failures == 0);
      start = starts.find(meter);
      goals.forget_rejections();
      goal = goals.find(meter);
    }
    const bool is_cut_short = (starts.may_move() || goals.may_move()) && meter.interrupted();
    if (start && goal && proofs < most_proofs && failures < most_failures && !is_cut_short) continue;
    // If any pair was left untried or merely failed, `no_path` is not proved.
    if (start || failures > 0 || is_cut_short) found.status = meter.reason();
    return found;
  }
}

}  // namespace wend::detail::routing
