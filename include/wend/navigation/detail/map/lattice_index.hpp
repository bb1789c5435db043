#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "wend/core/detail/hash.hpp"

namespace wend::detail::routing {

/// A node of a lattice, or a tile of nodes.
struct LatticeIndex {
  std::int64_t x = 0;
  std::int64_t y = 0;
  friend bool operator==(const LatticeIndex&, const LatticeIndex&) = default;
};

struct LatticeIndexHash {
  [[nodiscard]] std::size_t operator()(const LatticeIndex& site) const {
    return static_cast<std::size_t>(
        mixed(mixed(static_cast<std::uint64_t>(site.x)) + static_cast<std::uint64_t>(site.y)));
  }
};

template <std::movable Value>
using LatticeMap = std::unordered_map<LatticeIndex, Value, LatticeIndexHash>;

/// The sites from one to another, both included.
struct LatticeRange {
  LatticeIndex low;
  LatticeIndex high;

  friend bool operator==(const LatticeRange&, const LatticeRange&) = default;

  [[nodiscard]] LatticeRange grown(int rings) const {
    return {{low.x - rings, low.y - rings}, {high.x + rings, high.y + rings}};
  }

  template <std::invocable<const LatticeIndex&> Visit>
  void each(const Visit& visit) const {
    for (std::int64_t y = low.y; y <= high.y; ++y) {
      for (std::int64_t x = low.x; x <= high.x; ++x) visit(LatticeIndex{x, y});
    }
  }

  /// Those that a map has. It goes through whichever of the two is smaller.
  template <std::movable Value>
  [[nodiscard]] std::vector<LatticeIndex> among(const LatticeMap<Value>& map) const {
    std::vector<LatticeIndex> found;
    if (static_cast<double>(high.x - low.x + 1) * static_cast<double>(high.y - low.y + 1) <
        static_cast<double>(map.size())) {
      each([&](const LatticeIndex& site) {
        if (map.contains(site)) found.push_back(site);
      });
      return found;
    }
    for (const auto& [site, value] : map) {
      if (site.x >= low.x && site.x <= high.x && site.y >= low.y && site.y <= high.y) found.push_back(site);
    }
    return found;
  }
};

}  // namespace wend::detail::routing
