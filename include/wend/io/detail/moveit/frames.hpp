#pragma once

#include <algorithm>
#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "wend/arms/arm.hpp"
#include "wend/io/detail/moveit/ros_message.hpp"

namespace wend::detail {

/// The frames that MoveIt's messages can name: the world, fixed frames, links, objects and their subframes. An arm
/// keeps them from its scene for its requests.
class MoveItFrames {
 public:
  using Frame = RosNames::Frame;

  /// `arm` may be null.
  MoveItFrames(const RosMessage& message, Arm* arm)
      : message_{message}, arm_{arm}, names_{arm != nullptr ? ros_names_of(*arm) : own_names_} {}

  /// Forgets the last scene's frames.
  void begin_scene() {
    std::erase_if(names_.frames, [](const auto& frame) { return frame.second.link.empty(); });
    names_.names_planning_frame = false;
  }

  void define(const std::string& name, const Frame& frame) {
    if (!name.empty()) names_.frames[name] = frame;
  }

  /// A state's header has the name of the world's frame, unless that is known.
  void guess_planning_frame(const std::string& name) {
    if (!names_.names_planning_frame && (name == "world" || !find(name))) define(name, {});
  }

  /// MoveIt lists the planning frame among the fixed frames, as its own child.
  void find_planning_frame(std::span<const YamlValue> transforms) {
    for (const YamlValue& value : transforms) {
      const auto [header, child] = ends_of(value);
      if (header != child) continue;
      if (!(pose_in(value) == Pose3{})) fail(value, "the fixed frame " + quoted_name(header) + " is moved from itself");
      define(header, {});
      names_.names_planning_frame = names_.names_planning_frame || !header.empty();
    }
  }

  /// Those that hang from the root link, or else all the others. MoveIt writes a fixed frame's name in the header and
  /// the planning frame as the child, and tf does it the other way round. So the new frame is the one that is not
  /// known.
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

  /// Nothing if the name is unknown.
  [[nodiscard]] std::optional<Frame> find(const std::string& name) const {
    const auto found = names_.frames.find(name);
    const bool is_link = arm_ != nullptr && arm_->has_link(name);
    if (found != names_.frames.end() && (!is_link || !found->second.link.empty())) return found->second;
    if (is_link) return Frame{name};
    if (name.empty() || (name == "world" && !names_.names_planning_frame)) return Frame{};
    return std::nullopt;
  }

  /// A frame that `where` names, with its pose.
  [[nodiscard]] std::pair<std::string, Pose3> required(const YamlValue& where, const std::string& name) const {
    const std::optional<Frame> frame = find(name);
    if (!frame)
      fail(where, "the frame " + quoted_name(name) +
                      (arm_ != nullptr ? " is neither a link, a fixed frame nor an earlier object of the scene"
                                       : " is not known without the arm"));
    if (!frame->pose) fail(where, "the object " + quoted_name(name) + " is used as a frame, but has no 'pose'");
    return {frame->link, *frame->pose};
  }

  /// Where a frame is, as seen from a link or else from the world. The joints between them must have been given values.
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

  /// Where the frame of a header is in the world.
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

  /// How surely an end of a fixed frame's transform is the one that is known. A mere name `world` counts as a child,
  /// where both conventions agree.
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
