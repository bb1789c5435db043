#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "wend/core/detail/stopwatch.hpp"
#include "wend/search/detail/visibility/corner_finder.hpp"

namespace wend::detail {

/// The edges of a visibility graph. Those of a vertex are found when they are first asked for, and then kept.
template <CornerFinder Finder>
class VisibilityEdgeCache {
 public:
  explicit VisibilityEdgeCache(Finder finder) : finder_{std::move(finder)} {}

  [[nodiscard]] Finder& finder() { return finder_; }

  /// The time that it has spent on finding edges.
  [[nodiscard]] double seconds() const { return search_time_.seconds; }

  [[nodiscard]] bool is_cached(SidedCorner vertex) const {
    return vertex.id < ranges_.size() && ranges_[vertex.id].begin != no_node;
  }

  /// The span is valid until the next call.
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

  /// About 128 MB. Among scattered pillars each corner sees thousands of others, so a full cache is cleared.
  static constexpr std::size_t max_edges = 30'000'000;

  [[nodiscard]] bool is_full() const { return edges_.size() >= max_edges; }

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
