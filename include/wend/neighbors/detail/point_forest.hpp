#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "wend/core/state.hpp"
#include "wend/neighbors/detail/collectors.hpp"
#include "wend/neighbors/detail/kd_tree.hpp"
#include "wend/neighbors/detail/point_buffer.hpp"

namespace wend::detail {

/// A growing set of points, for nearest-neighbour search in any dimension. nanoflann's k-d trees are static, so the
/// points are kept in a few trees of falling size, which merge as they grow (the logarithmic method of Bentley and
/// Saxe, 1980). The newest points wait in a buffer.
///
/// Points are stored as floats, relative to the first one. A search allows for their rounding, so it misses none.
template <int N>
class PointForest {
 public:
  void add(NodeId id, const Coordinates<N>& point) {
    if (buffered_ids_.empty()) origin_ = point;
    if (buffer_.size() == PointBuffer<N>::capacity) move_buffer_to_tree();
    buffer_.add(std::span{offset_of(point).data(), axes()});
    buffered_ids_.push_back(id);
  }

  /// Calls `visit(id)` on the points that are nearer than the collector's bound, and perhaps on a few others.
  template <Collector C, std::invocable<NodeId> Visit>
  void search(const Coordinates<N>& query, C& collector, const Visit& visit) const {
    if (buffered_ids_.empty()) return;
    const Offset offset = offset_of(query);
    const double rounding = offset_error * (query - origin_).template lpNorm<1>() + least_reach;
    const auto limit = [&] {
      const double reach = min_of((collector.bound() + rounding) * (1 + distance_error), greatest_reach);
      return static_cast<float>(reach * reach);
    };
    // The largest tree comes first. It most likely holds the nearest points, and the others are then pruned.
    for (const auto& tree : trees_) tree->search(offset.data(), limit, visit);
    buffer_.search(
        std::span{offset.data(), axes()}, collector.wanted(), limit, [&](NodeId index) { visit(buffered_ids_[index]); },
        [&] { collector.trim(); });
  }

 private:
  using Offset = std::array<float, Coordinates<N>::MaxRowsAtCompileTime>;

  /// A tree is merged with the newer points unless it has this many times more. A higher ratio gives fewer trees to
  /// search, and more rebuilding.
  static constexpr std::size_t merge_ratio = 4;

  // Relative errors of single precision, with room to spare: of an offset, and of a sum of up to 32 squares.
  static constexpr double offset_error = 3e-7;
  static constexpr double distance_error = 1e-5;

  // These keep every square a normal, finite float. Clamping only brings points closer together, so it hides none.
  static constexpr double least_reach = 1e-18;
  static constexpr double greatest_offset = 1e16;
  static constexpr double greatest_reach = 3e17;

  [[nodiscard]] std::size_t axes() const { return static_cast<std::size_t>(origin_.size()); }

  [[nodiscard]] Offset offset_of(const Coordinates<N>& point) const {
    Offset offset{};
    for (Eigen::Index axis = 0; axis < origin_.size(); ++axis)
      offset[static_cast<std::size_t>(axis)] =
          static_cast<float>(std::clamp(point[axis] - origin_[axis], -greatest_offset, greatest_offset));
    return offset;
  }

  [[gnu::noinline]] void move_buffer_to_tree() {
    PointSet<N> points{axes(), {}, std::exchange(buffered_ids_, {})};
    buffer_.move_to(points.coordinates, axes());
    for (; !trees_.empty() && trees_.back()->points().ids.size() <= merge_ratio * points.ids.size();
         trees_.pop_back()) {
      const PointSet<N>& older = trees_.back()->points();
      points.coordinates.insert(points.coordinates.end(), older.coordinates.begin(), older.coordinates.end());
      points.ids.insert(points.ids.end(), older.ids.begin(), older.ids.end());
    }
    trees_.push_back(std::make_shared<const KdTree<N>>(std::move(points)));
  }

  Coordinates<N> origin_ = Coordinates<N>::Zero(max_of(N, 0));
  PointBuffer<N> buffer_;
  std::vector<NodeId> buffered_ids_;  ///< Empty only before the first point.
  std::vector<std::shared_ptr<const KdTree<N>>> trees_;
};

}  // namespace wend::detail
