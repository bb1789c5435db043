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

/// Reads a BMP through stb_image. That takes a file that is cut short for a black one, misreads short palettes, and
/// knows no run lengths, which Nav2's map saver writes. So the size is checked here, and the rest made plain first.
class BmpReader {
 public:
  BmpReader(std::string_view bytes, const std::filesystem::path& file) : bytes_{bytes}, file_{file} {}

  [[nodiscard]] Raster read(const Shading& shading) const {
    const bool oldest = is_oldest();
    const std::uint32_t rows = oldest ? field(20, 2) : field(22, 4);
    Raster raster{field(18, oldest ? 2 : 4), min_of(rows, 0 - rows), file_};  // Negative if the top row is first.
    const std::uint32_t depth = field(oldest ? 24 : 28, 2);
    const std::uint32_t packing = oldest ? 0 : field(30, 4);
    const bool has_runs = packing == 1 || packing == 2;
    if (depth == 0) fail("it has no bits for a pixel");
    // Two bytes of a run give at most 255 pixels.
    const std::size_t needed = has_runs ? raster.pixels() / 128 : stride(raster, depth) * raster.height;
    if (bytes_.size() < pixels_begin() + needed) throw FileError{file_, raster.cut_short(bytes_.size())};
    if (has_runs) paint(plain_header(raster.width, rows, 8) + unpacked(raster, packing == 2), shading, raster);
    else if (depth <= 8 && packing == 0)
      paint(plain_header(raster.width, rows, depth).append(bytes_.substr(pixels_begin())), shading, raster);
    else if (depth > 8) paint(bytes_, shading, raster);
    else fail("it is packed in an unknown way");
    return raster;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw FileError{file_, "is a BMP that cannot be read: " + cause};
  }

  [[nodiscard]] std::uint32_t field(std::size_t at, std::size_t size) const {
    if (at + size > bytes_.size()) fail("it is cut short");
    std::uint32_t value = 0;
    while (size-- > 0) value = value << 8 | static_cast<unsigned char>(bytes_[at + size]);
    return value;
  }

  [[nodiscard]] bool is_oldest() const { return field(14, 4) == 12; }
  [[nodiscard]] std::size_t pixels_begin() const { return field(10, 4); }
  [[nodiscard]] static std::size_t stride(const Raster& raster, std::size_t depth) {
    return (raster.width * depth + 31) / 32 * 4;
  }

  /// A header of the usual kind, with this file's palette filled up with black to 256 colours.
  [[nodiscard]] std::string plain_header(std::uint32_t width, std::uint32_t rows, std::uint32_t depth) const {
    std::string header = "BM";
    const auto append = [&](std::uint32_t word) {
      for (int shift = 0; shift < 32; shift += 8) header += static_cast<char>(word >> shift);
    };
    for (const std::uint32_t word : {0U, 0U, 54U + 4 * 256, 40U, width, rows, depth << 16 | 1, 0U, 0U, 0U, 0U, 0U, 0U})
      append(word);
    for (std::size_t colour = 0; colour < 256; ++colour) {
      const std::size_t at = 14 + std::size_t{field(14, 4)} + colour * (is_oldest() ? 3 : 4);
      append(at + 3 <= pixels_begin() ? field(at, 3) : 0);
    }
    return header;
  }

  /// The runs as rows with a byte for each pixel.
  [[nodiscard]] std::string unpacked(const Raster& raster, bool nibbles) const {
    std::string plain(stride(raster, 8) * raster.height, '\0');
    std::size_t x = 0;
    std::size_t y = 0;
    const auto put = [&](std::uint32_t byte, std::size_t place) {
      const std::uint32_t colour = !nibbles ? byte : place % 2 == 0 ? byte >> 4 : byte & 15;
      if (x < raster.width) plain[y * stride(raster, 8) + x++] = static_cast<char>(colour);
    };
    for (std::size_t at = pixels_begin(); y < raster.height;) {
      const std::uint32_t count = field(at, 1);
      const std::uint32_t code = field(at + 1, 1);
      at += 2;
      if (count > 0) {
        for (std::size_t place = 0; place < count; ++place) put(code, place);
      } else if (code <= 1) {  // The end of the row, or of the image.
        x = 0;
        y = code == 0 ? y + 1 : raster.height;
      } else if (code == 2) {
        x += field(at++, 1);
        y += field(at++, 1);
      } else {  // So many pixels as they are, padded to an even number of bytes.
        for (std::size_t place = 0; place < code; ++place) put(field(at + (nibbles ? place / 2 : place), 1), place);
        at += 2 * std::size_t{nibbles ? (code + 3) / 4 : (code + 1) / 2};
      }
    }
    return plain;
  }

  void paint(std::string_view plain, const Shading& shading, Raster& raster) const {
    int width = 0;
    int height = 0;
    int channels = 0;
    const std::unique_ptr<stbi_uc, void (*)(void*)> image{
        stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(plain.data()), static_cast<int>(plain.size()), &width,
                              &height, &channels, 0),
        stbi_image_free};
    if (!image) fail(stbi_failure_reason() != nullptr ? stbi_failure_reason() : "its header is damaged");
    if (channels < 3 || std::cmp_not_equal(width, raster.width) || std::cmp_not_equal(height, raster.height))
      fail("its header is damaged");
    raster.begin(shading, 255);
    const stbi_uc* colour = image.get();
    for (std::size_t pixel = 0; pixel < raster.pixels(); ++pixel, colour += channels)
      raster.set(pixel, raster.level_of(colour[0], colour[1], colour[2]), channels == 3 || colour[3] == 255);
  }

  std::string_view bytes_;
  const std::filesystem::path& file_;
};

}  // namespace wend::detail
