#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <Eigen/Cholesky>
#include "wend/arms/detail/arm_model.hpp"
#include "wend/arms/pose_goal.hpp"
#include "wend/spaces/joint_space.hpp"

namespace wend::detail {

/// Inverse kinematics (IK) by damped least squares, also called Levenberg-Marquardt. The damping grows with the squared
/// error, as in Sugihara (2011).
class InverseKinematics {
 public:
  /// How far a link is from the goal.
  struct Residual {
    double distance = infinity;
    double angle = infinity;  ///< The excess over the tolerances, in radians.
    bool is_within = false;
  };

  InverseKinematics(const ArmModel& model, JointSpace space, const PoseGoal& goal)
      : model_{&model},
        goal_{goal},
        link_{model.link_index(goal.link)},
        drives_{model.drives()},
        space_{std::move(space)} {
    goal_.pose = require_pose("the goal's pose", goal.pose);
    if (goal.tolerance_axes) {
      const Pose3 axes = require_pose("the goal's tolerance_axes", {Vector<3>::Zero(), *goal.tolerance_axes});
      axes_ = goal_.pose.orientation.conjugate() * axes.orientation;
    }
    require_lengths("the goal's point", goal.point);
    require_positive("the goal's distance_tolerance", goal.distance_tolerance);
    for (const double tolerance : goal.angle_tolerance)
      require(tolerance > 0, "the goal's angle_tolerance", tolerance, "positive");
  }

  /// Takes the joints that move the link from `state`, and the others from `rest`.
  [[nodiscard]] VectorX with_others_from(VectorX rest, const VectorX& state) const {
    for (std::size_t index = link_; index != 0; index = model_->parents[index]) {
      if (const int variable = drives_[index].variable; variable >= 0) rest[variable] = state[variable];
    }
    return rest;
  }

  /// Iterates from `state` towards the goal, within the limits, until it converges or stalls.
  Residual solve(VectorX& state) const {
    state = state.cwiseMax(space_.low()).cwiseMin(space_.high());
    Residual residual;
    double best = infinity;
    for (int round = 0, idle = 0;; ++round) {
      const std::vector<Pose3> poses = model_->poses(state, drives_);
      const Error error = error_of(poses[link_]);
      residual = error.residual;
      const double squared = error.twist.squaredNorm();
      idle = squared < progress * best ? 0 : idle + 1;
      best = min_of(best, squared);
      if (residual.is_within && (squared < converged || idle > 0)) break;
      if (idle == most_stalled_rounds || round + 1 == most_rounds) break;
      Jacobian columns = jacobian(poses);
      columns.bottomRows<3>() = error.bound_turns.lazyProduct(columns.bottomRows<3>()).eval();
      step(state, columns, error.twist);
    }
    return residual;
  }

 private:
  /// A round counts as stalled unless it cuts the least squared error so far to this share.
  static constexpr double progress = 0.98;
  /// After so many stalled rounds in a row, or so many in all, a restart elsewhere is the better use of time.
  static constexpr int most_stalled_rounds = 8;
  static constexpr int most_rounds = 200;
  /// A squared error that needs no more polishing: a nanometre or a nanoradian.
  static constexpr double converged = 1e-18;
  /// The damping is this share of the squared error, plus a bias that keeps the matrix invertible at a singularity.
  static constexpr double damping_gain = 0.1;
  static constexpr double damping_bias = 1e-9;
  /// An angle tolerance below the first, in radians, is treated as exact. From the second on, it frees the axis.
  static constexpr double narrow_tolerance = 0.05;
  static constexpr double free_tolerance = 3.14;

  using Jacobian = Eigen::Matrix<double, 6, Eigen::Dynamic, Eigen::ColMajor, 6, limits::dimensions>;

  /// The pose error, in the goal's frame.
  struct Error {
    Vector<6> twist;              ///< The translation, and then the rotation vector.
    Eigen::Matrix3d bound_turns;  ///< Projects out rotations that only change angles within their tolerances.
    Residual residual;
  };

  [[nodiscard]] static Vector<3> turn_of(const Eigen::Quaterniond& rotation) {
    const Eigen::AngleAxisd turn{rotation};
    return turn.angle() * turn.axis();
  }

  /// The three angles that the tolerances bound, of a rotation in the goal's frame.
  [[nodiscard]] Vector<3> angles_of(const Eigen::Quaterniond& rotation) const {
    const Eigen::Quaterniond own = axes_.conjugate() * rotation * axes_;
    if (goal_.angle_error == AngleError::rotation_vector) return turn_of(own);
    const Eigen::Matrix3d m = own.toRotationMatrix();
    return {std::atan2(-m(1, 2), m(2, 2)), std::asin(std::clamp(m(0, 2), -1.0, 1.0)), std::atan2(-m(0, 1), m(0, 0))};
  }

