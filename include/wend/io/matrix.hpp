#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "wend/io/detail/number_rows.hpp"
#include "wend/worlds/occupancy_grid.hpp"

namespace wend {
namespace detail {

/// Appends `convert(number)` for each number, row by row, and returns the width. A first row of 0, 1, 2, ... is
/// refused, unless it is of costs.
template <std::regular T, std::invocable<double> Convert>
int parse_numbers(std::string_view text, const std::filesystem::path& file, std::vector<T>& cells,
                  const Convert& convert) {
  NumberRows rows{text, file};
  bool counts_up = true;
  const auto take = [&](double value) {
    if (cells.size() == limits::grid_cells) rows.lines().fail("has more than the limit of 268435456 (2^28) cells");
    counts_up = counts_up && value == static_cast<double>(cells.size());
    cells.push_back(convert(value));
  };
  const std::size_t width = rows.next(take);
  if (width == 0) throw FileError{file, "holds no rows of numbers, and is no other kind of map that Wend knows"};
  if (width > 2 && rows.last_title().numbers == width)
    throw FileError{file, rows.last_title().line,
                    "has words and a whole row of numbers; remove the words, or begin a title with #"};
  if (counts_up && width > 3 && !std::floating_point<T>)
    rows.lines().fail("row counts 0, 1, 2, ... like column headings; save the matrix without them");
  while (const std::size_t count = rows.next(take)) {
    if (count != width)
      rows.lines().fail("row has " + std::to_string(count) + " cells, but the rows above have " +
                        std::to_string(width));
  }
  return static_cast<int>(width);
}

[[nodiscard]] inline OccupancyGrid parse_matrix(std::string_view text, const std::filesystem::path& file) {
  std::vector<std::uint8_t> cells;
  const int width =
      parse_numbers(text, file, cells, [](double value) { return static_cast<std::uint8_t>(value != 0); });
  return {width, static_cast<int>(cells.size()) / width, cells};
}

}  // namespace detail

/// Rows of numbers: 0 is free and anything else blocked. The first row is y = 0.
[[nodiscard]] inline OccupancyGrid read_matrix(const std::filesystem::path& file) {
  return detail::parse_matrix(detail::utf8_text(detail::read_file(file), file), file);
}

}  // namespace wend
