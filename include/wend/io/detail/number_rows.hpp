#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "wend/io/detail/text.hpp"

namespace wend::detail {

/// Splits text into the rows of a matrix. A row is a line, unless brackets or MATLAB's semicolons say otherwise, so a
/// matrix may be pasted from a program, on one line or on many.
class RowSplitter {
 public:
  RowSplitter(std::string_view text, const std::filesystem::path& file) : lines_{text, file} {}

  [[nodiscard]] const LineReader& lines() const { return lines_; }

  /// The next row that is not blank, or nothing at the end. The view is valid until the next call.
  std::optional<std::string_view> next() {
    while (split_off_row()) {
      std::string_view row = row_;
      row = trimmed(row.substr(0, row.find_last_not_of(" \t,;\"'[]{})") + 1), " \t\"'[{(");
      if (!row.empty()) return row;
    }
    return std::nullopt;
  }

 private:
  static bool opens(char letter) { return letter == '[' || letter == '{' || letter == '('; }
  static bool closes(char letter) { return letter == ']' || letter == '}' || letter == ')'; }

  /// A spreadsheet's error code begins as a comment does, but it is kept, so that it is refused as a bad value.
  static std::string_view without_comment(std::string_view line) {
    const std::size_t mark = min_of(line.find('#'), line.find('%'), line.size());
    for (const std::string_view error : {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"}) {
      if (line.substr(mark).starts_with(error)) return line;
    }
    return line.substr(0, mark);
  }

  /// Removes the "grid =" or "np.array(" before a matrix. A line such as "size = [3, 4]" above a matrix is a title, and
  /// is left as it is.
  [[nodiscard]] std::string_view without_name(std::string_view line) const {
    if (line.find('=') == std::string_view::npos && line.find('(') == std::string_view::npos) return line;
    const std::size_t bracket = line.find_first_of("[{", line.find('=') + 1);
    const std::string_view name = trimmed(line.substr(0, bracket));
    if (bracket == std::string_view::npos || !(name.ends_with('=') || name.ends_with('('))) return line;
    const std::string_view rest = line.substr(bracket);
    const bool is_one_list = std::ranges::count_if(rest, opens) == 1 && std::ranges::count_if(rest, closes) == 1 &&
                             rest.substr(0, rest.find_first_of("]}")).find(';') == std::string_view::npos;
    return is_one_list && LineReader{lines_}.next() ? line : rest;
  }

  /// Semicolons separate rows only if several values lie between them. One value may have a decimal comma.
  [[nodiscard]] bool has_rows_between_semicolons(std::string_view line) const {
    if (line.find(';') == std::string_view::npos) return false;
    const std::string_view first = trimmed(line.substr(0, line.find(';')), " \t\"'[]");
    return first.find_first_of(" \t") != std::string_view::npos ||
           std::ranges::count(first, ',') >= (in_brackets_ ? 1 : 2);
  }

  bool take_line() {
    const std::optional<std::string_view> line = lines_.next();
    if (!line) return false;
    rest_ = depth_ > 0 ? without_comment(*line) : without_name(without_comment(*line));
    in_brackets_ = depth_ > 0 || (!rest_.empty() && opens(rest_[0]));
    semicolons_end_rows_ = has_rows_between_semicolons(rest_);
    return true;
  }

  /// The length of the part of the line that completes the row, or nothing if the row does not end within the line.
  std::optional<std::size_t> find_end() {
    bool has_several = false;
    for (std::size_t at = 0; at < rest_.size() && (in_brackets_ || semicolons_end_rows_); ++at) {
      const char letter = rest_[at];
      if (letter == ';' && semicolons_end_rows_) return at + 1;
      if (!in_brackets_) continue;
      if (opens(letter) && ++depth_ > 2) lines_.fail("has brackets three deep, but a map is a list of rows of numbers");
      // "[0] [1] [0]" is one row.
      has_several = !opens(letter) && (has_several || letter == ',' || letter == ' ');
      if (!closes(letter) || depth_ == 0) continue;
      --depth_;
      if (depth_ == 1 || has_several || at == 0) return at + 1;
    }
    return std::nullopt;
  }

  /// Moves the next row, which may be blank, into `row_`. It returns false at the end of the text.
  bool split_off_row() {
    row_.clear();
    while (!rest_.empty() || take_line()) {
      const std::optional<std::size_t> end = find_end();
      row_.append(rest_.substr(0, end.value_or(rest_.size()))).push_back(' ');
      rest_.remove_prefix(end ? min_of(rest_.find_first_not_of(" \t,", *end), rest_.size()) : rest_.size());
      if (rest_.starts_with("dtype")) rest_ = {};
      if (end || depth_ < 2) return true;
    }
    return !row_.empty();
  }

  LineReader lines_;
  std::string_view rest_;
  std::string row_;
  int depth_ = 0;
  bool in_brackets_ = false;
  bool semicolons_end_rows_ = false;
};

/// Reads rows of numbers as people and spreadsheets write them. Spaces, tabs, commas or semicolons separate the values,
/// or the row is packed: single digits with nothing between them. Quotes, brackets, comments and a title are skipped.
class NumberRows {
 public:
  NumberRows(std::string_view text, const std::filesystem::path& file) : rows_{text, file} {
    const auto is_digits = [](std::string_view line) {
      return line.size() > 1 && line.find_first_not_of("0123456789") == std::string_view::npos;
    };
    for (RowSplitter ahead = rows_; const auto row = ahead.next();) {
      if (const std::optional<std::size_t> numbers = numbers_in_title(*row)) {
        rows_ = ahead;
        last_title_ = {*numbers, lines().number()};
        split(*row, [&](std::string_view word) {
          if (!word.empty()) last_title_.words.push_back(lower_case(word));
        });
        continue;
      }
      packed_ = is_digits(*row) && is_digits(ahead.next().value_or("00"));
      break;
    }
  }

