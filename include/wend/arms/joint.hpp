#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "wend/geometry/pose3.hpp"
#include "wend/geometry/solid.hpp"

namespace wend {

/// A rigid piece of a robot. It may have no solids, as a frame for a tool has none.
struct Link {
  std::string name;             ///< Unique in its robot.
  std::vector<Solid> solids{};  ///< In the link's frame.
};

/// What a joint lets its link do.
enum class JointType : std::uint8_t {
  fixed,       ///< Nothing.
  revolute,    ///< Turn about the axis, within limits.
  continuous,  ///< Turn about it without end.
  prismatic,   ///< Slide along it, within limits.
};

/// Makes a joint's value `multiplier` times another's, plus `offset`.
struct Mimic {
  std::string joint;      ///< The one that it follows.
  double multiplier = 1;  ///< Negative for the opposite way.
  double offset = 0;      ///< Its value when the other's is 0.
};

/// How a link hangs from its parent, as in URDF. Values are radians, or metres for a prismatic joint.
struct Joint {
  std::string name;                     ///< Unique in its robot.
  JointType type = JointType::fixed;    ///< How it moves.
  std::string parent{};                 ///< A link's name.
  Pose3 origin{};                       ///< The link's frame in its parent's, at the value 0.
  Vector<3> axis = Vector<3>::UnitZ();  ///< In the link's frame.
  double low = 0;                       ///< The limits. A continuous joint has none, and a mimic's narrow its leader's.
  double high = 0;                      ///< At least `low`.
  double max_velocity = infinity;       ///< Each second, for `time_scale`.
  double max_acceleration = infinity;   ///< Each second squared, for `time_scale`.
  std::optional<Mimic> mimic{};         ///< If it follows another joint.
  double soft_low = -infinity;          ///< Narrower limits that the controller enforces. Plans keep to them.
  double soft_high = infinity;          ///< A start may lie beyond them, and then moves inwards.
  double max_jerk = infinity;           ///< Each second cubed. `time_scale` refuses a joint that has such a limit.

  /// Whether it has a value of its own.
  [[nodiscard]] bool is_driven() const { return type != JointType::fixed && !mimic; }

  /// The link's frame in its parent's.
  [[nodiscard]] Pose3 pose_at(double value) const {
    if (type == JointType::fixed) return origin;
    if (type == JointType::prismatic) return origin * Pose3{value * axis.normalized()};
    return origin * Pose3{Vector<3>::Zero(), Eigen::Quaterniond{Eigen::AngleAxisd{value, axis.normalized()}}};
  }
};

/// Joints that are planned for together, as in SRDF.
struct JointGroup {
  std::vector<std::string> joints;  ///< Their names, in the order of a state.
  std::string tip{};                ///< The link that they carry to poses, if there is one.
};

/// Two links, things in a hand or obstacles, by name.
using NamePair = std::pair<std::string, std::string>;

}  // namespace wend
