#pragma once

#include <concepts>
#include <cstddef>
#include <vector>

#include "wend/core/node_id.hpp"

namespace wend::detail {

/// A sequence that grows a block at a time: no copying, and no moment at which it needs three times
/// its size, as a vector does. (The blocks of std::deque hold only a handful of nodes.)
template <std::copyable T, std::size_t block_size = 256>
class BlockVector {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] T& operator[](std::size_t index) { return blocks_[index / block_size][index % block_size]; }
  [[nodiscard]] const T& operator[](std::size_t index) const { return blocks_[index / block_size][index % block_size]; }

  void push_back(const T& value) {
    if (size_ % block_size == 0) blocks_.emplace_back().reserve(block_size);
    blocks_.back().push_back(value);
    ++size_;
  }

 private:
  std::vector<std::vector<T>> blocks_;
  std::size_t size_ = 0;
};

}  // namespace wend::detail
