#pragma once

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/state.hpp"

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "wend/core/concepts.hpp"

namespace wend::detail {

/// Detects a state that is added to an index again, as a goal often is, and chains it to the first. A query then meets
/// the state once, however many duplicates it has. Missing a duplicate costs only time.
class Duplicates {
 public:
  /// Whether `id` was chained to an earlier state, which `is_equal` found to be the same.
  template <BoundedVector Embedding, std::predicate<NodeId> IsEqual>
  bool absorb(NodeId id, const Embedding& embedding, const IsEqual& is_equal) {
    std::uint64_t hash = 0;
    for (const double number : embedding)
      hash = (std::rotl(hash, 29) ^ std::bit_cast<std::uint64_t>(number)) * 0x9e3779b97f4a7c15;
    const auto tag = static_cast<std::uint32_t>(hash >> 32) | 1;
    std::array<Seen, 2>& pair = seen_[hash >> 55];
    for (const Seen& seen : pair) {
      if (seen.tag != tag || !is_equal(seen.id)) continue;
      next_.resize(std::size_t{id} + 1, no_node);
      next_[id] = std::exchange(next_[seen.id], id);
      return true;
    }
    pair = {Seen{tag, id}, pair[0]};
    return false;
  }

  /// Another state equal to this one; `no_node` after the last.
  [[nodiscard]] NodeId next(NodeId id) const { return id < next_.size() ? next_[id] : no_node; }

 private:
  struct Seen {
    std::uint32_t tag;  ///< Odd, so an empty place matches nothing.
    NodeId id;
  };

  /// The last two states for each value of the hash's top nine bits. So a new state takes no unpredictable branch, and
  /// reads no other state.
  std::array<std::array<Seen, 2>, 512> seen_{};
  std::vector<NodeId> next_;
};

}  // namespace wend::detail
