#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/io/detail/image/netpbm.hpp"
#include "wend/io/detail/image/png.hpp"

// The CMake target wend::io defines these where it finds their libraries.
#ifdef WEND_WITH_BMP
#include "wend/io/detail/image/bmp.hpp"
#endif
#ifdef WEND_WITH_JPEG
#include "wend/io/detail/image/jpeg.hpp"
#endif

namespace wend::detail {

inline constexpr std::string_view image_formats = "a PGM, PBM, PPM, PNG, BMP or JPEG image";

[[nodiscard]] inline bool is_jpeg(std::string_view bytes) { return bytes.starts_with("\xff\xd8\xff"); }

/// A BMP has zeros in the size of its header, which tells it from text that begins with "BM".
[[nodiscard]] inline bool is_bmp(std::string_view bytes) {
  return bytes.starts_with("BM") && bytes.size() > 17 && bytes[16] == 0 && bytes[17] == 0;
}

[[nodiscard]] inline bool is_image(std::string_view bytes) {
  return is_png(bytes) || is_netpbm(bytes) || is_jpeg(bytes) || is_bmp(bytes);
}

[[nodiscard]] inline OccupancyImage parse_image(std::string_view bytes, const std::filesystem::path& file,
                                                const PixelInterpretation& interpretation) {
  if (is_png(bytes)) return PngReader{bytes, file}.read(interpretation);
  if (is_netpbm(bytes)) return NetpbmReader{bytes, file}.read(interpretation);
#ifdef WEND_WITH_JPEG
  if (is_jpeg(bytes)) return JpegReader{bytes, file}.read(interpretation);
#endif
#ifdef WEND_WITH_BMP
  if (is_bmp(bytes)) return BmpReader{bytes, file}.read(interpretation);
#endif
  if (is_jpeg(bytes)) throw FileError{file, "is a JPEG, but this program was built without libjpeg (WEND_WITH_JPEG)"};
  if (is_bmp(bytes)) throw FileError{file, "is a BMP, but this program was built without stb (WEND_WITH_BMP)"};
  if (const std::string text = plain_text(std::string{bytes}); is_netpbm(text, '3'))
    return NetpbmReader{text, file}.read(interpretation);
  throw FileError{file, "is not " + std::string{image_formats} + ", or is one as text that is not UTF-8"};
}

/// Reads the file into a vector of cells, so that a binary PGM can become the grid without a copy.
[[nodiscard]] inline OccupancyImage read_occupancy_image(const std::filesystem::path& file,
                                                         const PixelInterpretation& interpretation) {
  auto own = read_file<std::vector<Occupancy>>(file);
  const std::string_view bytes{reinterpret_cast<const char*>(own.data()), own.size()};
  return is_netpbm(bytes) ? NetpbmReader{bytes, file}.read(interpretation, std::move(own))
                          : parse_image(bytes, file, interpretation);
}

[[nodiscard]] inline OccupancyGrid grid_of(OccupancyImage image, const GridFrame& frame, const BlockingRule& rule) {
  return GridAccess::adopt(std::move(image.cells), static_cast<int>(image.width), static_cast<int>(image.height), frame,
                           rule);
}

}  // namespace wend::detail
