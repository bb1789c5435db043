#include "arm_task.hpp"

#include <algorithm>
#include <set>
#include <sstream>

#ifdef WEND_WITH_URDF
#include <wend/io/moveit.hpp>
#include <wend/io/point_file.hpp>
#include <wend/io/urdf.hpp>
#endif

#include "messages.hpp"
#include "numbers.hpp"

namespace cli {

#ifndef WEND_WITH_URDF

constexpr const char* without_urdf = "this wend was built without wend::urdf, which needs Assimp and TinyXML-2";

ArmTask read_arm_task(const Arguments&) { throw std::runtime_error{without_urdf}; }
IkTask read_ik_task(const Arguments&) { throw std::runtime_error{without_urdf}; }

#else

namespace {

using Names = std::vector<std::string>;

std::string joined(const Names& names) {
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ",") + name;
  return list;
}

std::string groups_of(const wend::Arm& arm) {
  Names names;
  for (const auto& [name, group] : arm.groups()) names.push_back(name);
  return names.empty() ? "" : "; the SRDF has " + joined(names);
}

/// The joints that `--group` names: a group of the SRDF, or joints between commas.
Names named_joints(const wend::Arm& arm, const std::string& text) {
  if (arm.groups().contains(text)) return arm.groups().at(text).joints;
  Names joints;
  std::istringstream fields{text};
  for (std::string name; std::getline(fields >> std::ws, name, ',');) {
    if (!arm.has_joint(name))
      throw std::invalid_argument{"--group: the robot has no group or joint '" + name + "'" + groups_of(arm)};
    joints.push_back(name);
  }
  return joints;
}

/// Without `--group`, the joints that a named start gives values for. Else those that number as many as the start's
/// values: all of them, those that move the tip, or the only such group.
Names implied_joints(const Arguments& arguments, const wend::Arm& arm) {
  if (arm.has_state(arguments.start)) return arm.joints_of_state(arguments.start);
  const std::size_t count =
      numbers_of("--start", arguments.start, "a value for each joint, or a state of the SRDF", 1, most_joint_values)
          .size();
  Names all = arm.planned_joints();
  if (all.size() == count) return all;
  if (!arguments.tip.empty() && arm.joints_that_move(arguments.tip).size() == count)
    return arm.joints_that_move(arguments.tip);
  std::set<Names> fitting;
  for (const auto& [name, group] : arm.groups()) {
    if (group.joints.size() == count) fitting.insert(group.joints);
  }
  if (fitting.size() == 1) return *fitting.begin();
  throw std::invalid_argument{"--start has " + std::to_string(count) + " values, but the robot has " +
                              std::to_string(all.size()) + " joints: " + joined(all) + ". Choose some with --group" +
                              groups_of(arm)};
}

/// The joints from the root to one, by name. MoveIt orders a group's joints as these compare.
Names chain_to(const wend::Arm& arm, const std::string& joint) {
  Names chain{joint};
  for (std::size_t link = arm.joints().size(); link > 0; --link) {
    if (arm.links()[link].name == arm.joint(chain.front()).parent)
      chain.insert(chain.begin(), arm.joints()[link - 1].name);
  }
  return chain;
}

/// Throws if MoveIt orders the planned group otherwise than the URDF, as it may one that branches. Values that are
/// pasted from MoveIt would then go to the wrong joints.
void require_one_order(const wend::Arm& arm) {
  const Names planned = arm.planned_joints();
  Names sorted = planned;
  std::ranges::sort(sorted, {}, [&](const std::string& joint) { return chain_to(arm, joint); });
  const auto is_planned = [&](const auto& group) { return group.second.joints == planned; };
  if (sorted != planned && std::ranges::any_of(arm.groups(), is_planned))
    throw std::invalid_argument{"the order of the values is ambiguous; give --group " + joined(planned) +
                                " for the URDF's order, or --group " + joined(sorted) + " for MoveIt's"};
}

wend::VectorX state_of(const std::string& flag, const std::string& text, const wend::Arm& arm,
                       const std::optional<wend::VectorX>& rest) {
  if (arm.has_state(text)) return arm.named_state(text, rest);
  const Names joints = arm.planned_joints();
  const int size = arm.joint_space().size();
  const std::string form = std::to_string(size) + " values, for " + joined(joints) + ", or a state of the SRDF";
  return Eigen::Map<const wend::VectorX>{numbers_of(flag, text, form, joints.size(), joints.size()).data(), size};
}

std::string tip_of(const Arguments& arguments, const wend::Arm& arm) {
  if (!arguments.tip.empty()) return arguments.tip;
  const Names planned = arm.planned_joints();
  if (arm.groups().contains(arguments.group) && !arm.groups().at(arguments.group).tip.empty())
    return arm.groups().at(arguments.group).tip;
  std::set<std::string> tips;
  for (const auto& [name, group] : arm.groups()) {
    if (!group.tip.empty() && std::ranges::is_permutation(group.joints, planned)) tips.insert(group.tip);
  }
  if (tips.size() != 1) throw std::invalid_argument{"--goal-pose needs --tip: the link that is to be there"};
  return *tips.begin();
}

wend::PoseGoal pose_goal_of(const Arguments& arguments, const wend::Arm& arm) {
  const std::vector<double> values = numbers_of("--goal-pose", arguments.goal_pose, "X,Y,Z,QX,QY,QZ,QW", 7, 7);
  const Eigen::Quaterniond orientation{values[6], values[3], values[4], values[5]};
  constexpr double norm_tolerance = 0.05;  // People type only a digit or two.
  if (std::abs(orientation.norm() - 1) > norm_tolerance)
    throw std::invalid_argument{"--goal-pose: QX,QY,QZ,QW must be a quaternion of length 1"};
  return {tip_of(arguments, arm), {{values[0], values[1], values[2]}, orientation.normalized()}};
}

wend::ToolMove move_of(const Arguments& arguments, const wend::PoseGoal& goal) {
  if (arguments.line) return {goal.link, wend::LineTo{goal.pose}};
  return {goal.link,
          wend::ArcTo{wend::Vector<3>{numbers_of("--arc-via", arguments.arc_via, "X,Y,Z", 3, 3).data()}, goal.pose}};
}

/// The robot with its limits, and the options for the other files.
std::pair<wend::Arm, wend::RosOptions> read_robot(const Arguments& arguments) {
  wend::RosOptions options{arguments.srdf,
                           {arguments.package_paths.begin(), arguments.package_paths.end()},
                           warn,
                           arguments.hard_limits,
                           arguments.start.empty(),
                           true};
  wend::Arm arm = wend::read_urdf(arguments.world, options);
  if (arguments.given.contains("--joint-limits"))
    options.default_scales = wend::read_joint_limits(arguments.joint_limits, arm, options);
  return {std::move(arm), std::move(options)};
}

}  // namespace

