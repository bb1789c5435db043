#pragma once

#include <concepts>
#include <cstddef>
#include <nanoflann.hpp>
#include <utility>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/state.hpp"

namespace wend::detail {

/// A static nanoflann tree. The index refers to this object, which therefore stays put.
template <int N>
class KdTree {
 public:
  KdTree(std::vector<Coordinates<N>> points, std::vector<NodeId> ids)
      : ids_{std::move(ids)},
        cloud_{std::move(points)},
        index_{static_cast<int>(cloud_.points.front().size()), cloud_,
               nanoflann::KDTreeSingleIndexAdaptorParams{leaf_size}} {}

  [[nodiscard]] std::size_t size() const { return ids_.size(); }

  /// Appends its contents leaf by leaf. A tree of points in that order is far quicker to build and to search.
  void append_to(std::vector<Coordinates<N>>& points, std::vector<NodeId>& ids) const {
    search_places(
        cloud_.points.front(), [] { return infinity; },
        [&](NodeId place) {
          points.push_back(cloud_.points[place]);
          ids.push_back(ids_[place]);
        });
  }

  /// Calls `visit(id)` on the points nearer than `bound()`, which the visits may lower.
  template <std::invocable Bound, std::invocable<NodeId> Visit>
  void search(const Coordinates<N>& query, const Bound& bound, const Visit& visit) const {
    search_places(query, bound, [&](NodeId place) { visit(ids_[place]); });
  }

 private:
  static constexpr std::size_t leaf_size = 48;

  struct Cloud {
    std::vector<Coordinates<N>> points;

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
    using IndexType = NodeId;

    const Bound* bound;
    const Visit* visit;

    /// A hair short, so that the thousandth copy of the nearest point is not looked at.
    [[nodiscard]] double worstDist() const { return (*bound)() * (*bound)() * (1 - 1e-14); }
    [[nodiscard]] bool addPoint(double squared_distance, NodeId point) const {
      if (squared_distance < worstDist()) (*visit)(point);
      return (*bound)() > 0;
    }
    [[nodiscard]] static bool full() { return true; }
    static void sort() {}
  };
  // NOLINTEND(readability-identifier-naming)

  template <std::invocable Bound, std::invocable<NodeId> Visit>
  void search_places(const Coordinates<N>& query, const Bound& bound, const Visit& visit) const {
    Results<Bound, Visit> results{&bound, &visit};
    index_.findNeighbors(results, query.data(), {});
  }

  std::vector<NodeId> ids_;
  Cloud cloud_;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud, double, NodeId>, Cloud, N, NodeId>
      index_;
};

}  // namespace wend::detail
