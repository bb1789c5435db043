#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/state.hpp"

namespace wend::detail {

struct Neighbor {
  NodeId id = no_node;
  double distance = infinity;

  friend bool operator<(const Neighbor& a, const Neighbor& b) { return a.distance < b.distance; }
};

/// Keeps what a neighbour query is after.
template <typename C>
concept Collector = requires(C& collector, const Neighbor& neighbor) {
  // Only what is nearer than this is of use. It never grows.
  { collector.bound() } -> std::same_as<double>;
  // How many it takes for the bound to start falling; 0 if it never does.
  { collector.wanted() } -> std::same_as<std::size_t>;
  // Takes a neighbour that is nearer than the bound.
  collector.take(neighbor);
};

struct NearestOne {
  Neighbor best;

  [[nodiscard]] double bound() const { return best.distance; }
  [[nodiscard]] static std::size_t wanted() { return 1; }
  void take(const Neighbor& neighbor) { best = neighbor; }
};

/// The `count` nearest within `radius`, in no order. It gathers more than that and trims in
/// batches, which is cheaper than a heap.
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
    if (found_->size() == count_ || found_->size() / 2 >= count_) trim();
  }

  void trim() {
    if (found_->size() < count_) return;
    const auto last = found_->begin() + static_cast<std::ptrdiff_t>(count_ - 1);
    std::nth_element(found_->begin(), last, found_->end());
    bound_ = last->distance;
    found_->resize(count_);
  }

 private:
  std::size_t count_;
  double bound_;
  std::vector<Neighbor>* found_;
};

}  // namespace wend::detail
