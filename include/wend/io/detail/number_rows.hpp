#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "wend/io/detail/text.hpp"

namespace wend::detail {

/// Rows of numbers as people and spreadsheets write them: between spaces, tabs, commas or semicolons,
/// or digits with nothing between; in quotes or brackets; with comments, and a title above.
class NumberRows {
 public:
  NumberRows(std::string_view text, const std::filesystem::path& file) : lines_{text, file} {
    for (Lines ahead = lines_; const auto row = next_row(ahead); lines_ = ahead) {
      if (is_title(*row)) continue;
      const auto is_digits = [](std::string_view line) {
        return line.size() > 1 && line.find_first_not_of("0123456789") == std::string_view::npos;
      };
      const auto second = next_row(ahead);
      packed_ = is_digits(*row) && (!second || is_digits(*second));
      break;
    }
  }

  [[nodiscard]] const Lines& lines() const { return lines_; }
  [[nodiscard]] bool is_packed() const { return packed_; }

  /// Calls `take` on each number of the next row, and returns how many there were; 0 at the end.
  template <std::invocable<double> Take>
  std::size_t next(const Take& take) {
    const auto row = next_row(lines_);
    std::size_t count = 0;
    if (!row) return count;
    const auto take_field = [&](std::string_view field) {
      ++count;
      const std::optional<double> value = value_of(field);
      if (value && std::isfinite(*value)) take(*value);
      else
        lines_.fail("value " + std::to_string(count) + " is " + (field.empty() ? "empty" : in_quotes(field)) +
                    ", but must be a finite number");
    };
    if (packed_) {
      for (std::size_t at = 0; at < row->size(); ++at) take_field(row->substr(at, 1));
    } else {
      split(*row, take_field);
    }
    return count;
  }

 private:
  static bool is_padding(char letter) {
    return letter == ' ' || letter == '\t' || letter == '"' || letter == '\'' || letter == '[' || letter == ']';
  }

  /// A spreadsheet's error is a bad value, though it begins as a comment does.
  static std::string_view without_comment(std::string_view line) {
    const std::size_t mark = min_of(line.find('#'), line.find('%'), line.size());
    for (const std::string_view error : {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"}) {
      if (line.substr(mark).starts_with(error)) return line;
    }
    return line.substr(0, mark);
  }

  static std::optional<std::string_view> next_row(Lines& lines) {
    while (const auto line = lines.next()) {
      std::string_view row = without_comment(*line);
      row = trimmed(row.substr(0, row.find_last_not_of(" \t,;\"'[]") + 1), " \t\"'[");
      if (!row.empty()) return row;
    }
    return std::nullopt;
  }

  /// A comma is a decimal point where something else plainly separates the values.
  static bool has_decimal_commas(std::string_view row) {
    if (row.find(',') == std::string_view::npos) return false;
    const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
    for (std::size_t at = row.find(','); at != std::string_view::npos; at = row.find(',', at + 1)) {
      if (at == 0 || at + 1 == row.size() || !is_digit(row[at - 1]) || !is_digit(row[at + 1])) return false;
    }
    return row.find_first_of("; \t") != std::string_view::npos;
  }

  template <std::invocable<std::string_view> Take>
  static void split(std::string_view row, const Take& take) {
    const bool decimal_commas = has_decimal_commas(row);
    const auto is_separator = [&](char letter) { return letter == ';' || (letter == ',' && !decimal_commas); };
    const char* const end = row.data() + row.size();
    for (const char* at = row.data(); at != end;) {
      const char* const after =
          std::find_if(at, end, [&](char letter) { return is_padding(letter) || is_separator(letter); });
      take(std::string_view{at, after});
      at = std::find_if_not(after, end, is_padding);
      if (at != end && is_separator(*at)) at = std::find_if_not(at + 1, end, is_padding);
    }
  }

  static std::optional<double> value_of(std::string_view field) {
    if (const auto value = parse_number(field); value || field.size() > 64) return value;
    std::string other = lower_case(field);
    if (other == "true" || other == "false") return other == "true" ? 1 : 0;
    std::replace(other.begin(), other.end(), ',', '.');
    return parse_number(other);
  }

  /// Mostly words. A first row with a slip in it is no title, and gets its error.
  static bool is_title(std::string_view row) {
    int words = 0;
    int numbers = 0;
    int run = 0;
    int longest_run = 0;
    split(row, [&](std::string_view field) {
      const bool numeric = field.empty() || value_of(field) || field.find_first_not_of("01") > 3 ||
                           field.find_first_not_of("0123456789,.-") == std::string_view::npos;
      if (numeric) numbers += 1 + static_cast<int>(std::count(field.begin(), field.end(), ','));
      else ++words;
      run = numeric ? run + 1 : 0;
      longest_run = max_of(longest_run, run);
    });
    return words > 0 && (words >= numbers || (words >= 2 && longest_run <= 2));
  }

  Lines lines_;
  bool packed_ = false;
};

}  // namespace wend::detail
