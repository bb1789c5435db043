#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "wend/io/detail/mesh/assimp.hpp"
#include "wend/io/detail/number_rows.hpp"

namespace wend::detail {

/// Reads the vertices of a PLY file through Assimp. Assimp trusts the header's counts, and fills in what is missing
/// with zeros. So it is given only the vertices, under a plain header, once they have been counted.
class PlyReader {
 public:
  PlyReader(std::string_view bytes, const std::filesystem::path& file) : rest_{bytes}, file_{file} {}

  [[nodiscard]] std::vector<Vector<3>> read() {
    read_header();
    if (count_ == 0) return {};
    const std::string bytes = "ply\nformat " + format_ + " 1.0\nelement vertex " + std::to_string(count_) + '\n' +
                              properties_ + "end_header\n" + vertices();
    Assimp::Importer importer;
    const aiScene& scene = import_scene(importer, bytes, "ply", file_);
    if (scene.mNumMeshes != 1 || scene.mMeshes[0]->mNumVertices != count_)
      fail("has vertices that Assimp does not read");
    std::vector<Vector<3>> points;
    points.reserve(count_);
    for (const aiVector3D& vertex : std::span{scene.mMeshes[0]->mVertices, count_})
      points.emplace_back(vertex.x, vertex.y, vertex.z);
    return points;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw FileError{file_, cause}; }

  void read_header() {
    std::set<std::string> axes;
    for (int elements = 0;;) {
      const std::size_t end = rest_.find('\n');
      if (end == std::string_view::npos) fail("has no end_header");
      std::istringstream line{std::string{rest_.substr(0, end)}};
      rest_.remove_prefix(end + 1);
      ++header_lines_;
      std::string keyword;
      std::string first;
      std::string second;
      line >> keyword >> first >> second;
      if (keyword == "end_header") break;
      if (keyword == "format") format_ = first;
      if (keyword == "element" && ++elements == 1) read_count(first, second);
      if (keyword == "property" && elements == 1) add_property(first, second, axes);
    }
    if (format_ != "ascii" && format_ != "binary_little_endian" && format_ != "binary_big_endian")
      fail("has no format of PLY that is known");
    if (axes.size() != 3) fail("has no vertices with x, y and z");
  }

  void read_count(const std::string& element, const std::string& text) {
    const double count = parse_number(text).value_or(-1);
    if (element != "vertex") fail("must begin with its vertices");
    if (!(count >= 0 && count <= limits::cloud_points) || count != std::trunc(count))
      fail("must have from 0 to 20,000,000 vertices");
    count_ = static_cast<std::size_t>(count);
  }

  void add_property(const std::string& type, const std::string& name, std::set<std::string>& axes) {
    static const std::map<std::string, std::size_t> sizes{{"char", 1},  {"uchar", 1},   {"int8", 1},   {"uint8", 1},
                                                          {"short", 2}, {"ushort", 2},  {"int16", 2},  {"uint16", 2},
                                                          {"int", 4},   {"uint", 4},    {"int32", 4},  {"uint32", 4},
                                                          {"float", 4}, {"float32", 4}, {"double", 8}, {"float64", 8}};
    constexpr std::size_t most_properties = 256;
    if (!sizes.contains(type)) fail("has a vertex property of the type " + in_quotes(type) + ", which is no number");
    if (++width_ > most_properties) fail("has more than the limit of 256 properties of a vertex");
    const bool is_axis = name == "x" || name == "y" || name == "z";
    if (is_axis && !axes.insert(name).second) fail("has the property " + name + " twice");
    properties_ += "property " + (format_ == "ascii" ? "double" : type) + ' ' + (is_axis ? name : "other") + '\n';
    stride_ += sizes.at(type);
  }

  [[nodiscard]] std::string vertices() const {
    const std::string too_few = "is cut short: its header has " + std::to_string(count_) + " vertices";
    if (format_ != "ascii") {
      if (rest_.size() < count_ * stride_) fail(too_few);
      return std::string{rest_.substr(0, count_ * stride_)};
    }
    std::string text;
    const std::string body = utf8_text(std::string(header_lines_, '\n').append(rest_), file_);
    NumberRows rows{body, file_};
    for (std::size_t vertex = 0; vertex < count_; ++vertex) {
      const std::size_t values =
          rows.next([&](double value) { text += to_text(value) + ' '; }, NumberRows::Values::any);
      if (values != width_)
        fail(values == 0
                 ? too_few
                 : "vertex " + std::to_string(vertex + 1) + " does not have " + std::to_string(width_) + " values");
      text += '\n';
    }
    return text;
  }

  std::string_view rest_;
  const std::filesystem::path& file_;
  std::string format_;
  std::string properties_;
  std::size_t header_lines_ = 0;  ///< So that a message has the file's own line numbers.
  std::size_t count_ = 0;
  std::size_t width_ = 0;   ///< How many values a vertex has,
  std::size_t stride_ = 0;  ///< and how many bytes.
};

}  // namespace wend::detail
