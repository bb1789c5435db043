#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "wend/arms/arm.hpp"
#include "wend/io/detail/mesh_finder.hpp"
#include "wend/io/detail/xml.hpp"

namespace wend::detail {

/// Refuses a file that xacro has yet to expand, by its name or by what it holds.
inline void refuse_xacro(const std::filesystem::path& file, const XmlElement* root = nullptr) {
  const auto refuse = [&](std::size_t line) {
    const bool is_named_so = lower_case(file.extension().string()) == ".xacro";
    const std::string plain = is_named_so && file.stem().has_extension() ? file.stem().string() : "robot.urdf";
    throw FileError{
        file, line,
        "is a xacro file; expand it first, as with 'xacro " + file.filename().string() + " > " + plain + "'"};
  };
  if (lower_case(file.extension().string()) == ".xacro") refuse(0);
  if (root == nullptr) return;
  for (const XmlElement* const part : children_of(*root)) {
    // What a simulator's plugins say has no bearing here.
    const bool matters = part->Name() == std::string_view{"link"} || part->Name() == std::string_view{"joint"};
    for_each_element(*part, [&](const XmlElement& element, std::size_t depth) {
      bool is_macro = (matters || depth == 1) && std::string_view{element.Name()}.starts_with("xacro:");
      for (const tinyxml2::XMLAttribute* attribute = element.FirstAttribute(); matters && attribute != nullptr;
           attribute = attribute->Next()) {
        const std::string_view value = attribute->Value();
        is_macro = is_macro || value.find("${") != std::string_view::npos || value.find("$(") != std::string_view::npos;
      }
      if (is_macro) refuse(XmlFile::line_of(element));
    });
  }
}

class UrdfParser {
 public:
  UrdfParser(const XmlFile& xml, const RosOptions& options)
      : xml_{xml}, options_{options}, meshes_{xml.file(), options} {}

  [[nodiscard]] Arm parse() {
    refuse_xacro(xml_.file(), &xml_.root());
    index_links();
    index_joints();
    const std::string root = root_link();
    Arm arm = blaming(xml_.file(), XmlFile::line_of(*links_.at(root)), [&] { return Arm{link(root)}; });
    add_below(root, arm);
    if (std::all_of(arm.links().begin(), arm.links().end(), [](const Link& one) { return one.solids.empty(); }))
      throw FileError{xml_.file(), "no link has a <collision>, so nothing could be kept free"};
    static_cast<void>(blaming(xml_.file(), 0, [&] { return model_of(arm).leaders(); }));
    if (!unseen_.empty())
      warn(options_.warn, xml_.file(),
           "these links have a <visual> but no <collision>, so they touch nothing: " + in_a_list(unseen_));
    return arm;
  }

 private:
  [[nodiscard]] std::string end_of(const XmlElement& joint, const char* end) const {
    const XmlElement& element = xml_.required(joint, end);
    std::string name = xml_.text(element, "link");
    if (!links_.contains(name))
      xml_.fail(element, "joint " + quoted_name(xml_.text(joint, "name")) + " has the " + end + ' ' +
                             quoted_name(name) + ", but there is no such link");
    return name;
  }

  void index_links() {
    for (const XmlElement* const element : children_of(xml_.root(), "link")) {
      const auto [first, is_new] = links_.emplace(xml_.text(*element, "name"), element);
      if (!is_new)
        xml_.fail(*element, "link " + quoted_name(first->first) + " is already on line " +
                                std::to_string(XmlFile::line_of(*first->second)));
      if (links_.size() > limits::arm_links) xml_.fail(*element, "has more than the limit of 1,000 links");
    }
    if (links_.empty()) xml_.fail(xml_.root(), "the robot has no <link>; is this its SRDF?");
  }

  void index_joints() {
    for (const XmlElement* const element : children_of(xml_.root(), "joint")) {
      const auto [first, is_new] = joint_above_.emplace(end_of(*element, "child"), element);
      if (!is_new) {
        xml_.fail(*element, "joints " + quoted_name(xml_.text(*first->second, "name")) + " and " +
                                quoted_name(xml_.text(*element, "name")) + " both lead to link " +
                                quoted_name(first->first) + ", but a robot must have no loop of joints");
      }
      children_.emplace(end_of(*element, "parent"), first->first);
    }
  }

