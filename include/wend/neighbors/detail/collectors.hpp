#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "wend/neighbors/neighbor.hpp"

namespace wend::detail {

[[nodiscard]] inline double farthest_of(const std::vector<Neighbor>& neighbors) {
  double farthest = 0;
  for (const Neighbor& one : neighbors) farthest = max_of(farthest, one.distance);
  return farthest;
}

/// The result set of a neighbour query.
template <typename C>
concept Collector = requires(C& collector, const Neighbor& neighbor) {
  // Only what is nearer than this is of use. It never grows.
  { collector.bound() } -> std::same_as<double>;
  // How many it takes for the bound to start falling; 0 if it never does.
  { collector.wanted() } -> std::same_as<std::size_t>;
  // Takes a neighbour that is nearer than the bound.
  collector.take(neighbor);
  // Lowers the bound as far as what it has taken allows.
  collector.trim();
};

struct NearestOne {
  Neighbor best;

  [[nodiscard]] double bound() const { return best.distance; }
  [[nodiscard]] static std::size_t wanted() { return 1; }
  void take(const Neighbor& neighbor) { best = neighbor; }
  static void trim() {}
};

/// Collects the `count` nearest within `radius`, in no order. It gathers more than that and trims in batches, which is
/// quicker than a heap.
class NearestFew {
 public:
  NearestFew(std::size_t count, double radius, std::vector<Neighbor>& found)
      : count_{count}, bound_{radius}, found_{&found} {
    found.clear();
  }

  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] std::size_t wanted() const { return count_ > found_->max_size() ? 0 : count_; }

  void take(const Neighbor& neighbor) {
    found_->push_back(neighbor);
    if ((found_->size() == count_ && bound_ == infinity) || found_->size() / 2 >= count_) trim();
  }

  void trim() {
    constexpr std::size_t few = 3;  // Removing so few maxima one by one is quicker than a selection.
    if (found_->size() < count_) return;
    if (bound_ < infinity) drop_plainly_farther();
    if (found_->size() > count_ + few) {
      std::nth_element(found_->begin(), found_->begin() + static_cast<std::ptrdiff_t>(count_), found_->end());
      found_->resize(count_);
    }
    for (; found_->size() > count_; found_->pop_back())
      *std::max_element(found_->begin(), found_->end()) = found_->back();
    bound_ = farthest_of(*found_);
  }

 private:
  /// Drops the neighbours beyond the rings that hold the nearest `count`, by a histogram. Unlike a selection, that has
  /// no branch to mispredict.
  void drop_plainly_farther() {
    std::array<std::uint32_t, 64> counts{};
    const double scale = 1 / max_of(bound_, 1e-300);
    const auto ring_of = [&](const Neighbor& one) {
      const double share = one.distance * scale;
      return static_cast<unsigned>(static_cast<int>(63 * share * share));
    };
    for (const Neighbor& one : *found_) ++counts[ring_of(one)];
    unsigned last = counts.size() - 1;
    for (std::size_t within = found_->size(); within - counts[last] >= count_; --last) within -= counts[last];
    Neighbor* kept = found_->data();
    for (const Neighbor one : *found_) {
      *kept = one;
      kept += ring_of(one) <= last ? 1 : 0;
    }
    found_->resize(static_cast<std::size_t>(kept - found_->data()));
  }

  std::size_t count_;
  double bound_;
  std::vector<Neighbor>* found_;
};

}  // namespace wend::detail
