#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "wend/io/detail/moveit/region_parser.hpp"
#include "wend/io/motion_request.hpp"

namespace wend::detail {

/// Parses a moveit_msgs/MotionPlanRequest, and applies its group, its start state and its path constraints to an arm.
class MotionRequestParser {
 public:
  MotionRequestParser(const YamlFile& yaml, const RosOptions& options, Arm& arm)
      : message_{yaml, options, &arm}, yaml_{yaml}, options_{options}, arm_{arm} {}

  [[nodiscard]] MotionRequest parse() {
    const YamlValue& root = yaml_.root();
    const std::span<const YamlValue> goals =
        yaml_.list(yaml_.required("goal_constraints"), "goal_constraints", "a list of 1 to 1,000 goals", 1, most_goals);
    root.ignore({"workspace_parameters", "planner_id", "pipeline_id", "num_planning_attempts"});
    const YamlValue* const state = message_.submessage(root, "start_state");
    const MoveItMessage::StatedJoints stated = state != nullptr ? apply_start(*state) : MoveItMessage::StatedJoints{};

    std::vector<Goal> parsed;
    for (const YamlValue& goal : goals) parsed.push_back(goal_of(goal));
    const std::vector<std::string> joints = joints_for(parsed);
    yaml_.at(goals[0], [&] { static_cast<void>(arm_.plan_for(joints).joint_space()); });
    for (const std::string& joint : joints) {
      // A joint that has no goal of its own ends where the request starts it.
      const auto leaves_out = [&](const Goal& goal) {
        return !goal.targets.empty() && !target_of(goal.targets, joint);
      };
      if (options_.needs_start || std::ranges::any_of(parsed, leaves_out))
        require_start(state != nullptr ? *state : root, stated, joint);
    }

    AnyOf any;
    for (const Goal& goal : parsed) any.goals.push_back(arm_goal_of(goal, joints));
    MotionRequest request{model_of(arm_).held_state(),
                          any.goals.size() == 1 ? any.goals[0] : ArmGoal{any},
                          {},
                          scale("max_velocity_scaling_factor", options_.default_scales.velocity),
                          scale("max_acceleration_scaling_factor", options_.default_scales.acceleration)};
    if (const double seconds = message_.number(root, "allowed_planning_time", 0); seconds > 0)
      request.seconds = seconds;
    request.start_velocity = velocity_of(state, joints);
    apply_path_constraints(message_.submessage(root, "path_constraints"));
    message_.require_all_read(root, "the request");
    return request;
  }

 private:
  using Targets = std::vector<std::pair<std::string, double>>;

  /// It has either values for joints, or regions for links.
  struct Goal {
    Targets targets;
    std::vector<PoseGoal> regions;
  };

  static constexpr std::size_t most_goals = 1000;
  /// The speed, in rad/s or m/s, up to which a joint counts as at rest. A measured state is never quite still.
  static constexpr double rest_speed = 0.01;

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

  /// The velocities of the planned joints, or none if all are at rest. NaN is a velocity that was not measured.
  [[nodiscard]] VectorX velocity_of(const YamlValue* state, const std::vector<std::string>& planned) const {
    const YamlValue* const joints = state != nullptr ? message_.submessage(*state, "joint_state") : nullptr;
    const std::span<const YamlValue> speeds =
        joints != nullptr ? message_.items(*joints, "velocity") : std::span<const YamlValue>{};
    VectorX velocity = VectorX::Zero(std::ssize(planned));
    bool is_moving = false;
    for (std::size_t index = 0; index < speeds.size(); ++index) {
      const YamlValue& value = speeds[index];
      const double speed = lower_case(trimmed(value.text, "+-.")) == "nan" ? 0 : yaml_.number(value, "a velocity");
      if (speed == 0) continue;
      const bool moves = std::abs(speed) > rest_speed;
      if (!moves && speeds.size() != message_.items(*joints, "name").size()) continue;
      static_cast<void>(message_.items(*joints, "velocity", "name"));
      const std::string& name = message_.items(*joints, "name")[index].text;
      const auto place = std::ranges::find(planned, name);
      if (place != planned.end()) velocity[place - planned.begin()] = speed;
      if (!moves || !arm_.has_joint(name) || !arm_.joint(name).is_driven()) continue;
      if (place == planned.end())
        yaml_.fail(value, "joint " + quoted_name(name) + " has a 'velocity', but is not planned for");
      if (!options_.takes_moving_start)
        yaml_.fail(value,
                   "start_state has a 'velocity'; set takes_moving_start, and give the request's start_velocity to "
                   "time_scale");
      is_moving = true;
    }
    return is_moving ? velocity : VectorX{};
  }

