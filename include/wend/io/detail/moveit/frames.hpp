#pragma once

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "wend/arms/arm.hpp"
#include "wend/io/detail/moveit/ros_message.hpp"

namespace wend::detail {

/// The coordinate frames that MoveIt's messages can name: the world, fixed frames, links, objects and their subframes.
/// They are stored in the arm, so that a request can use the frames of the scene that was read before it.
class MoveItFrames {
 public:
  using Frame = RosNames::Frame;

  /// Without an arm, which is then null, links are not known as frames.
  MoveItFrames(const RosMessage& message, Arm* arm)
      : message_{message}, arm_{arm}, names_{arm != nullptr ? ros_names_of(*arm) : own_names_} {}

  /// Forgets the frames of the previous scene, apart from those that are attached to a link.
  void begin_scene() {
    std::erase_if(names_.frames, [](const auto& frame) { return frame.second.link.empty(); });
    names_.names_planning_frame = false;
  }

  void define(const std::string& name, const Frame& frame) {
    if (!name.empty()) names_.frames[name] = frame;
  }

  /// Takes a name for that of the planning frame (the world's frame), unless the scene has named that already.
  void guess_planning_frame(const std::string& name) {
    if (!names_.names_planning_frame && (name == "world" || !find(name))) define(name, {});
  }

  /// Finds the planning frame, which MoveIt lists among the fixed frames as its own child.
  void find_planning_frame(std::span<const YamlValue> transforms) {
    for (const YamlValue& value : transforms) {
      const auto [header, child] = ends_of(value);
      if (header != child) continue;
      if (!(pose_in(value) == Pose3{})) fail(value, "the fixed frame " + quoted_name(header) + " is moved from itself");
      define(header, {});
      names_.names_planning_frame = names_.names_planning_frame || !header.empty();
    }
  }

  /// Defines the fixed frames that are attached to the root link if `on_root` is set, and otherwise all the others.
  /// MoveIt writes the new frame in the header and the planning frame as the child, and tf does the opposite. So the
  /// new frame is whichever of the two is not yet known.
  void add_fixed_frames(std::span<const YamlValue> transforms, bool on_root) {
    for (const YamlValue& value : transforms) {
      const auto [header, child] = ends_of(value);
      if (header == child || (is_root(header) || is_root(child)) != on_root) continue;
      const bool hangs_from_child = certainty_of(child, true) >= certainty_of(header, false);
      const std::string& known = hangs_from_child ? child : header;
      if (certainty_of(child, true) == certainty_of(header, false) && !(pose_in(value) == Pose3{}))
        fail(value,
             "it is unclear which of the frames " + quoted_name(header) + " and " + quoted_name(child) +
                 " is the planning frame; add a fixed frame that has that name as both frame_id and child_frame_id");
      if (!find(known)) define(known, {});
      define(hangs_from_child ? header : child, {"", pose_of(value, known) * pose_in(value)});
    }
  }

  /// The frame of a name, or nothing if the name is unknown.
  [[nodiscard]] std::optional<Frame> find(const std::string& name) const {
    const auto found = names_.frames.find(name);
    const bool is_link = arm_ != nullptr && arm_->has_link(name);
    if (found != names_.frames.end() && (!is_link || !found->second.link.empty())) return found->second;
    if (is_link) return Frame{name};
    if (name.empty() || (name == "world" && !names_.names_planning_frame)) return Frame{};
    return std::nullopt;
  }

  /// The link that a frame is attached to, which is empty for the world, and the frame's pose there.
  [[nodiscard]] std::pair<std::string, Pose3> required(const YamlValue& where, const std::string& name) const {
    const std::optional<Frame> frame = find(name);
    if (!frame)
      fail(where, "the frame " + quoted_name(name) +
                      (arm_ != nullptr ? " is neither a link, a fixed frame nor an earlier object of the scene"
                                       : " is not known without the arm"));
    if (!frame->pose) fail(where, "the object " + quoted_name(name) + " is used as a frame, but has no 'pose'");
    return {frame->link, *frame->pose};
  }

  /// The pose of a frame relative to a link, or else to the world. The joints between them must have been given values.
  [[nodiscard]] Pose3 pose_of(const YamlValue& where, const std::string& name,
                              const std::string& seen_from = "") const {
    const auto [link, pose] = required(where, name);
    if (link == seen_from) return pose;
    const ArmModel& model = model_of(*arm_);
    std::vector<std::string> between;
    std::ranges::set_symmetric_difference(joints_above(link), joints_above(seen_from), std::back_inserter(between));
    for (const std::string& joint : between) {
      if (!model.stated.contains(joint))
        fail(where, "where the frame " + quoted_name(name) + " was depends on joint " + quoted_name(joint) +
                        ", but no state gives its value");
    }
    const std::vector<Pose3> poses = model.held_poses();
    const auto placed = [&](const std::string& one) { return one.empty() ? Pose3{} : poses[model.link_index(one)]; };
    return placed(seen_from).inverse() * placed(link) * pose;
  }

  /// The pose in the world of the frame in a message's header.
  [[nodiscard]] Pose3 of_header(const YamlValue& stamped) const {
    return pose_of(stamped, message_.frame_name(stamped));
  }

 private:
  [[noreturn]] void fail(const YamlValue& where, const std::string& cause) const { message_.yaml().fail(where, cause); }

  [[nodiscard]] NamePair ends_of(const YamlValue& transform) const {
    return {message_.frame_name(transform), std::string{trimmed(message_.text(transform, "child_frame_id"), "/")}};
  }

  [[nodiscard]] Pose3 pose_in(const YamlValue& transform) const {
    return message_.pose(message_.field(transform, "a fixed frame", "transform"));
  }

  [[nodiscard]] bool is_root(const std::string& name) const { return arm_ != nullptr && arm_->links()[0].name == name; }

  /// Ranks how surely one end of a transform is the known frame: 2 if it is defined, and 1 if it is only named `world`
  /// and is the child, where both conventions agree.
  [[nodiscard]] int certainty_of(const std::string& name, bool is_child) const {
    if (name.empty() || is_root(name) || names_.frames.contains(name)) return 2;
    return is_child && find(name) && name == "world" ? 1 : 0;
  }

  [[nodiscard]] std::set<std::string> joints_above(const std::string& link) const {
    const std::vector<std::string> joints = link.empty() ? std::vector<std::string>{} : arm_->joints_that_move(link);
    return {joints.begin(), joints.end()};
  }

  const RosMessage& message_;
  Arm* arm_;
  RosNames own_names_;
  RosNames& names_;
};

}  // namespace wend::detail
