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
class CornerGraph {
 public:
  explicit CornerGraph(Finder finder) : finder_{std::move(finder)} {}

  [[nodiscard]] Finder& finder() { return finder_; }

  /// How long it has spent looking.
  [[nodiscard]] double seconds() const { return looking_.seconds; }

  [[nodiscard]] bool knows(Wrap wrap) const { return wrap.id < ranges_.size() && ranges_[wrap.id].begin != no_node; }

  /// It lasts until the next call.
  [[nodiscard]] std::span<const Wrap> onward(Wrap wrap) {
    if (!knows(wrap)) look_on_from(wrap);
    return {links_.data() + ranges_[wrap.id].begin, ranges_[wrap.id].count};
  }

  void prepare() {
    const Stopwatch stopwatch{looking_};
    finder_.find_all();
    for (NodeId id = 0; id < 2 * finder_.size() && !is_full(); ++id) static_cast<void>(onward({id}));
  }

 private:
  struct Range {
    NodeId begin = no_node;
    std::uint32_t count = 0;
  };

  /// Among scattered pillars each corner sees thousands. So at 128 MB it forgets all and begins again.
  [[nodiscard]] bool is_full() const { return links_.size() >= 30'000'000; }

  [[gnu::noinline]] void look_on_from(Wrap wrap) {
    const Stopwatch stopwatch{looking_};
    if (is_full()) {
      links_.clear();
      ranges_.clear();
    }
    const auto begin = static_cast<NodeId>(links_.size());
    finder_.look_on_from(wrap, [&](Wrap next) { links_.push_back(next); });
    ranges_.resize(2 * finder_.size());
    ranges_[wrap.id] = {begin, static_cast<std::uint32_t>(links_.size() - begin)};
  }

  Finder finder_;
  std::vector<Range> ranges_;
  std::vector<Wrap> links_;
  Stopwatch::Total looking_;
};

}  // namespace wend::detail
