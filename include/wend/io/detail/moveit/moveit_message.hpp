#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/arms/arm.hpp"
#include "wend/io/detail/mesh/mesh_finder.hpp"
#include "wend/io/detail/moveit/frames.hpp"
#include "wend/io/detail/moveit/ros_message.hpp"
#include "wend/io/ros_options.hpp"

namespace wend::detail {

/// Parses what MoveIt's scenes and requests have in common: collision objects and the robot's state.
class MoveItMessage : public RosMessage {
 public:
  /// If `arm` is null, whatever needs an arm is refused.
  MoveItMessage(const YamlFile& yaml, const RosOptions& options, Arm* arm)
      : RosMessage{yaml}, options_{options}, arm_{arm}, meshes_{yaml.file(), options} {}

  void warn(const std::string& what) const { detail::warn(options_.warn, yaml().file(), what); }

  [[nodiscard]] MoveItFrames& frames() { return frames_; }
  [[nodiscard]] const MoveItFrames& frames() const { return frames_; }

  /// Parses a moveit_msgs/CollisionObject. Its solids are in the frame of the link `holder`, or else of the world.
  [[nodiscard]] Link object(const YamlValue& value, const std::string& holder = "") {
    yaml().require_map(value, "an object");
    value.ignore({"type"});
    const std::string name = text(value, "id");
    const std::string frame = frame_name(value);
    const YamlValue* const given = value.find("pose");
    const Pose3 own = given != nullptr ? pose(*given) : Pose3{};
    const Pose3 base = frame.empty() ? own : frames_.pose_of(value, frame, holder) * own;

    Link object{name};
    for (const auto& [shapes_key, poses_key] :
         {std::pair{"primitives", "primitive_poses"}, std::pair{"meshes", "mesh_poses"}}) {
      const std::span<const YamlValue> shapes = items(value, shapes_key);
      const bool is_at_base = shapes.size() == 1 && items(value, poses_key).empty() && given != nullptr;
      const std::span<const YamlValue> poses =
          is_at_base ? std::span<const YamlValue>{} : items(value, poses_key, shapes_key);
      for (std::size_t index = 0; index < shapes.size(); ++index) {
        const Solid solid = shapes_key == std::string_view{"meshes"} ? mesh(shapes[index]) : primitive(shapes[index]);
        object.solids.push_back({solid.shape, is_at_base ? base : base * pose(poses[index]), name});
      }
    }

    const std::string what = "object " + quoted_name(name);
    const std::optional<MoveItFrames::Frame> earlier = appends(value) ? frames_.find(name) : std::nullopt;
    if (earlier && (earlier->pose ? !(*earlier->pose == base) : !(own == Pose3{})))
      yaml().fail(value, what + " is appended to with another pose, which may move its earlier shapes; give it once");
    const std::string link = holder.empty() ? "" : name;
    const std::span<const YamlValue> subframes = items(value, "subframe_poses", "subframe_names");
    for (std::size_t index = 0; index < subframes.size(); ++index)
      frames_.define(name + '/' + items(value, "subframe_names")[index].text, {link, base * pose(subframes[index])});
    require_all_read(value, what);
    if (object.solids.empty()) yaml().fail(value, what + " has no shape");
    // Without a pose of its own, MoveIt's releases differ on whether its frame is its header's or its first shape's.
    const bool has_frame = !(own == Pose3{}) || object.solids[0].pose == base;
    if (!earlier) frames_.define(name, {link, has_frame ? std::optional{base} : std::nullopt});
    return object;
  }

  /// Places the base, if a state says where it is.
  void place_base(const YamlValue& state) {
    const YamlValue* const value = submessage(state, "multi_dof_joint_state");
    if (value == nullptr) return;
    value->ignore({"joint_names", "wrench"});
    const std::span<const YamlValue> transforms = items(*value, "transforms");
    if (transforms.size() > 1)
      yaml().fail(*value, "has more than one joint of several degrees of freedom, which Wend does not support");
    const std::string frame = frame_name(*value);
    if (transforms.empty()) return;
    // MoveIt names the root here when it knows no other frame.
    const bool is_in_root = arm_ != nullptr && arm_->links()[0].name == frame;
    const Pose3 base = is_in_root ? pose(transforms[0]) : frames_.of_header(*value) * pose(transforms[0]);
    if (arm_ == nullptr && base == Pose3{}) return;
    yaml().at(*value, [&] { arm_for(*value, "a pose for the robot's base").place_base(base); });
  }

