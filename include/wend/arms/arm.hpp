#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "wend/arms/detail/prepared_arm.hpp"
#include "wend/arms/joint.hpp"
#include "wend/core/detail/lazy.hpp"

namespace wend {

/// A robot as a kinematic tree of links and joints, set up for planning. It knows which joints are planned for, where
/// the others are held, where its base stands, which objects are attached, and which contacts are allowed. Copies share
/// their meshes and their preparation.
class Arm {
 public:
  /// A robot that has only its root link.
  explicit Arm(const Link& root) { append({}, 0, root, false); }

  /// Adds a link, joined to one that the arm already has.
  Arm& add(const Joint& joint, const Link& link) {
    const std::string subject = "joint " + detail::quoted_name(joint.name);
    if (joint.name.empty())
      throw std::invalid_argument{"the joint of link " + detail::quoted_name(link.name) + " has no name"};
    if (model_.find_joint(joint.name)) throw std::invalid_argument{"the arm already has a " + subject};
    return append(checked(subject, joint), model_.link_index(joint.parent), link, false);
  }

  /// The links and attached objects. The root comes first, and each link comes after its parent.
  [[nodiscard]] const std::vector<Link>& links() const { return model_.links; }

  /// The joint of each link but the root. An attached object's joint has no name.
  [[nodiscard]] std::span<const Joint> joints() const { return std::span{model_.joints}.subspan(1); }

  /// Whether a link has this name.
  [[nodiscard]] bool has_link(const std::string& name) const { return model_.find_link(name).has_value(); }

  /// Whether a joint has this name.
  [[nodiscard]] bool has_joint(const std::string& name) const { return model_.find_joint(name).has_value(); }

  /// The joint of this name. It throws if there is none.
  [[nodiscard]] const Joint& joint(const std::string& name) const { return model_.joints[model_.joint_index(name)]; }

  /// Chooses the joints that a state has values for, and their order. By default they are all the driven joints.
  Arm& plan_for(const std::vector<std::string>& joints) {
    for (const std::string& name : joints) {
      require_driven(name);
      if (std::count(joints.begin(), joints.end(), name) > 1)
        throw std::invalid_argument{"joint " + detail::quoted_name(name) + " is named twice"};
    }
    if (joints != planned_joints()) changed();
    model_.group = joints;
    return *this;
  }

  /// The joints that a state has values for, in its order.
  [[nodiscard]] std::vector<std::string> planned_joints() const {
    std::vector<std::string> names;
    for (const std::size_t index : model_.planned()) names.push_back(model_.joints[index].name);
    return names;
  }

  /// The driven joints that a link's pose depends on, starting from the root.
  [[nodiscard]] std::vector<std::string> joints_that_move(const std::string& link) const {
    const std::vector<detail::Drive> leaders = model_.leaders();
    std::set<int> found;
    for (std::size_t index = model_.link_index(link); index != 0; index = model_.parents[index])
      found.insert(leaders[index].variable);
    std::vector<std::string> names;
    for (const int index : found) {
      if (index >= 0) names.push_back(model_.joints[static_cast<std::size_t>(index)].name);
    }
    return names;
  }

  /// The configuration space of the planned joints. It keeps them and their mimics within their soft limits, and keeps
  /// a passive joint where it is held.
  [[nodiscard]] JointSpace joint_space() const {
    const JointSpace soft = joint_limits(model_, detail::JointLimits::soft, JointSpace::rounding);
    const std::vector<std::size_t> planned = model_.planned();
    VectorX rest(soft.size());
    std::transform(planned.begin(), planned.end(), rest.begin(), [&](std::size_t joint) { return model_.held[joint]; });
    return planning_limits(model_, soft, rest);
  }

  /// Declares that a joint has no motor. A state may still have a value for it, but no plan changes that value.
  Arm& make_passive(const std::string& joint) {
    require_driven(joint);
    return model_.passive.insert(joint).second ? changed() : *this;
  }

  /// Names a planning group, as an SRDF does, so that requests can choose it.
  Arm& define_group(const std::string& name, const JointGroup& group) {
    for (const std::string& one : group.joints) {
      if (!model_.ros.virtual_joints.contains(one)) require_driven(one);
    }
    if (!group.tip.empty()) static_cast<void>(model_.link_index(group.tip));
    groups_[name] = group;
    return *this;
  }

  /// The groups of joints, by name.
  [[nodiscard]] const std::map<std::string, JointGroup>& groups() const { return groups_; }

