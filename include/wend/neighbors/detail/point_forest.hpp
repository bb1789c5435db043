#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "wend/neighbors/detail/collectors.hpp"
#include "wend/neighbors/detail/kd_tree.hpp"
#include "wend/neighbors/detail/recent_points.hpp"

namespace wend::detail {

/// A growing set of points of any dimension. New ones are scanned; older ones are in nanoflann trees of falling size
/// (Bentley and Saxe, 1980).
template <int N>
class PointForest {
 public:
  void add(NodeId id, const Coordinates<N>& point) {
    if (recent_.size() == RecentPoints<N>::capacity) plant_tree();
    recent_.add(point);
    recent_ids_.push_back(id);
    recent_points_.push_back(point);
  }

  /// Calls `visit(id)` on the points nearer than the collector's bound, and perhaps others.
  template <Collector C, std::invocable<NodeId> Visit>
  void search(const Coordinates<N>& query, C& collector, const Visit& visit) const {
    const auto bound = [&] { return collector.bound(); };
    // The largest part comes first: it likeliest holds the nearest, and the others prune by that.
    for (const auto& tree : trees_) {
      tree->search(query, bound, visit);
      collector.trim();
    }
    const auto visit_recent = [&](NodeId index) { visit(recent_ids_[index]); };
    recent_.search(query, collector.wanted(), bound, visit_recent, [&] { collector.trim(); });
  }

 private:
  void plant_tree() {
    std::size_t count = recent_.size();
    std::size_t kept = trees_.size();
    while (kept > 0 && trees_[kept - 1]->size() <= 4 * count) count += trees_[--kept]->size();

    std::vector<Coordinates<N>> points;
    std::vector<NodeId> ids;
    points.reserve(count);
    ids.reserve(count);
    for (; trees_.size() > kept; trees_.pop_back()) trees_.back()->append_to(points, ids);
    points.insert(points.end(), recent_points_.begin(), recent_points_.end());
    ids.insert(ids.end(), recent_ids_.begin(), recent_ids_.end());
    trees_.push_back(std::make_shared<const KdTree<N>>(std::move(points), std::move(ids)));
    recent_.clear();
    recent_ids_.clear();
    recent_points_.clear();
  }

  RecentPoints<N> recent_;
  std::vector<NodeId> recent_ids_;
  std::vector<Coordinates<N>> recent_points_;  ///< Unrounded.
  std::vector<std::shared_ptr<const KdTree<N>>> trees_;
};

}  // namespace wend::detail
