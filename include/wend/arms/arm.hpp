#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "wend/arms/detail/arm_model.hpp"
#include "wend/arms/joint.hpp"
#include "wend/core/stop_token.hpp"
#include "wend/spaces/joint_space.hpp"

namespace wend {

namespace detail {
struct PreparedArm;
struct SelfCollisionCache;
}  // namespace detail

/// A robot as a kinematic tree of links and joints, set up for planning. It knows which joints are planned for, where
/// the others are held, where its base stands, which objects are attached, which contacts are allowed, and which path
/// constraints hold. Copies share their meshes and their preparation.
class Arm {
 public:
  /// A robot that has only its root link.
  explicit Arm(const Link& root) { append({}, 0, root, false); }

  /// Adds a link, joined to one that the arm already has.
  Arm& add(const Joint& joint, const Link& link);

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
  Arm& plan_for(const std::vector<std::string>& joints);

  /// The joints that a state has values for, in its order.
  [[nodiscard]] std::vector<std::string> planned_joints() const;

  /// The driven joints that a link's pose depends on, starting from the root.
  [[nodiscard]] std::vector<std::string> joints_that_move(const std::string& link) const;

  /// The configuration space of the planned joints. It keeps them and their mimics within their soft limits, and keeps
  /// a passive joint where it is held.
  [[nodiscard]] JointSpace joint_space() const;

  /// Declares that a joint has no motor. A state may still have a value for it, but no plan changes that value.
  Arm& make_passive(const std::string& joint);

  /// Names a planning group, as an SRDF does, so that requests can choose it.
  Arm& define_group(const std::string& name, const JointGroup& group);

  /// The groups of joints, by name.
  [[nodiscard]] const std::map<std::string, JointGroup>& groups() const { return groups_; }

  /// Names some joints' values, as an SRDF does. A name may be defined again, for other joints.
  Arm& define_state(const std::string& name, const std::map<std::string, double>& values);

  /// Whether a state has this name.
  [[nodiscard]] bool has_state(const std::string& name) const { return states_.contains(name); }

  /// The joints that a named state gives values for, starting from the root.
  [[nodiscard]] std::vector<std::string> joints_of_state(const std::string& name) const;

  /// The state of a name. The planned joints that it leaves out take their values from `rest`. It throws if there is no
  /// `rest` for them, or if its definitions disagree.
  [[nodiscard]] VectorX named_state(const std::string& name, const std::optional<VectorX>& rest = {}) const;

  /// Changes a joint's limits.
  Arm& limit(const std::string& joint, const JointBounds& bounds);

  /// Adds a path constraint: a region that its link must stay in. Every plan, checker and trajectory then keeps it.
  Arm& constrain(const PoseGoal& region);

  /// Removes all path constraints. Those of an attached object also end when it is detached.
  Arm& clear_constraints();

  /// The path constraints.
  [[nodiscard]] const std::vector<PoseGoal>& constraints() const { return model_.constraints; }

  /// Sets a joint's value while it is not planned for. The default is 0, or the middle of a range that excludes 0.
  Arm& hold(const std::string& joint, double value);

  /// The value at which a joint is held while it is not planned for.
  [[nodiscard]] double held(const std::string& joint) const { return model_.held[require_driven(joint)]; }

  /// Sets the pose of the root link in the world.
  Arm& place_base(const Pose3& pose);

  /// Allows or forbids contact between two links, attached objects or obstacles. Forbidding it has two links checked
  /// even if they touch by design. Links that are fixed to each other may always touch.
  Arm& allow_contact(const std::string& a, const std::string& b, bool allowed = true);

  /// Lets a link, an attached object or an obstacle touch everything.
  Arm& allow_any_contact(const std::string& name, bool allowed = true);

  /// Whether two links or objects may touch.
  [[nodiscard]] bool allows_contact(const std::string& a, const std::string& b) const { return model_.allows(a, b); }

  /// Pads every link by a distance in metres. A moving link collides with any obstacle that is closer than that.
  Arm& pad(double padding);

  /// Pads one link and the objects attached to it. The greater of the two paddings counts.
  Arm& pad(const std::string& link, double padding);

  /// Attaches an object, whose frame is at `origin` in the link's. It may touch that link and those in `may_touch`.
  Arm& attach(const std::string& link, const Link& thing, const std::vector<std::string>& may_touch = {},
              const Pose3& origin = {});

  /// Removes an attached object, with the contacts that were allowed for it and its constraints.
  Arm& detach(const std::string& thing);

  /// Forward kinematics: the pose of each of `links()` in the world.
  [[nodiscard]] std::vector<Pose3> poses(const VectorX& state) const;

  /// The pose of one link in the world.
  [[nodiscard]] Pose3 pose_of(const std::string& link, const VectorX& state) const {
    return poses(state)[model_.link_index(link)];
  }

  /// The Jacobian of one link.
  [[nodiscard]] Jacobian jacobian(const std::string& link, const VectorX& state) const;

  /// Does the work that the first checker would otherwise do: builds the meshes' bounding-volume hierarchies and the
  /// self-collision tables. Holding a joint, attaching an object or allowing a contact keeps that work. It returns
  /// false if it was stopped.
  bool prepare(const StopToken& stop = {}) const;

  /// The pairs of adjacent links for which some self-collision checks are skipped automatically, because their joint's
  /// housing overlaps by design or other solids nearly always touch. Their remaining solids are checked.
  [[nodiscard]] std::vector<NamePair> unchecked_neighbors() const;

  /// The same for other links, whose solids touch in nine of ten random states, or where their joints are held.
  [[nodiscard]] std::vector<NamePair> always_touching() const;

  /// Internal: the description of the arm.
  friend const detail::ArmModel& model_of(const Arm& arm) { return arm.model_; }

  /// Internal: the names that ROS files have defined so far.
  friend detail::RosNames& ros_names_of(Arm& arm) { return arm.model_.ros; }
  /// Internal: withdraws an allowed contact, without forbidding it.
  friend void forget_contact(Arm& arm, const NamePair& pair) { arm.set_allowed(pair, false); }
  /// Internal: the data for collision checking, which is computed on first use.
  friend std::shared_ptr<const detail::PreparedArm> preparation_of(const Arm& arm);

 private:
  struct Preparation;

  Arm& set_allowed(const NamePair& pair, bool allowed);
  Arm& append(const Joint& joint, std::size_t parent, Link link, bool is_attached);
  std::size_t require_driven(const std::string& name) const;

  /// Discards the preparation. Copies of the arm keep theirs.
  Arm& changed();

  detail::ArmModel model_;
  std::map<std::string, JointGroup> groups_;
  std::multimap<std::string, std::map<std::string, double>> states_;
  std::shared_ptr<detail::SelfCollisionCache> cache_;  ///< Shared by all arms that have the same links and joints.
  std::shared_ptr<const Preparation> prepared_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/arms/arm-inl.hpp"
#endif