  /// Sets a joint's value while it is not planned for. The default is 0, or the middle of a range that excludes 0.
  Arm& hold(const std::string& joint, double value) {
    const std::size_t index = require_driven(joint);
    detail::require_lengths("the value of joint " + detail::quoted_name(joint), {value, 0, 0});
    model_.stated.insert(joint);
    const std::vector<std::size_t> planned = model_.planned();
    if (std::exchange(model_.held[index], value) != value && std::count(planned.begin(), planned.end(), index) == 0)
      changed();
    return *this;
  }

  /// The value at which a joint is held while it is not planned for.
  [[nodiscard]] double held(const std::string& joint) const { return model_.held[require_driven(joint)]; }

  /// Sets the pose of the root link in the world.
  Arm& place_base(const Pose3& pose) {
    const Pose3 base = detail::require_pose("the base", pose);
    if (!(std::exchange(model_.joints[0].origin, base) == base)) changed();
    return *this;
  }

  /// Allows or forbids contact between two links, attached objects or obstacles. Forbidding it has two links checked
  /// even if they touch by design. Links that are fixed to each other may always touch.
  Arm& allow_contact(const std::string& a, const std::string& b, bool allowed = true) {
    if (a.empty() || b.empty()) throw std::invalid_argument{"allow_contact: a name is empty"};
    const NamePair pair = detail::ArmModel::ordered(a, b);
    if (allowed) model_.forbidden.erase(pair);
    else if (has_link(a) && has_link(b) && model_.forbidden.insert(pair).second) changed();
    return set_allowed(pair, allowed);
  }

  /// Lets a link, an attached object or an obstacle touch everything.
  Arm& allow_any_contact(const std::string& name, bool allowed = true) {
    if (name.empty()) throw std::invalid_argument{"allow_any_contact: the name is empty"};
    return set_allowed({"", name}, allowed);
  }

  /// Whether two links or objects may touch.
  [[nodiscard]] bool allows_contact(const std::string& a, const std::string& b) const { return model_.allows(a, b); }

  /// Pads every link by a distance in metres. A moving link collides with any obstacle that is closer than that.
  Arm& pad(double padding) {
    return std::exchange(model_.padding, checked_padding(padding)) == padding ? *this : changed();
  }

  /// Pads one link and the objects attached to it. The greater of the two paddings counts.
  Arm& pad(const std::string& link, double padding) {
    static_cast<void>(model_.link_index(link));
    return std::exchange(model_.paddings[link], checked_padding(padding)) == padding ? *this : changed();
  }

  /// Attaches an object, whose solids are given in the link's frame. It may touch that link and those in `may_touch`.
  Arm& attach(const std::string& link, const Link& thing, const std::vector<std::string>& may_touch = {}) {
    append({.name = "", .parent = link}, model_.link_index(link), thing, true);
    for (const std::string& name : may_touch) allow_contact(thing.name, name);
    return *this;
  }

