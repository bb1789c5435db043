#pragma once

#include <png.h>

#include <array>
#include <concepts>
#include <csetjmp>
#include <cstddef>
#include <cstring>
#include <filesystem>
#include <new>
#include <string>
#include <string_view>
#include <vector>

#include "wend/io/detail/image/occupancy_image.hpp"

namespace wend::detail {

[[nodiscard]] inline bool is_png(std::string_view bytes) { return bytes.starts_with("\x89PNG"); }

/// Reads a PNG through libpng, a row at a time. Gamma is not corrected, because a map's greys are data.
class PngReader {
 public:
  PngReader(std::string_view bytes, const std::filesystem::path& file)
      : size_{bytes.size()}, rest_{bytes}, file_{file} {
    if (info_ == nullptr) throw std::bad_alloc{};
  }
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

  [[nodiscard]] OccupancyImage read(const PixelInterpretation& interpretation) {
    catching_errors([&] {
      png_set_read_fn(png_, this, supply);
      png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
      png_read_info(png_, info_);
    });
    OccupancyImage image{png_get_image_width(png_, info_), png_get_image_height(png_, info_), file_};
    constexpr std::size_t max_compression = 1032;  // Deflate packs no more bytes than this into one.
    if (png_get_rowbytes(png_, info_) * image.height > max_compression * size_)
      throw FileError{file_, image.cut_short(size_)};
    catching_errors([&] {
      png_set_expand(png_);
      png_read_update_info(png_, info_);
    });

    read_pixels(interpretation, image);
    return image;
  }

 private:
  /// libpng reports errors by a long jump, so `call` must own nothing that needs destroying.
  template <std::invocable Call>
  void catching_errors(const Call& call) {
    if (setjmp(png_jmpbuf(png_)) != 0) {  // NOLINT(modernize-avoid-setjmp-longjmp)
      throw FileError{file_, "at byte " + std::to_string(size_ - rest_.size()) + ": " + message_.data()};
    }
    call();
  }

  static void supply(png_structp png, png_bytep into, std::size_t count) {
    std::string_view& rest = static_cast<PngReader*>(png_get_io_ptr(png))->rest_;
    if (count > rest.size()) png_error(png, "the image is cut short");
    std::memcpy(into, rest.data(), count);
    rest.remove_prefix(count);
  }

  [[noreturn]] static void on_error(png_structp png, png_const_charp message) {
    auto& kept = static_cast<PngReader*>(png_get_error_ptr(png))->message_;
    std::string_view{message}.copy(kept.data(), kept.size() - 1);
    png_longjmp(png, 1);
  }

  /// An interlaced image comes in the seven passes of Adam7, each of which fills in a lattice of the pixels.
  void read_pixels(const PixelInterpretation& interpretation, OccupancyImage& image) {
    const std::size_t channels = png_get_channels(png_, info_);
    const std::size_t colors = channels >= 3 ? 3 : 1;
    const bool wide = png_get_bit_depth(png_, info_) == 16;
    const unsigned full = wide ? 65535 : 255;
    image.begin(interpretation, full);
    std::vector<png_byte> row(png_get_rowbytes(png_, info_));
    const auto sample = [&](std::size_t index) -> unsigned {
      return wide ? 256U * row[2 * index] + row[2 * index + 1] : row[index];
    };

    struct Pass {
      std::size_t x, y, x_step, y_step;
    };
    const bool interlaced = png_get_interlace_type(png_, info_) != PNG_INTERLACE_NONE;
    const std::vector<Pass> passes = interlaced
                                         ? std::vector<Pass>{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                                                             {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}}
                                         : std::vector<Pass>{{0, 0, 1, 1}};
    for (const Pass& pass : passes) {
      for (std::size_t y = pass.y; y < image.height && pass.x < image.width; y += pass.y_step) {
        catching_errors([&] { png_read_row(png_, row.data(), nullptr); });
        for (std::size_t x = pass.x, first = 0; x < image.width; x += pass.x_step, first += channels) {
          const unsigned level =
              colors == 1 ? sample(first) : image.level_of(sample(first), sample(first + 1), sample(first + 2));
          image.set(y * image.width + x, level, channels == colors || sample(first + colors) == full);
        }
      }
    }
  }

  std::size_t size_;
  std::string_view rest_;
  const std::filesystem::path& file_;
  std::array<char, 128> message_{};
  png_structp png_ = png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error, [](png_structp, png_const_charp) {});
  png_infop info_ = png_create_info_struct(png_);
};

}  // namespace wend::detail
