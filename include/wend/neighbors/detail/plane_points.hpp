#pragma once

#include <concepts>
#include <cstddef>
#include <utility>

#include "wend/neighbors/detail/plane_tree.hpp"
#include "wend/neighbors/detail/recent_points.hpp"

namespace wend::detail {

/// Points of the plane that are scanned while they are few, and then all move to an R-tree. Only one of the two is
/// ever searched.
class ScannedThenTree {
 public:
  void add(NodeId id, const Point& point) {
    if (!has_moved_ && few_.size() == RecentPoints<2>::capacity) move_to_tree();
    if (has_moved_) return tree_.add(id, point);
    scanned_.add(point);
    few_.push_back({id, point});
  }

  /// Calls `visit(id)` on the points nearer than the collector's bound, and perhaps others.
  template <Collector C, std::invocable<NodeId> Visit>
  void search(const Point& query, C& collector, const Visit& visit) const {
    if (has_moved_) return tree_.search(query, collector, visit);
    scanned_.search(
        query, collector.wanted(), [&] { return collector.bound(); }, [&](NodeId index) { visit(few_[index].first); },
        [&] { collector.trim(); });
  }

 private:
  [[gnu::noinline]] void move_to_tree() {
    for (std::size_t index = 0; index < few_.size(); ++index) tree_.add(few_[index].first, few_[index].second);
    has_moved_ = true;
  }

  RecentPoints<2> scanned_;
  BlockVector<std::pair<NodeId, Point>, 128> few_;
  PlaneTree tree_;
  bool has_moved_ = false;
};

/// Only with sixteen lanes does a scan beat the R-tree, in which each level waits for the one above.
#ifdef __AVX512F__
using PlanePoints = ScannedThenTree;
#else
using PlanePoints = PlaneTree;
#endif

}  // namespace wend::detail
