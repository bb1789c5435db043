#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/arms/arm.hpp"
#include "wend/io/detail/mesh_finder.hpp"
#include "wend/io/detail/ros_message.hpp"
#include "wend/io/ros_options.hpp"

namespace wend::detail {

/// What MoveIt's scenes and requests share: frames, objects and the robot's state.
class MoveItMessage : public RosMessage {
 public:
  /// `arm` may be null, and what needs one is then refused.
  MoveItMessage(const YamlFile& yaml, const RosOptions& options, Arm* arm)
      : RosMessage{yaml}, options_{options}, arm_{arm}, meshes_{yaml.file(), options} {}

  void warn(const std::string& what) const { detail::warn(options_.warn, yaml().file(), what); }

  void define_frame(const std::string& name, const Pose3& pose) { frames_[std::string{trimmed(name, "/")}] = pose; }

  /// Where the frame of a header is in the world. A link is where the arm's joints are held.
  [[nodiscard]] Pose3 frame_of(const YamlValue& stamped) const {
    const std::string name = frame_name(stamped);
    if (arm_ != nullptr && arm_->has_link(name)) return model_of(*arm_).held_poses()[model_of(*arm_).link_index(name)];
    if (frames_.contains(name)) return frames_.at(name);
    yaml().fail(stamped, "the frame " + quoted_name(name) +
                             (arm_ != nullptr ? " is neither a link nor a fixed frame of the scene"
                                              : " is not known without the arm"));
  }

  /// The solids of a collision object, with its frame at `frame`.
  [[nodiscard]] Link object(const YamlValue& value, const Pose3& frame) {
    const std::string name = text(value, "id");
    const std::string what = "object " + quoted_name(name);
    expect(value, what,
           {"id", "header", "type", "pose", "primitives", "primitive_poses", "meshes", "mesh_poses", "subframe_names",
            "subframe_poses", "operation"});
    const std::string operation = lower_case(text(value, "operation"));
    if (!operation.empty() && operation != "0" && operation != "2" && operation != "add" && operation != "append" &&
        operation != std::string(1, '\0'))
      yaml().fail(value, what + " has the operation " + quoted_name(operation) +
                             ", which Wend does not support; give the whole scene");
    const Pose3 base = value.find("pose") != nullptr ? frame * pose(*value.find("pose")) : frame;
    Link object{name};
    for (const auto& [shapes_key, poses_key] :
         {std::pair{"primitives", "primitive_poses"}, std::pair{"meshes", "mesh_poses"}}) {
      const std::span<const YamlValue> shapes = items(value, shapes_key);
      const bool is_at_base = shapes.size() == 1 && items(value, poses_key).empty() && value.find("pose") != nullptr;
      const std::span<const YamlValue> poses =
          is_at_base ? std::span<const YamlValue>{} : items(value, poses_key, shapes_key);
      for (std::size_t index = 0; index < shapes.size(); ++index) {
        const Solid solid = shapes_key == std::string_view{"meshes"} ? mesh(shapes[index]) : primitive(shapes[index]);
        object.solids.push_back({solid.shape, is_at_base ? base : base * pose(poses[index]), name});
      }
    }
    if (object.solids.empty()) warn(what + " has no shape");
    return object;
  }

  /// Holds the arm's joints, places its base and fills its hands. Returns the joints that it gives values for.
  std::set<std::string> apply_state(const YamlValue& state, const std::string& what) {
    expect(state, what, {"joint_state", "multi_dof_joint_state", "attached_collision_objects", "is_diff"});
    if (const YamlValue* const base = state.find("multi_dof_joint_state")) place_base(*base);
    const YamlValue* const joints = state.find("joint_state");
    std::set<std::string> given = joints != nullptr && arm_ != nullptr ? hold_joints(*joints) : std::set<std::string>{};
    for (const YamlValue& attached : items(state, "attached_collision_objects")) attach(attached);
    return given;
  }

