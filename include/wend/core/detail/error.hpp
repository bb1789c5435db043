#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace wend::detail {

/// The shortest text that reads back as `value`, whatever the process's locale.
[[nodiscard]] inline std::string to_text(double value) {
  std::array<char, 32> buffer{};
  char* const last = buffer.data() + buffer.size();
  const bool whole = std::abs(value) < 1e15 && value == std::trunc(value);
  char* const end = whole ? std::to_chars(buffer.data(), last, static_cast<long long>(value)).ptr
                          : std::to_chars(buffer.data(), last, value).ptr;
  return {buffer.data(), end};
}

/// The text of a number, with at most so many significant digits.
[[nodiscard]] inline std::string to_text(double value, int digits) {
  std::array<char, 32> buffer{};
  return {buffer.data(),
          std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::general, digits).ptr};
}

[[noreturn]] inline void reject(std::string_view field, double value, std::string_view rule) {
  throw std::invalid_argument{std::string{field} + " is " + to_text(value) + ", but must be " + std::string{rule}};
}

/// Throws "`field` is `value`, but must be `rule`" unless `holds`.
inline void require(bool holds, std::string_view field, double value, std::string_view rule) {
  if (!holds) reject(field, value, rule);
}

inline double require_finite(std::string_view field, double value) {
  require(std::isfinite(value), field, value, "finite");
  return value;
}

inline double require_positive(std::string_view field, double value) {
  require(value > 0 && std::isfinite(value), field, value, "positive and finite");
  return value;
}

inline double require_non_negative(std::string_view field, double value) {
  require(value >= 0 && std::isfinite(value), field, value, "finite and not negative");
  return value;
}

inline double require_probability(std::string_view field, double value) {
  require(value >= 0 && value <= 1, field, value, "between 0 and 1");
  return value;
}

/// A user's name for something, quoted and shortened for a message.
[[nodiscard]] inline std::string quoted_name(const std::string& name) {
  return '\'' + name.substr(0, 120) + (name.size() > 120 ? "...'" : "'");
}

/// Names as "a, b and c". A long list is cut short.
[[nodiscard]] inline std::string in_a_list(const std::vector<std::string>& names) {
  constexpr std::size_t most = 8;
  std::string list;
  for (std::size_t index = 0; index < names.size() && index < most; ++index)
    list += (index == 0 ? "" : index + 1 < names.size() ? ", " : " and ") + names[index];
  return names.size() > most ? list + " and " + std::to_string(names.size() - most) + " more" : list;
}

}  // namespace wend::detail
