#pragma once

#include <wend/core/detail/block_vector.hpp>
#include <wend/core/detail/hash.hpp>
#include <wend/core/state.hpp>

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace wend::detail {

/// Notices when a state is added to an index again, and chains the copy to the first, so that queries meet the state
/// once. Missing a copy costs only time.
class Copies {
 public:
  Copies() { table_.fill(no_node); }

  /// Whether `id` was chained to one of the last thousand states, which `is_equal` found to be the same.
  template <int N, std::predicate<NodeId> IsEqual>
  bool absorb(NodeId id, const Vector<N>& embedding, const IsEqual& is_equal) {
    const std::uint64_t hash = mixed(0, embedding);
    if (filled_ == slots / 2) {
      table_.fill(no_node);
      filled_ = 0;
    }
    for (std::uint64_t probe = 0; probe < 8; ++probe) {
      NodeId& original = table_[(hash + probe) % slots];
      if (original == no_node) {
        original = id;
        ++filled_;
        break;
      }
      if (is_equal(original)) {
        next_.resize(std::size_t{id} + 1, no_node);
        next_[id] = std::exchange(next_[original], id);
        return true;
      }
    }
    return false;
  }

  /// Another state equal to this one; `no_node` after the last.
  [[nodiscard]] NodeId next(NodeId id) const { return id < next_.size() ? next_[id] : no_node; }

 private:
  static constexpr std::size_t slots = 2048;

  std::array<NodeId, slots> table_;  ///< Open addressing, emptied when half full.
  std::size_t filled_ = 0;
  std::vector<NodeId> next_;
};

}  // namespace wend::detail
