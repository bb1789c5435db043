#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "wend/geometry/detail/body.hpp"
#include "wend/io/detail/moveit/moveit_message.hpp"
#include "wend/io/motion_request.hpp"

namespace wend::detail {

/// Parses a moveit_msgs/MotionPlanRequest, and applies its group and its start state to an arm.
class MotionRequestParser {
 public:
  MotionRequestParser(const YamlFile& yaml, const RosOptions& options, Arm& arm)
      : message_{yaml, options, &arm}, yaml_{yaml}, options_{options}, arm_{arm} {}

  [[nodiscard]] MotionRequest parse() {
    const YamlValue& root = yaml_.root();
    const std::span<const YamlValue> goals = yaml_.list(yaml_.required("goal_constraints"), "goal_constraints",
                                                        "a list of one goal; Wend does not support more", 1, 1);
    root.ignore({"workspace_parameters", "planner_id", "pipeline_id", "num_planning_attempts"});
    const YamlValue& goal = goals[0];
    goal.ignore({"name"});
    const YamlValue* const state = message_.submessage(root, "start_state");
    const MoveItMessage::StatedJoints stated = state != nullptr ? apply_start(*state) : MoveItMessage::StatedJoints{};

    const Targets targets = joint_targets(goal);
    const std::vector<std::string> joints = joints_for(goal, targets);
    yaml_.at(goal, [&] { static_cast<void>(arm_.plan_for(joints).joint_space()); });
    VectorX start(std::ssize(joints));
    for (std::size_t index = 0; index < joints.size(); ++index) {
      start[static_cast<int>(index)] = arm_.held(joints[index]);
      // A joint that has no goal of its own ends where the request starts it.
      if (options_.needs_start || (!targets.empty() && index >= targets.size()))
        require_start(state != nullptr ? *state : root, stated, joints[index]);
    }

    MotionRequest request{
        start, start, {}, scale("max_velocity_scaling_factor"), scale("max_acceleration_scaling_factor")};
    if (const double seconds = message_.number(root, "allowed_planning_time", 0); seconds > 0)
      request.seconds = seconds;
    if (targets.empty()) request.goal = pose_goal(goal);
    for (std::size_t index = 0; index < targets.size(); ++index)
      std::get<VectorX>(request.goal)[static_cast<int>(index)] = targets[index].second;
    message_.require_all_read(root, "the request");
    return request;
  }

 private:
  using Targets = std::vector<std::pair<std::string, double>>;

  /// The speed, in rad/s or m/s, up to which a joint counts as at rest. A measured state is never quite still.
  static constexpr double rest_speed = 0.01;
  /// The tightest tolerance of a pose goal, in metres or radians. Inverse kinematics cannot meet one of zero.
  static constexpr double min_tolerance = 1e-6;

  /// The request's planning group. It is null if the request names none, or if the robot has no groups.
  [[nodiscard]] const JointGroup* group() const {
    const YamlValue* const name = yaml_.root().find_optional("group_name");
    if (name == nullptr || message_.text(yaml_.root(), "group_name").empty() || arm_.groups().empty()) return nullptr;
    if (arm_.groups().contains(name->text)) return &arm_.groups().at(name->text);
    std::vector<std::string> names;
    for (const auto& [one, group] : arm_.groups()) names.push_back(quoted_name(one));
    yaml_.fail(*name, "the robot has no group " + quoted_name(name->text) + "; its groups are " + in_a_list(names));
  }

  [[nodiscard]] MoveItMessage::StatedJoints apply_start(const YamlValue& state) {
    message_.guess_planning_frame(state);
    message_.place_base(state);
    refuse_moving_start(state);
    return message_.apply_state(state);
  }

