#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "wend/collision/detail/swept_motion.hpp"
#include "wend/geometry/detail/body.hpp"

namespace wend::detail {

/// A bounding-volume hierarchy over bodies that move rigidly together. Children are stored after their parent.
class BodyTree {
 public:
  struct Node {
    RoundedBox box;
    std::size_t first = 0;  ///< The index of the first of its two children, or of a leaf's body.
    bool is_leaf = true;
  };

  /// An empty tree, whose box is a point.
  BodyTree() = default;

  explicit BodyTree(std::span<const Body> bodies) : leaves_(bodies.size()) {
    std::vector<std::pair<float, std::size_t>> order;
    for (std::size_t body = 0; body < bodies.size(); ++body) order.emplace_back(0, body);
    if (!bodies.empty()) build(0, bodies, order);
  }

  [[nodiscard]] const RoundedBox& bounding_box() const { return nodes_[0].box; }
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] std::size_t leaf_of(std::size_t body) const { return leaves_[body]; }

 private:
  /// `order` has the index of each body under the node, and room for a key to sort it by.
  void build(std::size_t node, std::span<const Body> bodies, std::span<std::pair<float, std::size_t>> order) {
    std::vector<Body> own;
    for (const auto& [place, body] : order) own.push_back(bodies[body]);
    const RoundedBox box = detail::bounding_box(own);
    if (order.size() == 1) {
      nodes_[node] = {box, order[0].second};
      leaves_[order[0].second] = node;
      return;
    }
    for (auto& [place, body] : order) place = dot(bodies[body].box.centre(), box.longest_axis());
    std::sort(order.begin(), order.end());
    const std::size_t first = nodes_.size();
    nodes_[node] = {box, first, false};
    nodes_.resize(first + 2);
    build(first, bodies, order.first(order.size() / 2));
    build(first + 1, bodies, order.subspan(order.size() / 2));
  }

  std::vector<Node> nodes_{1};
  std::vector<std::size_t> leaves_;
};

/// The pairs of bodies, one from each of two trees, that must be checked for collision.
class BodyPairMask {
 public:
  BodyPairMask(const BodyTree& moving, const BodyTree& still, bool all)
      : moving_{&moving}, still_{&still}, is_wanted_(moving.nodes().size() * still.nodes().size(), all) {}

  /// Adds a pair of bodies. Call `finish` after the last pair.
  void add(std::size_t moving, std::size_t still) {
    is_wanted_[index(moving_->leaf_of(moving), still_->leaf_of(still))] = true;
  }

  /// Marks the pairs of nodes that have a pair of bodies under them.
  void finish() {
    for (std::size_t a = moving_->nodes().size(); a-- > 0;) {
      for (std::size_t b = still_->nodes().size(); b-- > 0;) {
        const BodyTree::Node& moving = moving_->nodes()[a];
        const BodyTree::Node& still = still_->nodes()[b];
        if (!moving.is_leaf)
          is_wanted_[index(a, b)] = is_wanted_[index(moving.first, b)] || is_wanted_[index(moving.first + 1, b)];
        else if (!still.is_leaf)
          is_wanted_[index(a, b)] = is_wanted_[index(a, still.first)] || is_wanted_[index(a, still.first + 1)];
      }
    }
  }

  /// Traverses both trees, and calls `visit(moving, still, lanes)` on each pair of bodies whose bounding boxes were not
  /// separated in those lanes. `visit` returns the lanes that it has finished with, and this returns the rest.
  template <std::size_t Twists, std::invocable<std::size_t, std::size_t, LaneMask> Visit>
  LaneMask for_each_near(const SweptMotion<Twists>& motion, LaneMask lanes, const Visit& visit) const {
    return lanes & ~descend(0, 0, motion, lanes, visit);
  }

 private:
  [[nodiscard]] std::size_t index(std::size_t moving, std::size_t still) const {
    return moving * still_->nodes().size() + still;
  }

  template <std::size_t Twists, std::invocable<std::size_t, std::size_t, LaneMask> Visit>
  LaneMask descend(std::size_t a, std::size_t b, const SweptMotion<Twists>& motion, LaneMask lanes,
                   const Visit& visit) const {
    if (lanes == 0 || !is_wanted_[index(a, b)]) return 0;
    const BodyTree::Node& moving = moving_->nodes()[a];
    const BodyTree::Node& still = still_->nodes()[b];
    if (moving.is_leaf && still.is_leaf) return visit(moving.first, still.first, lanes);
    lanes &= ~test_plane(moving.box, still.box, false, motion).apart.throughout;
    const bool splits_still = moving.is_leaf || (!still.is_leaf && still.box.radius > moving.box.radius);
    LaneMask done = 0;
    for (std::size_t half = 0; half < 2; ++half)
      done |= descend(splits_still ? a : moving.first + half, splits_still ? still.first + half : b, motion,
                      lanes & ~done, visit);
    return done;
  }

  const BodyTree* moving_;
  const BodyTree* still_;
  std::vector<bool> is_wanted_;  ///< For each pair of nodes, whether any pair of bodies under it is checked.
};

}  // namespace wend::detail
