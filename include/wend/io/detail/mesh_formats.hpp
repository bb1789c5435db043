#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "wend/core/limits.hpp"
#include "wend/io/detail/text.hpp"

namespace wend::detail {

// Assimp reads the meshes. It trusts their counts, follows their references without end, and passes over what is cut
// short. So each format is first checked, and brought into its plainest spelling.

inline constexpr const char* too_many_triangles = "has more than the limit of 4,000,000 triangles";

[[nodiscard]] inline std::string plain_stl(std::string bytes, const std::filesystem::path& file) {
  std::uint64_t count = 0;
  for (std::size_t byte = 4; bytes.size() >= 84 && byte-- > 0;)
    count = count << 8 | static_cast<unsigned char>(bytes[80 + byte]);
  const std::uint64_t binary_size = 84 + 50 * count;
  const std::string head = lower_case(decode_text(bytes.substr(0, 2048)));
  // A binary file may begin with "solid" too.
  const bool is_text = bytes.size() != binary_size && trimmed(head, " \t\n").starts_with("solid") &&
                       head.find('\0') == std::string::npos;
  if (is_text) {
    std::string text{trimmed(lower_case(decode_text(std::move(bytes))), " \t\n")};
    const std::size_t end = text.rfind("endsolid");
    if (end == std::string::npos || text.find("endfacet", end) != std::string::npos)
      throw FileError{file, "is cut short: it has no 'endsolid'"};
    return text + '\n';
  }
  if (bytes.size() < 84) throw FileError{file, "is not STL: it is too short, and does not begin with 'solid'"};
  if (count > limits::mesh_triangles) throw FileError{file, std::string{"is not STL, or "} + too_many_triangles};
  if (bytes.size() < binary_size || bytes.size() >= binary_size + 50) {
    throw FileError{file, "says that it has " + std::to_string(count) + " triangles, but is as long as " +
                              std::to_string((bytes.size() - 84) / 50)};
  }
  bytes.resize(static_cast<std::size_t>(binary_size));
  return bytes;
}

/// Only the vertices, and the faces' references to them.
[[nodiscard]] inline std::string plain_obj(std::string bytes, const std::filesystem::path& file) {
  std::string text = decode_text(std::move(bytes));
  for (std::size_t at = text.find("\\\n"); at != std::string::npos; at = text.find("\\\n", at))
    text[at] = text[at + 1] = ' ';
  std::string plain = "# Assimp refuses a very short file.\n";
  double vertices = 0;
  Lines lines{text, file};
  while (const std::optional<std::string_view> line = lines.next()) {
    std::string_view rest = line->substr(0, line->find('#'));
    const std::string_view kind = take_word(rest);
    if (kind == "surf") lines.fail("has a curved surface, which is not read; export it as triangles");
    if (kind != "v" && kind != "f") continue;
    plain += kind;
    for (int index = 0; index < 3 || (kind == "f" && !trimmed(rest).empty()); ++index) {
      const std::string_view word = take_word(rest);
      const double number = kind == "v" ? lines.finite(word, "a coordinate")
                                        : lines.finite(word.substr(0, word.find('/')), "a face's vertex");
      if (kind == "f" && (number == 0 || std::abs(number) > vertices || number != std::trunc(number)))
        lines.fail("a face names vertex " + to_text(number) + ", but " + to_text(vertices) + " come before it");
      if (index == 1000) lines.fail("a face has more than the limit of 1,000 vertices");
      plain += ' ' + to_text(number);
    }
    plain += '\n';
    vertices += kind == "v" ? 1 : 0;
  }
  return plain;
}

}  // namespace wend::detail
