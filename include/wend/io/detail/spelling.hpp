#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/io/detail/text.hpp"

namespace wend::detail {

/// The most letters of a name that are compared, which bounds the time. No known name is nearly so long.
inline constexpr std::size_t max_compared_letters = 64;

/// The Levenshtein distance: the fewest insertions, deletions and substitutions that turn `a` into `b`.
[[nodiscard]] inline std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t column = 1; column < row.size(); ++column) {
      diagonal = std::exchange(
          row[column], min_of(row[column] + 1, row[column - 1] + 1, diagonal + (letter == b[column - 1] ? 0 : 1)));
    }
  }
  return row.back();
}

/// The known name that is spelt most like `name`, ignoring case. `known` must not be empty.
[[nodiscard]] inline std::string_view closest_name(std::string_view name, std::span<const std::string_view> known) {
  const std::string text = lower_case(name.substr(0, max_compared_letters));
  return *std::min_element(known.begin(), known.end(), [&](std::string_view a, std::string_view b) {
    return edit_distance(text, a) < edit_distance(text, b);
  });
}

/// Whether `name` is probably a misspelling of `known`. Swapping two letters counts as two edits.
[[nodiscard]] inline bool resembles(std::string_view name, std::string_view known) {
  const std::string text = lower_case(name.substr(0, max_compared_letters));
  constexpr std::size_t short_name = 5;  // In letters. Two edits would make so short a name another word.
  const bool may_be_two =
      known.size() > short_name || std::is_permutation(text.begin(), text.end(), known.begin(), known.end());
  return edit_distance(text, known) <= (may_be_two ? 2U : 1U);
}

}  // namespace wend::detail
