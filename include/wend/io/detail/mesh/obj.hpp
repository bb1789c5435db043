#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "wend/geometry/detail/triangulation.hpp"
#include "wend/io/detail/mesh/limits.hpp"
#include "wend/io/detail/text.hpp"

namespace wend::detail {

/// Reads the vertices and faces of a Wavefront OBJ file. Validating its indices is all the work of reading it, so it
/// does not go through Assimp.
class ObjReader {
 public:
  ObjReader(std::string_view text, const std::filesystem::path& file) : lines_{text, file} {}

  [[nodiscard]] Surface read() && {
    // Normals, textures, names, materials, lines and points.
    constexpr std::array<std::string_view, 13> ignored{"vn", "vt", "vp",     "o",      "g",      "s",     "mg",
                                                       "l",  "p",  "mtllib", "usemtl", "maplib", "usemap"};
    while (const std::optional<std::string_view> line = lines_.next()) {
      rest_ = line->substr(0, line->find('#'));
      const std::string_view kind = take_word(rest_);
      if (kind == "v") add_vertex();
      else if (kind == "f") add_face();
      else if (kind == "cstype" || kind == "surf")
        lines_.fail("has a curved surface, which is not read; export it as triangles");
      else if (!kind.empty() && std::find(ignored.begin(), ignored.end(), kind) == ignored.end())
        lines_.fail("begins with " + in_quotes(kind) + ", which is no statement of OBJ that Wend knows");
      else if (kind == "l" || kind == "p" || kind == "vn" || kind == "vt") skip_numbers();
    }
    return std::move(surface_);
  }

 private:
  /// The next word of the statement, or an empty one at its end. A backslash continues a statement on the next line.
  [[nodiscard]] std::string_view next_word() {
    std::string_view word = take_word(rest_);
    while (word.ends_with('\\') && trimmed(rest_).empty()) {
      const std::string_view line = lines_.next().value_or("");
      rest_ = line.substr(0, line.find('#'));
      if (word.size() > 1) return word.substr(0, word.size() - 1);
      word = take_word(rest_);
    }
    return word;
  }

  /// Skips the rest of a statement, but refuses a vertex or a face in it, which shows that a line end was lost.
  void skip_numbers() {
    for (std::string_view word = next_word(); !word.empty(); word = next_word()) {
      if (word == "v" || word == "f") lines_.fail("has a second statement, " + in_quotes(word));
    }
  }

  /// A weight or a colour may follow the coordinates.
  void add_vertex() {
    for (double& coordinate : surface_.vertices.emplace_back())
      coordinate = lines_.finite_number(next_word(), "a coordinate");
    for (std::string_view word = next_word(); !word.empty(); word = next_word())
      static_cast<void>(lines_.finite_number(word, "a weight or a colour"));
    if (surface_.vertices.size() > 3 * limits::mesh_triangles) lines_.fail(too_many_triangles);
  }

  /// A face of two vertices is a line, and is left out. A negative index counts back from the latest vertex.
  void add_face() {
    constexpr std::size_t max_shown_letters = 20;  // Enough for any real index.
    const auto known = static_cast<double>(surface_.vertices.size());
    corners_.clear();
    for (std::string_view word = next_word(); !word.empty(); word = next_word()) {
      if (word.find_first_not_of("0123456789/+-") != std::string_view::npos)
        lines_.fail("a face's vertex is " + in_quotes(word) + ", but must be an index");
      const std::optional<double> number = parse_number(word.substr(0, word.find('/')));
      if (!number || *number == 0 || std::abs(*number) > known)
        lines_.fail("a face names vertex " + std::string{word.substr(0, max_shown_letters)} + ", but " +
                    to_text(known) + " come before it");
      corners_.push_back(static_cast<std::uint32_t>(*number > 0 ? *number - 1 : known + *number));
      if (corners_.size() > max_face_vertices) lines_.fail(too_many_face_vertices);
    }
    triangulate(surface_.vertices, corners_, surface_.faces);
    if (surface_.faces.size() > limits::mesh_triangles) lines_.fail(too_many_triangles);
  }

  LineReader lines_;
  std::string_view rest_;
  std::vector<std::uint32_t> corners_;
  Surface surface_;
};

}  // namespace wend::detail
