#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "wend/arms/arm.hpp"
#include "wend/io/detail/urdf/urdf_elements.hpp"
#include "wend/io/detail/urdf/xacro.hpp"
#include "wend/io/detail/xml.hpp"

namespace wend::detail {

/// Parses the kinematic tree of a URDF (Unified Robot Description Format).
class UrdfParser {
 public:
  UrdfParser(const XmlFile& xml, const RosOptions& options) : xml_{xml}, elements_{xml, options} {}

  [[nodiscard]] Arm parse() {
    refuse_xacro(xml_.file(), &xml_.root());
    index_links();
    index_joints();
    const std::string root = root_link();
    refuse_stray_elements();
    Arm arm = with_location(xml_.file(), XmlFile::line_of(*links_.at(root)),
                            [&] { return Arm{elements_.link(*links_.at(root))}; });
    add_below(root, arm);
    const auto has_collision = [](const auto& link) { return link.second->FirstChildElement("collision") != nullptr; };
    if (std::none_of(links_.begin(), links_.end(), has_collision))
      throw FileError{xml_.file(), "no link has a <collision>, so nothing could be kept free"};
    static_cast<void>(with_location(xml_.file(), 0, [&] { return model_of(arm).leaders(); }));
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

  /// Whether a link's visual geometry serves as its collision geometry.
  [[nodiscard]] bool collides_by_visual(const std::string& link) const {
    const XmlElement& element = *links_.at(link);
    return element.FirstChildElement("collision") == nullptr && element.FirstChildElement("visual") != nullptr;
  }

  void add_below(const std::string& parent, Arm& arm) {
    for (auto [child, last] = children_.equal_range(parent); child != last; ++child) {
      const std::string& name = child->second;
      const XmlElement& element = *joint_above_.at(name);
      with_location(xml_.file(), XmlFile::line_of(element),
                    [&] { arm.add(elements_.joint(element), elements_.link(*links_.at(name))); });
      // A visual often overlaps its neighbour's collision geometry, and no SRDF lists that as an allowed
      // self-collision.
      if (collides_by_visual(parent) || collides_by_visual(name)) arm.allow_contact(parent, name);
      add_below(name, arm);
    }
  }

  /// Other programs put elements of their own beside the links and joints, and those are ignored. One that holds
  /// geometry or limits is refused, since it is probably a misspelt link or joint.
  void refuse_stray_elements() const {
    xml_.refuse_stray_markup(xml_.root());
    for (const XmlElement* const part : children_of(xml_.root())) {
      const std::string_view name = part->Name();
      if (is_among(name, "link joint gazebo transmission ros2_control sensor mujoco") || has_prefix(name)) continue;
      for_each_element(*part, [&](const XmlElement& element, std::size_t) {
        if (is_among(element.Name(), "collision geometry limit mimic safety_controller axis include loop_joint"))
          xml_.fail(element, XmlFile::tag_of(element) + " is outside any <link> or <joint>, where Wend cannot use it");
      });
    }
  }

  const XmlFile& xml_;
  UrdfElements elements_;
  std::map<std::string, const XmlElement*> links_;
  std::map<std::string, const XmlElement*> joint_above_;  ///< The parent joint of each link.
  std::multimap<std::string, std::string> children_;      ///< The child links of each link, in the file's order.
};

}  // namespace wend::detail
