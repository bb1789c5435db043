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
  std::string name;
  std::vector<Solid> solids{};  ///< In the link's frame.
};

enum class JointType : std::uint8_t { fixed, revolute, continuous, prismatic };

/// Makes a joint's value `multiplier` times another's, plus `offset`.
struct Mimic {
  std::string joint;
  double multiplier = 1;
  double offset = 0;
};

/// How a link hangs from its parent, as in URDF. Values are radians, or metres for a prismatic joint.
struct Joint {
  std::string name;
  JointType type = JointType::fixed;
  std::string parent{};                 ///< A link's name.
  Pose3 origin{};                       ///< The link's frame in its parent's, at the value 0.
  Vector<3> axis = Vector<3>::UnitZ();  ///< In the link's frame.
  double low = 0;                       ///< The limits, which a continuous joint and a mimic do not have.
  double high = 0;
  double max_velocity = infinity;
  double max_acceleration = infinity;
  std::optional<Mimic> mimic{};

  /// Whether it has a value of its own.
  [[nodiscard]] bool is_driven() const { return type != JointType::fixed && !mimic; }

  /// The link's frame in its parent's.
  [[nodiscard]] Pose3 pose_at(double value) const {
    if (type == JointType::fixed) return origin;
    if (type == JointType::prismatic) return origin * Pose3{value * axis.normalized()};
    return origin * Pose3{Vector<3>::Zero(), Eigen::Quaterniond{Eigen::AngleAxisd{value, axis.normalized()}}};
  }
};

struct JointGroup {
  std::vector<std::string> joints;
  std::string tip{};  ///< The link that they carry to poses, if there is one.
};

/// Two links, things in a hand or obstacles, by name.
using NamePair = std::pair<std::string, std::string>;

}  // namespace wend