  /// A joint that the request leaves out starts where the scene has it.
  void require_start(const YamlValue& where, const MoveItMessage::StatedJoints& stated,
                     const std::string& joint) const {
    if (stated.given.contains(joint)) return;
    message_.refuse_guess(where, stated, joint);
    if (!model_of(arm_).stated.contains(joint))
      yaml_.fail(where, "neither start_state nor a scene says where joint " + quoted_name(joint) + " starts");
  }

  /// Refuses a start that is not at rest. NaN is a velocity that was not measured.
  void refuse_moving_start(const YamlValue& state) const {
    const YamlValue* const joints = message_.submessage(state, "joint_state");
    for (const YamlValue& speed :
         joints != nullptr ? message_.items(*joints, "velocity") : std::span<const YamlValue>{}) {
      if (lower_case(trimmed(speed.text, "+-.")) != "nan" && std::abs(yaml_.number(speed, "a velocity")) > rest_speed)
        yaml_.fail(speed, "start_state has a 'velocity', which Wend does not support: it plans from rest");
    }
  }

  /// A scaling factor. A new message has 0, which MoveIt takes for 1.
  [[nodiscard]] double scale(const char* key) const {
    const double factor = message_.number(yaml_.root(), key, 0);
    if (factor < 0 || factor > 1)
      yaml_.fail(yaml_.required(key), std::string{key} + " is " + to_text(factor) + ", but must be between 0 and 1");
    return factor > 0 ? factor : 1;
  }

  /// The goal positions of the driven joints. Their tolerances are not needed, since the plan ends exactly there.
  [[nodiscard]] Targets joint_targets(const YamlValue& goal) const {
    Targets targets;
    std::vector<const YamlValue*> following;
    for (const YamlValue& constraint : message_.items(goal, "joint_constraints")) {
      constraint.ignore({"tolerance_above", "tolerance_below", "weight"});
      const std::string name = message_.text(constraint, "joint_name");
      const double position = yaml_.number(message_.field(constraint, "a joint constraint", "position"),
                                           "the goal of joint " + quoted_name(name));
      if (!arm_.has_joint(name))
        yaml_.fail(constraint, "the goal names joint " + quoted_name(name) + ", which the robot does not have");
      if (!arm_.joint(name).is_driven()) {
        following.push_back(&constraint);
      } else if (group() == nullptr || std::count(group()->joints.begin(), group()->joints.end(), name) > 0) {
        targets.emplace_back(name, position);
      } else if (std::abs(position - arm_.held(name)) > JointSpace::rounding) {
        yaml_.fail(constraint, "the goal moves joint " + quoted_name(name) + ", which is not in the request's group");
      }
    }
    for (const YamlValue* const constraint : following) require_met(*constraint, targets);
    const bool has_pose = !message_.items(goal, "position_constraints").empty() ||
                          !message_.items(goal, "orientation_constraints").empty();
    if (targets.empty() != has_pose)
      yaml_.fail(goal, "the goal must have either joint_constraints on moving joints, or position_constraints");
    return targets;
  }

  /// Checks that a joint that is fixed, or that mimics another, will end within the tolerance of its goal.
  void require_met(const YamlValue& constraint, const Targets& targets) const {
    const ArmModel& model = model_of(arm_);
    const std::string name = message_.text(constraint, "joint_name");
    const auto [leader, multiplier, offset] = model.leaders()[model.joint_index(name)];
    double value = offset;
    if (leader >= 0) {
      const std::string& leading = model.joints[static_cast<std::size_t>(leader)].name;
      const auto target = std::ranges::find(targets, leading, &Targets::value_type::first);
      value += multiplier * (target != targets.end() ? target->second : arm_.held(leading));
    }
    const double excess = value - message_.number(constraint, "position", 0);
    if (std::abs(excess) >
        JointSpace::rounding + message_.number(constraint, excess > 0 ? "tolerance_above" : "tolerance_below", 0))
      yaml_.fail(constraint, "joint " + quoted_name(name) + (leader < 0 ? " is fixed" : " mimics another") +
                                 ", so it would end at " + to_text(value, 7) + " and not at its goal");
  }

