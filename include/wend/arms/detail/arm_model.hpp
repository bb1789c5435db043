#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "wend/arms/joint.hpp"
#include "wend/arms/pose_goal.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/core/limits.hpp"
#include "wend/core/state.hpp"

namespace wend::detail {

/// How a joint's value depends on a state: `multiplier` times one of the state's variables, plus `offset`.
struct JointDrive {
  int variable = -1;  ///< Negative if the joint stands still.
  double multiplier = 0;
  double offset = 0;

  [[nodiscard]] double at(const VectorX& state) const {
    return variable < 0 ? offset : multiplier * state[variable] + offset;
  }
};

inline void require_state(const VectorX& state, Eigen::Index size) {
  if (state.size() != size)
    reject("the number of joint values", static_cast<double>(state.size()),
           "that of the planned joints, " + std::to_string(size));
  for (const double value : state) require_finite("a joint's value", value);
}

/// The names besides links and joints that ROS files have defined, which files that are read later may use.
struct RosNames {
  /// A frame that is fixed to a link, or to the world if `link` is empty. It has no pose if that is ambiguous.
  struct Frame {
    std::string link{};
    std::optional<Pose3> pose = Pose3{};
  };

  std::map<std::string, Frame> frames;           ///< The last scene's fixed frames and objects, and attached objects.
  bool names_planning_frame = false;             ///< Whether that scene says what the world's frame is called.
  std::set<NamePair> allowed_by_scene;           ///< The contacts that only that scene allows.
  std::set<std::string> virtual_joints;          ///< The SRDF's joints that move the base.
  std::vector<PoseGoal> constraints_of_request;  ///< The path constraints that the last request added.
};

/// The description of an arm. Each link has the joint of the same index, and comes after its parent.
struct ArmModel {
  std::vector<Link> links;
  std::vector<Joint> joints;  ///< The first is fixed, and places the root in the world.
  std::vector<std::size_t> parents;
  std::vector<double> held;                       ///< Each joint's value while it is not planned for.
  std::vector<bool> is_attached;                  ///< Whether each link is an attached object.
  std::optional<std::vector<std::string>> group;  ///< The joints that are planned for, if not all.
  std::set<NamePair> allowed;     ///< The allowed collision matrix, as `ordered` pairs. An empty name is anything.
  std::set<NamePair> forbidden;   ///< Pairs that are checked even if they touch by design.
  std::set<std::string> stated;   ///< The joints whose held values were given, and are not defaults.
  std::set<std::string> passive;  ///< The joints that have no motor.
  double padding = 0;             ///< For every link.
  std::map<std::string, double> paddings;  ///< For single links.
  std::vector<PoseGoal> constraints;       ///< The regions that links must stay in.
  RosNames ros;

  [[nodiscard]] static NamePair ordered(const std::string& a, const std::string& b) {
    return a < b ? NamePair{a, b} : NamePair{b, a};
  }

  [[nodiscard]] bool allows(const std::string& a, const std::string& b) const {
    return allowed.contains(ordered(a, b)) || allowed.contains({"", a}) || allowed.contains({"", b});
  }

  [[nodiscard]] std::optional<std::size_t> find_link(const std::string& name) const {
    const auto found = std::find_if(links.begin(), links.end(), [&](const Link& link) { return link.name == name; });
    return found == links.end() ? std::nullopt : std::optional{static_cast<std::size_t>(found - links.begin())};
  }

  [[nodiscard]] std::optional<std::size_t> find_joint(const std::string& name) const {
    const auto found =
        std::find_if(joints.begin(), joints.end(), [&](const Joint& joint) { return joint.name == name; });
    if (found == joints.end() || name.empty()) return std::nullopt;
    return static_cast<std::size_t>(found - joints.begin());
  }

  [[nodiscard]] std::size_t link_index(const std::string& name) const {
    if (const auto index = find_link(name)) return *index;
    throw std::invalid_argument{"the arm has no link " + quoted_name(name)};
  }

  [[nodiscard]] std::size_t joint_index(const std::string& name) const {
    if (const auto index = find_joint(name)) return *index;
    if (ros.virtual_joints.contains(name))
      throw std::invalid_argument{"the virtual joint " + quoted_name(name) +
                                  " moves the base, which Wend cannot plan for; choose a group without it"};
    throw std::invalid_argument{"the arm has no joint " + quoted_name(name)};
  }

