#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "wend/core/detail/stopwatch.hpp"
#include "wend/search/detail/visibility/corner_finder.hpp"

namespace wend::detail {

/// Remembers where a path can go on to from each corner. It looks when it is first asked.
template <CornerFinder Finder>
class VisibilityEdgeCache {
 public:
  explicit VisibilityEdgeCache(Finder finder) : finder_{std::move(finder)} {}

  [[nodiscard]] Finder& finder() { return finder_; }

  /// How long it has spent looking.
  [[nodiscard]] double seconds() const { return search_time_.seconds; }

  [[nodiscard]] bool is_cached(SidedCorner vertex) const {
    return vertex.id < ranges_.size() && ranges_[vertex.id].begin != no_node;
  }

  /// It lasts until the next call.
  [[nodiscard]] std::span<const SidedCorner> successors(SidedCorner vertex) {
    if (!is_cached(vertex)) find_successors(vertex);
    return {edges_.data() + ranges_[vertex.id].begin, ranges_[vertex.id].count};
  }

  void prepare() {
    const Stopwatch stopwatch{search_time_};
    finder_.find_all();
    for (NodeId id = 0; id < 2 * finder_.size() && !is_full(); ++id) static_cast<void>(successors({id}));
  }

 private:
  struct Range {
    NodeId begin = no_node;
    std::uint32_t count = 0;
  };

  /// Among scattered pillars each corner sees thousands. So at 128 MB it forgets all and begins again.
  [[nodiscard]] bool is_full() const { return edges_.size() >= 30'000'000; }

  [[gnu::noinline]] void find_successors(SidedCorner vertex) {
    const Stopwatch stopwatch{search_time_};
    if (is_full()) {
      edges_.clear();
      ranges_.clear();
    }
    const auto begin = static_cast<NodeId>(edges_.size());
    finder_.successors(vertex, [&](SidedCorner next) { edges_.push_back(next); });
    ranges_.resize(2 * finder_.size());
    ranges_[vertex.id] = {begin, static_cast<std::uint32_t>(edges_.size() - begin)};
  }

  Finder finder_;
  std::vector<Range> ranges_;
  std::vector<SidedCorner> edges_;
  Stopwatch::Total search_time_;
};

}  // namespace wend::detail
