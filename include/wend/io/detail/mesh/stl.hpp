#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

#include "wend/io/detail/mesh/assimp.hpp"
#include "wend/io/detail/mesh/limits.hpp"

namespace wend::detail {

/// Validates a text STL in lower case, and counts its facets. Assimp would read the start of a number such as "1.5x",
/// and skip words that it does not know.
[[nodiscard]] inline ValidatedMesh validated_text_stl(std::string text, const std::filesystem::path& file) {
  std::size_t vertices = 0;
  std::size_t facets = 0;
  bool is_ended = false;
  for (LineReader lines{text, file}; auto line = lines.next();) {
    for (std::string_view word = take_word(*line); !word.empty(); word = take_word(*line)) {
      is_ended = word.starts_with("endsolid") || (is_ended && word != "facet" && word != "vertex");
      // The rest of the line is the solid's name, unless line ends were lost.
      if ((word == "solid" || word == "endsolid") && line->find("facet normal") == std::string_view::npos) break;
      if (word == "facet") ++facets;
      if (word != "vertex") continue;
      if (++vertices > 3 * limits::mesh_triangles) lines.fail(too_many_triangles);
      for (int axis = 0; axis < 3; ++axis)
        static_cast<void>(lines.finite_number(with_decimal_point(take_word(*line)), "a coordinate"));
      if (std::string_view rest = *line; parse_number(take_word(rest)))
        lines.fail("a vertex has more than three coordinates");
    }
  }
  if (!is_ended) throw FileError{file, "is cut short: it has no 'endsolid'"};
  if (vertices != 3 * facets)
    throw FileError{file, "has " + std::to_string(vertices) + " vertices for " + std::to_string(facets) +
                              " facets, but each must have three"};
  return {std::move(text) + '\n', facets};
}

/// Tells binary STL from text, and validates either.
[[nodiscard]] inline ValidatedMesh validated_stl(std::string bytes, const std::filesystem::path& file) {
  constexpr std::size_t header = 84;        // In bytes, of which the last four count the triangles.
  constexpr std::size_t record = 50;        // The bytes of one triangle.
  constexpr std::size_t head_bytes = 2048;  // A binary file has a zero within so many.
  std::uint64_t count = 0;
  for (std::size_t byte = header; bytes.size() >= header && byte-- > header - 4;)
    count = count << 8 | static_cast<unsigned char>(bytes[byte]);
  const std::uint64_t binary_size = header + record * count;
  const std::string head = lower_case(plain_text(bytes.substr(0, head_bytes)));
  // A binary file may begin with "solid" too.
  if (bytes.size() != binary_size && trimmed(head, " \t\n").starts_with("solid") &&
      head.find('\0') == std::string::npos)
    return validated_text_stl(lower_case(trimmed(plain_text(std::move(bytes)), " \t\n")), file);
  if (bytes.size() < header) throw FileError{file, "is not STL: it is too short, and does not begin with 'solid'"};
  if (count > limits::mesh_triangles)
    throw FileError{file, std::string{"is neither binary STL nor STL in UTF-8, or it "} + too_many_triangles};
  if (bytes.size() < binary_size || bytes.size() >= binary_size + record) {
    throw FileError{file, "says that it has " + std::to_string(count) + " triangles, but is as long as " +
                              std::to_string((bytes.size() - header) / record)};
  }
  bytes.resize(static_cast<std::size_t>(binary_size));
  return {std::move(bytes), static_cast<std::size_t>(count)};
}

}  // namespace wend::detail
