#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>

#include "wend/core/state.hpp"
#include "wend/worlds/detail/obstacle3.hpp"

namespace wend::detail {

/// Those of a `Room`.
struct Demand {
  float margin = 0;
  float grain = 0;
};

/// The gap between a part and an obstacle, or between two parts.
struct Gap {
  std::size_t subject;        ///< A part, or the number of parts plus a pair's index.
  const Obstacle3* obstacle;  ///< Null for a pair.

  friend bool operator==(const Gap&, const Gap&) = default;
  friend bool operator<(const Gap& a, const Gap& b) {
    return a.subject != b.subject ? a.subject < b.subject : std::less{}(a.obstacle, b.obstacle);
  }
};

/// What a motion must keep to, beyond being free.
struct Leeway {
  /// A gap of which less is demanded.
  struct Exception {
    Gap gap;
    Demand demand;
  };

  Demand usual{};
  std::span<const Exception> exceptions{};  ///< Sorted by their gaps.
  const VectorX* stray = nullptr;           ///< The arm must be free even if each joint is this far off the line.
  /// For a motion that was proved free before, perhaps as part of another. That proof left a gap above its bound on
  /// rounding, which this one must not take for contact, so it demands only half of the least such bound.
  bool is_recheck = false;

  [[nodiscard]] Demand demand(const Gap& gap) const {
    const auto found = std::lower_bound(exceptions.begin(), exceptions.end(), gap,
                                        [](const Exception& one, const Gap& sought) { return one.gap < sought; });
    return found != exceptions.end() && found->gap == gap ? found->demand : usual;
  }
};

}  // namespace wend::detail
