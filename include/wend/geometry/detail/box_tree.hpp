#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "wend/geometry/shapes.hpp"

namespace wend::detail {

/// Finds the items whose boxes overlap a box. It is ready after every `add`: a forest of balanced
/// trees of falling size, of which only the smallest are rebuilt (Bentley and Saxe, 1980).
template <std::copyable Item, int N = 2>
class BoxTree {
 public:
  struct Entry {
    Bounds<N> box;
    Item item;
  };

  void add(const std::vector<Entry>& entries) {
    add(entries, [] {});
  }

  /// It calls `poll` often, which may throw to stop it. The tree is then of no more use.
  template <std::invocable Poll>
  void add(const std::vector<Entry>& entries, const Poll& poll) {
    Tree tree{entries_.size(), nodes_.size()};
    entries_.insert(entries_.end(), entries.begin(), entries.end());
    while (!trees_.empty() && tree.first_entry - trees_.back().first_entry <=
                                  max_of<std::size_t>(4 * (entries_.size() - tree.first_entry), 64)) {
      tree = trees_.back();
      trees_.pop_back();
    }
    trees_.push_back(tree);
    nodes_.resize(tree.first_node);
    build(tree.first_entry, entries_.size(), poll);
  }

  /// Removes one item near `box` that passes a test. It leaves a hole, until the holes are half of all.
  template <std::predicate<const Item&> Test>
  void remove(const Bounds<N>& box, const Test& test) {
    const std::size_t found = find(box, test);
    if (found == none) return;
    entries_[found].box = {Vector<N>::Constant(nowhere), Vector<N>::Constant(-nowhere)};
    if (2 * ++holes_ <= entries_.size()) return;
    std::vector<Entry> kept = std::exchange(*this, {}).entries_;
    std::erase_if(kept, [](const Entry& entry) { return entry.box.low.x() == nowhere; });
    if (!kept.empty()) add(kept);
  }

  /// Calls `test` on each item near `box` until it returns true.
  template <std::predicate<const Item&> Test>
  [[nodiscard]] bool any(const Bounds<N>& box, const Test& test) const {
    return find(box, test) != none;
  }

  /// Calls `test` on each item whose box `matters` until it returns true. Any box around one that matters must matter
  /// too.
  template <std::predicate<const Bounds<N>&> Matters, std::predicate<const Item&> Test>
  [[nodiscard]] bool any_where(const Matters& matters, const Test& test) const {
    return find_where(matters, test) != none;
  }

  /// Calls `visit` on each of those.
  template <std::predicate<const Bounds<N>&> Matters, std::invocable<const Item&> Visit>
  void each_where(const Matters& matters, const Visit& visit) const {
    static_cast<void>(find_where(matters, [&](const Item& item) {
      visit(item);
      return false;
    }));
  }

  /// The least of `enough` and of what `measure(item, least so far)` gives, which is never nearer to `point` than the
  /// item's box. It stops at 0 or less.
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
  static constexpr std::size_t leaf_size = 8;
  static constexpr std::size_t none = ~std::size_t{0};
  static constexpr double nowhere = 1e300;  ///< A hole's box runs from this down to its negative, and overlaps nothing.

  template <std::predicate<const Item&> Test>
  [[nodiscard]] std::size_t find(const Bounds<N>& box, const Test& test) const {
    return find_where([&](const Bounds<N>& other) { return overlap(other, box); }, test);
  }

  template <std::predicate<const Bounds<N>&> Matters, std::predicate<const Item&> Test>
  [[nodiscard]] std::size_t find_where(const Matters& matters, const Test& test) const {
    for (std::size_t index = 0; index < nodes_.size();) {
      const Node& node = nodes_[index];
      if (!matters(node.box)) {
        index = node.after;
        continue;
      }
      for (std::size_t entry = node.begin; entry < node.end; ++entry) {
        if (matters(entries_[entry].box) && test(entries_[entry].item)) return entry;
      }
      ++index;
    }
    return none;
  }

  /// Nodes are in preorder, so a query needs no stack: it goes on, or skips to `after` the subtree.
  struct Node {
    Bounds<N> box;
    std::uint32_t after = 0;
    std::uint32_t begin = 0;  ///< A leaf's entries; none for a branch.
    std::uint32_t end = 0;
  };

  struct Tree {
    std::size_t first_entry;
    std::size_t first_node;
  };

  template <std::invocable Poll>
  void build(std::size_t begin, std::size_t end, const Poll& poll) {
    poll();
    Bounds<N> box = entries_[begin].box;
    for (std::size_t entry = begin; entry < end; ++entry) box = merged(box, entries_[entry].box);
    const std::size_t index = nodes_.size();
    nodes_.push_back({box});
    if (end - begin <= leaf_size) {
      nodes_[index].begin = static_cast<std::uint32_t>(begin);
      nodes_[index].end = static_cast<std::uint32_t>(end);
    } else {
      int axis = N - 1;
      for (int other = N - 2; other >= 0; --other) axis = box.size()[other] > box.size()[axis] ? other : axis;
      const std::size_t middle = (begin + end) / 2;
      Entry* const entries = entries_.data();
      std::nth_element(entries + begin, entries + middle, entries + end, [axis](const Entry& a, const Entry& b) {
        return a.box.low[axis] + a.box.high[axis] < b.box.low[axis] + b.box.high[axis];
      });
      build(begin, middle, poll);
      build(middle, end, poll);
    }
    nodes_[index].after = static_cast<std::uint32_t>(nodes_.size());
  }

  std::vector<Entry> entries_;
  std::vector<Node> nodes_;
  std::vector<Tree> trees_;
  std::size_t holes_ = 0;
};

}  // namespace wend::detail
