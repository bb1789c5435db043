#pragma once

#include <concepts>
#include <cstddef>
#include <nanoflann.hpp>
#include <utility>
#include <vector>

#include "wend/core/block_vector.hpp"
#include "wend/core/state.hpp"

namespace wend::detail {

/// A static nanoflann tree over points with consecutive ids. The index refers to this object, which therefore stays
/// put.
template <int N>
class KdTree {
 public:
  KdTree(NodeId first, std::vector<Vector<N>> points)
      : first_{first},
        cloud_{std::move(points)},
        index_{N, cloud_, nanoflann::KDTreeSingleIndexAdaptorParams{leaf_size}} {}

  [[nodiscard]] NodeId first() const { return first_; }
  [[nodiscard]] std::size_t size() const { return cloud_.points.size(); }

  /// Calls `visit(id)` on the points nearer than `bound()`, which the visits may lower.
  template <std::invocable Bound, std::invocable<NodeId> Visit>
  void search(const Vector<N>& query, const Bound& bound, const Visit& visit) const {
    Results<Bound, Visit> results{first_, &bound, &visit};
    index_.findNeighbors(results, query.data(), {});
  }

 private:
  static constexpr std::size_t leaf_size = 24;

  struct Cloud {
    std::vector<Vector<N>> points;

    [[nodiscard]] std::size_t kdtree_get_point_count() const { return points.size(); }
    [[nodiscard]] double kdtree_get_pt(std::size_t point, std::size_t axis) const {
      return points[point][static_cast<Eigen::Index>(axis)];
    }
    template <std::copyable BoundingBox>
    bool kdtree_get_bbox(BoundingBox&) const {
      return false;
    }
  };

  // NOLINTBEGIN(readability-identifier-naming): the names are nanoflann's.
  template <std::invocable Bound, std::invocable<NodeId> Visit>
  struct Results {
    using DistanceType = double;

    NodeId first;
    const Bound* bound;
    const Visit* visit;

    /// A hair short, so that the thousandth copy of the nearest point is not looked at.
    [[nodiscard]] double worstDist() const { return (*bound)() * (*bound)() * (1 - 1e-14); }
    [[nodiscard]] bool addPoint(double squared_distance, NodeId point) const {
      if (squared_distance < worstDist()) (*visit)(first + point);
      return (*bound)() > 0;
    }
    [[nodiscard]] static bool full() { return true; }
    static void sort() {}
  };
  // NOLINTEND(readability-identifier-naming)

  NodeId first_;
  Cloud cloud_;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud, double, NodeId>, Cloud, N, NodeId>
      index_;
};

}  // namespace wend::detail
