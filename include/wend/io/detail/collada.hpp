#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "wend/io/detail/xml.hpp"

namespace wend::detail {

/// A COLLADA file's geometry alone, checked for all that makes Assimp crash or hang: counts that are wrong, indices
/// that are no numbers, and nodes that use each other without bound.
class PlainCollada {
 public:
  PlainCollada(const std::string& text, const std::filesystem::path& file)
      : xml_{text, file, "COLLADA"}, size_{static_cast<double>(text.size())} {
    for_each_element(xml_.root(), [&](const XmlElement& element, std::size_t) {
      if (is(element, {"float_array"})) arrays_.emplace('#' + attribute_of(element, "id"), &element);
      // Assimp finds a node by either.
      for (const char* const key : {"id", "name"}) {
        const bool is_new =
            key == std::string_view{"id"} || attribute_of(element, "name") != attribute_of(element, "id");
        if (is(element, {"node", "visual_scene"}) && element.Attribute(key) != nullptr && is_new)
          nodes_.emplace('#' + std::string{element.Attribute(key)}, &element);
      }
    });
    copy(xml_.root());
  }

  [[nodiscard]] std::string text() const { return printer_.CStr(); }

 private:
  [[nodiscard]] static bool is(const XmlElement& element, std::initializer_list<std::string_view> names) {
    return std::find(names.begin(), names.end(), element.Name()) != names.end();
  }

  /// Whether an element is where the format has it, and bears on the triangles.
  [[nodiscard]] static bool is_kept(const XmlElement& parent, const XmlElement& child) {
    if (is(parent, {"COLLADA"}))
      return is(child, {"asset", "library_geometries", "library_nodes", "library_visual_scenes", "scene"});
    if (is(parent, {"node"}))
      return is(child, {"node", "instance_node", "instance_geometry", "matrix", "translate", "rotate", "scale",
                        "lookat", "skew"});
    if (is(parent, {"mesh"}))
      return is(child, {"source", "vertices", "triangles", "polylist", "polygons", "tristrips", "trifans"});
    if (is(parent, {"triangles", "polylist", "polygons", "tristrips", "trifans"}))
      return is(child, {"input", "vcount", "p"});
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 12> others{
        {{"asset", "unit"},
         {"library_geometries", "geometry"},
         {"geometry", "mesh"},
         {"source", "float_array"},
         {"source", "technique_common"},
         {"technique_common", "accessor"},
         {"accessor", "param"},
         {"vertices", "input"},
         {"library_nodes", "node"},
         {"library_visual_scenes", "visual_scene"},
         {"visual_scene", "node"},
         {"scene", "instance_visual_scene"}}};
    return std::find(others.begin(), others.end(),
                     std::pair<std::string_view, std::string_view>{parent.Name(), child.Name()}) != others.end();
  }

  void copy(const XmlElement& element) {
    check(element);
    printer_.OpenElement(element.Name(), true);
    for (const tinyxml2::XMLAttribute* attribute = element.FirstAttribute(); attribute != nullptr;
         attribute = attribute->Next())
      printer_.PushAttribute(attribute->Name(), attribute->Value());
    if (element.GetText() != nullptr) printer_.PushText(element.GetText());
    for (const XmlElement* const child : children_of(element)) {
      if (is(*child, {"instance_controller", "convex_mesh", "spline", "brep", "ph"}))
        xml_.fail(*child, "has a <" + std::string{child->Name()} + ">, which is not read; export plain triangles");
      if (is_kept(element, *child)) copy(*child);
    }
    printer_.CloseElement(true);
  }

  [[nodiscard]] double whole(const XmlElement& element, const char* attribute,
                             const std::optional<double>& fallback = {}) const {
    const double value = xml_.number(element, attribute, fallback);
    const bool is_plain = attribute_of(element, attribute).find_first_not_of("0123456789") == std::string::npos;
    if (!is_plain || value > size_)
      xml_.fail(element,
                std::string{"its '"} + attribute + "' is not a whole number, or is more than the file can hold");
    return value;
  }

  struct Tally {
    double count = 0;
    double sum = 0;
    double least = infinity;
  };

