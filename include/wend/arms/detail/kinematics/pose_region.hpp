#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <string>

#include "wend/arms/detail/kinematics/link_chain.hpp"
#include "wend/geometry/detail/contact.hpp"

namespace wend::detail {

/// A rotation's axis times its angle, which is at most pi.
[[nodiscard]] inline Vector<3> rotation_vector_of(const Eigen::Quaterniond& rotation) {
  const double sine = rotation.vec().norm();
  return std::copysign(2 * std::atan2(sine, std::abs(rotation.w())) / (sine + tiny), rotation.w()) * rotation.vec();
}

/// The inverse of `rotation_vector_of`.
[[nodiscard]] inline Eigen::Quaterniond rotation_by(const Vector<3>& vector) {
  return Eigen::Quaterniond{Eigen::AngleAxisd{vector.norm(), vector.normalized()}};
}

/// How far a link is from a region.
struct PoseResidual {
  double distance = infinity;  ///< From the region's box.
  double angle = infinity;     ///< The excess over the tolerances, in radians.
  bool is_within = false;

  [[nodiscard]] double sum() const { return distance + angle; }
};

/// A `PoseGoal` that has been validated. It measures a link's error for inverse kinematics, and proves that the link
/// stays in the region between two poses.
class PoseRegion {
 public:
  /// Where inverse kinematics aims within the ball of `distance_tolerance`.
  enum class Aim : std::uint8_t { centre, inner_half };

  /// The move that would take a link to the inner half of each wide tolerance, and to the middle of each narrow one.
  struct Error {
    Vector<3> shift;  ///< In the world, as is the turn.
    Vector<3> turn;
    Eigen::Matrix3d bound_shifts;  ///< Projects out the shifts that the region leaves free.
    Eigen::Matrix3d bound_turns;   ///< The same for turns.
    PoseResidual residual;
  };

  /// `subject` names it in messages.
  PoseRegion(const ArmModel& model, const PoseGoal& goal, const std::string& subject, Aim aim = Aim::centre)
      : goal_{validated(goal, subject)}, chain_{model, model.link_index(goal.link), goal.point} {
    const double ball = goal.distance_tolerance;
    const bool uses_ball = ball == infinity || (aim == Aim::inner_half && ball >= narrow_distance);
    // A cube of this half size lies within half of the ball.
    shift_bands_ = (goal.box.array() < narrow_distance).select(0.0, goal.box.array() / 2) +
                   (uses_ball ? ball / std::sqrt(12.0) : 0);
    turn_bands_ = goal.angle_tolerance.unaryExpr([](double tolerance) {
      return tolerance >= free_angle ? infinity : tolerance < narrow_angle ? 0 : tolerance / 2;
    });
    move_to(goal_.pose);
  }

  [[nodiscard]] const PoseGoal& goal() const { return goal_; }
  [[nodiscard]] const LinkChain& chain() const { return chain_; }

  /// Whether inverse kinematics aims at one pose.
  [[nodiscard]] bool is_one_pose() const { return shift_bands_.isZero(0) && turn_bands_.isZero(0); }

  /// Its quaternion must have unit length.
  void move_to(const Pose3& pose) {
    goal_.pose = pose;
    box_axes_ = goal_.box_axes.value_or(pose.orientation);
    axes_ = goal_.tolerance_axes.value_or(pose.orientation);
    to_axes_ = pose.orientation.conjugate() * axes_;
  }

  /// For a pose that the chain gives.
  [[nodiscard]] Error error_of(const Pose3& link) const {
    const Vector<3> place = place_of(link);
    const Eigen::Matrix3d box_axes = box_axes_.toRotationMatrix();
    const Vector<3> is_bound = (place.array().abs() >= shift_bands_.array()).cast<double>();
    const Eigen::Quaterniond rotation = rotation_of(link);
    const Turn turn = goal_.angle_error == AngleError::tilt ? turn_for_tilt(rotation) : turn_for_angles(rotation);
    const Eigen::Matrix3d axes = axes_.toRotationMatrix();
    const double distance = max_of(distance_from_box(place), 0.0);
    return {box_axes * (place.cwiseMax(-shift_bands_).cwiseMin(shift_bands_) - place),
            axes * turn.vector,
            box_axes * is_bound.asDiagonal() * box_axes.transpose(),
            axes * turn.bound * axes.transpose(),
            {distance, turn.excess, distance <= goal_.distance_tolerance && turn.excess == 0}};
  }

