#pragma once

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/detail/config.hpp"
#include "wend/core/detail/extremes.hpp"

namespace wend::detail {

/// The newest points of a `PointForest`, which are too few for a tree of their own. A query measures them all, in loops
/// that the compiler turns into SIMD instructions.
template <int N>
class PointBuffer {
 public:
  /// A scan of this many registers of points takes about as long as a search of one k-d tree.
  static constexpr std::size_t capacity = std::size_t{128} * WEND_SIMD_WIDTH;

  [[nodiscard]] std::size_t size() const { return size_; }

  void add(std::span<const float> point) {
    const std::size_t first_row = size_ / block_size * point.size();
    if (size_ % block_size == 0) rows_.resize(first_row + point.size(), Row::empty());
    for (std::size_t axis = 0; axis < point.size(); ++axis)
      rows_[first_row + axis].values[size_ % block_size] = point[axis];
    ++size_;
  }

  /// Appends the coordinates, point by point, and empties the buffer.
  void move_to(std::vector<float>& coordinates, std::size_t axes) {
    for (std::size_t point = 0; point < size_; ++point) {
      for (std::size_t axis = 0; axis < axes; ++axis)
        coordinates.push_back(rows_[point / block_size * axes + axis].values[point % block_size]);
    }
    rows_.clear();
    size_ = 0;
  }

  /// Calls `visit(index)` on each point whose squared distance is under `limit()`. The `wanted` nearest come first, and
  /// then a call of `trim()`, so that the limit is low before the rest are considered.
  template <std::invocable Limit, std::invocable<NodeId> Visit, std::invocable Trim>
  void search(std::span<const float> query, std::size_t wanted, const Limit& limit, const Visit& visit,
              const Trim& trim) const {
    Keys keys;
    const Key nearest = measure(query, keys);
    const auto last_key = [&] { return std::bit_cast<Key>(limit()) | index_mask; };
    if (nearest > last_key()) return;

    Key done = -1;
    if (wanted == 1) {
      visit(static_cast<NodeId>(nearest & index_mask));
      done = nearest;
      if (count_up_to(keys, last_key()) <= 1) return;
    } else if (wanted > 1 && wanted < size_) {
      done = key_of_rank(keys, wanted, nearest, last_key());
      visit_between(keys, -1, done, visit);
      trim();
    }
    if (last_key() > done) visit_between(keys, done, last_key(), visit);
  }

 private:
  /// The bits of a squared distance, with the lowest replaced by the point's index. Positive floats sort as their bits
  /// do, so one integer minimum finds both the least distance and its point.
  using Key = std::int32_t;
  using Keys = std::array<Key, capacity>;
  static constexpr Key index_mask = capacity - 1;
  static constexpr std::size_t block_size = 32;

  /// One coordinate of each point of a block.
  struct alignas(64) Row {
    std::array<float, block_size> values;

    /// Its places are farther from any query than a limit can be, and yet their squared distances are finite.
    [[nodiscard]] static Row empty() {
      Row row;
      row.values.fill(1e18F);
      return row;
    }
  };

  [[nodiscard]] std::size_t padded_size() const { return (size_ + block_size - 1) / block_size * block_size; }

  /// Fills in every key, and returns the lowest.
  [[nodiscard]] Key measure(std::span<const float> query, Keys& keys) const {
    const std::size_t axes = N > 0 ? static_cast<std::size_t>(N) : query.size();
    // The minima are kept as floats, since SSE2 has no minimum of 32-bit integers.
    std::array<float, block_size> least;
    least.fill((std::numeric_limits<float>::max)());
    const Row* rows = rows_.data();
    for (std::size_t first = 0; first < size_; first += block_size, rows += axes) {
      std::array<float, block_size> squares;
      squares.fill((std::numeric_limits<float>::min)());  // So that no key is a subnormal float.
      for (std::size_t axis = 0; axis < axes; ++axis) {
        for (std::size_t lane = 0; lane < block_size; ++lane)
          squares[lane] += (rows[axis].values[lane] - query[axis]) * (rows[axis].values[lane] - query[axis]);
      }
      for (std::size_t lane = 0; lane < block_size; ++lane) {
        const Key key =
            (std::bit_cast<Key>(squares[lane]) & ~index_mask) | (static_cast<Key>(first) + static_cast<Key>(lane));
        keys[first + lane] = key;
        least[lane] = min_of(std::bit_cast<float>(key), least[lane]);
      }
    }
    Key lowest = (std::numeric_limits<Key>::max)();
    for (const float key : least) lowest = min_of(lowest, std::bit_cast<Key>(key));
    return lowest;
  }

  [[nodiscard]] std::size_t count_up_to(const Keys& keys, Key last) const {
    unsigned count = 0;
    for (std::size_t point = 0; point < padded_size(); ++point) count += keys[point] <= last ? 1U : 0U;
    return count;
  }

  /// By bisection, a key from `low` to `high` with about `rank` keys up to it, and no fewer unless `high` has fewer.
  [[nodiscard]] Key key_of_rank(const Keys& keys, std::size_t rank, Key low, Key high) const {
    for (std::size_t below = count_up_to(keys, high); below > rank && high - low > 1;) {
      const Key middle = low + (high - low) / 2;
      const std::size_t below_middle = count_up_to(keys, middle);
      low = below_middle < rank ? middle : low;
      high = below_middle < rank ? high : middle;
      below = below_middle < rank ? below : below_middle;
    }
    return high;
  }

  template <std::invocable<NodeId> Visit>
  void visit_between(const Keys& keys, Key above, Key up_to, const Visit& visit) const {
    // A table, since SSE2 cannot shift each lane by its own amount.
    static constexpr std::array<std::uint32_t, block_size> bit_of = [] {
      std::array<std::uint32_t, block_size> bits{};
      for (std::size_t lane = 0; lane < block_size; ++lane) bits[lane] = 1U << lane;
      return bits;
    }();
    for (std::size_t first = 0; first < size_; first += block_size) {
      std::uint32_t chosen = 0;
      for (std::size_t lane = 0; lane < block_size; ++lane) {
        const Key key = keys[first + lane];
        chosen |= bit_of[lane] & -static_cast<std::uint32_t>(int{key > above} & int{key <= up_to});
      }
      for (; chosen != 0; chosen &= chosen - 1)
        visit(static_cast<NodeId>(first) + static_cast<NodeId>(std::countr_zero(chosen)));
    }
  }

  std::vector<Row> rows_;  ///< Block by block, and within a block axis by axis.
  std::size_t size_ = 0;
};

}  // namespace wend::detail
