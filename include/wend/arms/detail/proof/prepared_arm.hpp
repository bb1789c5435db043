#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/arms/detail/kinematics/path_constraints.hpp"
#include "wend/arms/detail/proof/kinematic_tree.hpp"
#include "wend/arms/detail/proof/self_collision_pairs.hpp"
#include "wend/arms/detail/proof/self_collision_table.hpp"

namespace wend::detail {

/// The data for collision checking that is computed once for an arm, whatever the scene. It cannot be copied, because
/// its pairs point into its kinematic tree.
struct PreparedArm {
  struct Pair : PartPair {
    bool is_close = false;  ///< Whether the parts are so few joints apart that they are close by design.
    std::optional<SelfCollisionTable> table{};
  };

  ArmModel model;  ///< It owns the meshes that the bodies point into.
  KinematicTree kinematic_tree{model};
  JointSpace soft_limits = joint_limits(model, JointLimits::soft, JointSpace::rounding);
  std::vector<bool> is_periodic = periodic_variables(model);
  PathConstraints constraints{model};
  std::vector<JointChain> chains;  ///< From the base to each part.
  std::vector<Pair> pairs;
  std::vector<NamePair> neighbors;
  std::vector<NamePair> always_touching;
  std::optional<NamePair> permanent_contact;  ///< An attached object and a link that it penetrates in every state.
  std::vector<std::vector<std::string>> may_touch;  ///< The obstacles that each link may touch. An empty name is any.
  float reach = 0;                                  ///< Bounds the distance of any point from the first joint.
  double largest_multiplier = 0;                    ///< The most that a joint rotates per unit of its variable.

  PreparedArm(PreparedArm&&) = default;
  PreparedArm& operator=(PreparedArm&&) = default;

  /// It throws `Interrupted` if it is asked to stop.
  PreparedArm(ArmModel described, SelfCollisionCache& cache, const StopToken& stop)
      : model{with_trees(std::move(described), stop)} {
    for (std::size_t part = 0; part < kinematic_tree.parts().size(); ++part) {
      chains.push_back(kinematic_tree.chain(part, 0));
      if (part > 0) reach = max_of(reach, kinematic_tree.parts()[part].extent());
      if (!kinematic_tree.parts()[part].slides)
        largest_multiplier = max_of(largest_multiplier, std::abs(kinematic_tree.parts()[part].drive.multiplier));
    }
    SelfCollisionPairs links{model, cache, stop};
    neighbors = std::move(links.neighbors);
    always_touching = std::move(links.always_touching);
    PairIndex index;
    const std::vector<JointDrive> drives = model.drives();
    for (const SelfCollisionPairs::Pair& pair : links.checked) {
      throw_if_stopped(stop);
      if (kinematic_tree.part_of(pair.earlier) == kinematic_tree.part_of(pair.later)) check_rigid_pair(pair);
      else add_pair(pair, has_fixed_geometry(pair, drives), index);
    }
    for (const auto& [key, entry] : index) {
      Pair& pair = pairs[entry.pair];
      pair.bodies.finish();
      if (!entry.tabled.empty())
        pair.table = cache.tables.get({model.planned(), entry.tabled},
                                      [&] { return SelfCollisionTable::of(kinematic_tree, pair, stop); });
    }
    may_touch.resize(model.links.size());
    for (const auto& [first, second] : model.allowed) {
      allow_obstacle(first, second);
      allow_obstacle(second, first);
    }
  }

  /// The largest magnitude of a joint variable that a plan may have.
  [[nodiscard]] double largest_value() const {
    constexpr double largest_angle = 1e6;  // Beyond so many radians, doubles are too coarse for the proofs.
    return largest_angle / max_of(largest_multiplier, 1.0);
  }

  [[nodiscard]] bool carries() const {
    return std::find(model.is_attached.begin(), model.is_attached.end(), true) != model.is_attached.end();
  }

  [[nodiscard]] bool is_in_range(const VectorX& state) const {
    return kinematic_tree.space().contains(state) && state.cwiseAbs().maxCoeff() <= 2 * largest_value();
  }

  [[nodiscard]] bool allows(std::size_t part, std::size_t body, const std::string& obstacle) const {
    const std::vector<std::string>& names = may_touch[kinematic_tree.parts()[part].links[body]];
    return std::any_of(names.begin(), names.end(),
                       [&](const std::string& name) { return name.empty() || name == obstacle; });
  }

  [[nodiscard]] const std::string& link_name(std::size_t part, std::size_t body) const {
    return model.links[kinematic_tree.parts()[part].links[body]].name;
  }

