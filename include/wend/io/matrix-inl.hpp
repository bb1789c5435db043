#pragma once

#include <cstdint>
#include <vector>

#include "wend/io/detail/number_rows.hpp"
#include "wend/io/matrix.hpp"

namespace wend {
namespace detail {

WEND_INLINE OccupancyGrid parse_matrix(std::string_view text, const std::filesystem::path& file) {
  std::vector<std::uint8_t> cells;
  const int width =
      parse_numbers(text, file, cells, [](double value) { return static_cast<std::uint8_t>(value != 0); });
  return {width, static_cast<int>(cells.size()) / width, cells};
}

}  // namespace detail

WEND_INLINE OccupancyGrid read_matrix(const std::filesystem::path& file) {
  return detail::parse_matrix(detail::utf8_text(detail::read_file(file), file), file);
}

}  // namespace wend
