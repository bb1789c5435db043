#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "wend/geometry/pose3.hpp"
#include "wend/geometry/solid.hpp"

namespace wend {

/// A rigid link of a robot. It may have no solids, as is usual for a tool frame.
struct Link {
  std::string name;             ///< Unique in its robot.
  std::vector<Solid> solids{};  ///< In the link's frame.
};

/// The kinds of joint, as in URDF.
enum class JointType : std::uint8_t {
  fixed,       ///< Does not move.
  revolute,    ///< Rotates about the axis, within limits.
  continuous,  ///< Rotates about the axis, without limits.
  prismatic,   ///< Slides along the axis, within limits.
};

/// Makes a joint's value `multiplier` times another's, plus `offset`.
struct Mimic {
  std::string joint;      ///< The name of the joint that it follows.
  double multiplier = 1;  ///< Negative if it moves in the opposite direction.
  double offset = 0;      ///< Its value when the other joint's is 0.
};

/// The joint between a link and its parent, as in URDF. Values are in radians, or metres for a prismatic joint.
struct Joint {
  std::string name;                     ///< Unique in its robot.
  JointType type = JointType::fixed;    ///< How it moves.
  std::string parent{};                 ///< The parent link's name.
  Pose3 origin{};                       ///< The link's frame in its parent's, at the value 0.
  Vector<3> axis = Vector<3>::UnitZ();  ///< In the link's frame.
  double low = 0;                       ///< The lower limit. A continuous joint has no limits.
  double high = 0;                      ///< The upper limit. A mimic's limits also restrict its leader.
  double max_velocity = infinity;       ///< Per second, for `time_scale`.
  double max_acceleration = infinity;   ///< Per second squared, for `time_scale`.
  std::optional<Mimic> mimic{};         ///< Set if it follows another joint.
  double soft_low = -infinity;          ///< The controller's narrower lower limit, which plans keep to.
  double soft_high = infinity;          ///< The upper one. A start may lie beyond either, and then moves inwards.
  double max_jerk = infinity;           ///< Per second cubed, for `time_scale`.

  /// Whether it has a value of its own, being neither fixed nor a mimic.
  [[nodiscard]] bool is_driven() const { return type != JointType::fixed && !mimic; }

  /// The link's frame in its parent's, at a value of the joint.
  [[nodiscard]] Pose3 pose_at(double value) const {
    if (type == JointType::fixed) return origin;
    if (type == JointType::prismatic) return origin * Pose3{value * axis.normalized()};
    return origin * Pose3{Vector<3>::Zero(), Eigen::Quaterniond{Eigen::AngleAxisd{value, axis.normalized()}}};
  }
};

/// A planning group, as in SRDF: joints that are planned for together.
struct JointGroup {
  std::vector<std::string> joints;  ///< Their names, in the order of a state.
  std::string tip{};                ///< The end-effector link that pose goals refer to, if there is one.
};

/// Limits of a joint that replace those of its URDF. What is not set stays as it is.
struct JointBounds {
  std::optional<double> low{};               ///< It can only narrow the range that plans keep to.
  std::optional<double> high{};              ///< The same. A continuous joint needs both or neither.
  std::optional<double> max_velocity{};      ///< Per second.
  std::optional<double> max_acceleration{};  ///< Per second squared.
  std::optional<double> max_jerk{};          ///< Per second cubed.
};

/// A column for each planned joint: the velocity of a link's origin, and then its angular velocity, both in the world.
using Jacobian = Eigen::Matrix<double, 6, Eigen::Dynamic, Eigen::ColMajor, 6, limits::dimensions>;

/// The names of two links, attached objects or obstacles.
using NamePair = std::pair<std::string, std::string>;

}  // namespace wend
