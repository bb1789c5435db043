#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "wend/core/detail/hash.hpp"

namespace wend::detail::routing {

/// A node of a lattice, or a tile of nodes.
struct Site {
  std::int64_t x = 0;
  std::int64_t y = 0;
  friend bool operator==(const Site&, const Site&) = default;
};

struct SiteHash {
  [[nodiscard]] std::size_t operator()(const Site& site) const {
    return static_cast<std::size_t>(
        mixed(mixed(static_cast<std::uint64_t>(site.x)) + static_cast<std::uint64_t>(site.y)));
  }
};

template <std::movable Value>
using SiteMap = std::unordered_map<Site, Value, SiteHash>;

/// The sites from one to another, both included.
struct SiteRange {
  Site low;
  Site high;

  friend bool operator==(const SiteRange&, const SiteRange&) = default;

  [[nodiscard]] SiteRange grown(int rings) const {
    return {{low.x - rings, low.y - rings}, {high.x + rings, high.y + rings}};
  }

  template <std::invocable<const Site&> Visit>
  void each(const Visit& visit) const {
    for (std::int64_t y = low.y; y <= high.y; ++y) {
      for (std::int64_t x = low.x; x <= high.x; ++x) visit(Site{x, y});
    }
  }

  /// Those that a map has. It goes through whichever of the two is smaller.
  template <std::movable Value>
  [[nodiscard]] std::vector<Site> among(const SiteMap<Value>& map) const {
    std::vector<Site> found;
    if (static_cast<double>(high.x - low.x + 1) * static_cast<double>(high.y - low.y + 1) <
        static_cast<double>(map.size())) {
      each([&](const Site& site) {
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
