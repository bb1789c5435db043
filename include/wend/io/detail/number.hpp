#pragma once

#include <algorithm>
#include <charconv>
#include <clocale>
#include <cstddef>
#include <cstdlib>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

namespace wend::detail {

/// Parses the whole of `text` as a decimal number with a decimal point, whatever the process's locale. "nan" and "inf"
/// are numbers here, and one that overflows is infinite, so the caller checks that the result is finite.
///
/// It calls `std::strtod`, because the `std::from_chars` of libc++ takes no double before version 20.
[[nodiscard]] inline std::optional<double> parse_number(std::string_view text) {
  // The cells of a map and the indices of a mesh are whole numbers, which this reads several times as fast.
  unsigned whole = 0;
  const char* const first = std::to_address(text.begin());
  const char* const last = first + text.size();
  if (const auto [stop, error] = std::from_chars(first, last, whole); error == std::errc{} && stop == last)
    return whole;

  // strtod would also take leading white space, hexadecimal numbers and the locale's decimal comma.
  const auto is_unwanted = [](char letter) { return letter <= ' ' || letter == 'x' || letter == 'X' || letter == ','; };
  if (text.empty() || std::any_of(text.begin(), text.end(), is_unwanted)) return std::nullopt;

  std::string local{text};
  if (const std::size_t point = local.find('.'); point != std::string::npos)
    local.replace(point, 1, std::localeconv()->decimal_point);
  char* end = nullptr;
  const double value = std::strtod(local.c_str(), &end);
  return end == local.c_str() + local.size() ? std::optional{value} : std::nullopt;
}

}  // namespace wend::detail
