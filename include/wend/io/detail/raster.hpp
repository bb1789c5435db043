#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "wend/worlds/occupancy_grid.hpp"

namespace wend::detail {

/// How brightness becomes occupancy: the rules of Nav2's map server.
struct Shading {
  enum class Mode : std::uint8_t { trinary, scale, raw };

  Mode mode = Mode::trinary;
  bool negate = false;
  double occupied_from = 0.65;
  double free_up_to = 0.196;

  /// For each level from black, 0, to `white`.
  [[nodiscard]] std::vector<Occupancy> table(unsigned white) const {
    std::vector<Occupancy> values(white + 1);
    for (unsigned level = 0; level <= white; ++level) values[level] = classify(level, white);
    return values;
  }

  [[nodiscard]] Occupancy classify(unsigned level, unsigned white) const {
    if (mode == Mode::raw) {
      const long grey = std::lround(255.0 * level / white);
      return grey <= occupancy::occupied ? static_cast<Occupancy>(grey) : occupancy::unknown;
    }
    const double chance = static_cast<double>(negate ? level : white - level) / white;
    if (chance <= free_up_to) return occupancy::free;
    if (chance >= occupied_from) return occupancy::occupied;
    if (mode == Mode::trinary) return occupancy::unknown;
    return static_cast<Occupancy>(std::rint(100 * (chance - free_up_to) / (occupied_from - free_up_to)));
  }
};

/// An image as occupancies, top row first.
struct Raster {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  std::vector<Occupancy> cells{};
  bool has_unknown_grey = false;  ///< Whether any pixel is 205, the grey that ROS saves unknown cells as.

  [[nodiscard]] static unsigned unknown_grey(unsigned white) {
    return white % 255 == 0 ? white / 255 * 205 : white + 1;
  }
};

}  // namespace wend::detail
