#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "wend/geometry/shapes.hpp"
#include "wend/worlds/revision.hpp"

namespace wend::detail {

/// The boxes in which a world has changed. Old ones are merged, so its memory is bounded and it may name more than has
/// changed, but never less.
template <int N>
class History {
 public:
  History() { now_.history_ = std::make_shared<const char>(); }
  History(const History&) : History{} {}
  History(History&&) noexcept = default;
  History& operator=(History other) noexcept {
    now_ = std::move(other.now_);
    entries_ = std::move(other.entries_);
    return *this;
  }
  ~History() = default;

  [[nodiscard]] const Revision& now() const { return now_; }

  void record(const Bounds<N>& box) {
    if (entries_.size() == capacity) merge_older_half();
    entries_.push_back({box, ++now_.count_});
  }

  /// The boxes that changed after a revision; all of space if that belongs to another history.
  [[nodiscard]] std::vector<Bounds<N>> since(const Revision& revision) const {
    if (!now_.continues(revision)) return {{Vector<N>::Constant(-infinity), Vector<N>::Constant(infinity)}};
    std::vector<Bounds<N>> boxes;
    for (auto entry = entries_.rbegin(); entry != entries_.rend() && entry->count > revision.count_; ++entry)
      boxes.push_back(entry->box);
    return boxes;
  }

 private:
  /// The newest half are exact: more changes than fall between two queries.
  static constexpr std::size_t capacity = 4096;

  struct Entry {
    Bounds<N> box;
    std::uint64_t count;  ///< The number of the last change that it covers.
  };

  void merge_older_half() {
    for (std::size_t pair = 0; pair < capacity / 4; ++pair) {
      const Bounds<N>& first = entries_[2 * pair].box;
      const auto& [second, count] = entries_[2 * pair + 1];
      entries_[pair] = {{first.low.cwiseMin(second.low), first.high.cwiseMax(second.high)}, count};
    }
    entries_.erase(entries_.begin() + capacity / 4, entries_.begin() + capacity / 2);
  }

  Revision now_;
  std::vector<Entry> entries_;
};

template <int N>
[[nodiscard]] std::vector<Bounds<N>> grown(std::vector<Bounds<N>> boxes, double margin) {
  for (Bounds<N>& box : boxes) box = box.grown(margin);
  return boxes;
}

}  // namespace wend::detail
