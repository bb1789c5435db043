#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "wend/io/detail/text.hpp"
#include "wend/worlds/occupancy_grid.hpp"

namespace wend::detail {

/// The rule that turns a pixel's brightness into an occupancy. It is that of Nav2's map server, or the safer one where
/// ROS's tools differ.
struct PixelInterpretation {
  enum class Mode : std::uint8_t { trinary, scale, raw };
  /// What the image is read as, which decides what a grey means in the mode `trinary`.
  enum class Use : std::uint8_t { map, costs, zone };

  /// The thresholds on the probability of occupancy that ROS's map saver writes.
  static constexpr double usual_occupied_from = 0.65;
  static constexpr double usual_free_up_to = 0.196;
  /// The grey, out of 255, in which map savers write unknown cells.
  static constexpr unsigned unknown_grey = 205;

  Mode mode = Mode::trinary;
  bool negate = false;
  double occupied_from = usual_occupied_from;
  double free_up_to = usual_free_up_to;
  Use use = Use::map;

  /// The rule for an image without a YAML file, which has no thresholds of its own.
  [[nodiscard]] static PixelInterpretation bare(Use use) {
    return {.free_up_to = use == Use::costs ? 0 : usual_free_up_to, .use = use};
  }

  /// A lookup table of the occupancy of each level, from black (0) to `white`.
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
    const double probability = static_cast<double>(negate ? level : white - level) / white;
    // Many map savers write a threshold by which their own unknown grey would be free.
    const bool is_unmapped =
        mode == Mode::trinary && !negate && level * 255 == unknown_grey * white && use != Use::costs;
    if (probability <= free_up_to && !is_unmapped) return occupancy::free;
    if (probability >= occupied_from) return occupancy::occupied;
    if (mode == Mode::trinary && use == Use::costs) return static_cast<Occupancy>(std::rint(100 * probability));
    if (mode == Mode::trinary) return use == Use::zone && !is_unmapped ? occupancy::occupied : occupancy::unknown;
    return static_cast<Occupancy>(std::rint(100 * (probability - free_up_to) / (occupied_from - free_up_to)));
  }
};

/// An image whose pixels are classified as occupancies while it is decoded. The top row is first.
class OccupancyImage {
 public:
  /// Checks the size but allocates nothing, so that a reader can first check that its file can hold so many pixels.
  OccupancyImage(std::uint32_t columns, std::uint32_t rows, const std::filesystem::path& file)
      : width{columns}, height{rows} {
    with_location(file, 0, [&] { return require_grid_size(columns, rows); });
  }

  [[nodiscard]] std::size_t pixels() const { return std::size_t{width} * height; }

  /// The error message for a file of `bytes` that is too short for the image.
  [[nodiscard]] std::string cut_short(std::size_t bytes) const {
    return "the image is cut short: " + std::to_string(bytes) + " bytes cannot hold " + std::to_string(width) + " x " +
           std::to_string(height) + " pixels";
  }

  /// Allocates the cells, for levels from 0 to `white`. It must be called before `level_of` and `set`.
  void begin(const PixelInterpretation& interpretation, unsigned white) {
    cells.resize(pixels());
    table_ = interpretation.table(white);
    is_bright_occupied_ = interpretation.negate || interpretation.mode == PixelInterpretation::Mode::raw;
    ignores_alpha_ = interpretation.mode == PixelInterpretation::Mode::raw;
  }

  /// The grey level of a colour. Newer map servers take its luma (ITU-R BT.601), and older ones the mean of its
  /// channels. Of the two, the one that means the higher occupancy is used.
  [[nodiscard]] unsigned level_of(unsigned red, unsigned green, unsigned blue) const {
    const unsigned luma = (306 * red + 601 * green + 117 * blue) / 1024;
    const unsigned mean = (red + green + blue) / 3;
    return is_bright_occupied_ ? max_of(luma, mean) : min_of(luma, mean);
  }

  void set(std::size_t pixel, unsigned level, bool opaque = true) {
    cells[pixel] = opaque || ignores_alpha_ ? table_[level] : occupancy::unknown;
  }

  /// Classifies the pixels in place, when `cells` holds the file's own bytes, with a byte for each pixel from `first`
  /// on.
  void classify_in_place(const PixelInterpretation& interpretation, std::size_t first) {
    const std::vector<Occupancy> table = interpretation.table(255);

    std::transform(&cells[first], &cells[first] + pixels(), cells.data(),
                   [values = table.data()](Occupancy level) { return values[static_cast<std::uint8_t>(level)]; });
    cells.resize(pixels());
  }

  /// Reverses the order of the rows, since a ROS map's first row is its image's last.
  void flip() {
    const auto row = [&](std::size_t y) { return cells.data() + y * width; };
    for (std::size_t y = 0; y < height / 2; ++y) std::swap_ranges(row(y), row(y + 1), row(height - 1 - y));
  }

  std::uint32_t width;
  std::uint32_t height;
  std::vector<Occupancy> cells;

 private:
  std::vector<Occupancy> table_;
  bool is_bright_occupied_ = false;
  bool ignores_alpha_ = false;
};

}  // namespace wend::detail
