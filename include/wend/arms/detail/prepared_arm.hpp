#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "wend/arms/detail/link_pairs.hpp"
#include "wend/arms/detail/linkage.hpp"
#include "wend/arms/detail/pair_table.hpp"

namespace wend::detail {

/// All that is worked out once for an arm, whatever its world.
struct PreparedArm {
  struct Pair : PartPair {
    std::optional<PairTable> table{};
  };

  ArmModel model;  ///< Its meshes are what the bodies refer to.
  Linkage linkage{model};
  std::vector<Chain> chains;  ///< Of each part, as the world sees it.
  std::vector<Pair> pairs;
  std::vector<NamePair> neighbors;
  std::vector<NamePair> always_touching;
  std::optional<NamePair> stuck;  ///< A carried thing and what it is sunk in, which no planned joint can mend.
  std::vector<std::vector<std::string>> may_touch;  ///< The obstacles that each link may. An empty name is any.
  float reach = 0;                                  ///< No point of the arm gets farther from its first joint.
  double quickest_turn = 0;                         ///< The most that a joint turns for each unit of its variable.

  explicit PreparedArm(ArmModel described) : model{std::move(described)} {
    for (std::size_t part = 0; part < linkage.parts().size(); ++part) {
      chains.push_back(linkage.chain(part, 0));
      if (part > 0) reach = max_of(reach, linkage.parts()[part].extent());
      if (!linkage.parts()[part].slides)
        quickest_turn = max_of(quickest_turn, std::abs(linkage.parts()[part].drive.multiplier));
    }
    LinkPairs links{model};
    neighbors = std::move(links.neighbors);
    always_touching = std::move(links.always_touching);
    for (const auto& [earlier, later] : links.checked) {
      if (linkage.part_of(earlier) == linkage.part_of(later)) judge_once(earlier, later);
      else keep_apart(earlier, later);
    }
    for (Pair& pair : pairs) pair.table = PairTable::of(linkage, pair);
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
  void allow_obstacle(const std::string& link, const std::string& obstacle) {
    if (model.find_link(obstacle)) return;
    for (std::size_t index = 0; index < model.links.size(); ++index) {
      if (link.empty() || model.links[index].name == link) may_touch[index].push_back(obstacle);
    }
  }

  [[nodiscard]] Pair& pair_of(std::size_t moving, std::size_t still) {
    const auto found = std::find_if(pairs.begin(), pairs.end(),
                                    [&](const Pair& pair) { return pair.moving == moving && pair.still == still; });
    return found != pairs.end() ? *found : pairs.emplace_back(Pair{{moving, still, linkage.chain(moving, still)}});
  }

  [[nodiscard]] std::vector<std::size_t> bodies_of(std::size_t link) const {
    const std::vector<std::size_t>& links = linkage.parts()[linkage.part_of(link)].links;
    std::vector<std::size_t> bodies;
    for (std::size_t body = 0; body < links.size(); ++body) {
      if (links[body] == link) bodies.push_back(body);
    }
    return bodies;
  }

  /// For links of different parts. The one that is nearer the base stands still.
  void keep_apart(std::size_t still, std::size_t moving) {
    if (linkage.parts()[linkage.part_of(moving)].depth < linkage.parts()[linkage.part_of(still)].depth)
      std::swap(still, moving);
    Pair& pair = pair_of(linkage.part_of(moving), linkage.part_of(still));
    for (const std::size_t a : bodies_of(moving)) {
      for (const std::size_t b : bodies_of(still)) pair.bodies.emplace_back(a, b);
    }
  }

  /// For links of one part, which no planned joint moves on each other.
  void judge_once(std::size_t earlier, std::size_t later) {
    const std::vector<Body>& bodies = linkage.parts()[linkage.part_of(later)].bodies;
    const bool is_carried = model.is_attached[earlier] || model.is_attached[later];
    const NamePair names{model.links[earlier].name, model.links[later].name};
    for (const std::size_t a : bodies_of(later)) {
      for (const std::size_t b : bodies_of(earlier)) {
        if (is_carried && is_sunk_in(bodies[a], bodies[b], Eigen::Quaterniond::Identity())) stuck = names;
        if (!is_carried && touch(bodies[a], bodies[b])) return always_touching.push_back(names);
      }
    }
  }
};

}  // namespace wend::detail
