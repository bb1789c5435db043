#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/arms/arm.hpp"
#include "wend/io/detail/spelling.hpp"
#include "wend/io/detail/urdf/xacro.hpp"
#include "wend/io/detail/xml.hpp"
#include "wend/io/ros_options.hpp"

namespace wend::detail {

/// Applies an SRDF (Semantic Robot Description Format) to an arm: its planning groups and named states, its passive and
/// virtual joints, and the pairs of links that are left out of self-collision checking.
class SrdfParser {
 public:
  SrdfParser(const XmlFile& xml, const RosOptions& options, Arm& arm)
      : xml_{xml}, options_{options}, arm_{arm}, model_{model_of(arm)} {}

  void apply() {
    refuse_xacro(xml_.file(), &xml_.root());
    if (xml_.root().FirstChildElement("link") != nullptr && xml_.root().FirstChildElement("joint") != nullptr)
      xml_.fail(xml_.root(), "is a URDF, not an SRDF");
    refuse_misspelt_elements();
    read_joints();
    allow_contacts();
    for (const XmlElement* const group : children_of(xml_.root(), "group"))
      groups_.emplace(xml_.text(*group, "name"), group);
    if (groups_.size() > limits::arm_links) xml_.fail(xml_.root(), "has more than the limit of 1,000 groups");
    for (const auto& [name, element] : groups_) define_group(name);
    for (const XmlElement* const state : children_of(xml_.root(), "group_state")) define_state(*state);
    if (!unknown_.empty())
      warn(options_.warn, xml_.file(),
           "passed over what the robot does not have: " + in_a_list({unknown_.begin(), unknown_.end()}));
  }

 private:
  /// Refuses a misspelling of an element that makes a check or a joint stricter. Other unknown elements are harmless.
  void refuse_misspelt_elements() const {
    for_each_element(xml_.root(), [&](const XmlElement& element, std::size_t) {
      const std::string_view name = element.Name();
      for (const std::string_view known : {"enable_collisions", "passive_joint", "virtual_joint"}) {
        if (name != known && resembles(name, known))
          xml_.fail(element, XmlFile::tag_of(element) + " is unknown; did you mean <" + std::string{known} + ">?");
      }
    });
  }

  void read_joints() {
    std::set<std::string>& moving = ros_names_of(arm_).virtual_joints;
    for (const XmlElement* const joint : children_of(xml_.root(), "virtual_joint")) {
      virtual_.insert(attribute_of(*joint, "name"));
      if (attribute_of(*joint, "type") != "fixed") moving.insert(attribute_of(*joint, "name"));
    }
    std::vector<const XmlElement*> unmatched;
    for_each_element(xml_.root(), [&](const XmlElement& element, std::size_t) {
      if (element.Name() != std::string_view{"passive_joint"}) return;
      const std::string name = xml_.text(element, "name");
      moving.erase(name);
      if (!arm_.has_joint(name) && !virtual_.contains(name)) unmatched.push_back(&element);
      else if (arm_.has_joint(name) && arm_.joint(name).is_driven()) arm_.make_passive(name);
    });
    for (const XmlElement* const element : unmatched) refuse_misspelt_joint(*element);
  }

  /// Refuses a passive joint whose name resembles that of a driven joint, since that joint would otherwise be moved.
  void refuse_misspelt_joint(const XmlElement& element) {
    const std::string name = attribute_of(element, "name");
    unknown_.insert("joint " + quoted_name(name));
    for (const Joint& joint : arm_.joints()) {
      if (joint.is_driven() && !model_.passive.contains(joint.name) && resembles(name, lower_case(joint.name)))
        xml_.fail(element,
                  "the robot has no joint " + quoted_name(name) + "; did you mean " + quoted_name(joint.name) + '?');
    }
  }

  [[nodiscard]] std::optional<std::size_t> link(const XmlElement& element, const char* attribute) {
    const std::string name = xml_.text(element, attribute);
    const std::optional<std::size_t> index = model_.find_link(name);
    if (!index) unknown_.insert("link " + quoted_name(name));
    return index;
  }

  void allow_contacts() {
    std::set<std::size_t> unchecked;
    for (const XmlElement* const element : children_of(xml_.root(), "disable_default_collisions")) {
      const std::optional<std::size_t> one = link(*element, "link");
      if (!one || !unchecked.insert(*one).second) continue;
      for (const Link& other : model_.links) arm_.allow_contact(model_.links[*one].name, other.name);
    }
    for (const bool allowed : {false, true}) {
      for (const XmlElement* const element :
           children_of(xml_.root(), allowed ? "disable_collisions" : "enable_collisions")) {
        const std::optional<std::size_t> a = link(*element, "link1");
        const std::optional<std::size_t> b = link(*element, "link2");
        if (a && b) arm_.allow_contact(model_.links[*a].name, model_.links[*b].name, allowed);
        else if (!allowed)
          xml_.fail(*element, "<enable_collisions> names the link " +
                                  quoted_name(xml_.text(*element, a ? "link2" : "link1")) +
                                  ", which the robot does not have");
      }
    }
  }

