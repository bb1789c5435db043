#pragma once

#include <array>
#include <cstddef>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "wend/io/detail/moveit_message.hpp"
#include "wend/io/motion_request.hpp"

namespace wend::detail {

class MotionRequestParser {
 public:
  MotionRequestParser(const YamlFile& yaml, const RosOptions& options, Arm& arm)
      : message_{yaml, options, &arm}, yaml_{yaml}, arm_{arm} {}

  [[nodiscard]] MotionRequest parse() {
    const YamlValue& root = yaml_.root();
    const std::span<const YamlValue> goals = yaml_.list(yaml_.required("goal_constraints"), "goal_constraints",
                                                        "a list of one goal; Wend does not support more", 1, 1);
    message_.expect(root, "the request",
                    {"group_name", "start_state", "goal_constraints", "allowed_planning_time",
                     "max_velocity_scaling_factor", "max_acceleration_scaling_factor", "workspace_parameters",
                     "planner_id", "pipeline_id", "num_planning_attempts"});
    const YamlValue& goal = goals[0];
    message_.expect(goal, "the goal", {"name", "joint_constraints", "position_constraints", "orientation_constraints"});
    const YamlValue* const state = root.find("start_state");
    const std::set<std::string> given =
        state != nullptr ? message_.apply_state(*state, "start_state") : std::set<std::string>{};
    if (state != nullptr) refuse_moving_start(*state);

    const Targets targets = joint_targets(goal);
    const std::vector<std::string> joints = joints_for(goal, targets);
    blaming(yaml_.file(), goal.line, [&] { static_cast<void>(arm_.plan_for(joints).joint_space()); });
    VectorX start(std::ssize(joints));
    std::vector<std::string> missing;
    for (std::size_t index = 0; index < joints.size(); ++index) {
      start[static_cast<int>(index)] = arm_.held(joints[index]);
      if (!given.contains(joints[index])) missing.push_back(quoted_name(joints[index]));
    }
    if (!missing.empty())
      message_.warn("start_state lacks " + in_a_list(missing) + ", which start as the scene has them, or at rest");

    MotionRequest request{
        start, start, {}, scale("max_velocity_scaling_factor"), scale("max_acceleration_scaling_factor")};
    if (const double seconds = message_.number(root, "allowed_planning_time", 0); seconds > 0)
      request.seconds = seconds;
    if (targets.empty()) request.goal = pose_goal(goal);
    for (std::size_t index = 0; index < targets.size(); ++index)
      std::get<VectorX>(request.goal)[static_cast<int>(index)] = targets[index].second;
    return request;
  }

 private:
  using Targets = std::vector<std::pair<std::string, double>>;

  [[nodiscard]] const JointGroup* group() const {
    const auto found = arm_.groups().find(message_.text(yaml_.root(), "group_name"));
    return found != arm_.groups().end() ? &found->second : nullptr;
  }

  /// A measured state is never quite still.
  void refuse_moving_start(const YamlValue& state) const {
    const YamlValue* const joints = state.find("joint_state");
    for (const YamlValue& speed :
         joints != nullptr ? message_.items(*joints, "velocity") : std::span<const YamlValue>{}) {
      if (std::abs(yaml_.number(speed, "a velocity")) > 0.01)
        yaml_.fail(speed, "start_state has a 'velocity', which Wend does not support: it plans from rest");
    }
  }

  /// MoveIt takes 0, which a new message has, for 1.
  [[nodiscard]] double scale(const char* key) const {
    const double factor = message_.number(yaml_.root(), key, 0);
    if (factor < 0 || factor > 1)
      yaml_.fail(yaml_.required(key), std::string{key} + " is " + to_text(factor) + ", but must be between 0 and 1");
    return factor > 0 ? factor : 1;
  }

