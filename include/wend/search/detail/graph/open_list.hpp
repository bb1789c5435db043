#pragma once

#include <concepts>
#include <queue>
#include <utility>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/detail/extremes.hpp"

namespace wend::detail {

/// An entry in the queue of a search on a graph.
struct OpenEntry {
  double priority;
  float cost;
  NodeId id;

  OpenEntry(double its_priority, double its_cost, NodeId its_id)
      : priority{its_priority}, cost{static_cast<float>(min_of(its_cost, 1e38))}, id{its_id} {}

  /// "Is taken later." Of equals, the one that has come farther goes first.
  friend bool operator<(const OpenEntry& a, const OpenEntry& b) {
    return a.priority > b.priority || (a.priority == b.priority && a.cost < b.cost);
  }
};

struct OpenList : std::priority_queue<OpenEntry> {
  /// Keeps its memory.
  void clear() { c.clear(); }

  /// In no order.
  [[nodiscard]] std::vector<OpenEntry> entries() && { return std::move(c); }
};

}  // namespace wend::detail
