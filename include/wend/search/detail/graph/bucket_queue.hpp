#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/detail/extremes.hpp"

namespace wend::detail {

/// The open list of the grid searches and of D* Lite: a bucket queue. Entries wait unsorted in a ring of narrow
/// buckets, and move into a small heap only when their bucket is reached. By then most of the outdated ones can be
/// dropped. The order is exactly that of one big heap.
class BucketQueue {
 public:
  struct Entry {
    double priority;
    float tie_break;  ///< Among equal priorities, the lowest goes first.
    NodeId id;        ///< The cell or the vertex.
  };

  /// Leaves only `first` in the queue. Pushes are expected up to `span` above the last entry taken; others are only
  /// slower.
  void reset(const Entry& first, double span) {
    heap_.assign(1, first);
    links_.clear();
    unused_ = no_node;
    occupied_.fill(0);
    in_buckets_ = 0;
    buckets_per_unit_ = static_cast<double>(buckets - 2) / span;
    current_ = bucket_of(first);
  }

  void push(const Entry& entry) {
    const std::int64_t bucket = bucket_of(entry);
    if (bucket <= current_) {
      heap_.push_back(entry);
      std::push_heap(heap_.begin(), heap_.end(), Later{});
      return;
    }
    if (unused_ == no_node) {
      unused_ = static_cast<NodeId>(links_.size());
      links_.push_back({entry, no_node});
    }
    const auto slot = static_cast<std::size_t>(min_of(bucket, current_ + std::int64_t{buckets} - 1)) % buckets;
    const NodeId link = std::exchange(unused_, links_[unused_].next);
    // All ones if the bucket is empty, which turns its stale head into `no_node` without a branch.
    const auto empty = static_cast<NodeId>((occupied_[slot / 64] >> (slot % 64)) & 1) - 1;
    links_[link] = {entry, heads_[slot] | empty};
    heads_[slot] = link;
    occupied_[slot / 64] |= std::uint64_t{1} << (slot % 64);
    ++in_buckets_;
  }

  /// The best entry that is not outdated, if there is one.
  template <std::predicate<const Entry&> IsOutdated>
  [[nodiscard]] const Entry* first(const IsOutdated& is_outdated) {
    for (;; drop_first()) {
      while (heap_.empty()) {
        if (in_buckets_ == 0) return nullptr;
        drain_next_bucket(is_outdated);
      }
      if (!is_outdated(heap_.front())) return &heap_.front();
    }
  }

  void drop_first() {
    std::pop_heap(heap_.begin(), heap_.end(), Later{});
    heap_.pop_back();
  }

 private:
  /// Enough to keep the heap small, and few enough that the bits of `occupied_` are quick to scan.
  static constexpr std::size_t buckets = 4096;

  /// A node of a bucket's linked list, or of the list of unused nodes.
  struct Link {
    Entry entry;
    NodeId next;
  };

  struct Later {
    bool operator()(const Entry& a, const Entry& b) const {
      return a.priority > b.priority || (a.priority == b.priority && a.tie_break > b.tie_break);
    }
  };

  [[nodiscard]] std::int64_t bucket_of(const Entry& entry) const {
    return static_cast<std::int64_t>(entry.priority * buckets_per_unit_);
  }

  template <std::predicate<const Entry&> IsOutdated>
  void drain_next_bucket(const IsOutdated& is_outdated) {
    auto slot = static_cast<std::size_t>(current_) % buckets;
    while (occupied_[slot / 64] >> (slot % 64) == 0) {
      current_ += static_cast<std::int64_t>(64 - slot % 64);
      slot = static_cast<std::size_t>(current_) % buckets;
    }
    current_ += std::countr_zero(occupied_[slot / 64] >> (slot % 64));
    slot = static_cast<std::size_t>(current_) % buckets;
    occupied_[slot / 64] &= ~(std::uint64_t{1} << (slot % 64));
    for (NodeId link = heads_[slot]; link != no_node; --in_buckets_) {
      const Link taken = links_[link];
      links_[link].next = std::exchange(unused_, link);
      link = taken.next;
      if (!is_outdated(taken.entry)) push(taken.entry);
    }
  }

  std::vector<Entry> heap_;
  std::vector<Link> links_;
  NodeId unused_ = no_node;
  std::vector<NodeId> heads_ = std::vector<NodeId>(buckets);
  std::array<std::uint64_t, buckets / 64> occupied_{};
  std::size_t in_buckets_ = 0;
  double buckets_per_unit_ = 1;
  std::int64_t current_ = 0;
};

}  // namespace wend::detail
