#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "wend/geometry/shapes.hpp"

namespace wend::detail {

/// A node of a `BoxTree`. Nodes are stored in preorder, so a query needs no stack: it either goes on to the next node
/// or skips to the one `after` the subtree.
template <int N>
struct BoxNode {
  Bounds<N> box;
  std::uint32_t after = 0;
  std::uint32_t begin = 0;  ///< The range of a leaf's entries. It is empty for a branch.
  std::uint32_t end = 0;
};

template <int N>
struct IndexedBox {
  Bounds<N> box;
  std::size_t index;
};

/// Appends the nodes of a balanced tree, by splitting `boxes` at the median of their longest axis. It reorders the
/// boxes, and the leaves count them from `first`. It does not depend on the type of the items, so it is compiled only
/// once.
template <int N, std::invocable Poll>
void build_box_nodes(IndexedBox<N>* boxes, std::size_t count, std::size_t first, std::vector<BoxNode<N>>& nodes,
                     const Poll& poll) {
  constexpr std::size_t leaf_size = 8;  // So few boxes are quicker to scan than to split.
  poll();
  Bounds<N> box = boxes[0].box;
  for (std::size_t other = 1; other < count; ++other) box = merged(box, boxes[other].box);
  const std::size_t index = nodes.size();
  nodes.push_back({box});
  if (count <= leaf_size) {
    nodes[index].begin = static_cast<std::uint32_t>(first);
    nodes[index].end = static_cast<std::uint32_t>(first + count);
  } else {
    int axis = N - 1;
    for (int other = N - 2; other >= 0; --other) axis = box.size()[other] > box.size()[axis] ? other : axis;
    const std::size_t half = count / 2;
    std::nth_element(boxes, boxes + half, boxes + count, [axis](const IndexedBox<N>& a, const IndexedBox<N>& b) {
      return a.box.low[axis] + a.box.high[axis] < b.box.low[axis] + b.box.high[axis];
    });
    build_box_nodes(boxes, half, first, nodes, poll);
    build_box_nodes(boxes + half, count - half, first + half, nodes, poll);
  }
  nodes[index].after = static_cast<std::uint32_t>(nodes.size());
}

/// The first entry and the first node of one tree of the forest.
struct TreeStart {
  std::size_t entry;
  std::size_t node;
};

/// The default `poll` of `BoxTree::add`. A lambda would have another type for each type of item.
struct NeverInterrupt {
  void operator()() const {}
};

/// A bounding volume hierarchy of axis-aligned boxes (an AABB tree), for the broad phase of collision detection. Items
/// can be added at any time: it is a forest of balanced trees of falling size, of which only the smallest are rebuilt
/// (Bentley and Saxe, 1980).
template <std::copyable Item, int N = 2>
class BoxTree {
 public:
  struct Entry {
    Bounds<N> box;
    Item item;
  };

  /// Adds at least one entry. It calls `poll` often, which may throw to interrupt it. That leaves the tree unusable.
  template <std::invocable Poll = NeverInterrupt>
  void add(const std::vector<Entry>& entries, const Poll& poll = {}) {
    TreeStart tree{entries_.size(), nodes_.size()};
    for (const Entry& entry : entries) entries_.push_back(entry);
    while (!trees_.empty() &&
           tree.entry - trees_.back().entry <= max_of(size_ratio * (entries_.size() - tree.entry), min_tree_size)) {
      tree = trees_.back();
      trees_.pop_back();
    }
    trees_.push_back(tree);
    nodes_.resize(tree.node);

    Entry* const own = entries_.data() + tree.entry;
    std::vector<IndexedBox<N>> boxes(entries_.size() - tree.entry);
    for (std::size_t index = 0; index < boxes.size(); ++index) boxes[index] = {own[index].box, index};
    build_box_nodes(boxes.data(), boxes.size(), tree.entry, nodes_, poll);

    // The entries are put in the order of the boxes, one cycle of the permutation at a time.
    for (std::size_t first = 0; first < boxes.size(); ++first) {
      std::size_t index = first;
      while (boxes[index].index != first) {
        std::swap(own[index], own[boxes[index].index]);
        index = std::exchange(boxes[index].index, index);
      }
      boxes[index].index = index;
    }
  }