  /// Takes the frame of the base's pose for the world's, unless a scene has named that.
  void guess_planning_frame(const YamlValue& state) {
    if (const YamlValue* const base = submessage(state, "multi_dof_joint_state"))
      frames_.guess_planning_frame(frame_name(*base));
  }

  /// The joints that a state gives values for, and the names in it that match no driven joint.
  struct StatedJoints {
    std::set<std::string> given;
    std::vector<std::string> unmatched;
  };

  /// Applies a moveit_msgs/RobotState: it holds the joints at their values, and attaches the attached objects.
  StatedJoints apply_state(const YamlValue& state) {
    state.ignore({"is_diff"});
    StatedJoints joints;
    if (const YamlValue* const value = submessage(state, "joint_state")) {
      value->ignore({"header", "name", "position", "velocity", "effort"});
      if (arm_ != nullptr) joints = hold_joints(*value);
    }
    const std::span<const YamlValue> attached = items(state, "attached_collision_objects");
    for (const YamlValue& value : attached) attach(value);
    for (const YamlValue& value : attached) allow_touch_links(value);
    return joints;
  }

  /// Refuses to leave a joint without a value if the state has an unmatched name, which may have been meant for it.
  void refuse_guess(const YamlValue& where, const StatedJoints& joints, const std::string& joint) const {
    if (!joints.unmatched.empty())
      yaml().fail(where, "the state has no value for joint " + quoted_name(joint) + ", but has for " +
                             in_a_list(joints.unmatched) + ", which the robot does not drive");
  }

 private:
  /// Whether an object's operation is APPEND, and not ADD. ROS 2 writes the operation as a byte, perhaps in Base64.
  [[nodiscard]] bool appends(const YamlValue& object) const {
    const std::string operation = text(object, "operation");
    const auto is = [&](char number, std::string_view word, std::string_view base64) {
      return operation == std::string{number} || operation == std::to_string(int{number}) ||
             lower_case(operation) == word || trimmed(operation, " \n") == base64;
    };
    if (!operation.empty() && !is(0, "add", "AA==") && !is(2, "append", "Ag=="))
      yaml().fail(object,
                  "object " + quoted_name(text(object, "id")) +
                      " has an operation other than ADD and APPEND, which Wend does not support; give the whole scene");
    return is(2, "append", "Ag==");
  }

  [[nodiscard]] Arm& arm_for(const YamlValue& value, const std::string& what) const {
    if (arm_ == nullptr) yaml().fail(value, "has " + what + "; read it with the arm");
    return *arm_;
  }

  [[nodiscard]] Solid mesh(const YamlValue& value) {
    yaml().require_map(value, "a mesh");
    if (const std::string resource = text(value, "resource"); !resource.empty()) {
      const YamlValue* const given = value.find("dimensions");
      const Vector<3> scale = given != nullptr ? coordinates<3>(*given, "a mesh's dimensions") : Vector<3>::Ones();
      return {yaml().at(value, [&] { return meshes_.read(resource, scale); })};
    }
    std::vector<Vector<3>> vertices;
    for (const YamlValue& vertex : items(value, "vertices")) vertices.push_back(coordinates<3>(vertex, "a vertex"));
    std::vector<TriangleMesh::Face> faces;
    for (const YamlValue& triangle : items(value, "triangles")) {
      const YamlValue* const inner = triangle.find("vertex_indices");
      const std::vector<double> corners =
          yaml().numbers(inner != nullptr ? *inner : triangle, "a triangle", "three indices", 3, 3);
      for (const double corner : corners) {
        if (corner < 0 || corner >= static_cast<double>(vertices.size()) || corner != std::trunc(corner))
          yaml().fail(triangle, "a triangle names vertex " + to_text(corner) + ", but the mesh has " +
                                    std::to_string(vertices.size()) + ", from 0");
      }
      faces.push_back({static_cast<std::uint32_t>(corners[0]), static_cast<std::uint32_t>(corners[1]),
                       static_cast<std::uint32_t>(corners[2])});
    }
    return {yaml().at(value, [&] { return TriangleMesh{vertices, faces}; })};
  }