  /// Adds the joints of a kinematic chain, which may go up the tree before it goes down. A joint has the index of its
  /// child link, and a virtual joint has that of the root.
  void add_chain(std::size_t base, std::size_t tip, std::set<std::size_t>& joints) const {
    while (base != tip) {
      std::size_t& later = base > tip ? base : tip;
      joints.insert(std::exchange(later, model_.parents[later]));
    }
  }

  void add_member(const XmlElement& member, std::set<std::size_t>& joints, std::vector<std::string>& waiting) {
    const std::string_view kind = member.Name();
    if (kind == "group") {
      waiting.push_back(xml_.text(member, "name"));
    } else if (kind == "link") {
      if (const std::optional<std::size_t> index = link(member, "name")) joints.insert(*index);
    } else if (kind == "joint") {
      const std::string name = xml_.text(member, "name");
      if (const std::optional<std::size_t> index = model_.find_joint(name)) joints.insert(*index);
      else if (virtual_.contains(name)) joints.insert(0);
      else unknown_.insert("joint " + quoted_name(name));
    } else if (kind == "chain") {
      const std::optional<std::size_t> base = link(member, "base_link");
      const std::optional<std::size_t> tip = link(member, "tip_link");
      if (base && tip) add_chain(*base, *tip, joints);
    }
  }

  /// The joints of a group and of its subgroups, in the order of the tree.
  [[nodiscard]] std::set<std::size_t> joints_of(const std::string& group) {
    std::set<std::size_t> joints;
    std::set<std::string> seen;
    for (std::vector<std::string> waiting{group}; !waiting.empty();) {
      const std::string name = waiting.back();
      waiting.pop_back();
      if (!groups_.contains(name)) unknown_.insert("group " + quoted_name(name));
      if (!groups_.contains(name) || !seen.insert(name).second) continue;
      for (const XmlElement* const member : children_of(*groups_.at(name))) add_member(*member, joints, waiting);
    }
    return joints;
  }

  /// A group's tip link. It is the tip of the group's only chain, or else the parent of its end effector, or else its
  /// last link if all its joints lie on the way there. Otherwise it is empty.
  [[nodiscard]] std::string tip_of(const std::string& group, const std::set<std::size_t>& joints) {
    const std::vector<const XmlElement*> members = children_of(*groups_.at(group));
    if (members.size() == 1 && members[0]->Name() == std::string_view{"chain"})
      return xml_.text(*members[0], "tip_link");
    for (const XmlElement* const effector : children_of(xml_.root(), "end_effector")) {
      if (attribute_of(*effector, "parent_group") != group) continue;
      if (const std::optional<std::size_t> index = link(*effector, "parent_link")) return model_.links[*index].name;
    }
    std::set<std::size_t> chain{0};
    add_chain(0, *joints.rbegin(), chain);
    return std::includes(chain.begin(), chain.end(), joints.begin(), joints.end()) ? model_.links[*joints.rbegin()].name
                                                                                   : "";
  }

  void define_group(const std::string& name) {
    const std::set<std::size_t> joints = joints_of(name);
    JointGroup group;
    // A moving virtual joint stays in the group, so that planning for the group is refused, and not done without it.
    if (joints.contains(0)) group.joints.assign(model_.ros.virtual_joints.begin(), model_.ros.virtual_joints.end());
    for (const std::size_t index : joints) {
      const Joint& joint = model_.joints[index];
      if (joint.is_driven() && !model_.passive.contains(joint.name)) group.joints.push_back(joint.name);
    }
    if (group.joints.empty()) return;
    group.tip = tip_of(name, joints);
    arm_.define_group(name, group);
  }

  /// The values of joints that have none of their own, such as mimics, follow from the others.
  void define_state(const XmlElement& state) {
    std::map<std::string, double> values;
    for (const XmlElement* const joint : children_of(state, "joint")) {
      const std::string name = xml_.text(*joint, "name");
      if (!arm_.has_joint(name) && !virtual_.contains(name)) unknown_.insert("joint " + quoted_name(name));
      if (!arm_.has_joint(name) || !arm_.joint(name).is_driven()) continue;
      const std::optional<double> value = parse_number(trimmed(xml_.text(*joint, "value")));
      if (!value || !values.emplace(name, *value).second)
        xml_.fail(*joint, "a <group_state> must give joint " + quoted_name(name) + " one number");
    }
    const std::string name = xml_.text(state, "name");
    with_location(xml_.file(), static_cast<std::size_t>(state.GetLineNum()), [&] { arm_.define_state(name, values); });
  }

  const XmlFile& xml_;
  const RosOptions& options_;
  Arm& arm_;
  const ArmModel& model_;
  std::map<std::string, const XmlElement*> groups_;
  std::set<std::string> virtual_;

  std::set<std::string> unknown_;
};

}  // namespace wend::detail