  /// The joints to plan for: those of the goal in its order, and then the rest of the group.
  [[nodiscard]] std::vector<std::string> joints_for(const YamlValue& goal, const Targets& targets) const {
    std::vector<std::string> joints;
    for (const auto& [name, position] : targets) joints.push_back(name);
    if (group() == nullptr) {
      return targets.empty() ? yaml_.at(goal, [&] { return arm_.joints_that_move(pose_goal(goal).link); }) : joints;
    }
    for (const std::string& name : group()->joints) {
      if (std::count(joints.begin(), joints.end(), name) == 0) joints.push_back(name);
    }
    return joints;
  }

  [[nodiscard]] const YamlValue& single_item(const YamlValue& map, const std::string& key) const {
    return yaml_.list(message_.field(map, "the goal", key), key, "a list of one; Wend does not support another number",
                      1, 1)[0];
  }

  /// The goal pose of a link. Its position may be anywhere in the largest ball about the centre of the goal's region.
  [[nodiscard]] PoseGoal pose_goal(const YamlValue& goal) const {
    const YamlValue& place = single_item(goal, "position_constraints");
    place.ignore({"weight"});
    const YamlValue& region = message_.field(place, "a position constraint", "constraint_region");
    const std::string name = message_.text(place, "link_name");
    const std::optional<MoveItFrames::Frame> found = message_.frames().find(name);
    if (!found || found->link.empty())
      yaml_.fail(place, "the goal is for link " + quoted_name(name) + ", which the robot does not have");
    // An attached object and each of its subframes has a fixed pose on a link.
    const auto [link, on_link] = message_.frames().required(place, name);

    PoseGoal pose{link, message_.frames().of_header(place) * message_.pose(single_item(region, "primitive_poses"))};
    pose.distance_tolerance =
        max_of<double>(Body{message_.primitive(single_item(region, "primitives")), {}}.box.inner_radius, min_tolerance);
    const YamlValue* const offset = place.find("target_point_offset");
    pose.point =
        on_link * (offset != nullptr ? message_.coordinates<3>(*offset, "target_point_offset") : Vector<3>::Zero());
    pose.angle_tolerance.setConstant(pi);
    if (message_.items(goal, "orientation_constraints").empty()) return pose;

    const YamlValue& turn = single_item(goal, "orientation_constraints");
    if (message_.text(turn, "link_name") != name)
      yaml_.fail(turn, "the goal's position and orientation are of different links, which Wend does not support");
    add_orientation(turn, on_link.orientation, pose);
    return pose;
  }

  /// The tolerances bound Euler angles about the goal's axes, or else a rotation vector in the header's frame.
  void add_orientation(const YamlValue& turn, const Eigen::Quaterniond& on_link, PoseGoal& pose) const {
    turn.ignore({"weight"});
    const Eigen::Quaterniond header = message_.frames().of_header(turn).orientation;
    const Eigen::Quaterniond aim =
        header * message_.orientation(message_.field(turn, "an orientation constraint", "orientation"));
    const double kind = message_.number(turn, "parameterization", 0);
    if (kind != 0 && kind != 1) yaml_.fail(turn, "parameterization is " + to_text(kind) + ", but must be 0 or 1");
    pose.pose.orientation = aim * on_link.conjugate();
    pose.angle_error = kind == 0 ? AngleError::euler_xyz : AngleError::rotation_vector;
    pose.tolerance_axes = kind == 0 ? aim : header;
    for (int axis = 0; axis < 3; ++axis) {
      const std::string key = std::string{"absolute_"} + "xyz"[axis] + "_axis_tolerance";
      pose.angle_tolerance[axis] = max_of(std::abs(message_.number(turn, key, 0)), min_tolerance);
    }
  }

  MoveItMessage message_;
  const YamlFile& yaml_;
  const RosOptions& options_;
  Arm& arm_;
};

}  // namespace wend::detail