  [[nodiscard]] std::string root_link() const {
    std::set<std::string> roots;
    for (const auto& [name, element] : links_) {
      std::string above = name;
      for (std::size_t steps = 0; joint_above_.contains(above); ++steps) {
        const XmlElement& joint = *joint_above_.at(above);
        if (steps == links_.size())
          xml_.fail(joint, "joint " + quoted_name(xml_.text(joint, "name")) +
                               " is in a loop of joints, but a robot must be a tree");
        above = end_of(joint, "parent");
      }
      roots.insert(above);
    }
    if (roots.size() > 1)
      xml_.fail(*links_.at(*roots.rbegin()),
                "no joints join link " + quoted_name(*roots.rbegin()) + " to link " + quoted_name(*roots.begin()));
    return *roots.begin();
  }

  void add_below(const std::string& parent, Arm& arm) {
    for (auto [child, last] = children_.equal_range(parent); child != last; ++child) {
      const std::string& name = child->second;
      const XmlElement& element = *joint_above_.at(name);
      blaming(xml_.file(), XmlFile::line_of(element), [&] { arm.add(joint(element), link(name)); });
      add_below(name, arm);
    }
  }

  [[nodiscard]] Pose3 origin_of(const XmlElement& parent) const {
    const XmlElement* const origin = xml_.child(parent, "origin");
    if (origin == nullptr) return {};
    const Vector<3> position = xml_.numbers<3>(*origin, "xyz", Vector<3>::Zero());
    if (origin->Attribute("quat_xyzw") != nullptr)
      return {position, Eigen::Quaterniond{xml_.numbers<4>(*origin, "quat_xyzw")}};
    const Vector<3> angles = xml_.numbers<3>(*origin, "rpy", Vector<3>::Zero());
    const auto about = [&](int axis) {
      return Eigen::Quaterniond{Eigen::AngleAxisd{angles[axis], Vector<3>::Unit(axis)}};
    };
    return {position, about(2) * about(1) * about(0)};
  }

  [[nodiscard]] JointType type_of(const XmlElement& joint) const {
    const std::string type = xml_.text(joint, "type");
    if (type == "fixed") return JointType::fixed;
    if (type == "revolute") return JointType::revolute;
    if (type == "continuous") return JointType::continuous;
    if (type == "prismatic") return JointType::prismatic;
    xml_.fail(joint, "joint " + quoted_name(xml_.text(joint, "name")) + " is " + quoted_name(type) +
                         ", but must be revolute, continuous, prismatic or fixed");
  }

  [[nodiscard]] Joint joint(const XmlElement& element) const {
    Joint joint{xml_.text(element, "name"), type_of(element), end_of(element, "parent"), origin_of(element),
                Vector<3>::UnitX()};
    if (joint.type == JointType::fixed) return joint;
    if (const XmlElement* const axis = xml_.child(element, "axis"))
      joint.axis = xml_.numbers<3>(*axis, "xyz", joint.axis);
    if (const XmlElement* const mimic = xml_.child(element, "mimic"))
      joint.mimic =
          Mimic{xml_.text(*mimic, "joint"), xml_.number(*mimic, "multiplier", 1), xml_.number(*mimic, "offset", 0)};
    const bool is_bounded = joint.type != JointType::continuous && !joint.mimic;
    const XmlElement* const limit = xml_.child(element, "limit");
    if (limit == nullptr && is_bounded)
      xml_.fail(element,
                "joint " + quoted_name(joint.name) + " has no <limit>; one that turns without end is 'continuous'");
    if (limit == nullptr) return joint;
    if (is_bounded) {
      joint.low = xml_.number(*limit, "lower", 0);
      joint.high = xml_.number(*limit, "upper", 0);
    }
    // Files that came from SDFormat say "no limit" with 1e16.
    if (joint.type == JointType::revolute && min_of(-joint.low, joint.high) > limits::solid_size) {
      joint.type = JointType::continuous;
      joint.low = joint.high = 0;
    }
    // Exporters write 0, -1 or "inf" for a limit that nobody gave them.
    const auto rate = [&](const char* attribute) {
      const double value =
          parse_number(attribute_of(*limit, attribute)) == infinity ? 0 : xml_.number(*limit, attribute, 0);
      return value > 0 ? value : infinity;
    };
    joint.max_velocity = rate("velocity");
    joint.max_acceleration = min_of(rate("acceleration"), rate("drake:acceleration"));
    return joint;
  }