  /// Removes an attached object, and the contacts that were allowed for it.
  Arm& detach(const std::string& thing) {
    const std::size_t index = model_.link_index(thing);
    if (!model_.is_attached[index] || std::count(model_.parents.begin(), model_.parents.end(), index) > 0)
      throw std::invalid_argument{detail::quoted_name(thing) +
                                  " is not a thing that the arm carries, or carries another"};
    std::erase_if(model_.allowed,
                  [name = thing](const NamePair& pair) { return pair.first == name || pair.second == name; });
    model_.paddings.erase(thing);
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

  /// Forward kinematics: the pose of each of `links()` in the world.
  [[nodiscard]] std::vector<Pose3> poses(const VectorX& state) const {
    detail::require(state.size() == std::ssize(model_.planned()), "the number of joint values",
                    static_cast<double>(state.size()),
                    "that of the planned joints, " + std::to_string(model_.planned().size()));
    return model_.poses(state, model_.drives());
  }

  /// The pose of one link in the world.
  [[nodiscard]] Pose3 pose_of(const std::string& link, const VectorX& state) const {
    return poses(state)[model_.link_index(link)];
  }

  /// Does the work that the first checker would otherwise do: builds the meshes' bounding-volume hierarchies and the
  /// self-collision tables. Changing the arm discards the tables. It returns false if it was stopped.
  bool prepare(const StopToken& stop = {}) const {
    try {
      static_cast<void>(prepared_->get([&] { return detail::PreparedArm{model_, stop}; }));
      return true;
    } catch (const detail::Interrupted&) {
      return false;
    }
  }

  /// The pairs of adjacent links for which some self-collision checks are skipped automatically, because their joint's
  /// housing overlaps by design or other solids nearly always touch. Their remaining solids are checked.
  [[nodiscard]] std::vector<NamePair> unchecked_neighbors() const { return preparation_of(*this)->neighbors; }

  /// The same for other links, whose solids touch in nine of ten random states, or where their joints are held.
  [[nodiscard]] std::vector<NamePair> always_touching() const { return preparation_of(*this)->always_touching; }

  /// Internal: the description of the arm.
  friend const detail::ArmModel& model_of(const Arm& arm) { return arm.model_; }

  /// Internal: the names that ROS files have defined so far.
  friend detail::RosNames& ros_names_of(Arm& arm) { return arm.model_.ros; }
  /// Internal: withdraws an allowed contact, without forbidding it.
  friend void forget_contact(Arm& arm, const NamePair& pair) { arm.set_allowed(pair, false); }
  /// Internal: the data for collision checking, which is computed on first use.
  friend std::shared_ptr<const detail::PreparedArm> preparation_of(const Arm& arm) {
    return {arm.prepared_, &arm.prepared_->get([&] { return detail::PreparedArm{arm.model_, {}}; })};
  }

 private:
  [[nodiscard]] static Joint checked(const std::string& subject, Joint joint) {
    detail::require_lengths(subject + ": a coordinate of its origin", joint.origin.position);
    joint.origin = detail::require_pose(subject, joint.origin);
    if (joint.type == JointType::fixed) return joint;
    detail::require_lengths(subject + ": a coordinate of its axis", joint.axis);
    constexpr double shortest_axis = 1e-9;  // A shorter one has no reliable direction.
    detail::require(joint.axis.norm() > shortest_axis, subject + ": the length of its axis", joint.axis.norm(),
                    "above 0 for a joint that moves");
    detail::require_lengths(subject + ": a limit", {joint.low, joint.high, 0});
    detail::require(joint.high >= joint.low, subject + ": the upper limit", joint.high,
                    "at least the lower one, " + detail::to_text(joint.low));
    if (joint.is_driven() && joint.type != JointType::continuous) {
      detail::require(joint.soft_low <= joint.high, subject + ": the soft lower limit", joint.soft_low,
                      "at most the upper limit, " + detail::to_text(joint.high));
      const double low = detail::max_of(joint.low, joint.soft_low);
      detail::require(joint.soft_high >= low, subject + ": the soft upper limit", joint.soft_high,
                      "at least the lower limit, " + detail::to_text(low));
    }
    detail::require(joint.max_jerk > 0, subject + ": max_jerk", joint.max_jerk, "positive");
    detail::require(joint.max_velocity > 0, subject + ": max_velocity", joint.max_velocity, "positive");
    detail::require(joint.max_acceleration > 0, subject + ": max_acceleration", joint.max_acceleration, "positive");
    return joint;
  }

  [[nodiscard]] static double checked_padding(double padding) {
    detail::require(padding >= 0 && padding <= limits::solid_size, "the padding", padding, "between 0 and 1e7");
    return padding;
  }

  Arm& set_allowed(const NamePair& pair, bool allowed) {
    return (allowed ? model_.allowed.insert(pair).second : model_.allowed.erase(pair) > 0) ? changed() : *this;
  }

  Arm& append(const Joint& joint, std::size_t parent, Link link, bool is_attached) {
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
    return changed();
  }

  std::size_t require_driven(const std::string& name) const {
    const std::size_t index = model_.joint_index(name);
    if (model_.joints[index].is_driven()) return index;
    const bool is_fixed = model_.joints[index].type == JointType::fixed;
    throw std::invalid_argument{"joint " + detail::quoted_name(name) + (is_fixed ? " is fixed" : " mimics another") +
                                ", so it has no value of its own"};
  }

  /// Discards the preparation. Copies of the arm keep theirs.
  Arm& changed() {
    prepared_ = std::make_shared<const detail::Lazy<detail::PreparedArm>>();
    return *this;
  }

  detail::ArmModel model_;
  std::map<std::string, JointGroup> groups_;
  std::shared_ptr<const detail::Lazy<detail::PreparedArm>> prepared_;
};

}  // namespace wend
