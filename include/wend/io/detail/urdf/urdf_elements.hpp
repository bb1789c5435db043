#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "wend/arms/joint.hpp"
#include "wend/io/detail/mesh/mesh_finder.hpp"
#include "wend/io/detail/xml.hpp"

namespace wend::detail {

/// Parses the single links and joints of a URDF. All that one holds is used, known to be harmless, or refused.
class UrdfElements {
 public:
  UrdfElements(const XmlFile& xml, const RosOptions& options)
      : xml_{xml}, options_{options}, meshes_{xml.file(), options} {}

  [[nodiscard]] Joint joint(const XmlElement& element) const {
    Joint joint{xml_.text(element, "name"), type_of(element), xml_.text(xml_.required(element, "parent"), "link"),
                origin_of(element), Vector<3>::UnitX()};
    if (joint.type == JointType::fixed) {
      for (const char* const unused : {"axis", "limit", "mimic", "safety_controller"}) ignore_all(element, unused);
    } else {
      read_motion(element, joint);
    }
    require_all_read(element);
    return joint;
  }

  /// A link that has only visual geometry still takes up space, so that geometry is used for collision checking.
  [[nodiscard]] Link link(const XmlElement& element) {
    Link link{xml_.text(element, "name")};
    const bool has_collision = element.FirstChildElement("collision") != nullptr;
    if (has_collision) ignore_all(element, "visual");
    for (const XmlElement* const part : xml_.children(element, has_collision ? "collision" : "visual")) {
      try {
        add_geometry(*part, link);
      } catch (const FileError& error) {
        if (has_collision) throw;
        xml_.fail(*part, "link " + quoted_name(link.name) +
                             " has no <collision>, and its <visual> cannot stand in: " + error.what());
      }
    }
    if (!(origin_of(element) == Pose3{}))
      xml_.fail(element,
                "link " + quoted_name(link.name) + " has an <origin>, which belongs in its <collision> or its joint");
    require_all_read(element);
    return link;
  }

 private:
  /// The elements and attributes of real files that cannot affect geometry, frames or limits.
  static constexpr std::string_view harmless_elements =
      "inertial material contact contact_coefficients dynamics calibration joint_properties controller_gains traits "
      "anchor gravity kinematic self_collision_checking collision_checking self_filter surface verbose bullet "
      "audio_source gazebo";
  static constexpr std::string_view harmless_attributes =
      "name type group mask concave dont_collapse effort k_position k_velocity command_effort current gear_velocity";
  /// The travel to either side of a prismatic joint without limits, in metres. The rounding error of collision checks
  /// grows with it, to about a millimetre.
  static constexpr double unlimited_travel = 100;

  void ignore_all(const XmlElement& parent, const char* name) const {
    for (const XmlElement* const one : children_of(parent, name)) xml_.ignore(*one);
  }

  void require_all_read(const XmlElement& element) const {
    for_each_element(element, [&](const XmlElement& one, std::size_t) {
      if (is_among(one.Name(), harmless_elements) || has_prefix(one.Name())) xml_.ignore(one);
    });
    xml_.require_all_read(element, harmless_attributes);
  }

