#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <string>
#include <vector>

#include "wend/io/detail/text.hpp"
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

/// The brightness of a colour, as Nav2 finds it: the luma of ITU-R BT.601, in 1024ths.
[[nodiscard]] inline unsigned luma(unsigned red, unsigned green, unsigned blue) {
  return (306 * red + 601 * green + 117 * blue) / 1024;
}

/// An image as occupancies, top row first.
class Raster {
 public:
  /// Takes no memory yet, so that a reader can first see whether its file could hold so much.
  Raster(std::uint32_t columns, std::uint32_t rows, const std::filesystem::path& file) : width{columns}, height{rows} {
    blaming(file, 0, [&] { return require_grid_size(columns, rows); });
  }

  [[nodiscard]] std::size_t pixels() const { return std::size_t{width} * height; }

  /// For the error when a file of `bytes` is too small.
  [[nodiscard]] std::string cut_short(std::size_t bytes) const {
    return "the image is cut short: " + std::to_string(bytes) + " bytes cannot hold " + std::to_string(width) + " x " +
           std::to_string(height) + " pixels";
  }

  void begin(const Shading& shading, unsigned white) {
    cells.resize(pixels());
    table_ = shading.table(white);
    unknown_grey_ = white % 255 == 0 ? white / 255 * 205 : white + 1;
    sees_through_ = shading.mode == Shading::Mode::raw;
  }

  void set(std::size_t pixel, unsigned level, bool opaque = true) {
    cells[pixel] = opaque || sees_through_ ? table_[level] : occupancy::unknown;
    has_unknown_grey = has_unknown_grey || level == unknown_grey_;
  }

  /// From `first` on, the cells hold a byte of brightness for each pixel.
  void shade_in_place(const Shading& shading, std::size_t first) {
    const std::vector<Occupancy> table = shading.table(255);
    has_unknown_grey = std::memchr(&cells[first], 205, pixels()) != nullptr;
    std::transform(&cells[first], &cells[first] + pixels(), cells.data(),
                   [values = table.data()](Occupancy level) { return values[static_cast<std::uint8_t>(level)]; });
    cells.resize(pixels());
  }

  std::uint32_t width;
  std::uint32_t height;
  std::vector<Occupancy> cells;
  bool has_unknown_grey = false;  ///< Whether any pixel is 205, the grey that ROS saves unknown cells as.

 private:
  std::vector<Occupancy> table_;
  unsigned unknown_grey_ = 0;
  bool sees_through_ = false;
};

}  // namespace wend::detail
