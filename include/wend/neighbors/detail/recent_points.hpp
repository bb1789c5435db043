#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/state.hpp"
#include "wend/neighbors/detail/narrowing.hpp"

namespace wend::detail {

/// The newest points of an index, scanned with vector instructions, which beats a tree up to two
/// thousand or so. The scan is in float and only nominates candidates, with its error allowed for.
template <int N>
class RecentPoints {
 public:
  static constexpr std::size_t capacity = 2048;

  [[nodiscard]] std::size_t size() const { return size_; }
  void clear() { size_ = 0; }

  void add(const Coordinates<N>& point) {
    if (size_ == 0) origin_ = point;
    const std::size_t first_row = size_ / block * axes();
    if (size_ % block == 0) {
      // The rest of a block holds points too far away to be nominated.
      Row far_away;
      far_away.lanes.fill(nowhere_near);
      rows_.resize(first_row);
      rows_.resize(first_row + axes(), far_away);
    }
    for (std::size_t axis = 0; axis < axes(); ++axis)
      rows_[first_row + axis].lanes[size_ % block] = narrowed(point, axis);
    ++size_;
  }

  /// Calls `visit(index)` on the points nearer than `bound()`, and perhaps others. The `wanted`
  /// nearest come first, followed by `settle()`, so that the bound is low before the rest are looked at.
  template <std::invocable Bound, std::invocable<NodeId> Visit, std::invocable Settle>
  void search(const Coordinates<N>& query, std::size_t wanted, const Bound& bound, const Visit& visit,
              const Settle& settle) const {
    if (size_ == 0 || bound() == 0) return;
    Keys keys;
    const Leaders leaders = measure(query, keys);
    const Key nearest = lowest(leaders);
    const double offset = (query - origin_).template lpNorm<1>();
    if (nearest > key_beyond(bound(), offset)) return;

    Key done = -1;
    if (wanted == 1) {
      visit(static_cast<NodeId>(nearest & index_mask));
      done = nearest;
      if (bound() == 0 || count(leaders, leaders.size(), key_beyond(bound(), offset)) <= 1) return;
    } else if (wanted > 1 && wanted < size_) {
      done = key_of_nearest(keys, wanted, nearest, key_beyond(bound(), offset));
      visit_between(keys, -1, done, visit);
      settle();
    }
    if (const Key limit = key_beyond(bound(), offset); limit > done) visit_between(keys, done, limit, visit);
  }

 private:
  /// The bits of a squared distance, which sort as it does, with the lowest eleven replaced by the point's index.
  using Key = std::int32_t;
  using Keys = std::array<Key, capacity>;

  static constexpr std::size_t block = 32;

  /// One coordinate of a block of points.
  struct alignas(64) Row {
    std::array<float, block> lanes;
  };
  /// The lowest key at each place in a block, and then the second lowest. As floats, since every
  /// processor has a vector minimum for those.
  using Leaders = std::array<float, 2 * block>;

  static constexpr Key index_mask = capacity - 1;

  [[nodiscard]] std::size_t axes() const { return static_cast<std::size_t>(origin_.size()); }
  [[nodiscard]] std::size_t padded_size() const { return (size_ + block - 1) / block * block; }

  [[nodiscard]] float narrowed(const Coordinates<N>& point, std::size_t axis) const {
    const auto index = static_cast<Eigen::Index>(axis);
    return static_cast<float>(std::clamp(point[index] - origin_[index], -farthest_offset, farthest_offset));
  }

  /// No point within `distance` of a query that is `offset` from the origin has a higher key.
  [[nodiscard]] static Key key_beyond(double distance, double offset) {
    return std::bit_cast<Key>(square_beyond(distance, offset)) | index_mask;
  }

  [[nodiscard]] std::array<float, block> squared_distances(const Row* rows, const float* centre) const {
    std::array<float, block> sums;
    sums.fill(1e-37F);  // Keeps each key a normal float.
    for (std::size_t axis = 0; axis < axes(); ++axis) {
      for (std::size_t lane = 0; lane < block; ++lane) {
        const float difference = rows[axis].lanes[lane] - centre[axis];
        sums[lane] += difference * difference;
      }
    }
    return sums;
  }

  /// Fills in every key.
  Leaders measure(const Coordinates<N>& query, Keys& keys) const {
    std::array<float, Coordinates<N>::MaxRowsAtCompileTime> centre{};
    for (std::size_t axis = 0; axis < axes(); ++axis) centre[axis] = narrowed(query, axis);
    Leaders leaders;
    leaders.fill((std::numeric_limits<float>::max)());
    for (std::size_t first = 0; first < size_; first += block) {
      const std::array<float, block> sums = squared_distances(&rows_[first / block * axes()], centre.data());
      for (std::size_t lane = 0; lane < block; ++lane) {
        const Key key =
            (std::bit_cast<Key>(sums[lane]) & ~index_mask) | (static_cast<Key>(first) + static_cast<Key>(lane));
        keys[first + lane] = key;
        const auto value = std::bit_cast<float>(key);
        const float best = leaders[lane];
        const float beaten = best > value ? best : value;
        const float second = leaders[block + lane];
        leaders[block + lane] = second < beaten ? second : beaten;
        leaders[lane] = best < value ? best : value;
      }
    }
    return leaders;
  }

  [[nodiscard]] static Key lowest(const Leaders& leaders) {
    Key key = (std::numeric_limits<Key>::max)();
    for (std::size_t lane = 0; lane < block; ++lane) key = min_of(key, std::bit_cast<Key>(leaders[lane]));
    return key;
  }

  template <std::regular T, std::size_t Size>
  [[nodiscard]] static std::size_t count(const std::array<T, Size>& keys, std::size_t end, Key limit) {
    unsigned total = 0;
    for (std::size_t point = 0; point < end; ++point) total += std::bit_cast<Key>(keys[point]) <= limit ? 1U : 0U;
    return total;
  }

  /// A key in [low, high] with about `wanted` keys at or below it, and no fewer unless `high` has fewer.
  [[nodiscard]] Key key_of_nearest(const Keys& keys, std::size_t wanted, Key low, Key high) const {
    for (std::size_t below = count(keys, padded_size(), high); below > wanted && high - low > 1;) {
      const Key middle = low + (high - low) / 2;
      const std::size_t below_middle = count(keys, padded_size(), middle);
      low = below_middle < wanted ? middle : low;
      high = below_middle < wanted ? high : middle;
      below = below_middle < wanted ? below : below_middle;
    }
    return high;
  }

  template <std::invocable<NodeId> Visit>
  void visit_between(const Keys& keys, Key above, Key up_to, const Visit& visit) const {
    for (std::size_t first = 0; first < size_; first += block) {
      std::uint32_t chosen = 0;
      for (std::size_t lane = 0; lane < block; ++lane) {
        const Key key = keys[first + lane];
        chosen |= lane_bits[lane] & -static_cast<std::uint32_t>(int{key > above} & int{key <= up_to});
      }
      for (; chosen != 0; chosen &= chosen - 1) {
        const std::size_t point = first + static_cast<std::size_t>(std::countr_zero(chosen));
        if (point < size_) visit(static_cast<NodeId>(point));
      }
    }
  }

  static constexpr std::array<std::uint32_t, block> lane_bits = [] {
    std::array<std::uint32_t, block> bits{};
    for (std::size_t lane = 0; lane < block; ++lane) bits[lane] = 1U << lane;
    return bits;
  }();

  std::vector<Row> rows_;  ///< Block by block.
  Coordinates<N> origin_ = Coordinates<N>::Zero(max_of(N, 0));
  std::size_t size_ = 0;
};

}  // namespace wend::detail
