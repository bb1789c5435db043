#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>

#include "wend/worlds/detail/bit_grid.hpp"

namespace wend::detail {

/// One word of search state for each cell, which is 0 until the cell is reached. Clearing touches only the words that
/// were written, and the operating system maps only those pages, so a short query costs the same on any size of map.
class CellTable {
 public:
  using Index = BitGrid::Index;

  /// The flag of a closed cell. It is above every other value, so no path to a closed cell looks like an improvement.
  static constexpr std::uint64_t closed = std::uint64_t{1} << 63;

  void reset(Index cells) {
    for (std::size_t entry = 0; entry < dirty_count_; ++entry) {
      const std::size_t chunk = dirty_chunks_.get()[entry];
      std::fill_n(words_.get() + chunk * chunk_size, chunk_size, 0);
      is_dirty_.get()[chunk] = false;
    }
    dirty_count_ = 0;
    const std::size_t chunks = static_cast<std::size_t>(cells) / chunk_size + 2;
    if (chunks <= chunks_) return;
    chunks_ = 0;
    words_ = zeroed<std::uint64_t>(chunks * chunk_size);
    is_dirty_ = zeroed<bool>(chunks);
    dirty_chunks_ = zeroed<std::uint32_t>(chunks);
    chunks_ = chunks;
  }

  [[nodiscard]] std::uint64_t operator[](Index cell) const { return words_.get()[cell]; }
  [[nodiscard]] bool is_closed(Index cell) const { return (*this)[cell] >= closed; }
  void close(Index cell) { words_.get()[cell] |= closed; }

  void write(Index cell, std::uint64_t word) {
    words_.get()[cell] = word;
    const std::size_t chunk = static_cast<std::size_t>(cell) / chunk_size;
    // Appends without a branch. The entry counts only if the chunk was clean.
    dirty_chunks_.get()[dirty_count_] = static_cast<std::uint32_t>(chunk);
    dirty_count_ += is_dirty_.get()[chunk] ? 0U : 1U;
    is_dirty_.get()[chunk] = true;
  }

 private:
  static constexpr std::size_t chunk_size = 8;  ///< The words that are cleared together: one cache line.

  struct Free {
    void operator()(void* memory) const { std::free(memory); }
  };

  /// Unlike a vector, calloc leaves pages that are never used untouched.
  template <std::integral T>
  static std::unique_ptr<T, Free> zeroed(std::size_t count) {
    std::unique_ptr<T, Free> memory{static_cast<T*>(std::calloc(count, sizeof(T)))};
    if (!memory) throw std::bad_alloc{};
    return memory;
  }

  std::unique_ptr<std::uint64_t, Free> words_;
  std::unique_ptr<bool, Free> is_dirty_;
  std::unique_ptr<std::uint32_t, Free> dirty_chunks_;
  std::size_t dirty_count_ = 0;
  std::size_t chunks_ = 0;
};

}  // namespace wend::detail