IkTask read_ik_task(const Arguments& arguments) {
  wend::Arm arm = read_robot(arguments).first;
  arm.plan_for(arguments.group.empty() ? arm.joints_that_move(arguments.tip) : named_joints(arm, arguments.group));
  return {std::move(arm), wend::read_poses(arguments.poses)};
}

ArmTask read_arm_task(const Arguments& arguments) {
  const auto [robot, options] = read_robot(arguments);
  ArmTask task{robot, {}, {{}, {}, {}, options.default_scales.velocity, options.default_scales.acceleration}};
  auto& [arm, scene, request, move, points] = task;
  arm.pad(arguments.padding);
  if (!arguments.scene.empty()) scene = wend::read_planning_scene(arguments.scene, arm, options);
  if (!arguments.request.empty()) {
    request = wend::read_motion_request(arguments.request, arm, options);
  } else if (arguments.start.empty() || (arguments.goal.empty() && arguments.goal_pose.empty())) {
    throw std::invalid_argument{
        "give a --request, or a --start with a --goal or a --goal-pose; the robot's joints are " +
        joined(arm.planned_joints()) + groups_of(arm)};
  } else {
    arm.plan_for(arguments.group.empty() ? implied_joints(arguments, arm) : named_joints(arm, arguments.group));
    const bool has_values =
        !arm.has_state(arguments.start) || (!arguments.goal.empty() && !arm.has_state(arguments.goal));
    if (has_values && (arguments.group.empty() || arm.groups().contains(arguments.group))) require_one_order(arm);
  }
  if (!arguments.start.empty()) {
    request.start = state_of("--start", arguments.start, arm, std::nullopt);
    request.start_velocity = {};
  }
  if (!arguments.goal.empty()) request.goal = state_of("--goal", arguments.goal, arm, request.start);
  if (!arguments.goal_pose.empty()) request.goal = pose_goal_of(arguments, arm);
  if (arguments.line || arguments.given.contains("--arc-via"))
    move = move_of(arguments, std::get<wend::PoseGoal>(request.goal));
  if (arguments.tool_speed && !move) throw std::invalid_argument{"--tool-speed needs --line or --arc-via"};
  if (arguments.given.contains("--cloud")) points = wend::read_points(arguments.cloud);
  return task;
}

#endif

}  // namespace cli