  [[nodiscard]] const LineReader& lines() const { return rows_.lines(); }
  [[nodiscard]] bool is_packed() const { return packed_; }

  /// The last line of the title: the longest run of numbers in it, its line number, and its words.
  struct Title {
    std::size_t numbers = 0;
    std::size_t line = 0;
    std::vector<std::string> words{};
  };
  [[nodiscard]] const Title& last_title() const { return last_title_; }

  enum class Values : std::uint8_t { finite, any };

  /// Calls `take` with each number of the next row, and returns how many there were. At the end of the text that is 0.
  template <std::invocable<double> Take>
  std::size_t next(const Take& take, Values allowed = Values::finite) {
    const auto row = rows_.next();
    std::size_t count = 0;
    if (!row) return count;
    const auto take_field = [&](std::string_view field) {
      ++count;
      const std::optional<double> value = value_of(field);
      if (value && (allowed == Values::any || std::isfinite(*value))) take(*value);
      else
        lines().fail("value " + std::to_string(count) + " is " + (field.empty() ? "empty" : in_quotes(field)) +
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

  /// Commas are decimal marks if each lies between two digits, and something else separates the values.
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
    constexpr std::size_t max_letters = 64;  // A longer field is no number, and is not worth copying.
    if (const auto value = parse_number(field); value || field.size() > max_letters) return value;
    const std::string other = lower_case(field);
    if (other == "true" || other == "false") return other == "true" ? 1 : 0;
    return parse_number(with_decimal_point(other));
  }

  /// The longest run of numbers in a title, or nothing if the row is no title. A title is mostly words, so a first row
  /// with one mistyped value is not skipped, and gets its error.
  static std::optional<std::size_t> numbers_in_title(std::string_view row) {
    constexpr std::size_t min_packed_cells = 4;  // So many leading zeros and ones begin a row, and not a word.
    constexpr int max_title_run = 2;             // A title may give a width and a height side by side.
    int words = 0;
    int numbers = 0;
    int run = 0;
    int longest_run = 0;
    split(row, [&](std::string_view field) {
      const bool numeric = field.empty() || value_of(field) || field.find_first_not_of("01") >= min_packed_cells ||
                           field.find_first_not_of("0123456789,.-") == std::string_view::npos;
      if (numeric) numbers += 1 + static_cast<int>(std::count(field.begin(), field.end(), ','));
      else ++words;
      run = numeric ? run + 1 : 0;
      longest_run = max_of(longest_run, run);
    });
    const bool is_title = words > 0 && (words >= numbers || (words >= 2 && longest_run <= max_title_run));
    return is_title ? std::optional{static_cast<std::size_t>(longest_run)} : std::nullopt;
  }

  RowSplitter rows_;
  Title last_title_;
  bool packed_ = false;
};

/// Appends `convert(number)` for each number of a matrix, row by row, and returns the width. A first row of 0, 1, 2,
/// ... is refused as column headings, unless the cells are costs, which are floating-point.
template <std::regular T, std::invocable<double> Convert>
int parse_numbers(std::string_view text, const std::filesystem::path& file, std::vector<T>& cells,
                  const Convert& convert) {
  // In narrower matrices, a title that gives the size or a row of 0, 1, 2 is likely to be meant as it stands.
  constexpr std::size_t min_titled_row = 3;
  constexpr std::size_t min_heading_row = 4;

  NumberRows rows{text, file};
  bool counts_up = true;
  const auto take = [&](double value) {
    if (cells.size() == limits::grid_cells) rows.lines().fail(too_many_cells);
    counts_up = counts_up && value == static_cast<double>(cells.size());
    cells.push_back(convert(value));
  };
  const std::size_t width = rows.next(take);
  if (width == 0) throw FileError{file, "holds no rows of numbers, and is no other kind of map that Wend knows"};
  if (width >= min_titled_row && rows.last_title().numbers == width)
    throw FileError{file, rows.last_title().line,
                    "has words and a whole row of numbers; remove the words, or begin a title with #"};
  if (counts_up && width >= min_heading_row && !std::floating_point<T>)
    rows.lines().fail("row counts 0, 1, 2, ... like column headings; save the matrix without them");
  while (const std::size_t count = rows.next(take)) {
    if (count != width)
      rows.lines().fail("row has " + std::to_string(count) + " cells, but the rows above have " +
                        std::to_string(width));
  }
  return static_cast<int>(width);
}

}  // namespace wend::detail
