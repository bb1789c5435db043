#pragma once

#include <png.h>

#include <string>
#include <vector>
#include <wend/io.hpp>

#ifdef WEND_WITH_JPEG
#include <jpeglib.h>
#endif

// Small sample files of every format of map.
namespace files {

struct PngForm {
  int color_type = PNG_COLOR_TYPE_GRAY;
  int depth = 8;
  bool interlaced = false;
};

/// `samples` are row by row, a channel after another. A palette is black, white and the unknown grey.
inline std::string png(unsigned width, unsigned height, const PngForm& form, const std::vector<unsigned>& samples) {
  std::string bytes;
  png_structp writer = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(writer);
  const auto append = [](png_structp from, png_bytep data, std::size_t size) {
    static_cast<std::string*>(png_get_io_ptr(from))->append(data, data + size);
  };
  png_set_write_fn(writer, &bytes, append, [](png_structp) {});
  png_set_IHDR(writer, info, width, height, form.depth, form.color_type,
               form.interlaced ? PNG_INTERLACE_ADAM7 : PNG_INTERLACE_NONE, 0, 0);
  const std::vector<png_color> palette{{0, 0, 0}, {255, 255, 255}, {205, 205, 205}};
  if (form.color_type == PNG_COLOR_TYPE_PALETTE) png_set_PLTE(writer, info, palette.data(), 3);
  std::vector<png_byte> data;
  for (const unsigned sample : samples) {
    if (form.depth == 16) data.push_back(static_cast<png_byte>(sample >> 8));
    data.push_back(static_cast<png_byte>(sample));
  }
  std::vector<png_bytep> rows(height);
  for (unsigned y = 0; y < height; ++y) rows[y] = &data[y * data.size() / height];
  png_set_rows(writer, info, rows.data());
  png_write_png(writer, info, PNG_TRANSFORM_PACKING, nullptr);
  png_destroy_write_struct(&writer, &info);
  return bytes;
}

/// With a palette of black, white and the unknown grey. `pixels` are as the format stores them, bottom row first.
inline std::string bmp(int width, int height, int depth, int packing, const std::string& pixels) {
  std::string bytes = "BM";
  const int colours = depth <= 8 ? 3 : 0, begin = 54 + 4 * colours, size = static_cast<int>(pixels.size());
  std::vector<int> words{begin + size, 0, begin, 40, width, height, depth << 16 | 1, packing, size, 0, 0, colours, 0};
  if (colours > 0) words.insert(words.end(), {0, 0xffffff, 0xcdcdcd});
  for (const int word : words) {
    for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift);
  }
  return bytes + pixels;
}

#ifdef WEND_WITH_JPEG
/// `samples` are row by row, with one channel or three.
inline std::string jpeg(unsigned width, unsigned height, std::vector<JSAMPLE> samples, bool progressive = false) {
  jpeg_compress_struct writer{};
  jpeg_error_mgr errors{};
  writer.err = jpeg_std_error(&errors);
  jpeg_create_compress(&writer);
  unsigned char* memory = nullptr;
  unsigned long size = 0;
  jpeg_mem_dest(&writer, &memory, &size);
  writer.image_width = width;
  writer.image_height = height;
  writer.input_components = static_cast<int>(samples.size() / width / height);
  writer.in_color_space = writer.input_components == 1 ? JCS_GRAYSCALE : JCS_RGB;
  jpeg_set_defaults(&writer);
  jpeg_set_quality(&writer, 100, TRUE);
  if (progressive) jpeg_simple_progression(&writer);
  jpeg_start_compress(&writer, TRUE);
  for (unsigned y = 0; y < height; ++y) {
    JSAMPLE* row = &samples[y * samples.size() / height];
    jpeg_write_scanlines(&writer, &row, 1);
  }
  jpeg_finish_compress(&writer);
  jpeg_destroy_compress(&writer);
  std::string bytes(memory, memory + size);
  std::free(memory);
  return bytes;
}
#endif

inline constexpr const char* matrix = "0 1 0\n0 0 1\n";
inline constexpr const char* moving_ai_map = "type octile\nheight 2\nwidth 3\nmap\n.@G\nS.T\n";
inline constexpr const char* scenario = "version 1\n0\tmaps/dao/small.map\t3\t2\t0\t0\t1\t1\t2.00\n";
inline constexpr const char* parking_case = "0,0,0,10.5,0,7,1,3,4,4,6,4,5,6\n";
inline constexpr const char* ros_yaml =
    "image: map.img\nresolution: 0.5\norigin: [1, 2, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n";

/// Version 1 of the format, with every key. Every later Wend must read it as this one does.
inline constexpr const char* scene = R"(version: 1
bounds: [[-5, -5], [5, 5]]
segments: [[-3, -3, -1, -3]]
boxes: [[2, 2, 4, 3]]
circles: [[0, 0, 0.5]]
polygons: [[[1, 1], [2, 1], [1, 2]]]
start: [-4, 4, 0]
goal: [4, -4]
robot:
  vehicle: reeds-shepp
  turning_radius: 0.5
  footprint: [[-0.1, -0.1], [0.3, -0.1], [0.3, 0.1], [-0.1, 0.1]]
)";

/// A letter for each cell and a slash after each row: free, occupied, unknown or partial.
inline std::string cells_of(const wend::OccupancyGrid& grid) {
  std::string text;
  for (int y = 0; y < grid.height(); ++y, text += '/') {
    for (int x = 0; x < grid.width(); ++x)
      text += grid.at({x, y}) == 0 ? '.' : grid.at({x, y}) == 100 ? '#' : grid.at({x, y}) < 0 ? '?' : '+';
  }
  return text;
}

inline std::string replaced(std::string text, const std::string& old_part, const std::string& new_part) {
  for (std::size_t at = text.find(old_part); at != std::string::npos; at = text.find(old_part, at + new_part.size()))
    text.replace(at, old_part.size(), new_part);
  return text;
}

inline constexpr const char* zones = R"(zones:
  - {polygon: [[4, 0], [16, 0], [16, 3], [4, 3]], one_way: 0}
  - polygon: [[8, 5], [12, 5], [12, 9], [8, 9]]
    max_speed: 0.3
)";

inline constexpr const char* dynobench = R"(name: a post
environment:
  min: [0, 0]
  max: [6, 6]
  obstacles:
    - type: box
      center: [3, 3]
      size: [1, 1]
robots:
  - type: unicycle1_v0
    start: [1, 3, 0]
    goal: [5, 3, 0]
)";

}  // namespace files
