#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "wend/arms/arm.hpp"
#include "wend/io/detail/moveit/ros_message.hpp"
#include "wend/io/ros_options.hpp"

namespace wend::detail {

/// Applies MoveIt's `joint_limits.yaml` to an arm.
class JointLimitsParser {
 public:
  JointLimitsParser(const YamlFile& yaml, const RosOptions& options, Arm& arm)
      : message_{yaml}, yaml_{yaml}, options_{options}, arm_{arm} {}

  [[nodiscard]] DefaultScales parse() {
    // A file of ROS 2 parameters wraps the limits in the names of a node and a namespace.
    const YamlValue* root = &yaml_.root();
    while (root->entry("joint_limits") == nullptr && root->kind == YamlValue::Kind::map && root->items.size() == 2 &&
           root->items[1].kind == YamlValue::Kind::map)
      root = root->find(root->items[0].text);
    const YamlValue& joints = message_.field(*root, "the file", "joint_limits");
    yaml_.require_map(joints, "joint_limits");
    for (std::size_t index = 0; index < joints.items.size(); index += 2)
      apply(joints.items[index], joints.items[index + 1]);
    const DefaultScales scales{scale(*root, "default_velocity_scaling_factor"),
                               scale(*root, "default_acceleration_scaling_factor")};
    yaml_.require_all_read(yaml_.root(), "the file", [](const YamlValue&) { return false; });
    if (!unkept_.empty())
      warn(options_.warn, yaml_.file(), "Wend does not limit effort, which is given for " + in_a_list(unkept_));
    return scales;
  }

 private:
  void apply(const YamlValue& name, const YamlValue& limits) {
    if (!arm_.has_joint(name.text))
      yaml_.fail(name, "has limits for joint " + quoted_name(name.text) + ", which the robot does not have");
    yaml_.require_map(limits, "the limits of joint " + quoted_name(name.text));
    limits.use = YamlValue::Use::read;
    limits.ignore({"angle_wraparound"});
    JointBounds bounds{stated(limits, "position", "min"), stated(limits, "position", "max"),
                       stated(limits, "velocity", "max"), stated(limits, "acceleration", "max"),
                       stated(limits, "jerk", "max")};
    // Pilz's planner adds a limit on deceleration, which is negative. The lesser of the two counts both ways.
    if (const std::optional<double> braking = stated(limits, "deceleration", "max"))
      bounds.max_acceleration =
          min_of(std::abs(*braking), bounds.max_acceleration.value_or(arm_.joint(name.text).max_acceleration));
    if (stated(limits, "effort", "max")) unkept_.push_back(quoted_name(name.text));
    const bool has_any = bounds.low || bounds.high || bounds.max_velocity || bounds.max_acceleration || bounds.max_jerk;
    if (has_any) yaml_.at(limits, [&] { arm_.limit(name.text, bounds); });
  }

  /// A limit counts unless its `has_` key is false. One that is switched on without a value is the URDF's, for a
  /// position or a velocity.
  [[nodiscard]] std::optional<double> stated(const YamlValue& limits, const std::string& kind,
                                             const std::string& end) const {
    const std::string key = end + '_' + kind;
    const YamlValue* const has = limits.find("has_" + kind + "_limits");
    const YamlValue* const value = limits.find(key);
    const bool is_on = has != nullptr && message_.boolean(*has);
    if (is_on && value == nullptr && kind != "position" && kind != "velocity")
      yaml_.fail(*has, "has_" + kind + "_limits is true, but there is no " + key);
    if (value == nullptr || (has != nullptr && !is_on)) return std::nullopt;
    return yaml_.number(*value, key);
  }

  [[nodiscard]] double scale(const YamlValue& root, const std::string& key) const {
    const double factor = message_.number(root, key, 1);
    if (!(factor > 0 && factor <= 1))
      yaml_.fail(*root.find(key), key + " is " + to_text(factor) + ", but must be above 0 and at most 1");
    return factor;
  }

  RosMessage message_;
  const YamlFile& yaml_;
  const RosOptions& options_;
  Arm& arm_;
  std::vector<std::string> unkept_;
};

}  // namespace wend::detail