  /// Of the numbers in an element.
  [[nodiscard]] Tally tally(const XmlElement& element, bool are_indices) const {
    Tally tally;
    for (std::string_view rest = trimmed(element.GetText() != nullptr ? element.GetText() : "", " \t\n");
         !rest.empty();) {
      const std::string_view word = rest.substr(0, rest.find_first_of(" \t\n"));
      const std::optional<double> value = parse_number(word);
      if (!value ||
          (are_indices && (word.size() > 9 || word.find_first_not_of("0123456789") != std::string_view::npos)))
        xml_.fail(element, '<' + std::string{element.Name()} + "> holds " + in_quotes(word) + ", which is not " +
                               (are_indices ? "an index" : "a number"));
      tally = {tally.count + 1, tally.sum + *value, min_of(tally.least, *value)};
      rest.remove_prefix(min_of(rest.find_first_not_of(" \t\n", word.size()), rest.size()));
    }
    return tally;
  }

  void require_count(const XmlElement& element, double found, double declared) const {
    if (found != declared)
      xml_.fail(element, '<' + std::string{element.Name()} + "> holds " + to_text(found) + " values, but should hold " +
                             to_text(declared));
  }

  void check(const XmlElement& element) {
    if (is(element, {"float_array"})) require_count(element, tally(element, false).count, whole(element, "count"));
    if (is(element, {"matrix"})) require_count(element, tally(element, false).count, 16);
    if (is(element, {"rotate", "translate", "scale"}))
      require_count(element, tally(element, false).count, is(element, {"rotate"}) ? 4 : 3);
    if (is(element, {"triangles", "polylist", "polygons", "tristrips", "trifans"})) check_faces(element);
    if (is(element, {"node", "visual_scene"})) follow(element, 0);
    if (!is(element, {"accessor"})) return;
    const auto array = arrays_.find(xml_.text(element, "source"));
    const auto width = static_cast<double>(children_of(element, "param").size());
    const double last =
        whole(element, "offset", 0) + (whole(element, "count") - 1) * whole(element, "stride", 1) + width;
    if (array != arrays_.end() && last > whole(*array->second, "count"))
      xml_.fail(element, "<accessor> reaches past the end of its array");
  }

  void check_faces(const XmlElement& faces) const {
    double width = 0;
    for (const XmlElement* const input : children_of(faces, "input"))
      width = max_of(width, whole(*input, "offset", 0) + 1);
    const double count = whole(faces, "count");
    if (!is(faces, {"triangles", "polylist"})) {
      for (const XmlElement* const list : children_of(faces, "p")) {
        const double corners = tally(*list, true).count / width;
        if (!(corners >= 3 && corners == std::floor(corners)))
          xml_.fail(*list, "<p> does not hold three or more whole vertices");
      }
      return require_count(faces, static_cast<double>(children_of(faces, "p").size()), count);
    }
    if (count == 0 && faces.FirstChildElement("p") == nullptr) return;
    const Tally corners =
        is(faces, {"polylist"}) ? tally(xml_.required(faces, "vcount"), true) : Tally{count, 3 * count};
    if (corners.least == 0 || width == 0) xml_.fail(faces, "a face has no vertices");
    require_count(faces, corners.count, count);
    require_count(xml_.required(faces, "p"), tally(xml_.required(faces, "p"), true).count, corners.sum * width);
  }

  void follow(const XmlElement& node, std::size_t depth) {
    if (depth > limits::xml_nesting) xml_.fail(node, "its nodes hold each other, or nest deeper than the limit of 64");
    if (++visits_ > 1'000'000) xml_.fail(node, "has more than the limit of 1,000,000 nodes, counting each use");
    for (const XmlElement* const child : children_of(node, "node")) follow(*child, depth + 1);
    for (const XmlElement* const use : children_of(node, "instance_node")) {
      const std::string url = use->Attribute("url") != nullptr ? use->Attribute("url") : "";
      const auto [first, last] = nodes_.equal_range(url);
      if (url.size() < 2 || first == last)
        xml_.fail(*use, "uses the node " + in_quotes(url) + ", which is not in the file");
      // An id comes before a name, which need not be unique.
      const auto has_id = [&](const auto& entry) { return entry.second->Attribute("id", url.c_str() + 1) != nullptr; };
      const bool is_id = std::any_of(first, last, has_id);
      for (auto entry = first; entry != last; ++entry) {
        if (!is_id || has_id(*entry)) follow(*entry->second, depth + 1);
      }
    }
  }

  XmlFile xml_;
  double size_;
  std::map<std::string, const XmlElement*> arrays_;
  std::multimap<std::string, const XmlElement*> nodes_;
  std::size_t visits_ = 0;
  tinyxml2::XMLPrinter printer_{nullptr, true};
};

}  // namespace wend::detail
