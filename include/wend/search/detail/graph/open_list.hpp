#pragma once

#include <queue>
#include <utility>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/detail/extremes.hpp"

namespace wend::detail {

/// An entry of the open list. The cost g is a float, because it only breaks ties and a small entry is quick to move.
struct OpenEntry {
  static constexpr double max_cost = 1e38;  ///< The largest round number that a float holds.

  double priority;
  float cost;
  NodeId id;

  OpenEntry(double its_priority, double its_cost, NodeId its_id)
      : priority{its_priority}, cost{static_cast<float>(min_of(its_cost, max_cost))}, id{its_id} {}

  /// Whether `a` is taken after `b`. Tie-breaking prefers the higher g, which is nearer to the goal.
  friend bool operator<(const OpenEntry& a, const OpenEntry& b) {
    return a.priority > b.priority || (a.priority == b.priority && a.cost < b.cost);
  }
};

/// The open list of a graph search, as a binary heap. An entry that is superseded stays in it, and is skipped later.
struct OpenList : std::priority_queue<OpenEntry> {
  /// Empties the list and keeps its memory.
  void clear() { c.clear(); }

  /// The entries, in no particular order.
  [[nodiscard]] std::vector<OpenEntry> entries() && { return std::move(c); }
};

}  // namespace wend::detail
