#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "wend/io/detail/xml.hpp"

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

/// Refuses a COLLADA file whose counts are more than it can hold, or whose nodes use each other without bound.
class ColladaCheck {
 public:
  explicit ColladaCheck(const XmlFile& xml, std::size_t bytes) : xml_{&xml} {
    for_each_element(xml.root(), [&](const XmlElement& element, std::size_t) {
      for (const char* const attribute : {"count", "stride", "offset"}) {
        const double value = xml.number(element, attribute, 0);
        if (value < 0 || value > static_cast<double>(bytes))
          xml.fail(element, std::string{"its '"} + attribute + "' is more than the file can hold");
      }
      if (!is_node(element)) return;
      // Assimp finds a node by either.
      for (const char* const key : {"id", "name"}) nodes_.emplace(attribute_of(element, key), &element);
    });
    for (const XmlElement* const library : children_of(xml.root())) {
      for (const XmlElement* const child : children_of(*library)) visit(*child, 0);
    }
  }

 private:
  [[nodiscard]] static bool is_node(const XmlElement& element) {
    return element.Name() == std::string_view{"node"} || element.Name() == std::string_view{"visual_scene"};
  }

  void visit(const XmlElement& element, std::size_t depth) {
    if (depth > limits::xml_nesting)
      xml_->fail(element, "its nodes hold each other, or nest deeper than the limit of 64");
    if (++visits_ > 1'000'000) xml_->fail(element, "has more than the limit of 1,000,000 nodes, counting each use");
    if (is_node(element)) {
      for (const XmlElement* const child : children_of(element)) visit(*child, depth + 1);
    } else if (element.Name() == std::string_view{"instance_node"}) {
      const std::string url = xml_->text(element, "url");
      const auto [first, last] = nodes_.equal_range(url.substr(1));
      if (url[0] != '#' || first == last)
        xml_->fail(element, "uses the node " + in_quotes(url) + ", which is not in the file");
      // An id comes before a name, which need not be unique.
      const auto by_id =
          std::find_if(first, last, [&](const auto& node) { return attribute_of(*node.second, "id") == node.first; });
      visit(*(by_id != last ? by_id : first)->second, depth + 1);
    }
  }

  const XmlFile* xml_;
  std::multimap<std::string, const XmlElement*> nodes_;
  std::size_t visits_ = 0;
};

[[nodiscard]] inline std::string plain_collada(std::string bytes, const std::filesystem::path& file) {
  const std::string text = decode_text(std::move(bytes));
  const XmlFile xml{text, file, "COLLADA"};
  static_cast<void>(ColladaCheck{xml, text.size()});
  tinyxml2::XMLPrinter printer{nullptr, true};
  xml.root().Accept(&printer);
  return printer.CStr();
}

}  // namespace wend::detail