  [[nodiscard]] Link link(const std::string& name) {
    const XmlElement& element = *links_.at(name);
    Link link{name};
    for (const XmlElement* const collision : children_of(element, "collision")) {
      const std::vector<const XmlElement*> shapes = children_of(xml_.required(*collision, "geometry"));
      if (shapes.size() != 1)
        xml_.fail(*collision, "a <geometry> of link " + quoted_name(name) + " must hold one shape");
      blaming(xml_.file(), XmlFile::line_of(*shapes[0]), [&] { add_shape(*shapes[0], origin_of(*collision), link); });
    }
    if (link.solids.empty() && element.FirstChildElement("visual") != nullptr) unseen_.push_back(quoted_name(name));
    return link;
  }

  void add_shape(const XmlElement& shape, const Pose3& pose, Link& link) {
    const std::string kind = shape.Name();
    const std::string subject = "link " + quoted_name(link.name);
    if (kind == "box") {
      const Vector<3> size = xml_.numbers<3>(shape, "size");
      require_non_negative(subject + ": a side of a box", size.minCoeff());
      link.solids.push_back({centred_box(size.x(), size.y(), size.z()), pose});
    } else if (kind == "sphere") {
      link.solids.push_back({Sphere{Vector<3>::Zero(), xml_.number(shape, "radius")}, pose});
    } else if (kind == "cylinder" || kind == "capsule" || kind == "drake:capsule") {
      const Cylinder cylinder{xml_.number(shape, "radius"), xml_.number(shape, "length")};
      for (const double end : {-0.5, 0.5}) {
        if (kind != "cylinder") link.solids.push_back({Sphere{{0, 0, end * cylinder.length}, cylinder.radius}, pose});
      }
      link.solids.push_back({cylinder, pose});
    } else if (kind == "mesh") {
      link.solids.push_back({meshes_.read(xml_.text(shape, "filename"), scale_of(shape)), pose});
      warn_of_size(std::get<TriangleMesh>(link.solids.back().shape), subject);
    } else {
      xml_.fail(shape, subject + " has a " + XmlFile::tag_of(shape) +
                           ", but a shape must be a box, cylinder, sphere, capsule or mesh");
    }
    require_shape(subject, link.solids.back());
  }

  [[nodiscard]] Vector<3> scale_of(const XmlElement& mesh) const {
    if (parse_number(attribute_of(mesh, "scale"))) return Vector<3>::Constant(xml_.number(mesh, "scale"));
    return xml_.numbers<3>(mesh, "scale", Vector<3>::Ones());
  }

  void warn_of_size(const TriangleMesh& mesh, const std::string& subject) const {
    const double size = bounds_of(mesh.vertices()).size().maxCoeff();
    if (size > 10 || size < 1e-3)
      warn(options_.warn, xml_.file(),
           subject + " has a mesh " + to_text(size, 3) + " m across; is its scale right? Millimetres need 0.001");
  }

  const XmlFile& xml_;
  const RosOptions& options_;
  MeshFinder meshes_;
  std::map<std::string, const XmlElement*> links_;
  std::map<std::string, const XmlElement*> joint_above_;  ///< By the child link.
  std::multimap<std::string, std::string> children_;      ///< Links, by their parent, in the file's order.
  std::vector<std::string> unseen_;
};

}  // namespace wend::detail
