#pragma once

#include <concepts>
#include <cstddef>
#include <nanoflann.hpp>
#include <utility>
#include <vector>

#include "wend/core/detail/block_vector.hpp"

namespace wend::detail {

/// Points in single precision with their ids, in the form of a data set for nanoflann. `N` may be `Eigen::Dynamic`.
template <int N>
struct PointSet {
  std::size_t axes;
  std::vector<float> coordinates{};  ///< Point by point.
  std::vector<NodeId> ids{};

  [[nodiscard]] std::size_t kdtree_get_point_count() const { return ids.size(); }

  [[nodiscard]] float kdtree_get_pt(std::size_t point, std::size_t axis) const {
    return coordinates[point * (N > 0 ? static_cast<std::size_t>(N) : axes) + axis];
  }

  template <typename BoundingBox>
  [[nodiscard]] bool kdtree_get_bbox(BoundingBox&) const {
    return false;
  }
};

/// A static k-d tree of nanoflann's. Not movable: nanoflann's index refers to the points.
template <int N>
class KdTree {
 public:
  explicit KdTree(PointSet<N> points)
      : points_{std::move(points)},
        index_{static_cast<int>(points_.axes), points_, nanoflann::KDTreeSingleIndexAdaptorParams{leaf_size}} {}

  [[nodiscard]] const PointSet<N>& points() const { return points_; }

  /// Calls `visit(id)` on each point whose squared distance is under `limit()`, which the visits may lower.
  template <std::invocable Limit, std::invocable<NodeId> Visit>
  void search(const float* query, const Limit& limit, const Visit& visit) const {
    ResultSet<Limit, Visit> results{points_.ids, limit, visit};
    index_.findNeighbors(results, query, {});
  }

 private:
  /// In points. From 16 to 64, larger leaves lose about as much in searching as they gain in building.
  static constexpr std::size_t leaf_size = 32;

  // NOLINTBEGIN(readability-identifier-naming): the names are nanoflann's.
  template <std::invocable Limit, std::invocable<NodeId> Visit>
  struct ResultSet {
    using DistanceType = float;
    using IndexType = NodeId;
    const std::vector<NodeId>& ids;
    const Limit& limit;
    const Visit& visit;
    float worst = limit();

    [[nodiscard]] float worstDist() const { return worst; }

    bool addPoint(float squared_distance, NodeId index) {
      if (squared_distance >= worst) return true;
      visit(ids[index]);
      worst = limit();
      return true;
    }

    [[nodiscard]] static bool full() { return true; }
    static void sort() {}
  };
  // NOLINTEND(readability-identifier-naming)

  PointSet<N> points_;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<float, PointSet<N>, float, NodeId>, PointSet<N>, N,
                                      NodeId>
      index_;
};

}  // namespace wend::detail
