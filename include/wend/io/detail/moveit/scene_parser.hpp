#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "wend/io/detail/moveit/moveit_message.hpp"
#include "wend/io/detail/moveit/octomap.hpp"
#include "wend/worlds/scene3.hpp"

namespace wend::detail {

/// Parses a moveit_msgs/PlanningScene into obstacles. What it says of the robot is applied to the arm, if there is one.
class PlanningSceneParser {
 public:
  PlanningSceneParser(const YamlFile& yaml, const RosOptions& options, Arm* arm)
      : message_{yaml, options, arm}, yaml_{yaml}, root_{scene_in(yaml.root())}, arm_{arm} {}

  [[nodiscard]] Scene3 parse() {
    if (root_.peek("goal_constraints") != nullptr) yaml_.fail(root_, "is a request, not a planning scene");
    if (const YamlValue* const is_diff = root_.find("is_diff"); is_diff != nullptr && message_.boolean(*is_diff))
      yaml_.fail(*is_diff,
                 "the scene is a diff, and what it changes is unknown; save the whole scene, as the "
                 "service get_planning_scene gives it");
    root_.ignore({"name", "robot_model_name", "object_colors"});

    const YamlValue* const state = message_.submessage(root_, "robot_state");
    read_frames(state);
    if (state != nullptr) message_.apply_state(*state);
    pad_links();
    if (const YamlValue* const world = message_.submessage(root_, "world")) add_world(*world);
    if (arm_ != nullptr) allow_contacts(message_.submessage(root_, "allowed_collision_matrix"));
    else root_.ignore({"allowed_collision_matrix"});
    message_.require_all_read(yaml_.root(), "the scene");
    return std::move(scene_);
  }

 private:
  using Contacts = std::map<NamePair, bool>;

  /// The scene is the whole file, or a field of the reply of the service get_planning_scene.
  [[nodiscard]] static const YamlValue& scene_in(const YamlValue& root) {
    const YamlValue* const inner = root.peek("scene");
    return inner != nullptr && inner->kind == YamlValue::Kind::map ? *root.find("scene") : root;
  }
  static const YamlValue& scene_in(const YamlValue&&) = delete;

  /// The order matters: the base may be placed in a fixed frame, and a fixed frame may be attached to the base.
  void read_frames(const YamlValue* state) {
    MoveItFrames& frames = message_.frames();
    const std::span<const YamlValue> transforms = message_.items(root_, "fixed_frame_transforms");
    frames.begin_scene();
    frames.find_planning_frame(transforms);
    if (state != nullptr) message_.guess_planning_frame(*state);
    frames.add_fixed_frames(transforms, false);
    if (state != nullptr) message_.place_base(*state);
    frames.add_fixed_frames(transforms, true);
  }

  /// Applies `link_padding`, which never reduces the padding that a link already has.
  void pad_links() {
    for (const YamlValue& entry : message_.items(root_, "link_scale")) {
      entry.ignore({"link_name"});
      if (message_.number(entry, "scale", 1) != 1)
        yaml_.fail(entry, "the scene has 'link_scale', which Wend does not support; give 'link_padding'");
    }
    for (const YamlValue& entry : message_.items(root_, "link_padding")) {
      const std::string link = message_.text(entry, "link_name");
      const double padding = message_.number(entry, "padding", 0);
      if (padding == 0) continue;
      if (arm_ == nullptr) yaml_.fail(entry, "has 'link_padding'; read it with the arm");
      yaml_.at(entry, [&] {
        const ArmModel& model = model_of(*arm_);
        const auto own = model.paddings.find(link);
        if (own == model.paddings.end() || padding > own->second) arm_->pad(link, padding);
      });
    }
  }

  /// Its obstacles have the name that MoveIt gives them, so the allowed collision matrix can name them.
  void add_octomap(const YamlValue& world) {
    const YamlValue* const placed = world.peek("octomap");
    const YamlValue* const inner = placed != nullptr ? placed->peek("octomap") : nullptr;
    const YamlValue* const data = inner != nullptr ? inner->peek("data") : nullptr;
    if (placed == nullptr || MoveItMessage::is_blank(*placed) || (data != nullptr && MoveItMessage::is_blank(*data)))
      return world.ignore({"octomap"});
    const YamlValue& tree =
        message_.field(*message_.submessage(world, "octomap"), "the octomap with its pose", "octomap");
    tree.ignore({"header"});
    const YamlValue* const origin = placed->find("origin");
    const Pose3 pose = message_.frames().of_header(*placed) * (origin != nullptr ? message_.pose(*origin) : Pose3{});
    const std::string& name = *objects_.insert("<octomap>").first;
    for (const PointCloud& cubes : OctomapParser{message_, tree}.parse())
      yaml_.at(tree, [&] { scene_.add(Solid{cubes, pose, name}); });
  }

