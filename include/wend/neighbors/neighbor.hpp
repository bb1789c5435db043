#pragma once

#include "wend/core/node_id.hpp"
#include "wend/core/state.hpp"

namespace wend {

/// A state that a `NeighborIndex` found.
struct Neighbor {
  NodeId id = no_node;         ///< Its number in the index.
  double distance = infinity;  ///< Between it and the query, in the direction that was asked for.

  /// Orders neighbours by distance.
  friend bool operator<(const Neighbor& a, const Neighbor& b) { return a.distance < b.distance; }
};

}  // namespace wend
