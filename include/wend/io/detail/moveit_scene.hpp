#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "wend/io/detail/moveit_message.hpp"
#include "wend/worlds/scene3.hpp"

namespace wend::detail {

class PlanningSceneParser {
 public:
  PlanningSceneParser(const YamlFile& yaml, const RosOptions& options, Arm* arm)
      : message_{yaml, options, arm}, root_{yaml.root()}, arm_{arm} {}

  [[nodiscard]] Scene3 parse() {
    if (root_.find("goal_constraints") != nullptr) message_.yaml().fail(root_, "is a request, not a planning scene");
    message_.expect(root_, "the scene",
                    {"name", "robot_model_name", "robot_state", "fixed_frame_transforms", "allowed_collision_matrix",
                     "link_padding", "link_scale", "object_colors", "world", "is_diff"});
    refuse_other_than("link_padding", "padding", 0);
    refuse_other_than("link_scale", "scale", 1);
    for (const YamlValue& frame : message_.items(root_, "fixed_frame_transforms")) add_frame(frame);
    if (const YamlValue* const state = root_.find("robot_state")) message_.apply_state(*state, "robot_state");
    if (const YamlValue* const world = root_.find("world")) add_world(*world);
    if (const YamlValue* const matrix = root_.find("allowed_collision_matrix"); matrix != nullptr && arm_ != nullptr)
      allow_contacts(*matrix);
    return std::move(scene_);
  }

 private:
  void refuse_other_than(const std::string& list, const char* key, double neutral) const {
    for (const YamlValue& entry : message_.items(root_, list)) {
      if (message_.number(entry, key, neutral) != neutral)
        message_.yaml().fail(entry, "the scene has '" + list + "', which Wend does not support; ask for a margin");
    }
  }

  /// MoveIt writes a fixed frame's name in the header and the planning frame as the child. Others do it as tf does.
  void add_frame(const YamlValue& value) {
    const Pose3 pose = message_.pose(message_.field(value, "a fixed frame", "transform"));
    const YamlValue* const header = value.find("header");
    const std::string named = header != nullptr ? message_.text(*header, "frame_id") : "";
    const std::string child = message_.text(value, "child_frame_id");
    const bool is_as_tf = named.empty() || named == "world";
    message_.define_frame(is_as_tf ? child : named, pose);
    if (!is_as_tf) message_.define_frame(child, {});
  }

  void add_world(const YamlValue& world) {
    message_.expect(world, "the world", {"collision_objects", "octomap"});
    if (const YamlValue* const placed = world.find("octomap"); placed != nullptr && !MoveItMessage::is_blank(*placed)) {
      const YamlValue& map = placed->find("octomap") != nullptr ? *placed->find("octomap") : *placed;
      const YamlValue* const data = map.find("data");
      if (data == nullptr || !MoveItMessage::is_blank(*data))
        message_.yaml().fail(*placed, "the world has an 'octomap', which Wend does not support");
    }
    for (const YamlValue& value : message_.items(world, "collision_objects")) {
      const Link object = message_.object(value, message_.frame_of(value));
      objects_.insert(object.name);
      for (const Solid& solid : object.solids) blaming(message_.yaml().file(), value.line, [&] { scene_.add(solid); });
    }
  }

  /// An entry for a pair comes before the default of either.
  void allow_contacts(const YamlValue& matrix) {
    message_.expect(matrix, "allowed_collision_matrix",
                    {"entry_names", "entry_values", "default_entry_names", "default_entry_values"});
    const std::span<const YamlValue> defaults = message_.items(matrix, "default_entry_values", "default_entry_names");
    for (std::size_t index = 0; index < defaults.size(); ++index) {
      const std::string& name = message_.items(matrix, "default_entry_names")[index].text;
      if (!message_.truth(defaults[index]) || !is_known(name)) continue;
      for (const Link& link : arm_->links()) arm_->allow_contact(name, link.name);
      for (const std::string& object : objects_) allow(name, object, true);
    }
    const std::span<const YamlValue> names = message_.items(matrix, "entry_names");
    const std::span<const YamlValue> rows = message_.items(matrix, "entry_values", "entry_names");
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const YamlValue& listed = rows[row].find("enabled") != nullptr ? *rows[row].find("enabled") : rows[row];
      const auto& values =
          message_.yaml().list(listed, "a row of entry_values", "as long as entry_names", rows.size(), rows.size());
      for (std::size_t column = 0; is_known(names[row].text) && column < row; ++column) {
        if (is_known(names[column].text)) allow(names[row].text, names[column].text, message_.truth(values[column]));
      }
    }
    if (!unknown_.empty())
      message_.warn("allowed_collision_matrix names what is neither a link nor an object: " +
                    in_a_list({unknown_.begin(), unknown_.end()}));
  }

  void allow(const std::string& a, const std::string& b, bool allowed) {
    const ArmModel& model = model_of(*arm_);
    const std::optional<std::size_t> first = model.find_link(a);
    const std::optional<std::size_t> second = model.find_link(b);
    // MoveIt keeps the links that a carried thing may touch apart from the matrix.
    const bool is_carried = (first && model.is_attached[*first]) || (second && model.is_attached[*second]);
    if ((first || second) && (allowed || !is_carried)) arm_->allow_contact(a, b, allowed);
  }

  [[nodiscard]] bool is_known(const std::string& name) {
    if (!name.empty() && (objects_.contains(name) || arm_->has_link(name))) return true;
    unknown_.insert(quoted_name(name));
    return false;
  }

  MoveItMessage message_;
  const YamlValue& root_;
  Arm* arm_;
  Scene3 scene_;
  std::set<std::string> objects_;
  std::set<std::string> unknown_;
};

}  // namespace wend::detail
