#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "wend/arms/arm.hpp"
#include "wend/arms/detail/proof/prepared_arm.hpp"
#include "wend/core/detail/lazy.hpp"

namespace wend {

namespace detail {

[[nodiscard]] inline Joint require_joint(const std::string& subject, Joint joint) {
  require_lengths(subject + ": a coordinate of its origin", joint.origin.position);
  joint.origin = require_pose(subject, joint.origin);
  if (joint.type == JointType::fixed) return joint;
  require_lengths(subject + ": a coordinate of its axis", joint.axis);
  constexpr double shortest_axis = 1e-9;  // A shorter one has no reliable direction.
  require(joint.axis.norm() > shortest_axis, subject + ": the length of its axis", joint.axis.norm(),
          "above 0 for a joint that moves");
  require_lengths(subject + ": a limit", {joint.low, joint.high, 0});
  require(joint.high >= joint.low, subject + ": the upper limit", joint.high,
          "at least the lower one, " + to_text(joint.low));
  if (joint.is_driven() && joint.type != JointType::continuous) {
    require(joint.soft_low <= joint.high, subject + ": the soft lower limit", joint.soft_low,
            "at most the upper limit, " + to_text(joint.high));
    const double low = max_of(joint.low, joint.soft_low);
    require(joint.soft_high >= low, subject + ": the soft upper limit", joint.soft_high,
            "at least the lower limit, " + to_text(low));
  }
  require(joint.max_jerk > 0, subject + ": max_jerk", joint.max_jerk, "positive");
  require(joint.max_velocity > 0, subject + ": max_velocity", joint.max_velocity, "positive");
  require(joint.max_acceleration > 0, subject + ": max_acceleration", joint.max_acceleration, "positive");
  return joint;
}

[[nodiscard]] inline double require_padding(double padding) {
  require(padding >= 0 && padding <= limits::solid_size, "the padding", padding, "between 0 and 1e7");
  return padding;
}

}  // namespace detail

struct Arm::Preparation : detail::Lazy<detail::PreparedArm> {};

WEND_INLINE Arm& Arm::add(const Joint& joint, const Link& link) {
  const std::string subject = "joint " + detail::quoted_name(joint.name);
  if (joint.name.empty())
    throw std::invalid_argument{"the joint of link " + detail::quoted_name(link.name) + " has no name"};
  if (model_.find_joint(joint.name)) throw std::invalid_argument{"the arm already has a " + subject};
  return append(detail::require_joint(subject, joint), model_.link_index(joint.parent), link, false);
}

WEND_INLINE Arm& Arm::plan_for(const std::vector<std::string>& joints) {
  for (const std::string& name : joints) {
    require_driven(name);
    if (std::count(joints.begin(), joints.end(), name) > 1)
      throw std::invalid_argument{"joint " + detail::quoted_name(name) + " is named twice"};
  }
  if (joints != planned_joints()) changed();
  model_.group = joints;
  return *this;
}

WEND_INLINE std::vector<std::string> Arm::planned_joints() const {
  std::vector<std::string> names;
  for (const std::size_t index : model_.planned()) names.push_back(model_.joints[index].name);
  return names;
}

WEND_INLINE std::vector<std::string> Arm::joints_that_move(const std::string& link) const {
  const std::vector<detail::JointDrive> leaders = model_.leaders();
  std::set<int> found;
  for (std::size_t index = model_.link_index(link); index != 0; index = model_.parents[index])
    found.insert(leaders[index].variable);
  std::vector<std::string> names;
  for (const int index : found) {
    if (index >= 0) names.push_back(model_.joints[static_cast<std::size_t>(index)].name);
  }
  return names;
}

WEND_INLINE JointSpace Arm::joint_space() const {
  const JointSpace soft = joint_limits(model_, detail::JointLimits::soft, JointSpace::rounding);
  return planning_limits(model_, soft, model_.held_state());
}

WEND_INLINE Arm& Arm::make_passive(const std::string& joint) {
  require_driven(joint);
  return model_.passive.insert(joint).second ? changed() : *this;
}

WEND_INLINE Arm& Arm::define_group(const std::string& name, const JointGroup& group) {
  for (const std::string& one : group.joints) {
    if (!model_.ros.virtual_joints.contains(one)) require_driven(one);
  }
  if (!group.tip.empty()) static_cast<void>(model_.link_index(group.tip));
  groups_[name] = group;
  return *this;
}

WEND_INLINE Arm& Arm::define_state(const std::string& name, const std::map<std::string, double>& values) {
  for (const auto& [joint, value] : values) {
    require_driven(joint);
    detail::require_lengths("the value of joint " + detail::quoted_name(joint), {value, 0, 0});
  }
  states_.emplace(name, values);
  return *this;
}

WEND_INLINE std::vector<std::string> Arm::joints_of_state(const std::string& name) const {
  const auto [first, last] = states_.equal_range(name);
  std::vector<std::string> names;
  for (const Joint& joint : joints()) {
    if (std::any_of(first, last, [&](const auto& state) { return state.second.contains(joint.name); }))
      names.push_back(joint.name);
  }
  return names;
}

WEND_INLINE VectorX Arm::named_state(const std::string& name, const std::optional<VectorX>& rest) const {
  const std::string subject = "state " + detail::quoted_name(name);
  if (!has_state(name)) throw std::invalid_argument{"the arm has no " + subject};
  const std::vector<std::string> joints = planned_joints();
  VectorX state = rest.value_or(VectorX::Zero(joint_space().size()));
  detail::require_state(state, std::ssize(joints));
  std::vector<std::string> missing;
  for (std::size_t index = 0; index < joints.size(); ++index) {
    std::set<double> values;
    for (auto [entry, end] = states_.equal_range(name); entry != end; ++entry) {
      if (entry->second.contains(joints[index])) values.insert(entry->second.at(joints[index]));
    }
    if (values.size() > 1)
      throw std::invalid_argument{subject + " has several values for joint " + detail::quoted_name(joints[index])};
    if (values.empty()) missing.push_back(detail::quoted_name(joints[index]));
    else state[static_cast<int>(index)] = *values.begin();
  }
  if (missing.size() == joints.size() || (!missing.empty() && !rest))
    throw std::invalid_argument{subject + " has no value for " + detail::in_a_list(missing)};
  return state;
}

WEND_INLINE Arm& Arm::limit(const std::string& joint, const JointBounds& bounds) {
  const std::string subject = "joint " + detail::quoted_name(joint);
  Joint& own = model_.joints[model_.joint_index(joint)];
  if (own.type == JointType::fixed) throw std::invalid_argument{subject + " is fixed, so it has no limits"};
  Joint limited = own;
  if (own.type == JointType::continuous && (bounds.low || bounds.high)) {
    if (!bounds.low || !bounds.high)
      throw std::invalid_argument{subject + " is continuous, so it needs both limits or neither"};
    limited.type = JointType::revolute;
    limited.low = *bounds.low;
    limited.high = *bounds.high;
  }
  if (bounds.low)
    limited.soft_low = detail::max_of(own.soft_low, detail::require_finite(subject + ": low", *bounds.low));
  if (bounds.high)
    limited.soft_high = detail::min_of(own.soft_high, detail::require_finite(subject + ": high", *bounds.high));
  limited.max_velocity = bounds.max_velocity.value_or(own.max_velocity);
  limited.max_acceleration = bounds.max_acceleration.value_or(own.max_acceleration);
  limited.max_jerk = bounds.max_jerk.value_or(own.max_jerk);
  if (std::exchange(own, detail::require_joint(subject, limited)).type != limited.type)
    cache_ = std::make_shared<detail::SelfCollisionCache>();
  return changed();
}

WEND_INLINE Arm& Arm::constrain(const PoseGoal& region) {
  model_.constraints.push_back(detail::PoseRegion{model_, region, "the constraint"}.goal());
  return changed();
}

WEND_INLINE Arm& Arm::clear_constraints() { return std::exchange(model_.constraints, {}).empty() ? *this : changed(); }

WEND_INLINE Arm& Arm::hold(const std::string& joint, double value) {
  const std::size_t index = require_driven(joint);
  detail::require_lengths("the value of joint " + detail::quoted_name(joint), {value, 0, 0});
  model_.stated.insert(joint);
  const std::vector<std::size_t> planned = model_.planned();
  if (std::exchange(model_.held[index], value) != value && std::count(planned.begin(), planned.end(), index) == 0)
    changed();
  return *this;
}

WEND_INLINE Arm& Arm::place_base(const Pose3& pose) {
  const Pose3 base = detail::require_pose("the base", pose);
  if (!(std::exchange(model_.joints[0].origin, base) == base)) changed();
  return *this;
}

WEND_INLINE Arm& Arm::allow_contact(const std::string& a, const std::string& b, bool allowed) {
  if (a.empty() || b.empty()) throw std::invalid_argument{"allow_contact: a name is empty"};
  const NamePair pair = detail::ArmModel::ordered(a, b);
  if (allowed) model_.forbidden.erase(pair);
  else if (has_link(a) && has_link(b) && model_.forbidden.insert(pair).second) changed();
  return set_allowed(pair, allowed);
}

WEND_INLINE Arm& Arm::allow_any_contact(const std::string& name, bool allowed) {
  if (name.empty()) throw std::invalid_argument{"allow_any_contact: the name is empty"};
  return set_allowed({"", name}, allowed);
}

WEND_INLINE Arm& Arm::pad(double padding) {
  return std::exchange(model_.padding, detail::require_padding(padding)) == padding ? *this : changed();
}

WEND_INLINE Arm& Arm::pad(const std::string& link, double padding) {
  static_cast<void>(model_.link_index(link));
  return std::exchange(model_.paddings[link], detail::require_padding(padding)) == padding ? *this : changed();
}

WEND_INLINE Arm& Arm::attach(const std::string& link, const Link& thing, const std::vector<std::string>& may_touch,
                             const Pose3& origin) {
  append(detail::require_joint("object " + detail::quoted_name(thing.name),
                               {.name = "", .parent = link, .origin = origin}),
         model_.link_index(link), thing, true);
  for (const std::string& name : may_touch) allow_contact(thing.name, name);
  return *this;
}

WEND_INLINE Arm& Arm::detach(const std::string& thing) {
  const std::size_t index = model_.link_index(thing);
  if (!model_.is_attached[index] || std::count(model_.parents.begin(), model_.parents.end(), index) > 0)
    throw std::invalid_argument{detail::quoted_name(thing) +
                                " is not a thing that the arm carries, or carries another"};
  std::erase_if(model_.allowed,
                [name = thing](const NamePair& pair) { return pair.first == name || pair.second == name; });
  model_.paddings.erase(thing);
  std::erase_if(model_.constraints, [&](const PoseGoal& region) { return region.link == thing; });
  std::erase_if(model_.ros.frames, [&](const auto& frame) { return frame.second.link == thing; });
  const auto remove = [&]<std::copyable T>(std::vector<T>& list) {
    list.erase(list.begin() + static_cast<std::ptrdiff_t>(index));
  };
  remove(model_.links);
  remove(model_.joints);
  remove(model_.parents);
  remove(model_.held);
  remove(model_.is_attached);
  for (std::size_t& parent : model_.parents) parent -= parent > index ? 1 : 0;
  return changed();
}

WEND_INLINE std::vector<Pose3> Arm::poses(const VectorX& state) const {
  detail::require(state.size() == std::ssize(model_.planned()), "the number of joint values",
                  static_cast<double>(state.size()),
                  "that of the planned joints, " + std::to_string(model_.planned().size()));
  return model_.poses(state, model_.drives());
}

WEND_INLINE Jacobian Arm::jacobian(const std::string& link, const VectorX& state) const {
  detail::require_state(state, std::ssize(model_.planned()));
  Jacobian columns;
  static_cast<void>(detail::LinkChain{model_, model_.link_index(link)}.pose(state, columns));
  return columns;
}

WEND_INLINE bool Arm::prepare(const StopToken& stop) const {
  try {
    static_cast<void>(prepared_->get([&] { return detail::PreparedArm{model_, *cache_, stop}; }));
    return true;
  } catch (const detail::Interrupted&) {
    return false;
  }
}

WEND_INLINE std::vector<NamePair> Arm::unchecked_neighbors() const { return preparation_of(*this)->neighbors; }

WEND_INLINE std::vector<NamePair> Arm::always_touching() const { return preparation_of(*this)->always_touching; }

WEND_INLINE std::shared_ptr<const detail::PreparedArm> preparation_of(const Arm& arm) {
  return {arm.prepared_, &arm.prepared_->get([&] { return detail::PreparedArm{arm.model_, *arm.cache_, {}}; })};
}

WEND_INLINE Arm& Arm::set_allowed(const NamePair& pair, bool allowed) {
  return (allowed ? model_.allowed.insert(pair).second : model_.allowed.erase(pair) > 0) ? changed() : *this;
}

WEND_INLINE Arm& Arm::append(const Joint& joint, std::size_t parent, Link link, bool is_attached) {
  const std::string subject = "link " + detail::quoted_name(link.name);
  if (link.name.empty()) throw std::invalid_argument{"a link has no name"};
  if (has_link(link.name)) throw std::invalid_argument{"the arm already has a " + subject};
  std::size_t solids = link.solids.size();
  for (const Link& other : links()) solids += other.solids.size();
  detail::require(links().size() < limits::arm_links, "the number of links", static_cast<double>(links().size() + 1),
                  "at most 1,000");
  detail::require(solids <= limits::arm_solids, "the number of solids in the arm", static_cast<double>(solids),
                  "at most 2,000");
  for (Solid& solid : link.solids) {
    detail::require_shape(subject, solid);
    if (std::holds_alternative<PointCloud>(solid.shape))
      throw std::invalid_argument{subject + ": a cloud can only be an obstacle"};
    if (const auto* const box = std::get_if<Box3>(&solid.shape))
      detail::require_lengths(subject + ": a box's reach", box->high.cwiseMax(-box->low));
    if (const auto* const ball = std::get_if<Sphere>(&solid.shape))
      detail::require_lengths(subject + ": a sphere's reach", ball->centre.cwiseAbs().array() + ball->radius);
    detail::require_lengths(subject + ": a coordinate", solid.pose.position);
    solid.pose = detail::require_pose(subject, solid.pose);
  }
  const bool excludes_zero = joint.type != JointType::continuous && (joint.low > 0 || joint.high < 0);
  model_.links.push_back(std::move(link));
  model_.joints.push_back(joint);
  model_.parents.push_back(parent);
  model_.held.push_back(excludes_zero ? (joint.low + joint.high) / 2 : 0);
  model_.is_attached.push_back(is_attached);
  if (!is_attached) cache_ = std::make_shared<detail::SelfCollisionCache>();
  return changed();
}

WEND_INLINE std::size_t Arm::require_driven(const std::string& name) const {
  const std::size_t index = model_.joint_index(name);
  if (model_.joints[index].is_driven()) return index;
  const bool is_fixed = model_.joints[index].type == JointType::fixed;
  throw std::invalid_argument{"joint " + detail::quoted_name(name) + (is_fixed ? " is fixed" : " mimics another") +
                              ", so it has no value of its own"};
}

WEND_INLINE Arm& Arm::changed() {
  prepared_ = std::make_shared<const Preparation>();
  return *this;
}

}  // namespace wend