  StatedJoints hold_joints(const YamlValue& value) {
    const std::span<const YamlValue> positions = items(value, "position", "name");
    StatedJoints joints;
    for (std::size_t index = 0; index < positions.size(); ++index) {
      const std::string& name = items(value, "name")[index].text;
      const double position = yaml().number(positions[index], "the position of joint " + quoted_name(name));
      if (!joints.given.insert(name).second) yaml().fail(value, "joint " + quoted_name(name) + " is named twice");
      if (!arm_->has_joint(name)) joints.unmatched.push_back(quoted_name(name));
      else if (arm_->joint(name).is_driven()) yaml().at(value, [&] { arm_->hold(name, position); });
    }
    require_all_read(value, "joint_state");

    const ArmModel& model = model_of(*arm_);
    const std::vector<JointDrive> leaders = model.leaders();
    for (std::size_t index = 0; index < leaders.size(); ++index) {
      if (leaders[index].variable < 0) continue;
      const std::string& name = model.joints[index].name;
      const std::string& leader = model.joints[static_cast<std::size_t>(leaders[index].variable)].name;
      if (!model.stated.contains(leader)) refuse_guess(value, joints, leader);
      if (joints.given.contains(name) && !joints.given.contains(leader))
        refuse_guess(value, {{}, {quoted_name(name)}}, leader);
    }
    if (!joints.unmatched.empty())
      warn("passed over joints that the robot does not have: " + in_a_list(joints.unmatched));
    return joints;
  }

  void attach(const YamlValue& value) {
    Arm& arm = arm_for(value, "attached objects");
    value.ignore({"detach_posture", "weight"});
    const std::string link = text(value, "link_name");
    if (!arm.has_link(link))
      yaml().fail(value, "an object is attached to " + quoted_name(link) + ", but the robot has no such link");
    const YamlValue& described = field(value, "an attached object", "object");
    const std::string name = text(described, "id");

    // A request often repeats an object that its scene has attached. The new one replaces it, or is appended to it.
    const ArmModel& model = model_of(arm);
    std::vector<std::string> may_touch;
    std::vector<Solid> kept;
    if (const std::optional<std::size_t> index = model.find_link(name); index && model.is_attached[*index]) {
      for (const auto& [a, b] : model.allowed) {
        if (!a.empty() && (a == name || b == name)) may_touch.push_back(a == name ? b : a);
      }
      if (appends(described) && model.joints[*index].parent != link)
        yaml().fail(value,
                    "object " + quoted_name(name) + " is appended to on another link than the one that holds it");
      if (appends(described)) kept = model.links[*index].solids;
      const std::optional<MoveItFrames::Frame> frame = frames_.find(name);
      yaml().at(value, [&] { arm.detach(name); });
      if (frame && appends(described)) frames_.define(name, *frame);
    }
    Link carried = object(described, link);
    carried.solids.insert(carried.solids.end(), kept.begin(), kept.end());
    yaml().at(value, [&] { arm.attach(link, carried, may_touch); });
  }

  /// Allows contact with the `touch_links`, which may be links or attached objects. ROS 1 writes one empty name for
  /// none.
  void allow_touch_links(const YamlValue& attached) {
    const std::string name = text(field(attached, "an attached object", "object"), "id");
    for (const YamlValue& link : items(attached, "touch_links")) {
      if (arm_->has_link(link.text)) arm_->allow_contact(name, link.text);
      else if (!link.text.empty()) warn("passed over " + quoted_name(link.text) + " in touch_links, which is no link");
    }
  }

  const RosOptions& options_;
  Arm* arm_;
  MeshFinder meshes_;
  MoveItFrames frames_{*this, arm_};
};

}  // namespace wend::detail