  /// Whether a link that moves from one pose to another with this bulge, and may stray from that, is proved to stay in
  /// the region. Each bound is a convex set for the point, or for a direction that bulges by a known amount.
  [[nodiscard]] bool contains_between(const Pose3& from, const Pose3& to, const Bulge& bulge,
                                      const Stray& stray) const {
    if (goal_.distance_tolerance < infinity &&
        max_of(distance_from_box(place_of(from)), distance_from_box(place_of(to))) + bulge.distance + stray.distance >
            goal_.distance_tolerance)
      return false;
    const std::array rotations{rotation_of(from), rotation_of(to)};
    if (goal_.angle_error == AngleError::rotation_vector) return keeps_rotation_vector(rotations, bulge, stray);
    const std::array matrices{rotations[0].toRotationMatrix(), rotations[1].toRotationMatrix()};
    const double slack = goal_.angle_error == AngleError::tilt ? tilt_slack(matrices) : euler_slack(matrices);
    return slack >= square(bulge.turning) / 8 + stray.angle;
  }

 private:
  /// Smaller tolerances are treated as exact: in metres, and in radians. From `free_angle` on, an axis is free.
  static constexpr double narrow_distance = 0.01;
  static constexpr double narrow_angle = 0.05;
  static constexpr double free_angle = 3.14;

  /// The rotational part of an `Error`, about the tolerances' axes.
  struct Turn {
    Vector<3> vector;
    Eigen::Matrix3d bound;
    double excess;
  };
  using TwoMatrices = std::array<Eigen::Matrix3d, 2>;

  [[nodiscard]] static PoseGoal validated(PoseGoal goal, const std::string& subject) {
    goal.pose = require_pose(subject + "'s pose", goal.pose);
    const auto normalise = [&](std::optional<Eigen::Quaterniond>& axes, const std::string& name) {
      if (axes) axes = require_pose(subject + "'s " + name, {Vector<3>::Zero(), *axes}).orientation;
    };
    normalise(goal.tolerance_axes, "tolerance_axes");
    normalise(goal.box_axes, "box_axes");
    require_lengths(subject + "'s point", goal.point);
    require(goal.distance_tolerance > 0, subject + "'s distance_tolerance", goal.distance_tolerance, "positive");
    for (const double size : goal.box) require(size >= 0, subject + "'s box", size, "0 or more");
    const Vector<3>& angles = goal.angle_tolerance;
    for (const double angle : angles) require(angle > 0, subject + "'s angle_tolerance", angle, "positive");
    if (goal.angle_error == AngleError::tilt && (angles.x() != angles.y() || angles.z() < free_angle))
      throw std::invalid_argument{subject + "'s angle_tolerance must be {angle, angle, pi} for a tilt"};
    return goal;
  }

  [[nodiscard]] Vector<3> place_of(const Pose3& link) const {
    return box_axes_.conjugate() * (link.position - goal_.pose.position);
  }

  /// Negative inside, and convex.
  [[nodiscard]] double distance_from_box(const Vector<3>& place) const {
    const Vector<3> beyond = place.cwiseAbs() - goal_.box;
    return beyond.cwiseMax(0.0).norm() + min_of(beyond.maxCoeff(), 0.0);
  }

  /// The rotation from the goal's orientation to a link's, about the tolerances' axes.
  [[nodiscard]] Eigen::Quaterniond rotation_of(const Pose3& link) const {
    return axes_.conjugate() * link.orientation * to_axes_;
  }

  [[nodiscard]] Vector<3> angles_of(const Eigen::Quaterniond& rotation) const {
    if (goal_.angle_error == AngleError::rotation_vector) return rotation_vector_of(rotation);
    const Eigen::Matrix3d m = rotation.toRotationMatrix();
    return {std::atan2(-m(1, 2), m(2, 2)), std::asin(std::clamp(m(0, 2), -1.0, 1.0)), std::atan2(-m(0, 1), m(0, 0))};
  }

  /// The inverse of `angles_of`.
  [[nodiscard]] Eigen::Quaterniond rotation_with(const Vector<3>& angles) const {
    if (goal_.angle_error == AngleError::rotation_vector) return rotation_by(angles);
    return rotation_by({angles.x(), 0, 0}) * rotation_by({0, angles.y(), 0}) * rotation_by({0, 0, angles.z()});
  }

  [[nodiscard]] Turn turn_for_angles(const Eigen::Quaterniond& rotation) const {
    if ((turn_bands_.array() == infinity).all()) return {Vector<3>::Zero(), Eigen::Matrix3d::Zero(), 0};
    const Vector<3> angles = angles_of(rotation);
    const Vector<3> allowed = angles.cwiseMax(-turn_bands_).cwiseMin(turn_bands_);
    const Eigen::Quaterniond aim = allowed.isZero(0) ? Eigen::Quaterniond::Identity() : rotation_with(allowed);
    Eigen::Matrix3d bound = Eigen::Matrix3d::Identity();
    for (int axis = 0; axis < 3; ++axis) {
      if (std::abs(angles[axis]) >= turn_bands_[axis]) continue;
      constexpr double nudge = 1e-6;  // In radians, for a finite difference.
      const Vector<3> free =
          bound * rotation_vector_of(rotation_with(allowed + nudge * Vector<3>::Unit(axis)) * aim.conjugate());
      constexpr double negligible = nudge / 1000;  // Less remains of a direction that was already projected out.
      if (free.norm() > negligible) bound -= free * free.transpose() / free.squaredNorm();
    }
    const Vector<3> excess = (turn_bands_.array() < infinity).select(angles.cwiseAbs() - goal_.angle_tolerance, 0.0);
    return {bound * rotation_vector_of(aim * rotation.conjugate()), bound, excess.cwiseMax(0.0).norm()};
  }

