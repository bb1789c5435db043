#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "wend/arms/detail/link_pairs.hpp"
#include "wend/arms/detail/linkage.hpp"
#include "wend/arms/detail/pair_table.hpp"

namespace wend::detail {

/// All that is worked out once for an arm, whatever its world. Its pairs refer to its linkage, so it is not copied.
struct PreparedArm {
  struct Pair : PartPair {
    std::optional<PairTable> table{};
  };

  ArmModel model;  ///< Its meshes are what the bodies refer to.
  Linkage linkage{model};
  JointSpace soft_limits = joint_limits(model, JointLimits::soft, JointSpace::rounding);
  std::vector<Chain> chains;  ///< Of each part, as the world sees it.
  std::vector<Pair> pairs;
  std::vector<NamePair> neighbors;
  std::vector<NamePair> always_touching;
  std::optional<NamePair> stuck;  ///< A carried thing and what it is sunk in, which no planned joint can mend.
  std::vector<std::vector<std::string>> may_touch;  ///< The obstacles that each link may. An empty name is any.
  float reach = 0;                                  ///< No point of the arm gets farther from its first joint.
  double quickest_turn = 0;                         ///< The most that a joint turns for each unit of its variable.

  PreparedArm(PreparedArm&&) = default;
  PreparedArm& operator=(PreparedArm&&) = default;

  /// It throws `Interrupted` if it is asked to stop.
  PreparedArm(ArmModel described, const StopToken& stop) : model{with_trees(std::move(described), stop)} {
    for (std::size_t part = 0; part < linkage.parts().size(); ++part) {
      chains.push_back(linkage.chain(part, 0));
      if (part > 0) reach = max_of(reach, linkage.parts()[part].extent());
      if (!linkage.parts()[part].slides)
        quickest_turn = max_of(quickest_turn, std::abs(linkage.parts()[part].drive.multiplier));
    }
    LinkPairs links{model, stop};
    neighbors = std::move(links.neighbors);
    always_touching = std::move(links.always_touching);
    PairIndex index;
    for (const LinkPairs::Pair& pair : links.checked) {
      throw_if_stopped(stop);
      if (linkage.part_of(pair.earlier) == linkage.part_of(pair.later)) judge_once(pair);
      else keep_apart(pair, index);
    }
    for (Pair& pair : pairs) {
      pair.bodies.finish();
      pair.table = PairTable::of(linkage, pair, stop);
    }
    may_touch.resize(model.links.size());
    for (const auto& [first, second] : model.allowed) {
      allow_obstacle(first, second);
      allow_obstacle(second, first);
    }
  }

  /// Beyond a million radians, the fractions of a double are too coarse for the proofs.
  [[nodiscard]] double largest_value() const { return 1e6 / max_of(quickest_turn, 1.0); }

  [[nodiscard]] bool is_in_range(const VectorX& state) const {
    return linkage.space().contains(state) && state.cwiseAbs().maxCoeff() <= 2 * largest_value();
  }

  [[nodiscard]] bool allows(std::size_t part, std::size_t body, const std::string& obstacle) const {
    const std::vector<std::string>& names = may_touch[linkage.parts()[part].links[body]];
    return std::any_of(names.begin(), names.end(),
                       [&](const std::string& name) { return name.empty() || name == obstacle; });
  }

  [[nodiscard]] const std::string& link_name(std::size_t part, std::size_t body) const {
    return model.links[linkage.parts()[part].links[body]].name;
  }

 private:
  using PairIndex = std::map<std::pair<std::size_t, std::size_t>, std::size_t>;  ///< By the two parts.

  void allow_obstacle(const std::string& link, const std::string& obstacle) {
    if (model.find_link(obstacle)) return;
    for (std::size_t index = 0; index < model.links.size(); ++index) {
      if (link.empty() || model.links[index].name == link) may_touch[index].push_back(obstacle);
    }
  }

  /// Builds the trees of the meshes, which is most of the work, one at a time.
  [[nodiscard]] static ArmModel with_trees(ArmModel model, const StopToken& stop) {
    for (const Link& link : model.links) {
      for (const Solid& solid : link.solids) {
        throw_if_stopped(stop);
        static_cast<void>(body_of(solid, {}));
      }
    }
    return model;
  }

  /// Calls `visit` with each body of the later link and each of the earlier that it must be kept from.
  template <std::invocable<std::size_t, std::size_t> Visit>
  void for_each_checked(const LinkPairs::Pair& links, const Visit& visit) const {
    const std::size_t count = model.links[links.earlier].solids.size();
    for (std::size_t pair = 0; pair < count * model.links[links.later].solids.size(); ++pair) {
      if (links.is_exempt.empty() || !links.is_exempt[pair])
        visit(linkage.first_body_of(links.later) + pair / count, linkage.first_body_of(links.earlier) + pair % count);
    }
  }

  /// For links of different parts. The one that is nearer the base stands still.
  void keep_apart(const LinkPairs::Pair& links, PairIndex& index) {
    const std::vector<Part>& parts = linkage.parts();
    std::size_t moving = linkage.part_of(links.later);
    std::size_t still = linkage.part_of(links.earlier);
    const bool is_swapped = parts[moving].depth < parts[still].depth;
    if (is_swapped) std::swap(moving, still);
    const auto [entry, is_new] = index.try_emplace({moving, still}, pairs.size());
    if (is_new)
      pairs.push_back({{moving, still, linkage.chain(moving, still), {parts[moving].tree, parts[still].tree, false}}});
    BodyPairs& bodies = pairs[entry->second].bodies;
    for_each_checked(links, [&](std::size_t a, std::size_t b) { bodies.add(is_swapped ? b : a, is_swapped ? a : b); });
  }

  /// For links of one part, which no planned joint moves on each other.
  void judge_once(const LinkPairs::Pair& links) {
    const std::vector<Body>& bodies = linkage.parts()[linkage.part_of(links.later)].bodies;
    const bool is_carried = model.is_attached[links.earlier] || model.is_attached[links.later];
    bool touches = false;
    for_each_checked(links, [&](std::size_t a, std::size_t b) {
      touches = touches || (is_carried ? is_sunk_in(bodies[a], bodies[b], Eigen::Quaterniond::Identity())
                                       : touch(bodies[a], bodies[b]));
    });
    const NamePair names{model.links[links.earlier].name, model.links[links.later].name};
    if (touches && is_carried) stuck = names;
    if (touches && !is_carried && links.is_exempt.empty()) always_touching.push_back(names);
  }
};

}  // namespace wend::detail