  void add_world(const YamlValue& world) {
    add_octomap(world);
    for (const YamlValue& value : message_.items(world, "collision_objects")) {
      const Link object = message_.object(value);
      objects_.insert(object.name);
      for (const Solid& solid : object.solids) yaml_.at(value, [&] { scene_.add(solid); });
    }
  }

  /// Applies the default entries of the allowed collision matrix. If the defaults of two names differ, false wins.
  void add_defaults(const YamlValue& matrix, Contacts& contacts) {
    const std::span<const YamlValue> values = message_.items(matrix, "default_entry_values", "default_entry_names");
    std::map<std::string, bool> defaults;
    for (std::size_t index = 0; index < values.size(); ++index) {
      const std::string& name = message_.items(matrix, "default_entry_names")[index].text;
      if (!is_known(name)) continue;
      bool& allowed = defaults.try_emplace(name, true).first->second;
      allowed = message_.boolean(values[index]) && allowed;
    }
    for (const auto& [name, allowed] : defaults) {
      const auto allow = [&, &name = name](const std::string& other) {
        if (!other.empty() && (!defaults.contains(other) || defaults.at(other)))
          contacts[ArmModel::ordered(name, other)] = true;
      };
      if (!allowed) continue;
      for (const Link& link : arm_->links()) allow(link.name);
      if (arm_->has_link(name)) std::for_each(objects_.begin(), objects_.end(), allow);
    }
  }

  /// Applies the explicit entries of the matrix. Like MoveIt, it reads only the upper triangle.
  void add_entries(const YamlValue& matrix, Contacts& contacts) {
    const std::span<const YamlValue> names = message_.items(matrix, "entry_names");
    const std::span<const YamlValue> rows = message_.items(matrix, "entry_values", "entry_names");
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const YamlValue& listed = rows[row].find("enabled") != nullptr ? *rows[row].find("enabled") : rows[row];
      const auto& values =
          yaml_.list(listed, "a row of entry_values", "as long as entry_names", rows.size(), rows.size());
      for (std::size_t column = row + 1; is_known(names[row].text) && column < rows.size(); ++column) {
        if (is_known(names[column].text))
          contacts[ArmModel::ordered(names[row].text, names[column].text)] = message_.boolean(values[column]);
      }
    }
  }

  /// Applies the allowed collision matrix (ACM). What an earlier scene allowed is first withdrawn.
  void allow_contacts(const YamlValue* matrix) {
    Contacts contacts;
    if (matrix != nullptr) {
      add_defaults(*matrix, contacts);
      add_entries(*matrix, contacts);
    }
    std::set<NamePair>& granted = ros_names_of(*arm_).allowed_by_scene;
    std::erase_if(granted, [&](const NamePair& pair) {
      const bool ends = !contacts.contains(pair) || !contacts.at(pair);
      if (ends) forget_contact(*arm_, pair);
      return ends;
    });

    const ArmModel& model = model_of(*arm_);
    for (const auto& [pair, allowed] : contacts) {
      const std::optional<std::size_t> first = model.find_link(pair.first);
      const std::optional<std::size_t> second = model.find_link(pair.second);
      // MoveIt keeps the touch links of an attached object apart from the matrix, so a false entry leaves them allowed.
      const bool is_carried = (first && model.is_attached[*first]) || (second && model.is_attached[*second]);
      if (!(first || second) || (!allowed && is_carried && first && second)) continue;
      if (allowed && !model.allowed.contains(pair)) granted.insert(pair);
      arm_->allow_contact(pair.first, pair.second, allowed);
    }
    if (!unknown_.empty())
      message_.warn("allowed_collision_matrix names what is neither a link nor an object: " +
                    in_a_list({unknown_.begin(), unknown_.end()}));
  }

  [[nodiscard]] bool is_known(const std::string& name) {
    if (!name.empty() && (objects_.contains(name) || arm_->has_link(name))) return true;
    unknown_.insert(quoted_name(name));
    return false;
  }

  MoveItMessage message_;
  const YamlFile& yaml_;
  const YamlValue& root_;
  Arm* arm_;
  Scene3 scene_;
  std::set<std::string> objects_;
  std::set<std::string> unknown_;
};

}  // namespace wend::detail
