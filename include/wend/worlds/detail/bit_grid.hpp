#pragma once

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

#include "wend/core/detail/extremes.hpp"

namespace wend::detail {

/// One bit a cell, set where it is blocked, in one run of rows. A blocked border surrounds the
/// cells, so a scan or a look at a neighbour needs no test of bounds. The cell after a row's last
/// is also the one before the next row's first.
class BitGrid {
 public:
  using Index = std::ptrdiff_t;

  /// How many cells of a word from `ahead` or `behind` can be relied on.
  static constexpr int run = 56;

  /// A grid whose cells are all free.
  BitGrid(int width, int height)
      : stride_{width + 1}, bytes_(static_cast<std::size_t>(index(0, height + 1) + 2 * guard) / 8, 0) {
    for (Index cell = 0; cell < index(0, 0); ++cell) set(cell, true);
    for (int y = 0; y < height; ++y) set(index(width, y), true);
    for (Index cell = index(0, height); cell < size(); ++cell) set(cell, true);
  }

  [[nodiscard]] Index stride() const { return stride_; }
  [[nodiscard]] Index size() const { return static_cast<Index>(bytes_.size()) * 8; }

  /// For x from -1 to the width, and y from -1 to the height.
  [[nodiscard]] Index index(int x, int y) const { return guard + (y + 1) * stride_ + x; }

  [[nodiscard]] bool test(Index cell) const {
    return ((bytes_[static_cast<std::size_t>(cell >> 3)] >> (cell & 7)) & 1) != 0;
  }

  void set(Index cell, bool blocked) {
    std::uint8_t& byte = bytes_[static_cast<std::size_t>(cell >> 3)];
    byte = static_cast<std::uint8_t>((byte & ~(1 << (cell & 7))) | (int{blocked} << (cell & 7)));
  }

  /// Sets `count` cells, at most `run`, as `ahead` would give them.
  void set(Index cell, int count, std::uint64_t blocked) {
    const std::uint64_t mask = ((std::uint64_t{1} << count) - 1) << (cell & 7);
    const std::uint64_t bits = (word(cell >> 3) & ~mask) | ((blocked << (cell & 7)) & mask);
    std::memcpy(bytes_.data() + (cell >> 3), &bits, sizeof bits);
  }

  /// Bit k is the cell k after this one.
  [[nodiscard]] std::uint64_t ahead(Index cell) const { return word(cell >> 3) >> (cell & 7); }

  /// Bit 63 - k is the cell k before this one.
  [[nodiscard]] std::uint64_t behind(Index cell) const { return word((cell >> 3) - 7) << (7 - (cell & 7)); }

  /// How many cells are free from this one on, up to `most`.
  [[nodiscard]] int free_ahead(Index cell, int most) const {
    int count = 0;
    for (int more = run; more == run && count < most; count += more)
      more = min_of(std::countr_zero(ahead(cell + count)), run);
    return min_of(count, most);
  }

  [[nodiscard]] int free_behind(Index cell, int most) const {
    int count = 0;
    for (int more = run; more == run && count < most; count += more)
      more = min_of(std::countl_zero(behind(cell - count)), run);
    return min_of(count, most);
  }

  /// Whether any of `count` cells from `cell` on is blocked.
  [[nodiscard]] bool any(Index cell, Index count) const {
    for (; count > run; cell += run, count -= run) {
      if (ahead(cell) << (64 - run) != 0) return true;
    }
    return ahead(cell) << (64 - count) != 0;
  }

  /// Calls `test(first, last)` on each run of set bits among those of `bits`, until it returns true. `last` is past it.
  template <std::predicate<int, int> Test>
  static bool any_run(std::uint64_t bits, const Test& test) {
    while (bits != 0) {
      const int first = std::countr_zero(bits);
      const int last = first + std::countr_one(bits >> first);
      if (test(first, last)) return true;
      bits = bits >> last << last;
    }
    return false;
  }

 private:
  static_assert(std::endian::native == std::endian::little, "Wend's grids need a little-endian processor");
  static constexpr Index guard = 128;

  [[nodiscard]] std::uint64_t word(Index first_byte) const {
    std::uint64_t bits = 0;
    std::memcpy(&bits, bytes_.data() + first_byte, sizeof bits);
    return bits;
  }

  Index stride_;
  std::vector<std::uint8_t> bytes_;
};

}  // namespace wend::detail
