#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include <stb/stb_image.h>

#include "wend/io/detail/image/occupancy_image.hpp"

namespace wend::detail {

/// Reads a BMP through stb_image. That library fills a truncated file with black, misreads short palettes, and lacks
/// the run-length encoding that Nav2's map saver writes. So the size is checked here, and an image with a palette is
/// passed on uncompressed, with a full palette.
class BmpReader {
 public:
  BmpReader(std::string_view bytes, const std::filesystem::path& file) : bytes_{bytes}, file_{file} {}

  [[nodiscard]] OccupancyImage read(const PixelInterpretation& interpretation) const {
    const bool is_core = has_core_header();
    const std::uint32_t columns = field(18, is_core ? 2 : 4);
    const std::uint32_t rows = is_core ? field(20, 2) : field(22, 4);  // Negative if the top row is first.
    OccupancyImage image{columns, min_of(rows, 0 - rows), file_};
    const std::uint32_t depth = field(is_core ? 24 : 28, 2);
    const std::uint32_t compression = is_core ? uncompressed : field(30, 4);
    const bool is_run_length_encoded = compression == rle8 || compression == rle4;
    if (depth == 0) fail("it has no bits for a pixel");

    constexpr std::size_t max_pixels_per_byte = 128;  // The two bytes of a run give at most 255 pixels.
    const std::size_t needed =
        is_run_length_encoded ? image.pixels() / max_pixels_per_byte : stride(image, depth) * image.height;
    if (bytes_.size() < pixels_begin() + needed) throw FileError{file_, image.cut_short(bytes_.size())};
    if (is_run_length_encoded)
      decode(plain_header(image.width, rows, 8) + run_length_decoded(image, compression == rle4), interpretation,
             image);
    else if (depth <= 8 && compression == uncompressed)
      decode(plain_header(image.width, rows, depth).append(bytes_.substr(pixels_begin())), interpretation, image);
    else if (depth > 8) decode(bytes_, interpretation, image);
    else fail("its kind of compression is unknown");
    return image;
  }

 private:
  /// The kinds of compression that a header can name.
  static constexpr std::uint32_t uncompressed = 0;
  static constexpr std::uint32_t rle8 = 1;
  static constexpr std::uint32_t rle4 = 2;

  [[noreturn]] void fail(const std::string& cause) const {
    throw FileError{file_, "is a BMP that cannot be read: " + cause};
  }

  /// The little-endian number of `size` bytes at an offset in the file.
  [[nodiscard]] std::uint32_t field(std::size_t at, std::size_t size) const {
    if (at + size > bytes_.size()) fail("it is cut short");
    std::uint32_t value = 0;
    while (size-- > 0) value = value << 8 | static_cast<unsigned char>(bytes_[at + size]);
    return value;
  }

  /// Whether the file has the 12-byte BITMAPCOREHEADER of OS/2, whose fields are shorter.
  [[nodiscard]] bool has_core_header() const { return field(14, 4) == 12; }

  [[nodiscard]] std::size_t pixels_begin() const { return field(10, 4); }
  [[nodiscard]] static std::size_t stride(const OccupancyImage& image, std::size_t depth) {
    return (image.width * depth + 31) / 32 * 4;
  }

  /// A BITMAPINFOHEADER for uncompressed pixels, followed by this file's palette, padded with black to 256 colours.
  [[nodiscard]] std::string plain_header(std::uint32_t width, std::uint32_t rows, std::uint32_t depth) const {
    std::string header = "BM";
    const auto append = [&](std::uint32_t word) {
      for (int shift = 0; shift < 32; shift += 8) header += static_cast<char>(word >> shift);
    };
    for (const std::uint32_t word : {0U, 0U, 54U + 4 * 256, 40U, width, rows, depth << 16 | 1, 0U, 0U, 0U, 0U, 0U, 0U})
      append(word);
    for (std::size_t colour = 0; colour < 256; ++colour) {
      const std::size_t at = 14 + std::size_t{field(14, 4)} + colour * (has_core_header() ? 3 : 4);
      append(at + 3 <= pixels_begin() ? field(at, 3) : 0);
    }
    return header;
  }

  /// Expands RLE8, or RLE4 if `nibbles` is set, into rows with a byte for each pixel.
  [[nodiscard]] std::string run_length_decoded(const OccupancyImage& image, bool nibbles) const {
    std::string plain(stride(image, 8) * image.height, '\0');
    std::size_t x = 0;
    std::size_t y = 0;
    const auto put = [&](std::uint32_t byte, std::size_t place) {
      const std::uint32_t colour = !nibbles ? byte : place % 2 == 0 ? byte >> 4 : byte & 15;
      if (x < image.width) plain[y * stride(image, 8) + x++] = static_cast<char>(colour);
    };
    for (std::size_t at = pixels_begin(); y < image.height;) {
      const std::uint32_t count = field(at, 1);
      const std::uint32_t code = field(at + 1, 1);
      at += 2;
      if (count > 0) {
        for (std::size_t place = 0; place < count; ++place) put(code, place);
      } else if (code <= 1) {  // The end of the row, or of the image.
        x = 0;
        y = code == 0 ? y + 1 : image.height;
      } else if (code == 2) {
        x += field(at++, 1);
        y += field(at++, 1);
      } else {  // Literal pixels, padded to an even number of bytes.
        for (std::size_t place = 0; place < code; ++place) put(field(at + (nibbles ? place / 2 : place), 1), place);
        at += 2 * std::size_t{nibbles ? (code + 3) / 4 : (code + 1) / 2};
      }
    }
    return plain;
  }

  void decode(std::string_view plain, const PixelInterpretation& interpretation, OccupancyImage& image) const {
    int width = 0;
    int height = 0;
    int channels = 0;
    const std::unique_ptr<stbi_uc, void (*)(void*)> decoded{
        stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(plain.data()), static_cast<int>(plain.size()), &width,
                              &height, &channels, 0),
        stbi_image_free};
    if (!decoded) fail(stbi_failure_reason() != nullptr ? stbi_failure_reason() : "its header is damaged");
    if (channels < 3 || std::cmp_not_equal(width, image.width) || std::cmp_not_equal(height, image.height))
      fail("its header is damaged");
    image.begin(interpretation, 255);
    const stbi_uc* colour = decoded.get();
    for (std::size_t pixel = 0; pixel < image.pixels(); ++pixel, colour += channels)
      image.set(pixel, image.level_of(colour[0], colour[1], colour[2]), channels == 3 || colour[3] == 255);
  }

  std::string_view bytes_;
  const std::filesystem::path& file_;
};

}  // namespace wend::detail