  /// The joints that a state has a number for, in its order.
  [[nodiscard]] std::vector<std::size_t> planned() const {
    std::vector<std::size_t> indices;
    if (group) {
      for (const std::string& name : *group) indices.push_back(joint_index(name));
      return indices;
    }
    for (std::size_t joint = 0; joint < joints.size(); ++joint) {
      if (joints[joint].is_driven()) indices.push_back(joint);
    }
    return indices;
  }

  /// The values at which the planned joints would be held.
  [[nodiscard]] VectorX held_state() const {
    const std::vector<std::size_t> variables = planned();
    VectorX state(std::ssize(variables));
    std::transform(variables.begin(), variables.end(), state.begin(), [&](std::size_t joint) { return held[joint]; });
    return state;
  }

  /// Resolves chains of mimics. In the drive of each joint, `variable` is the index of the joint that leads it.
  [[nodiscard]] std::vector<JointDrive> leaders() const {
    std::vector<JointDrive> all;
    for (std::size_t joint = 0; joint < joints.size(); ++joint) {
      JointDrive drive{static_cast<int>(joint), 1, 0};
      std::size_t leader = joint;
      for (std::size_t steps = 0; joints[leader].type != JointType::fixed && joints[leader].mimic; ++steps) {
        const Mimic& mimic = *joints[leader].mimic;
        const std::optional<std::size_t> next = find_joint(mimic.joint);
        const std::string subject = "joint " + quoted_name(joints[leader].name);
        if (!next)
          throw std::invalid_argument{subject + " mimics " + quoted_name(mimic.joint) +
                                      ", which the arm does not have"};
        if (steps == joints.size())
          throw std::invalid_argument{subject + " is in a loop of joints that mimic each other"};
        leader = *next;
        drive = {static_cast<int>(leader), drive.multiplier * mimic.multiplier,
                 drive.offset + drive.multiplier * mimic.offset};
        require_lengths(subject + ": the multiplier or offset of its mimics", {drive.multiplier, drive.offset, 0});
      }
      all.push_back(joints[leader].type == JointType::fixed ? JointDrive{-1, 0, drive.offset} : drive);
    }
    return all;
  }

  /// How each joint follows from a state. Joints that are not planned for stand at their held values.
  [[nodiscard]] std::vector<JointDrive> drives() const {
    const std::vector<std::size_t> variables = planned();
    std::vector<JointDrive> all = leaders();
    for (JointDrive& drive : all) {
      if (drive.variable < 0) continue;
      const auto leader = static_cast<std::size_t>(drive.variable);
      const auto found = std::find(variables.begin(), variables.end(), leader);
      if (found != variables.end()) drive.variable = static_cast<int>(found - variables.begin());
      else drive = {-1, 0, drive.multiplier * held[leader] + drive.offset};
    }
    return all;
  }

  /// A link's padding. An attached object has at least that of the link that holds it.
  [[nodiscard]] double padding_of(std::size_t link) const {
    const auto own = paddings.find(links[link].name);
    return max_of(own != paddings.end() ? own->second : 0, is_attached[link] ? padding_of(parents[link]) : padding);
  }

  /// Forward kinematics: the pose of every link in the world, where `value_of` maps a joint's index to its value.
  template <std::invocable<std::size_t> ValueOf>
  [[nodiscard]] std::vector<Pose3> poses(const ValueOf& value_of) const {
    std::vector<Pose3> all{joints[0].origin};
    all.reserve(links.size());
    for (std::size_t link = 1; link < links.size(); ++link)
      all.push_back(all[parents[link]] * joints[link].pose_at(value_of(link)));
    return all;
  }

  /// The same at a state. `driven` is what `drives()` returns.
  [[nodiscard]] std::vector<Pose3> poses(const VectorX& state, const std::vector<JointDrive>& driven) const {
    return poses([&](std::size_t joint) { return driven[joint].at(state); });
  }

  /// The same, given a value for each joint, of which only the leaders' count. `leading` is what `leaders()` returns.
  [[nodiscard]] std::vector<Pose3> poses_at(const std::vector<double>& values,
                                            const std::vector<JointDrive>& leading) const {
    return poses([&](std::size_t joint) {
      const auto& [leader, multiplier, offset] = leading[joint];
      return leader < 0 ? offset : multiplier * values[static_cast<std::size_t>(leader)] + offset;
    });
  }

  [[nodiscard]] std::vector<Pose3> held_poses() const { return poses_at(held, leaders()); }
};

}  // namespace wend::detail
