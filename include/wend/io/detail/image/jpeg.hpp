#pragma once

#include <array>
#include <concepts>
#include <csetjmp>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

// jpeglib.h needs <cstdio> first.
#include <jpeglib.h>
// jerror.h must follow it, because the numbers of its messages depend on what jpeglib.h defines.
#include <jerror.h>

#include "wend/io/detail/image/occupancy_image.hpp"

namespace wend::detail {

/// Reads a JPEG through libjpeg, a row at a time. Damage that libjpeg would only warn of is an error.
class JpegReader {
 public:
  JpegReader(std::string_view bytes, const std::filesystem::path& file) : bytes_{bytes}, file_{file} {
    jpeg_.err = jpeg_std_error(&errors_);
    jpeg_.client_data = this;
    errors_.error_exit = on_error;
    errors_.emit_message = on_message;
  }
  JpegReader(const JpegReader&) = delete;
  JpegReader& operator=(const JpegReader&) = delete;
  ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }

  [[nodiscard]] OccupancyImage read(const PixelInterpretation& interpretation) {
    catching_errors([&] {
      jpeg_create_decompress(&jpeg_);
      jpeg_mem_src(&jpeg_, reinterpret_cast<const unsigned char*>(bytes_.data()), static_cast<unsigned>(bytes_.size()));
      jpeg_read_header(&jpeg_, TRUE);
    });
    OccupancyImage image{jpeg_.image_width, jpeg_.image_height, file_};
    constexpr std::size_t max_pixels_per_byte = 512;  // A Huffman code takes at least a bit for a block of 64 pixels.
    if (jpeg_.arith_code == FALSE && image.pixels() > max_pixels_per_byte * bytes_.size())
      throw FileError{file_, image.cut_short(bytes_.size())};
    const std::size_t channels = jpeg_.num_components == 1 ? 1 : 3;
    jpeg_.out_color_space = channels == 1 ? JCS_GRAYSCALE : JCS_RGB;
    catching_errors([&] { jpeg_start_decompress(&jpeg_); });

    image.begin(interpretation, 255);
    std::vector<JSAMPLE> row(channels * image.width);
    for (std::size_t pixel = 0; pixel < image.pixels();) {
      JSAMPLE* into = row.data();
      catching_errors([&] { jpeg_read_scanlines(&jpeg_, &into, 1); });
      for (std::size_t at = 0; at < row.size(); at += channels)
        image.set(pixel++, channels == 1 ? row[at] : image.level_of(row[at], row[at + 1], row[at + 2]));
    }
    return image;
  }

 private:
  /// libjpeg reports errors by a long jump, so `call` must own nothing that needs destroying.
  template <std::invocable Call>
  void catching_errors(const Call& call) {
    if (setjmp(jump_) != 0) {  // NOLINT(modernize-avoid-setjmp-longjmp)
      throw FileError{file_, std::string{"is a JPEG that cannot be read: "} + message_.data()};
    }
    call();
  }

  [[noreturn]] static void on_error(j_common_ptr jpeg) {
    auto& reader = *static_cast<JpegReader*>(jpeg->client_data);
    jpeg->err->format_message(jpeg, reader.message_.data());
    std::longjmp(reader.jump_, 1);  // NOLINT(modernize-avoid-setjmp-longjmp)
  }

  /// Turns a warning, which has a negative level, into an error, unless it leaves the pixels unharmed.
  static void on_message(j_common_ptr jpeg, int level) {
    if (level < 0 && jpeg->err->msg_code != JWRN_EXTRANEOUS_DATA && jpeg->err->msg_code != JWRN_JFIF_MAJOR)
      on_error(jpeg);
  }

  std::string_view bytes_;
  const std::filesystem::path& file_;
  jpeg_decompress_struct jpeg_{};
  jpeg_error_mgr errors_{};
  std::jmp_buf jump_{};
  std::array<char, JMSG_LENGTH_MAX> message_{};
};

}  // namespace wend::detail
