#pragma once

#include <array>
#include <bit>
#include <cstddef>

#include "wend/core/detail/block_vector.hpp"
#include "wend/geometry/detail/lanes.hpp"
#include "wend/neighbors/detail/narrowing.hpp"

namespace wend::detail {

using PlaneRow = LanesOf<32>;
using NarrowPoint = std::array<float, 2>;

/// A point is a box whose corners are the same.
struct PlaneEntry {
  NarrowPoint low;
  NarrowPoint high;
  NodeId id;

  [[nodiscard]] PlaneEntry with(const PlaneEntry& other) const {
    return {{min_of(low[0], other.low[0]), min_of(low[1], other.low[1])},
            {max_of(high[0], other.high[0]), max_of(high[1], other.high[1])},
            id};
  }
};

/// A row of points, or of boxes by their two corners, laid out so that all are measured at once.
template <std::size_t Corners>
class PlaneNode {
 public:
  PlaneNode() {
    for (auto& [x, y] : corners_) x = y = PlaneRow{nowhere_near}.values();
  }

  [[nodiscard]] bool is_full() const { return size_ == PlaneRow::count; }
  [[nodiscard]] NodeId id(std::size_t lane) const { return ids_[lane]; }

  /// `numbered` by their lanes.
  [[nodiscard]] PlaneRow squared_distances(const NarrowPoint& point) const {
    const auto gaps = [&](std::size_t axis) {
      if constexpr (Corners == 1) return PlaneRow{corners_[0][axis]} - point[axis];
      else return lesser(greater(PlaneRow{corners_[0][axis]}, point[axis]), PlaneRow{corners_[1][axis]}) - point[axis];
    };
    return numbered(gaps(0) * gaps(0) + gaps(1) * gaps(1));
  }

  [[nodiscard]] PlaneEntry entry(std::size_t lane) const {
    const auto& [low_x, low_y] = corners_.front();
    const auto& [high_x, high_y] = corners_.back();
    return {{low_x[lane], low_y[lane]}, {high_x[lane], high_y[lane]}, ids_[lane]};
  }

  void set(std::size_t lane, const PlaneEntry& entry) {
    ids_[lane] = entry.id;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      corners_.front()[axis][lane] = entry.low[axis];
      corners_.back()[axis][lane] = entry.high[axis];
    }
  }

  /// Gives its lane.
  std::size_t add(const PlaneEntry& entry) {
    set(size_, entry);
    return size_++;
  }

  /// The box around all of it.
  [[nodiscard]] PlaneEntry summary(NodeId id) const {
    PlaneEntry whole = entry(0);
    for (std::size_t lane = 1; lane < size_; ++lane) whole = whole.with(entry(lane));
    return {whole.low, whole.high, id};
  }

  /// Of a full node, across its longer side.
  [[nodiscard]] std::array<PlaneNode, 2> halves(const PlaneEntry& box) const {
    const std::size_t axis = box.high[0] - box.low[0] >= box.high[1] - box.low[1] ? 0 : 1;
    const PlaneRow places = numbered(PlaneRow{corners_.front()[axis]} + PlaneRow{corners_.back()[axis]});
    const PlaneRow::Values values = places.values();
    std::array<PlaneNode, 2> result;
    for (std::size_t lane = 0; lane < PlaneRow::count; ++lane) {
      const std::size_t side = static_cast<std::size_t>(std::popcount(places < values[lane])) / half;
      // Numbering parts equal places, but not zeros on a processor that is set to flush tiny numbers.
      result[result[side].size_ < half ? side : 1 - side].add(entry(lane));
    }
    return result;
  }

 private:
  static constexpr std::size_t half = PlaneRow::count / 2;

  alignas(32) std::array<std::array<PlaneRow::Values, 2>, Corners> corners_;
  std::size_t size_ = 0;
  std::array<NodeId, PlaneRow::count> ids_{};
};

}  // namespace wend::detail
