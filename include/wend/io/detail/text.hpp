#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "wend/core/detail/error.hpp"
#include "wend/core/detail/extremes.hpp"
#include "wend/io/detail/number.hpp"
#include "wend/io/file.hpp"

// The one place where encodings, line ends and the spelling of numbers are dealt with.
namespace wend::detail {

inline void append_utf8(std::string& text, std::uint32_t code) {
  const int extra = int{code >= 0x80} + int{code >= 0x800} + int{code >= 0x10000};
  text += static_cast<char>(extra == 0 ? code : (0xff80U >> extra) | (code >> (6 * extra)));
  for (int rest = extra - 1; rest >= 0; --rest) text += static_cast<char>(0x80 | ((code >> (6 * rest)) & 0x3f));
}

/// UTF-16 or UTF-32, by the `width` of a unit in bytes, as UTF-8.
[[nodiscard]] inline std::string from_wide(std::string_view bytes, std::size_t width, bool big_endian) {
  std::string text;
  std::uint32_t high_surrogate = 0;
  for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
    std::uint32_t code = 0;
    for (std::size_t byte = 0; byte < width; ++byte)
      code = code << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? byte : width - 1 - byte)]);
    if (code >> 10 == 0x36) high_surrogate = code & 0x3ff;
    else
      append_utf8(text,
                  code >> 10 == 0x37 ? 0x10000 + (high_surrogate << 10 | (code & 0x3ff)) : min_of(code, 0x10ffffU));
  }
  return text;
}

/// Any ordinary text file as UTF-8 with plain line feeds, spaces and minus signs.
[[nodiscard]] inline std::string decode_text(std::string text) {
  // A wide encoding shows by its byte-order mark or, failing that, by the zeros of its first character.
  const auto zero = [&](std::size_t at) { return at < text.size() && text[at] == 0; };
  if (zero(2) && zero(3) && !zero(0)) text = from_wide(text, 4, false);
  else if (zero(0) && zero(1) && !zero(3)) text = from_wide(text, 4, true);
  else if (text.starts_with("\xff\xfe") || (zero(1) && !zero(0))) text = from_wide(text, 2, false);
  else if (text.starts_with("\xfe\xff") || (zero(0) && !zero(1))) text = from_wide(text, 2, true);

  static constexpr std::array<std::pair<std::string_view, std::string_view>, 8> replacements{{{"\r\r\n", "\n"},
                                                                                              {"\r\n", "\n"},
                                                                                              {"\r", "\n"},
                                                                                              {"\xef\xbb\xbf", ""},
                                                                                              {"\xc2\xa0", " "},
                                                                                              {"\xe2\x88\x92", "-"},
                                                                                              {"\xe2\x80\x8b", ""},
                                                                                              {"\x1a", ""}}};
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest{text.data() + at, text.size() - at};
    const bool plain = static_cast<unsigned char>(rest[0]) - 0x20U < 0x60U;
    const auto found = plain ? replacements.end()
                             : std::find_if(replacements.begin(), replacements.end(),
                                            [&](const auto& pair) { return rest.starts_with(pair.first); });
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

[[nodiscard]] inline std::string_view trimmed(std::string_view text, std::string_view unwanted = " \t") {
  text.remove_prefix(min_of(text.find_first_not_of(unwanted), text.size()));
  return text.substr(0, text.find_last_not_of(unwanted) + 1);
}

[[nodiscard]] inline std::string lower_case(std::string_view text) {
  std::string lower{text};
  for (char& letter : lower) letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  return lower;
}

/// For a message: in quotes, short, and without control characters.
[[nodiscard]] inline std::string in_quotes(std::string_view text) {
  std::string shown{text.substr(0, 40)};
  std::replace_if(
      shown.begin(), shown.end(), [](char letter) { return static_cast<unsigned char>(letter) - 0x20U >= 0x5fU; }, '?');
  return '\'' + shown + (text.size() > 40 ? "...'" : "'");
}

/// Removes the first word from `text`, and returns it.
inline std::string_view take_word(std::string_view& text) {
  text = trimmed(text);
  const std::string_view word = text.substr(0, text.find_first_of(" \t"));
  text.remove_prefix(word.size());
  return word;
}

/// For a number that was written in a locale with a decimal comma.
[[nodiscard]] inline std::string with_decimal_point(std::string_view word) {
  std::string plain{word};
  std::replace(plain.begin(), plain.end(), ',', '.');
  return plain;
}

/// Walks the lines of decoded text that are not blank, and knows where it is for messages.
class Lines {
 public:
  Lines(std::string_view text, std::filesystem::path file) : rest_{text}, file_{std::move(file)} {}

  [[nodiscard]] std::size_t number() const { return number_; }
  [[nodiscard]] std::size_t bytes_left() const { return rest_.size(); }

  /// Trimmed; nothing at the end.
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

  [[nodiscard]] double finite(std::string_view word, const std::string& what) const {
    const std::optional<double> value = parse_number(word);
    if (!value || !std::isfinite(*value))
      fail(what + (word.empty() ? " is missing" : " is " + in_quotes(word) + ", but must be a finite number"));
    return *value;
  }

  [[nodiscard]] int whole(std::string_view word, const std::string& what) const {
    const double value = finite(word, what);
    if (value < 0 || value > 2e9 || value != std::trunc(value))
      fail(what + " is " + in_quotes(word) + ", but must be a whole number from 0 to 2e9");
    return static_cast<int>(value);
  }

 private:
  std::string_view rest_;
  std::filesystem::path file_;
  std::size_t number_ = 0;
};

/// Runs `build`, and blames the file for a value that the library refuses.
template <std::invocable Build>
auto blaming(const std::filesystem::path& file, std::size_t line, const Build& build) {
  try {
    return build();
  } catch (const std::invalid_argument& error) {
    throw FileError{file, line, error.what()};
  }
}

}  // namespace wend::detail