  /// Removes one item that overlaps `box` and passes a test. That leaves a hole, and the tree is rebuilt once over half
  /// of its entries are holes.
  template <std::predicate<const Item&> Test>
  void remove(const Bounds<N>& box, const Test& test) {
    const std::size_t found = find(box, test);
    if (found == none) return;
    entries_[found].box = {Vector<N>::Constant(hole_coordinate), Vector<N>::Constant(-hole_coordinate)};
    if (2 * ++holes_ <= entries_.size()) return;
    std::vector<Entry> kept = std::exchange(*this, {}).entries_;
    std::erase_if(kept, [](const Entry& entry) { return entry.box.low.x() == hole_coordinate; });
    if (!kept.empty()) add(kept);
  }

  /// Calls `test` on each item whose box overlaps `box`, until it returns true.
  template <std::predicate<const Item&> Test>
  [[nodiscard]] bool any(const Bounds<N>& box, const Test& test) const {
    return find(box, test) != none;
  }

  /// Calls `test` on each item whose box `is_relevant`, until it returns true. Any box that contains a relevant box
  /// must be relevant too.
  template <std::predicate<const Bounds<N>&> IsRelevant, std::predicate<const Item&> Test>
  [[nodiscard]] bool any_where(const IsRelevant& is_relevant, const Test& test) const {
    return find_where(is_relevant, test) != none;
  }

  /// Calls `visit` on each item whose box `is_relevant`.
  template <std::predicate<const Bounds<N>&> IsRelevant, std::invocable<const Item&> Visit>
  void each_where(const IsRelevant& is_relevant, const Visit& visit) const {
    static_cast<void>(find_where(is_relevant, [&](const Item& item) {
      visit(item);
      return false;
    }));
  }

  /// The distance from a point to the nearest item, or `enough` if that is less. `measure(item, least so far)` gives an
  /// item's distance, which must not be below that of its box. The search stops at a distance of 0 or less.
  template <std::invocable<const Item&, double> Measure>
  [[nodiscard]] double nearest(const Vector<N>& point, double enough, const Measure& measure) const {
    const auto is_closer = [&](const Bounds<N>& box) { return distance_to(box, point) < enough; };
    static_cast<void>(find_where(is_closer, [&](const Item& item) {
      enough = min_of(enough, measure(item, enough));
      return enough <= 0;
    }));
    return enough;
  }

 private:
  // A tree is merged into the next unless it is over `size_ratio` times as large and has over `min_tree_size` entries.
  // That leaves a query few trees to search.
  static constexpr std::size_t size_ratio = 4;
  static constexpr std::size_t min_tree_size = 64;
  static constexpr std::size_t none = ~std::size_t{0};
  /// A hole's box runs from this coordinate down to its negative, so it overlaps nothing.
  static constexpr double hole_coordinate = 1e300;

  template <std::predicate<const Item&> Test>
  [[nodiscard]] std::size_t find(const Bounds<N>& box, const Test& test) const {
    return find_where([&](const Bounds<N>& other) { return overlap(other, box); }, test);
  }

  template <std::predicate<const Bounds<N>&> IsRelevant, std::predicate<const Item&> Test>
  [[nodiscard]] std::size_t find_where(const IsRelevant& is_relevant, const Test& test) const {
    for (std::size_t index = 0; index < nodes_.size();) {
      const BoxNode<N>& node = nodes_[index];
      if (!is_relevant(node.box)) {
        index = node.after;
        continue;
      }
      for (std::size_t entry = node.begin; entry < node.end; ++entry) {
        if (is_relevant(entries_[entry].box) && test(entries_[entry].item)) return entry;
      }
      ++index;
    }
    return none;
  }

  std::vector<Entry> entries_;
  std::vector<BoxNode<N>> nodes_;
  std::vector<TreeStart> trees_;
  std::size_t holes_ = 0;
};

}  // namespace wend::detail