 private:
  /// A pair's index, and the links that its table is to cover.
  struct PairEntry {
    std::size_t pair;
    std::map<NamePair, std::vector<bool>> tabled{};
  };
  /// By two parts, and by whether the pair has a table.
  using PairIndex = std::map<std::tuple<std::size_t, std::size_t, bool>, PairEntry>;

  void allow_obstacle(const std::string& link, const std::string& obstacle) {
    if (model.find_link(obstacle)) return;
    for (std::size_t index = 0; index < model.links.size(); ++index) {
      if (link.empty() || model.links[index].name == link) may_touch[index].push_back(obstacle);
    }
  }

  /// Builds the meshes' hierarchies, which is most of the work, and checks for a stop between them.
  [[nodiscard]] static ArmModel with_trees(ArmModel model, const StopToken& stop) {
    for (const Link& link : model.links) {
      for (const Solid& solid : link.solids) {
        throw_if_stopped(stop);
        static_cast<void>(body_of(solid, {}));
      }
    }
    return model;
  }

  /// Calls `visit` on each pair of bodies that must be checked, with the later link's body first.
  template <std::invocable<std::size_t, std::size_t> Visit>
  void for_each_checked(const SelfCollisionPairs::Pair& links, const Visit& visit) const {
    const std::size_t count = model.links[links.earlier].solids.size();
    for (std::size_t pair = 0; pair < count * model.links[links.later].solids.size(); ++pair) {
      if (links.is_exempt.empty() || !links.is_exempt[pair])
        visit(kinematic_tree.first_body_of(links.later) + pair / count,
              kinematic_tree.first_body_of(links.earlier) + pair % count);
    }
  }

  /// Whether no held joint and no attachment lies between two links. Only such links go into a table, so that it stays
  /// true when a gripper closes or picks something up.
  [[nodiscard]] bool has_fixed_geometry(const SelfCollisionPairs::Pair& links,
                                        const std::vector<JointDrive>& drives) const {
    for (std::size_t a = links.earlier, b = links.later; a != b;) {
      std::size_t& link = a > b ? a : b;
      if (model.is_attached[link] || (model.joints[link].type != JointType::fixed && drives[link].variable < 0))
        return false;
      link = model.parents[link];
    }
    return true;
  }

  /// Adds two links of different parts to the pairs. The part nearer to the base counts as the still one.
  void add_pair(const SelfCollisionPairs::Pair& links, bool may_have_table, PairIndex& index) {
    const std::vector<RigidPart>& parts = kinematic_tree.parts();
    std::size_t moving = kinematic_tree.part_of(links.later);
    std::size_t still = kinematic_tree.part_of(links.earlier);
    const bool is_swapped = parts[moving].depth < parts[still].depth;
    if (is_swapped) std::swap(moving, still);
    JointChain chain = kinematic_tree.chain(moving, still);
    const bool is_close = SelfCollisionTable::suits(kinematic_tree, chain);
    const bool has_table = is_close && may_have_table;
    const auto [entry, is_new] = index.try_emplace({moving, still, has_table}, PairEntry{pairs.size()});
    if (is_new)
      pairs.push_back({{moving, still, std::move(chain), {parts[moving].tree, parts[still].tree, false}}, is_close});
    if (has_table)
      entry->second.tabled[{model.links[links.earlier].name, model.links[links.later].name}] = links.is_exempt;
    BodyPairMask& bodies = pairs[entry->second.pair].bodies;
    for_each_checked(links, [&](std::size_t a, std::size_t b) { bodies.add(is_swapped ? b : a, is_swapped ? a : b); });
  }

  /// Checks two links of the same part. No planned joint changes their relative pose, so once is enough.
  void check_rigid_pair(const SelfCollisionPairs::Pair& links) {
    const std::vector<Body>& bodies = kinematic_tree.parts()[kinematic_tree.part_of(links.later)].bodies;
    const bool is_carried = model.is_attached[links.earlier] || model.is_attached[links.later];
    bool touches = false;
    for_each_checked(links, [&](std::size_t a, std::size_t b) {
      touches = touches || (is_carried ? penetrates(bodies[a], bodies[b], Eigen::Quaterniond::Identity())
                                       : touch(bodies[a], bodies[b]));
    });
    const NamePair names{model.links[links.earlier].name, model.links[links.later].name};
    if (touches && is_carried) permanent_contact = names;
    if (touches && !is_carried && links.is_exempt.empty()) always_touching.push_back(names);
  }
};

}  // namespace wend::detail