 private:
  [[nodiscard]] std::string frame_name(const YamlValue& stamped) const {
    const YamlValue* const header = stamped.find("header");
    return header != nullptr ? std::string{trimmed(text(*header, "frame_id"), "/")} : "";
  }

  [[nodiscard]] Arm& arm_for(const YamlValue& value, const std::string& what) const {
    if (arm_ == nullptr) yaml().fail(value, "has " + what + "; read it with the arm");
    return *arm_;
  }

  [[nodiscard]] Solid mesh(const YamlValue& value) {
    expect(value, "a mesh", {"resource", "dimensions", "vertices", "triangles"});
    if (const std::string resource = text(value, "resource"); !resource.empty()) {
      const YamlValue* const given = value.find("dimensions");
      const Vector<3> scale = given != nullptr ? coordinates<3>(*given, "a mesh's dimensions") : Vector<3>::Ones();
      return {blaming(yaml().file(), value.line, [&] { return meshes_.read(resource, scale); })};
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
    return {blaming(yaml().file(), value.line, [&] { return TriangleMesh{vertices, faces}; })};
  }

  void place_base(const YamlValue& value) {
    const std::span<const YamlValue> transforms = items(value, "transforms");
    if (transforms.size() > 1)
      yaml().fail(value, "has more than one joint of several degrees of freedom, which Wend does not support");
    if (const std::string name = frame_name(value); !frames_.contains(name)) define_frame(name, {});
    if (transforms.empty() || (arm_ == nullptr && pose(transforms[0]) == Pose3{})) return;
    blaming(yaml().file(), value.line,
            [&] { arm_for(value, "a pose for the robot's base").place_base(pose(transforms[0])); });
  }

  std::set<std::string> hold_joints(const YamlValue& value) {
    expect(value, "joint_state", {"header", "name", "position", "velocity", "effort"});
    const std::span<const YamlValue> positions = items(value, "position", "name");
    std::set<std::string> given;
    std::vector<std::string> unknown;
    for (std::size_t index = 0; index < positions.size(); ++index) {
      const std::string& name = items(value, "name")[index].text;
      const double position = yaml().number(positions[index], "the position of joint " + quoted_name(name));
      if (!given.insert(name).second) yaml().fail(value, "joint " + quoted_name(name) + " is named twice");
      if (!arm_->has_joint(name)) unknown.push_back(quoted_name(name));
      else if (arm_->joint(name).is_driven()) blaming(yaml().file(), value.line, [&] { arm_->hold(name, position); });
    }
    if (!unknown.empty()) warn("passed over joints that the robot does not have: " + in_a_list(unknown));
    return given;
  }

  void attach(const YamlValue& value) {
    Arm& arm = arm_for(value, "attached objects");
    const std::string link = text(value, "link_name");
    if (!arm.has_link(link))
      yaml().fail(value, "an object is attached to " + quoted_name(link) + ", but the robot has no such link");
    expect(value, "an attached object", {"link_name", "object", "touch_links", "detach_posture", "weight"});
    const YamlValue& described = field(value, "an attached object", "object");
    const ArmModel& model = model_of(arm);
    const bool is_in_link = frame_name(described).empty() || frame_name(described) == link;
    const Link thing = object(
        described, is_in_link ? Pose3{} : model.held_poses()[model.link_index(link)].inverse() * frame_of(described));
    std::vector<std::string> may_touch;
    for (const YamlValue& name : items(value, "touch_links")) may_touch.push_back(name.text);
    blaming(yaml().file(), value.line, [&] {
      // A request often repeats what its scene has.
      if (arm.has_link(thing.name) && model.is_attached[model.link_index(thing.name)]) {
        for (const auto& [a, b] : model.allowed) {
          if (a == thing.name || b == thing.name) may_touch.push_back(a == thing.name ? b : a);
        }
        arm.detach(thing.name);
      }
      arm.attach(link, thing, may_touch);
    });
  }

  const RosOptions& options_;
  Arm* arm_;
  MeshFinder meshes_;
  std::map<std::string, Pose3> frames_{{"", {}}, {"world", {}}};
};

}  // namespace wend::detail