  /// A scaling factor. A new message has 0, which stands for the default.
  [[nodiscard]] double scale(const char* key, double usual) const {
    const double factor = message_.number(yaml_.root(), key, 0);
    if (factor < 0 || factor > 1)
      yaml_.fail(yaml_.required(key), std::string{key} + " is " + to_text(factor) + ", but must be between 0 and 1");
    return factor > 0 ? factor : usual;
  }

  [[nodiscard]] static std::optional<double> target_of(const Targets& targets, const std::string& joint) {
    const auto target = std::ranges::find(targets, joint, &Targets::value_type::first);
    return target != targets.end() ? std::optional{target->second} : std::nullopt;
  }

  [[nodiscard]] Goal goal_of(const YamlValue& value) const {
    value.ignore({"name"});
    Goal goal{joint_targets(value), RegionParser{message_}.parse(value)};
    if (goal.targets.empty() == goal.regions.empty())
      yaml_.fail(value, "the goal must have either joint_constraints on moving joints, or constraints on links");
    return goal;
  }

  [[nodiscard]] ArmGoal arm_goal_of(const Goal& goal, const std::vector<std::string>& joints) const {
    if (goal.regions.size() == 1) return goal.regions[0];
    if (!goal.regions.empty()) return AllOf{goal.regions};
    VectorX state(std::ssize(joints));
    std::ranges::transform(joints, state.begin(), [&](const std::string& joint) {
      return target_of(goal.targets, joint).value_or(arm_.held(joint));
    });
    return state;
  }

  /// They replace those of an earlier request. Any that the program has added stay.
  void apply_path_constraints(const YamlValue* constraints) {
    std::vector<PoseGoal> kept = arm_.constraints();
    std::vector<PoseGoal>& own = ros_names_of(arm_).constraints_of_request;
    for (const PoseGoal& earlier : std::exchange(own, {})) {
      if (const auto found = std::ranges::find(kept, earlier); found != kept.end()) kept.erase(found);
    }
    arm_.clear_constraints();
    for (const PoseGoal& region : kept) arm_.constrain(region);
    if (constraints == nullptr) return;
    constraints->ignore({"name"});
    for (const char* const key : {"position_constraints", "orientation_constraints"}) {
      for (const YamlValue& constraint : message_.items(*constraints, key)) require_still_frame(constraint);
    }
    for (const PoseGoal& region : RegionParser{message_}.parse(*constraints))
      own.push_back(yaml_.at(*constraints, [&] { return arm_.constrain(region).constraints().back(); }));
  }

  /// In MoveIt such a frame would carry its constraint along.
  void require_still_frame(const YamlValue& constraint) const {
    const std::string link = message_.frames().required(constraint, message_.frame_name(constraint)).first;
    const std::vector<std::string> moving = link.empty() ? std::vector<std::string>{} : arm_.joints_that_move(link);
    const std::vector<std::string> planned = arm_.planned_joints();
    if (std::ranges::find_first_of(moving, planned) != moving.end())
      yaml_.fail(constraint, "a path constraint is in the frame of " + quoted_name(link) +
                                 ", which moves; give it in one that does not");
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
        if (target_of(targets, name)) yaml_.fail(constraint, "joint " + quoted_name(name) + " is named twice");
        targets.emplace_back(name, position);
      } else if (std::abs(position - arm_.held(name)) > JointSpace::rounding) {
        yaml_.fail(constraint, "the goal moves joint " + quoted_name(name) + ", which is not in the request's group");
      }
    }
    for (const YamlValue* const constraint : following) require_met(*constraint, targets);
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
      value += multiplier * target_of(targets, leading).value_or(arm_.held(leading));
    }
    const double excess = value - message_.number(constraint, "position", 0);
    if (std::abs(excess) >
        JointSpace::rounding + message_.number(constraint, excess > 0 ? "tolerance_above" : "tolerance_below", 0))
      yaml_.fail(constraint, "joint " + quoted_name(name) + (leader < 0 ? " is fixed" : " mimics another") +
                                 ", so it would end at " + to_text(value, 7) + " and not at its goal");
  }

  /// The joints to plan for: those of the goals in their order, and then the rest of the group. Without a group, a goal
  /// for a link has the joints that move that.
  [[nodiscard]] std::vector<std::string> joints_for(const std::vector<Goal>& goals) const {
    std::vector<std::string> joints;
    const auto add = [&](const std::string& name) {
      if (std::ranges::find(joints, name) == joints.end()) joints.push_back(name);
    };
    for (const Goal& goal : goals) {
      for (const auto& [name, position] : goal.targets) add(name);
      for (const PoseGoal& region : goal.regions) {
        if (group() == nullptr) std::ranges::for_each(arm_.joints_that_move(region.link), add);
      }
    }
    if (group() != nullptr) std::ranges::for_each(group()->joints, add);
    return joints;
  }

  MoveItMessage message_;
  const YamlFile& yaml_;
  const RosOptions& options_;
  Arm& arm_;
};

}  // namespace wend::detail
