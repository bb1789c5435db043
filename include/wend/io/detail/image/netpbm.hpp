#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/io/detail/image/occupancy_image.hpp"

namespace wend::detail {

/// Whether the bytes begin with a Netpbm magic number. P1 to P3 are a bitmap, a grey image and a colour image as text,
/// and P4 to P6 are the same in binary.
[[nodiscard]] inline bool is_netpbm(std::string_view bytes, char last_kind = '6') {
  return bytes.size() > 2 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= last_kind &&
         bytes.find_first_of(" \t\r\n#") == 2;
}

/// Reads the Netpbm formats: PBM, PGM and PPM.
class NetpbmReader {
 public:
  NetpbmReader(std::string_view bytes, const std::filesystem::path& file)
      : size_{bytes.size()},
        rest_{bytes.substr(2)},
        file_{file},
        binary_{bytes[1] >= '4'},
        bitmap_{bytes[1] == '1' || bytes[1] == '4'},
        colour_{bytes[1] == '3' || bytes[1] == '6'} {}

  /// `own` may be the vector that holds the bytes being read. A binary 8-bit PGM, which is the usual map, is then
  /// classified in place, so that a huge one is not in memory twice.
  [[nodiscard]] OccupancyImage read(const PixelInterpretation& interpretation, std::vector<Occupancy> own = {}) {
    const std::uint32_t width = number("the width");
    const std::uint32_t height = number("the height");
    white_ = bitmap_ ? 1 : number("the largest grey");
    if (white_ < 1 || white_ > 65535)
      fail("the largest grey is " + std::to_string(white_) + ", but must be between 1 and 65535");
    OccupancyImage image{width, height, file_};
    const std::size_t needed = min_bytes(image);
    if (binary_) end_header(needed);
    if (rest_.size() < needed) fail(image.cut_short(rest_.size()));

    if (!own.empty() && binary_ && !colour_ && white_ == 255) {
      image.cells = std::move(own);
      image.classify_in_place(interpretation, size_ - rest_.size());
      return image;
    }
    image.begin(interpretation, white_);
    for (std::size_t pixel = 0; pixel < image.pixels();) {
      for (std::size_t x = 0; x < width; ++x, ++pixel)
        image.set(pixel, bitmap_ ? next_bit(x, width) : next_level(image));
    }
    return image;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw FileError{file_, "at byte " + std::to_string(size_ - rest_.size()) + ": " + cause};
  }

  [[nodiscard]] std::size_t min_bytes(const OccupancyImage& image) const {
    if (bitmap_) return binary_ ? (std::size_t{image.width} + 7) / 8 * image.height : image.pixels();
    return image.pixels() * (colour_ ? 3 : 1) * (binary_ && white_ < 256 ? 1 : 2);
  }

  void skip_to(std::size_t place) { rest_.remove_prefix(min_of(place, rest_.size())); }

  /// Skips the one byte of white space that ends a binary header. A header that was written in text mode on Windows
  /// ends in two, which shows in the size of the file.
  void end_header(std::size_t needed) {
    if (rest_.starts_with('#')) skip_to(rest_.find_first_of("\r\n"));
    skip_to(rest_.starts_with("\r\n") && rest_.size() == needed + 2 ? 2 : 1);
  }

  std::uint32_t number(std::string_view what, std::size_t max_digits = 64) {
    constexpr std::string_view blanks = " \t\r\n\v\f";
    for (skip_to(rest_.find_first_not_of(blanks)); rest_.starts_with('#'); skip_to(rest_.find_first_not_of(blanks)))
      skip_to(rest_.find_first_of("\r\n"));
    if (rest_.empty()) fail("the image is cut short before " + std::string{what});
    std::uint32_t value = 0;
    const std::string_view digits = rest_.substr(0, max_digits);
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc{})
      fail(std::string{what} + " is " + in_quotes(rest_.substr(0, rest_.find_first_of(blanks))) +
           ", but must be a whole number below 2^32");
    skip_to(static_cast<std::size_t>(end - rest_.data()));
    return value;
  }

  unsigned next_byte() {
    const auto byte = static_cast<unsigned char>(rest_[0]);
    rest_.remove_prefix(1);
    return byte;
  }

  [[nodiscard]] unsigned checked(unsigned sample) const {
    if (sample > white_)
      fail("a pixel is " + std::to_string(sample) + ", above the largest grey, " + std::to_string(white_));
    return sample;
  }

  /// In a bitmap 1 is black, digits need nothing between them, and each binary row begins a new byte.
  unsigned next_bit(std::size_t x, std::size_t width) {
    if (!binary_) return 1 - checked(number("a pixel", 1));
    const unsigned byte = x % 8 == 7 || x + 1 == width ? next_byte() : static_cast<unsigned char>(rest_[0]);
    return 1 - (byte >> (7 - x % 8) & 1);
  }

  unsigned next_sample() {
    if (!binary_) return checked(number("a pixel"));
    const unsigned first = next_byte();
    return checked(white_ < 256 ? first : 256 * first + next_byte());
  }

  unsigned next_level(const OccupancyImage& image) {
    const unsigned first = next_sample();
    if (!colour_) return first;
    const unsigned green = next_sample();
    return image.level_of(first, green, next_sample());
  }

  std::size_t size_;
  std::string_view rest_;
  const std::filesystem::path& file_;
  bool binary_;
  bool bitmap_;
  bool colour_;
  unsigned white_ = 1;
};

}  // namespace wend::detail
