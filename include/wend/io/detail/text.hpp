#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "wend/core/detail/error.hpp"
#include "wend/core/detail/extremes.hpp"
#include "wend/io/detail/input_file.hpp"
#include "wend/io/detail/number.hpp"

// Text files are UTF-8. This is the one place that deals with their line ends and their invisible characters.
namespace wend::detail {

inline constexpr const char* not_utf8 = "is not UTF-8 text; save it as UTF-8";
inline constexpr const char* too_many_cells = "has more than the limit of 268435456 (2^28) cells";

[[nodiscard]] inline bool is_printable(char letter) { return letter >= ' ' && letter <= '~'; }

/// Makes every line end a line feed, and undoes what editors and word processors put into typed text. It decodes
/// nothing: all other bytes stay as they are.
[[nodiscard]] inline std::string plain_text(std::string text) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 8> replacements{{
      {"\r\r\n", "\n"},       // A Windows line end that was converted twice.
      {"\r\n", "\n"},         // Windows.
      {"\r", "\n"},           // Classic Mac OS.
      {"\xef\xbb\xbf", ""},   // A byte-order mark.
      {"\xc2\xa0", " "},      // A no-break space.
      {"\xe2\x88\x92", "-"},  // A typographic minus sign.
      {"\xe2\x80\x8b", ""},   // A zero-width space.
      {"\x1a", ""},           // The end-of-file mark of DOS.
  }};
  // No replacement is longer than what it replaces, so the text is rewritten in place.
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest{text.data() + at, text.size() - at};
    const auto matches = [&](const auto& replacement) { return rest.starts_with(replacement.first); };
    const auto found = is_printable(rest[0]) ? replacements.end() : std::ranges::find_if(replacements, matches);
    if (found == replacements.end()) {
      text[kept++] = text[at++];
    } else {
      at += found->first.size();
      for (const char letter : found->second) text[kept++] = letter;
    }
  }
  text.resize(kept);
  return text;
}

/// Refuses text with a zero or a broken sequence of bytes in it, as UTF-16 and Latin-1 have.
inline void require_utf8(std::string_view text, const std::filesystem::path& file) {
  // The leading ones of a character's first byte give its length. Each of its other bytes has a single leading one.
  int awaited = 0;
  for (auto at = text.begin(); at != text.end() || awaited > 0; ++at) {
    const auto byte = static_cast<unsigned char>(at != text.end() ? *at : 0);
    const int ones = byte < 0x80 ? 0 : std::countl_one(byte);
    if (byte == 0 || ones > 4 || (ones == 1) != (awaited > 0))
      throw FileError{file, static_cast<std::size_t>(std::count(text.begin(), at, '\n')) + 1, not_utf8};
    awaited = ones == 1 ? awaited - 1 : max_of(ones - 1, 0);
  }
}

/// The `plain_text` of a file that Wend parses itself. A file that is not UTF-8 is refused.
[[nodiscard]] inline std::string utf8_text(std::string bytes, const std::filesystem::path& file) {
  std::string text = plain_text(std::move(bytes));
  require_utf8(text, file);
  return text;
}

[[nodiscard]] inline std::string_view trimmed(std::string_view text, std::string_view unwanted = " \t") {
  text.remove_prefix(min_of(text.find_first_not_of(unwanted), text.size()));
  return text.substr(0, text.find_last_not_of(unwanted) + 1);
}

[[nodiscard]] inline std::string lower_case(std::string_view text) {
  std::string lower{text};
  for (char& letter : lower) letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  return lower;
}

/// Quotes text from a file for an error message, shortened and with only printable characters.
[[nodiscard]] inline std::string in_quotes(std::string_view text) {
  constexpr std::size_t max_letters = 40;  // Keeps a message on one line.
  std::string shown{text.substr(0, max_letters)};
  std::ranges::replace_if(shown, std::not_fn(is_printable), '?');
  return '\'' + shown + (text.size() > max_letters ? "...'" : "'");
}

/// Removes the first word from `text`, and returns it.
inline std::string_view take_word(std::string_view& text) {
  text = trimmed(text);
  const std::string_view word = text.substr(0, text.find_first_of(" \t"));
  text.remove_prefix(word.size());
  return word;
}

/// Replaces decimal commas with decimal points.
[[nodiscard]] inline std::string with_decimal_point(std::string_view word) {
  std::string plain{word};
  std::replace(plain.begin(), plain.end(), ',', '.');
  return plain;
}

/// Reads the lines of plain text that are not blank, and keeps the line number for error messages.
class LineReader {
 public:
  LineReader(std::string_view text, std::filesystem::path file) : rest_{text}, file_{std::move(file)} {}

  [[nodiscard]] std::size_t number() const { return number_; }
  [[nodiscard]] std::size_t bytes_left() const { return rest_.size(); }

  /// The next line without the blanks around it, or nothing at the end of the text.
  std::optional<std::string_view> next() {
    while (!rest_.empty()) {
      const std::string_view line = rest_.substr(0, rest_.find('\n'));
      rest_.remove_prefix(min_of(line.size() + 1, rest_.size()));
      ++number_;
      if (const std::string_view content = trimmed(line); !content.empty()) return content;
    }
    return std::nullopt;
  }

  [[noreturn]] void fail(const std::string& cause) const { throw FileError{file_, number_, cause}; }

  [[nodiscard]] double finite_number(std::string_view word, const std::string& what) const {
    const std::optional<double> value = parse_number(word);
    if (!value || !std::isfinite(*value))
      fail(what + (word.empty() ? " is missing" : " is " + in_quotes(word) + ", but must be a finite number"));
    return *value;
  }

  [[nodiscard]] int whole_number(std::string_view word, const std::string& what) const {
    const double value = finite_number(word, what);
    if (value < 0 || value > 2e9 || value != std::trunc(value))
      fail(what + " is " + in_quotes(word) + ", but must be a whole number from 0 to 2e9");
    return static_cast<int>(value);
  }

 private:
  std::string_view rest_;
  std::filesystem::path file_;
  std::size_t number_ = 0;
};

/// Runs `build`. If the library refuses a value there, that becomes a `FileError` at this file and line.
template <std::invocable Build>
auto with_location(const std::filesystem::path& file, std::size_t line, const Build& build) {
  try {
    return build();
  } catch (const std::invalid_argument& error) {
    throw FileError{file, line, error.what()};
  }
}

}  // namespace wend::detail
