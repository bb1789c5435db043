#pragma once

#include <filesystem>
#include <string_view>

#include "wend/io/file.hpp"
#include "wend/worlds/occupancy_grid.hpp"

namespace wend {

/// Reads an occupancy grid from rows of numbers, in which 0 is free and any other number is blocked. The first row is
/// y = 0.
[[nodiscard]] OccupancyGrid read_matrix(const std::filesystem::path& file);

namespace detail {

[[nodiscard]] OccupancyGrid parse_matrix(std::string_view text, const std::filesystem::path& file);

}  // namespace detail

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/io/matrix-inl.hpp"
#endif
