#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "wend/io/detail/raster.hpp"
#include "wend/io/detail/text.hpp"

namespace wend::detail {

[[nodiscard]] inline bool is_pgm(std::string_view bytes) {
  return (bytes.starts_with("P2") || bytes.starts_with("P5")) && bytes.find_first_of(" \t\r\n#") == 2;
}

/// Netpbm's grey image, as text (P2) or binary (P5).
[[nodiscard]] inline Raster parse_pgm(std::string_view bytes, const std::filesystem::path& file,
                                      const Shading& shading) {
  std::string_view rest = bytes.substr(2);
  const auto fail = [&](const std::string& cause) {
    throw FileError{file, "at byte " + std::to_string(bytes.size() - rest.size()) + ": " + cause};
  };
  const auto skip_to = [&](std::size_t place) { rest.remove_prefix(min_of(place, rest.size())); };
  const auto number = [&](std::string_view what) {
    for (skip_to(rest.find_first_not_of(" \t\r\n\v\f")); rest.starts_with('#');
         skip_to(rest.find_first_not_of(" \t\r\n\v\f")))
      skip_to(rest.find_first_of("\r\n"));
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
    if (rest.empty()) fail("the image is cut short before " + std::string{what});
    if (error != std::errc{})
      fail(std::string{what} + " is " + in_quotes(rest.substr(0, rest.find_first_of(" \t\r\n"))) +
           ", but must be a whole number below 2^32");
    skip_to(static_cast<std::size_t>(end - rest.data()));
    return value;
  };

  Raster raster{.width = number("the width"), .height = number("the height")};
  const std::uint32_t white = number("the largest grey");
  if (white < 1 || white > 65535)
    fail("the largest grey is " + std::to_string(white) + ", but must be between 1 and 65535");
  const std::size_t pixels = blaming(file, 0, [&] { return require_grid_size(raster.width, raster.height); });
  const bool binary = bytes[1] == '5';
  const std::size_t size = binary && white < 256 ? 1 : 2;
  if (binary && rest.starts_with('#')) skip_to(rest.find_first_of("\r\n"));
  // Exactly one byte of white space comes next; but a header written in text mode on Windows has two, which the size
  // gives away.
  if (binary) skip_to(rest.starts_with("\r\n") && rest.size() == pixels * size + 2 ? 2 : 1);
  if (rest.size() < pixels * size) {
    fail("the image is cut short: " + std::to_string(raster.width) + " x " + std::to_string(raster.height) +
         " pixels need " + std::to_string(pixels * size) + " bytes, but " + std::to_string(rest.size()) + " follow");
  }

  const std::vector<Occupancy> table = shading.table(white);
  const unsigned unknown_grey = Raster::unknown_grey(white);
  raster.cells.resize(pixels);
  for (Occupancy& cell : raster.cells) {
    std::uint32_t level = binary ? 0 : number("a pixel");
    for (std::size_t byte = 0; binary && byte < size; ++byte, rest.remove_prefix(1))
      level = level << 8 | static_cast<unsigned char>(rest[0]);
    if (level > white)
      fail("a pixel is " + std::to_string(level) + ", above the largest grey, " + std::to_string(white));
    cell = table[level];
    raster.has_unknown_grey = raster.has_unknown_grey || level == unknown_grey;
  }
  return raster;
}

}  // namespace wend::detail