  /// Going exactly to each position meets any tolerance.
  [[nodiscard]] Targets joint_targets(const YamlValue& goal) const {
    Targets targets;
    for (const YamlValue& constraint : message_.items(goal, "joint_constraints")) {
      message_.expect(constraint, "a joint constraint",
                      {"joint_name", "position", "tolerance_above", "tolerance_below", "weight"});
      const std::string name = message_.text(constraint, "joint_name");
      const double position = yaml_.number(message_.field(constraint, "a joint constraint", "position"),
                                           "the goal of joint " + quoted_name(name));
      if (!arm_.has_joint(name))
        yaml_.fail(constraint, "the goal names joint " + quoted_name(name) + ", which the robot does not have");
      if (!arm_.joint(name).is_driven()) {
        message_.warn("passed over the goal of joint " + quoted_name(name) + ", which is fixed or mimics another");
      } else if (group() == nullptr || std::count(group()->joints.begin(), group()->joints.end(), name) > 0) {
        targets.emplace_back(name, position);
      } else if (std::abs(position - arm_.held(name)) > JointSpace::rounding) {
        yaml_.fail(constraint, "the goal moves joint " + quoted_name(name) + ", which is not in the request's group");
      }
    }
    const bool has_pose = !message_.items(goal, "position_constraints").empty() ||
                          !message_.items(goal, "orientation_constraints").empty();
    if (targets.empty() != has_pose)
      yaml_.fail(goal, "the goal must have either joint_constraints on moving joints, or position_constraints");
    return targets;
  }

  /// The goal's, in its order, and then the rest of the group.
  [[nodiscard]] std::vector<std::string> joints_for(const YamlValue& goal, const Targets& targets) const {
    std::vector<std::string> joints;
    for (const auto& [name, position] : targets) joints.push_back(name);
    if (group() == nullptr) {
      if (!arm_.groups().empty())
        message_.warn("the robot has no group " + quoted_name(message_.text(yaml_.root(), "group_name")) +
                      ", so the goal's joints are planned for");
      return targets.empty()
                 ? blaming(yaml_.file(), goal.line, [&] { return arm_.joints_that_move(pose_goal(goal).link); })
                 : joints;
    }
    for (const std::string& name : group()->joints) {
      if (std::count(joints.begin(), joints.end(), name) == 0) joints.push_back(name);
    }
    return joints;
  }

  [[nodiscard]] const YamlValue& only(const YamlValue& map, const std::string& key) const {
    return yaml_.list(message_.field(map, "the goal", key), key, "a list of one; Wend does not support another number",
                      1, 1)[0];
  }

  /// The position may be anywhere in the largest ball about the middle of its region.
  [[nodiscard]] PoseGoal pose_goal(const YamlValue& goal) const {
    const YamlValue& place = only(goal, "position_constraints");
    message_.expect(place, "a position constraint",
                    {"header", "link_name", "target_point_offset", "constraint_region", "weight"});
    const YamlValue& region = message_.field(place, "a position constraint", "constraint_region");
    message_.expect(region, "constraint_region", {"primitives", "primitive_poses"});
    PoseGoal pose{message_.text(place, "link_name"),
                  message_.frame_of(place) * message_.pose(only(region, "primitive_poses"))};
    if (!arm_.has_link(pose.link))
      yaml_.fail(place, "the goal is for link " + quoted_name(pose.link) + ", which the robot does not have");
    pose.distance_tolerance =
        max_of<double>(Body{message_.primitive(only(region, "primitives")), {}}.block.inner, 1e-6);
    if (const YamlValue* const offset = place.find("target_point_offset"))
      pose.point = message_.coordinates<3>(*offset, "target_point_offset");
    pose.angle_tolerance.setConstant(pi);
    if (message_.items(goal, "orientation_constraints").empty()) return pose;

    const YamlValue& turn = only(goal, "orientation_constraints");
    constexpr std::array keys{"absolute_x_axis_tolerance", "absolute_y_axis_tolerance", "absolute_z_axis_tolerance"};
    message_.expect(turn, "an orientation constraint",
                    {"header", "link_name", "orientation", keys[0], keys[1], keys[2], "parameterization", "weight"});
    if (message_.text(turn, "link_name") != pose.link)
      yaml_.fail(turn, "the goal's position and orientation are of different links, which Wend does not support");
    pose.pose.orientation = message_.frame_of(turn).orientation *
                            message_.orientation(message_.field(turn, "an orientation constraint", "orientation"));
    pose.angle_tolerance = Vector<3>{message_.number(turn, keys[0], 0), message_.number(turn, keys[1], 0),
                                     message_.number(turn, keys[2], 0)}
                               .cwiseMax(1e-6);
    return pose;
  }

  MoveItMessage message_;
  const YamlFile& yaml_;
  Arm& arm_;
};

}  // namespace wend::detail
