#pragma once

#include <atomic>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "wend/worlds/cell_box.hpp"

namespace wend::detail {

/// The column and the row of a tile, or of a node of a lattice. It has 64 bits, since a scene may be huge.
struct LatticeIndex {
  std::int64_t x = 0;
  std::int64_t y = 0;
  friend bool operator==(const LatticeIndex&, const LatticeIndex&) = default;
};

/// A rectangle of indices, with both corners included.
struct LatticeRange {
  LatticeIndex low;
  LatticeIndex high;
  friend bool operator==(const LatticeRange&, const LatticeRange&) = default;

  [[nodiscard]] static LatticeRange of(const CellBox& box) {
    return {{box.x, box.y}, {box.x + box.width - 1, box.y + box.height - 1}};
  }

  [[nodiscard]] LatticeRange grown(int rings) const {
    return {{low.x - rings, low.y - rings}, {high.x + rings, high.y + rings}};
  }

  /// A double, since the count may not fit an integer.
  [[nodiscard]] double count() const {
    return static_cast<double>(high.x - low.x + 1) * static_cast<double>(high.y - low.y + 1);
  }

  [[nodiscard]] bool contains(const LatticeIndex& index) const {
    return index.x >= low.x && index.x <= high.x && index.y >= low.y && index.y <= high.y;
  }

  template <std::invocable<const LatticeIndex&> Visit>
  void each(const Visit& visit) const {
    for (std::int64_t y = low.y; y <= high.y; ++y) {
      for (std::int64_t x = low.x; x <= high.x; ++x) visit(LatticeIndex{x, y});
    }
  }
};

/// Tiles of data about a map, each computed when it is first needed. So the cost of a query, or of a change, does not
/// depend on the size of the map.
///
/// It is a lock-free hash table with chaining. Any number of threads may call `find` and `get` at once, but no other
/// thread may use it during `erase`. A copy starts empty.
template <std::movable Tile>
class TileCache {
 public:
  /// Any index may be used. Those in `expected` get a bucket each, unless they are very many.
  explicit TileCache(const LatticeRange& expected)
      : row_stride_{expected.count() <= most_buckets ? static_cast<std::uint64_t>(expected.high.x - expected.low.x + 1)
                                                     : scattering_stride},
        buckets_(std::bit_ceil(static_cast<std::size_t>(min_of<double>(expected.count(), most_buckets)))) {}

  TileCache(const TileCache& other) : row_stride_{other.row_stride_}, buckets_(other.buckets_.size()) {}

  TileCache(TileCache&& other) noexcept
      : row_stride_{other.row_stride_}, buckets_{std::move(other.buckets_)}, size_{other.size_.exchange(0)} {}

  TileCache& operator=(TileCache other) noexcept {
    row_stride_ = other.row_stride_;
    buckets_.swap(other.buckets_);
    size_ = other.size_.exchange(size_);
    return *this;
  }

  ~TileCache() {
    for (auto bucket = buckets_.begin(); size() > 0; ++bucket)
      erase_from(*bucket, [](const LatticeIndex&) { return true; });
  }

  [[nodiscard]] std::size_t size() const { return size_.load(std::memory_order_relaxed); }

  /// Null if the tile has not been computed.
  [[nodiscard]] const Tile* find(const LatticeIndex& index) const {
    const Entry* entry = bucket_of(index).load(std::memory_order_acquire);
    while (entry != nullptr && entry->index != index) entry = entry->next;
    return entry != nullptr ? &entry->tile : nullptr;
  }

  /// The tile stays at its address until it is erased.
  template <std::invocable Make>
  const Tile& get(const LatticeIndex& index, const Make& make) const {
    const Tile* const known = find(index);
    return known != nullptr ? *known : insert(index, make);
  }

  /// It goes through the range or through the table, whichever is smaller.
  void erase(const LatticeRange& range) {
    if (size() == 0) return;
    const auto is_in_range = [&](const LatticeIndex& index) { return range.contains(index); };
    if (range.count() < static_cast<double>(buckets_.size()))
      return range.each([&](const LatticeIndex& index) { erase_from(bucket_of(index), is_in_range); });
    for (Bucket& bucket : buckets_) erase_from(bucket, is_in_range);
  }

 private:
  struct Entry {
    LatticeIndex index;
    Entry* next;
    Tile tile;
  };
  using Bucket = std::atomic<Entry*>;

  /// That is 256 kB of pointers, and about as many tiles as one query ever touches.
  static constexpr std::size_t most_buckets = std::size_t{1} << 15;
  /// The golden section of `most_buckets`, which spreads any compact group of tiles evenly (Fibonacci hashing).
  static constexpr std::uint64_t scattering_stride = 20'251;

  [[nodiscard]] Bucket& bucket_of(const LatticeIndex& index) const {
    const std::uint64_t hash = static_cast<std::uint64_t>(index.x) + row_stride_ * static_cast<std::uint64_t>(index.y);
    return buckets_[static_cast<std::size_t>(hash) & (buckets_.size() - 1)];
  }

  /// If several threads compute one tile at once, all of them take that of the first to finish.
  template <std::invocable Make>
  [[gnu::noinline]] const Tile& insert(const LatticeIndex& index, const Make& make) const {
    std::unique_ptr<Entry> entry{new Entry{index, nullptr, make()}};
    entry->next = bucket_of(index).load();
    do {
      if (const Tile* const first = find(index)) return *first;
    } while (!bucket_of(index).compare_exchange_weak(entry->next, entry.get()));
    ++size_;
    return entry.release()->tile;
  }

  template <std::predicate<const LatticeIndex&> Test>
  void erase_from(Bucket& bucket, const Test& is_erased) {
    Entry* first = bucket.load(std::memory_order_relaxed);
    for (Entry** link = &first; *link != nullptr;) {
      if (is_erased((*link)->index)) {
        delete std::exchange(*link, (*link)->next);
        --size_;
      } else {
        link = &(*link)->next;
      }
    }
    bucket.store(first, std::memory_order_relaxed);
  }

  std::uint64_t row_stride_;
  mutable std::vector<Bucket> buckets_;
  mutable std::atomic<std::size_t> size_ = 0;
};

}  // namespace wend::detail