  [[nodiscard]] Pose3 origin_of(const XmlElement& parent) const {
    const XmlElement* const origin = xml_.child(parent, "origin");
    if (origin == nullptr) return {};
    const Vector<3> position = xml_.numbers<3>(*origin, "xyz", Vector<3>::Zero());
    if (origin->Attribute("quat_xyzw") != nullptr) {
      if (parse_number(attribute_of(xml_.root(), "version")).value_or(1) < 1.1)
        xml_.fail(*origin, "<origin> has 'quat_xyzw', which ROS ignores unless <robot> has version=\"1.1\" or later");
      if (origin->Attribute("rpy") != nullptr) xml_.fail(*origin, "<origin> has both 'rpy' and 'quat_xyzw'");
      return {position, Eigen::Quaterniond{xml_.numbers<4>(*origin, "quat_xyzw")}};
    }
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

  void read_motion(const XmlElement& element, Joint& joint) const {
    if (const XmlElement* const axis = xml_.child(element, "axis")) {
      joint.axis = xml_.numbers<3>(*axis, "xyz", joint.axis);
      if (!xml_.numbers<3>(*axis, "rpy", Vector<3>::Zero()).isZero(0))
        xml_.fail(*axis, "<axis> has an 'rpy', which belongs in the joint's <origin>");
    }
    if (const XmlElement* const mimic = xml_.child(element, "mimic"))
      joint.mimic =
          Mimic{xml_.text(*mimic, "joint"), xml_.number(*mimic, "multiplier", 1), xml_.number(*mimic, "offset", 0)};
    if (const XmlElement* const limit = xml_.child(element, "limit")) {
      read_range(*limit, joint);
      joint.max_velocity = rate(*limit, "velocity");
      joint.max_acceleration =
          min_of(rate(*limit, "acceleration"), rate(*limit, "deceleration"), rate(*limit, "drake:acceleration"));
      joint.max_jerk = rate(*limit, "jerk");
    } else if (joint.type != JointType::continuous && !joint.mimic) {
      xml_.fail(element,
                "joint " + quoted_name(joint.name) + " has no <limit>; one that turns without end is 'continuous'");
    }
    if (const XmlElement* const safety = xml_.child(element, "safety_controller")) read_soft_range(*safety, joint);
  }

  void read_range(const XmlElement& limit, Joint& joint) const {
    if (joint.type == JointType::continuous) {
      for (const char* const unused : {"lower", "upper"}) static_cast<void>(xml_.attribute(limit, unused));
      return;
    }
    joint.low = xml_.number(limit, "lower", 0);
    joint.high = xml_.number(limit, "upper", 0);
    if (joint.mimic && joint.low > joint.high) joint.low = joint.high = 0;
    // Files that came from SDFormat say "no limit" with 1e16.
    const bool has_low = joint.low >= -limits::solid_size;
    const bool has_high = joint.high <= limits::solid_size;
    if (joint.type == JointType::prismatic) {
      if (!has_low) joint.low = -unlimited_travel;
      if (!has_high) joint.high = unlimited_travel;
    } else if (!has_low && !has_high) {
      joint.type = JointType::continuous;
      joint.low = joint.high = 0;
    }
  }

  /// Two equal soft limits are what exporters write when none was given, so they do not count.
  void read_soft_range(const XmlElement& safety, Joint& joint) const {
    const double low = xml_.number(safety, "soft_lower_limit", -infinity);
    const double high = xml_.number(safety, "soft_upper_limit", infinity);
    if (options_.hard_limits || low == high) return;
    joint.soft_low = low;
    joint.soft_high = high;
  }

  /// A limit on velocity, acceleration or jerk. Exporters write 0 or "inf" when none was given. A negative limit counts
  /// by its magnitude, as in MoveIt.
  [[nodiscard]] double rate(const XmlElement& limit, const char* name) const {
    if (parse_number(xml_.attribute(limit, name)) == infinity) return infinity;
    const double value = std::abs(xml_.number(limit, name, 0));
    return value > 0 ? value : infinity;
  }

  void add_geometry(const XmlElement& part, Link& link) {
    const std::vector<const XmlElement*> shapes = xml_.children(xml_.required(part, "geometry"));
    if (shapes.size() != 1) xml_.fail(part, "a <geometry> of link " + quoted_name(link.name) + " must hold one shape");
    with_location(xml_.file(), XmlFile::line_of(*shapes[0]), [&] { add_shape(*shapes[0], origin_of(part), link); });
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
    if (kind != "mesh" && scale_of(shape) != Vector<3>::Ones())
      xml_.fail(shape, subject + " has a " + XmlFile::tag_of(shape) + " with a 'scale', which only a mesh can have");
    require_shape(subject, link.solids.back());
  }

  [[nodiscard]] Vector<3> scale_of(const XmlElement& mesh) const {
    if (parse_number(xml_.attribute(mesh, "scale"))) return Vector<3>::Constant(xml_.number(mesh, "scale"));
    return xml_.numbers<3>(mesh, "scale", Vector<3>::Ones());
  }

  void warn_of_size(const TriangleMesh& mesh, const std::string& subject) const {
    constexpr double max_usual_size = 10;  // In metres. A larger link was probably drawn in millimetres.
    const double size = bounds_of(mesh.vertices()).size().maxCoeff();
    if (size > max_usual_size)
      warn(options_.warn, xml_.file(),
           subject + " has a mesh " + to_text(size, 3) + " m across; is its scale right? Millimetres need 0.001");
  }

  const XmlFile& xml_;
  const RosOptions& options_;
  MeshFinder meshes_;
};

}  // namespace wend::detail
