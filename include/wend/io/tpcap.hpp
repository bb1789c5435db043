#pragma once

#include <filesystem>
#include <string_view>

#include "wend/io/file.hpp"
#include "wend/io/problem.hpp"

namespace wend {

/// Reads a case of the Trajectory Planning Competition for Automated Parking (TPCAP), with the competition's car. The
/// bounds are the box around the start and the goal, grown by 8 m.
[[nodiscard]] Problem read_tpcap(const std::filesystem::path& file);

namespace detail {

[[nodiscard]] Problem parse_tpcap(std::string_view text, const std::filesystem::path& file);

}  // namespace detail

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/io/tpcap-inl.hpp"
#endif