  /// The inverse of `angles_of`.
  [[nodiscard]] Eigen::Quaterniond rotation_by(const Vector<3>& angles) const {
    const auto about = [&](int axis) {
      return Eigen::Quaterniond{Eigen::AngleAxisd{angles[axis], Vector<3>::Unit(axis)}};
    };
    const Eigen::Quaterniond own = goal_.angle_error == AngleError::euler_xyz
                                       ? about(0) * about(1) * about(2)
                                       : Eigen::Quaterniond{Eigen::AngleAxisd{angles.norm(), angles.normalized()}};
    return axes_ * own * axes_.conjugate();
  }

  /// The link's error. It aims for the inner half of a wide tolerance, and otherwise for the exact angle.
  [[nodiscard]] Error error_of(const Pose3& link) const {
    const Pose3 seen = goal_.pose.inverse() * link;
    const Vector<3> angles = angles_of(seen.orientation);
    const Vector<3> bands = goal_.angle_tolerance.unaryExpr([](double tolerance) {
      return tolerance >= free_tolerance ? infinity : tolerance < narrow_tolerance ? 0 : tolerance / 2;
    });
    const Vector<3> allowed = angles.cwiseMax(-bands).cwiseMin(bands);
    const Eigen::Quaterniond aim = rotation_by(allowed);

    Eigen::Matrix3d bound = Eigen::Matrix3d::Identity();
    for (int axis = 0; axis < 3; ++axis) {
      if (std::abs(angles[axis]) >= bands[axis]) continue;
      constexpr double nudge = 1e-6;  // In radians, for a finite difference.
      const Vector<3> free = bound * turn_of(rotation_by(allowed + nudge * Vector<3>::Unit(axis)) * aim.conjugate());
      constexpr double negligible = nudge / 1000;  // Less remains of a direction that was already projected out.
      if (free.norm() > negligible) bound -= free * free.transpose() / free.squaredNorm();
    }

    const Vector<3> shift = -(seen * goal_.point);
    Residual residual{shift.norm(), (angles.cwiseAbs() - goal_.angle_tolerance).cwiseMax(0.0).norm()};
    residual.is_within = residual.distance <= goal_.distance_tolerance && residual.angle == 0;
    return {stacked(shift, bound * turn_of(aim * seen.orientation.conjugate())), bound, residual};
  }

  /// Joins two vectors. Eigen's comma initialiser would cause a false warning from GCC with AVX.
  [[nodiscard]] static Vector<6> stacked(const Vector<3>& shift, const Vector<3>& turn) {
    return {shift.x(), shift.y(), shift.z(), turn.x(), turn.y(), turn.z()};
  }

  [[nodiscard]] Jacobian jacobian(const std::vector<Pose3>& poses) const {
    const Eigen::Quaterniond to_goal = goal_.pose.orientation.conjugate();
    const Vector<3> point = poses[link_] * goal_.point;
    Jacobian columns = Jacobian::Zero(6, space_.size());
    for (std::size_t index = link_; index != 0; index = model_->parents[index]) {
      const JointDrive& drive = drives_[index];
      if (drive.variable < 0) continue;
      const Joint& joint = model_->joints[index];
      const Vector<3> axis = to_goal * (poses[index].orientation * joint.axis.normalized()) * drive.multiplier;
      columns.col(drive.variable) += joint.type == JointType::prismatic
                                         ? stacked(axis, Vector<3>::Zero())
                                         : stacked(axis.cross(to_goal * (point - poses[index].position)), axis);
    }
    return columns;
  }

  /// Takes one damped least-squares step. A joint that would be pushed against its limit is left out of it.
  void step(VectorX& state, Jacobian columns, const Vector<6>& twist) const {
    for (int joint = 0; joint < space_.size(); ++joint) {
      const double push = columns.col(joint).dot(twist);
      if (push > 0 ? state[joint] >= space_.high()[joint] : state[joint] <= space_.low()[joint])
        columns.col(joint).setZero();
    }
    Eigen::Matrix<double, 6, 6> damped = columns.lazyProduct(columns.transpose());
    damped.diagonal().array() += damping_gain * twist.squaredNorm() + damping_bias;
    state = (state + columns.transpose().lazyProduct(Vector<6>{damped.llt().solve(twist)}))
                .cwiseMax(space_.low())
                .cwiseMin(space_.high());
  }

  const ArmModel* model_;
  PoseGoal goal_;
  std::size_t link_;
  std::vector<JointDrive> drives_;
  JointSpace space_;
  Eigen::Quaterniond axes_ = Eigen::Quaterniond::Identity();  ///< The tolerances' axes, in the goal's frame.
};

}  // namespace wend::detail