  [[nodiscard]] Turn turn_for_tilt(const Eigen::Quaterniond& rotation) const {
    const Vector<3> axis = rotation * Vector<3>::UnitZ();
    const double sine = axis.head<2>().norm();
    const double tilt = std::atan2(sine, axis.z());
    const double band = turn_bands_.x();
    if (tilt < band) return {Vector<3>::Zero(), Eigen::Matrix3d::Zero(), 0};
    const Vector<3> back = sine > 0 ? Vector<3>{axis.y() / sine, -axis.x() / sine, 0} : Vector<3>::UnitX();
    Eigen::Matrix3d bound = back * back.transpose();
    if (band == 0) bound = Eigen::Matrix3d::Identity() - axis * axis.transpose();
    return {(tilt - band) * back, bound, max_of(tilt - goal_.angle_tolerance.x(), 0.0)};
  }

  /// How far both z axes are inside the cone. A cone that is wider than a half space is bounded by its base's plane.
  [[nodiscard]] double tilt_slack(const TwoMatrices& matrices) const {
    const double angle = goal_.angle_tolerance.x();
    if (angle >= free_angle) return infinity;
    const auto slack = [&](const Eigen::Matrix3d& m) {
      return angle > pi / 2 ? m(2, 2) - std::cos(angle)
                            : m(2, 2) * std::sin(angle) - m.col(2).head<2>().norm() * std::cos(angle);
    };
    return min_of(slack(matrices[0]), slack(matrices[1]));
  }

  /// The first two Euler angles depend only on the last column, and the third only on the first row.
  [[nodiscard]] double euler_slack(const TwoMatrices& matrices) const {
    const Eigen::Matrix3d& a = matrices[0];
    const Eigen::Matrix3d& b = matrices[1];
    // A wedge is the intersection of two half planes, or their union if it is wider than one.
    const auto wedge = [&](double angle, int row, int column, int other_row, int other_column) {
      if (angle >= free_angle) return infinity;
      const auto side = [&](double sign) {
        const auto slack = [&](const Eigen::Matrix3d& m) {
          return m(row, column) * std::sin(angle) + sign * m(other_row, other_column) * std::cos(angle);
        };
        return min_of(slack(a), slack(b));
      };
      return angle > pi / 2 ? max_of(side(1), side(-1)) : min_of(side(1), side(-1));
    };
    const Vector<3>& angles = goal_.angle_tolerance;
    const double about_y =
        angles.y() >= pi / 2 ? infinity : std::sin(angles.y()) - max_of(std::abs(a(0, 2)), std::abs(b(0, 2)));
    return min_of(wedge(angles.x(), 2, 2, 1, 2), about_y, wedge(angles.z(), 0, 0, 0, 1));
  }

  /// The rotation vector is the quaternion's vector part times a factor that grows with the angle. A quaternion turns
  /// half as fast as the link, so it bulges a quarter as much as a direction.
  [[nodiscard]] bool keeps_rotation_vector(const std::array<Eigen::Quaterniond, 2>& ends, const Bulge& bulge,
                                           const Stray& stray) const {
    const double widest = max_of(rotation_vector_of(ends[0]).norm(), rotation_vector_of(ends[1]).norm());
    const double angle = std::clamp(widest + bulge.turning / 2 + stray.angle, tiny, pi);
    const Vector<3> parts = ends[0].vec().cwiseAbs().cwiseMax(ends[1].vec().cwiseAbs()).array() +
                            square(bulge.turning) / 32 + stray.angle / 2;
    return (angle / std::sin(angle / 2) * parts.array() <= goal_.angle_tolerance.array() ||
            turn_bands_.array() == infinity)
        .all();
  }

  PoseGoal goal_;
  LinkChain chain_;
  Vector<3> shift_bands_;  ///< The half widths within which inverse kinematics leaves each coordinate alone.
  Vector<3> turn_bands_;
  Eigen::Quaterniond box_axes_;
  Eigen::Quaterniond axes_;     ///< Those of the angles' tolerances, in the world.
  Eigen::Quaterniond to_axes_;  ///< The same in the goal's frame.
};

}  // namespace wend::detail
