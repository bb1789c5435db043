#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <iterator>
#include <limits>
#include <map>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/io/detail/mesh/assimp.hpp"
#include "wend/io/detail/mesh/limits.hpp"
#include "wend/io/detail/xml.hpp"

namespace wend::detail {

inline constexpr std::string_view collada_faces = "triangles polylist polygons tristrips";

/// The children that some elements of COLLADA may have. Each member is a list of names with spaces between them.
struct ColladaContent {
  std::string_view parents;
  std::string_view kept;
  std::string_view ignored{};
};

inline constexpr std::array<ColladaContent, 15> collada_contents{
    {{"COLLADA", "library_geometries library_nodes library_visual_scenes scene",
      "library_animation_clips library_animations library_articulated_systems library_cameras library_controllers "
      "library_effects library_force_fields library_formulas library_images library_joints library_kinematics_models "
      "library_kinematics_scenes library_lights library_materials library_physics_materials library_physics_models "
      "library_physics_scenes"},
     {"library_geometries", "geometry"},
     {"geometry", "mesh"},
     {"mesh", "source vertices triangles polylist polygons tristrips", "lines linestrips"},
     {"source", "float_array technique_common", "technique"},
     {"technique_common", "accessor"},
     {"accessor", "param"},
     {"vertices", "input"},
     {collada_faces, "input vcount p"},
     {"library_nodes", "node"},
     {"library_visual_scenes", "visual_scene"},
     {"visual_scene", "node", "evaluate_scene"},
     {"node", "node instance_node instance_geometry matrix translate rotate scale", "instance_camera instance_light"},
     {"instance_geometry", "", "bind_material"},
     {"scene", "instance_visual_scene", "instance_physics_scene instance_kinematics_scene"}}};

/// Validates a COLLADA file, and copies for Assimp only the elements that it is known to read correctly. Elements that
/// cannot affect the triangles are left out, and any other element is refused.
class ColladaValidator {
 public:
  ColladaValidator(const std::string& text, const std::filesystem::path& file)
      : xml_{text, file, "COLLADA"}, size_{static_cast<double>(text.size())} {
    for_each_element(xml_.root(), [&](const XmlElement& element, std::size_t) {
      if (element.Attribute("id") != nullptr)
        by_id_.emplace(std::pair{element.Name(), '#' + attribute_of(element, "id")}, &element);
    });
  }

  [[nodiscard]] ValidatedMesh check() && {
    copy(xml_.root());
    const XmlElement& scene = xml_.required(xml_.required(xml_.root(), "scene"), "instance_visual_scene");
    count_triangles_under(target_of(scene, "url", "visual_scene"), 0);
    return {printer_.CStr(), triangles_, unit()};
  }

 private:
  [[nodiscard]] static bool is(const XmlElement& element, std::string_view names) {
    return is_among(element.Name(), names);
  }

  [[nodiscard]] bool is_kept(const XmlElement& parent, const XmlElement& child) const {
    if (is(child, "asset extra")) return false;
    for (const ColladaContent& content : collada_contents) {
      if (is(parent, content.parents) && is(child, content.kept)) return true;
      if (is(parent, content.parents) && is(child, content.ignored)) return false;
    }
    xml_.fail(child, XmlFile::tag_of(parent) + " has a " + XmlFile::tag_of(child) +
                         ", which is not read; export plain triangles");
  }

  void copy(const XmlElement& element) {
    check(element);
    printer_.OpenElement(element.Name(), true);
    for (const tinyxml2::XMLAttribute* attribute = element.FirstAttribute(); attribute != nullptr;
         attribute = attribute->Next()) {
      // Assimp would take a node's name for an id, and can then recurse for ever.
      if (!is(element, "node visual_scene") || attribute->Name() != std::string_view{"name"})
        printer_.PushAttribute(attribute->Name(), attribute->Value());
    }
    if (is(element, "rotate")) printer_.PushText(with_unit_axis(element).c_str());
    else if (is(element, "float_array matrix translate scale vcount p"))
      printer_.PushText(with_decimal_point(text_of(element)).c_str());
    else xml_.refuse_stray_markup(element);
    for (const XmlElement* const child : children_of(element)) {
      if (is_kept(element, *child)) copy(*child);
    }
    printer_.CloseElement(true);
  }

  /// Follows the reference in an attribute to the one element of a kind that has that id.
  [[nodiscard]] const XmlElement& target_of(const XmlElement& element, const char* attribute,
                                            const std::string& kind) const {
    const std::string url = xml_.text(element, attribute);
    const auto [first, last] = by_id_.equal_range({kind, url});
    if (first == last || std::next(first) != last)
      xml_.fail(element, "uses the " + kind + ' ' + in_quotes(url) + ", but the file has " +
                             (first == last ? "none" : "several") + " with that id");
    return *first->second;
  }

  /// The file's unit of length, in metres. Assimp reads only the first unit, so all of them must agree.
  [[nodiscard]] double unit() const {
    std::optional<double> found;
    for_each_element(xml_.root(), [&](const XmlElement& element, std::size_t depth) {
      if (!is(element, "asset") || (depth > 2 && element.FirstChildElement("unit") == nullptr)) return;
      for (const XmlElement* const child : children_of(element)) {
        if (!is(*child, "unit") && child->Attribute("meter") != nullptr)
          xml_.fail(*child, XmlFile::tag_of(*child) + " has a 'meter', but is no <unit>");
      }
      xml_.refuse_stray_markup(element);
      const XmlElement* const unit = xml_.child(element, "unit");
      const double metres = unit != nullptr ? metres_in(*unit) : 1;
      if (found && metres != *found) xml_.fail(element, "has parts in different units");
      found = metres;
    });
    return found.value_or(1);
  }

  [[nodiscard]] double metres_in(const XmlElement& unit) const {
    const std::string text = xml_.attribute(unit, "meter");
    xml_.require_attributes_read(unit, "name");
    const double metres = text.empty() ? 1 : parse_number(with_decimal_point(text)).value_or(0);
    if (!(metres > 0 && metres < infinity))
      xml_.fail(unit, "the unit is " + in_quotes(text) + ", but must be a positive number of metres");
    return metres;
  }

  [[nodiscard]] double whole_number(const XmlElement& element, const char* attribute,
                                    const std::optional<double>& fallback = {}) const {
    const double value = xml_.number(element, attribute, fallback);
    const bool is_plain = attribute_of(element, attribute).find_first_not_of("0123456789") == std::string::npos;
    if (!is_plain || value > size_)
      xml_.fail(element,
                std::string{"its '"} + attribute + "' is not a whole number, or is more than the file can hold");
    return value;
  }

  /// The numbers in an element's text. Exporters write the index -1 for a missing normal or texture coordinate.
  [[nodiscard]] std::vector<float> numbers_in(const XmlElement& element) const {
    constexpr std::size_t max_index_digits = 9;  // So that an index fits in 32 bits.
    constexpr double max_magnitude = 1e30;       // So that a number fits in a float.
    const bool are_indices = is(element, "vcount p");
    std::string text = with_decimal_point(text_of(element));
    std::replace(text.begin(), text.end(), '\n', ' ');
    std::vector<float> numbers;
    for (std::string_view rest = trimmed(text); !rest.empty();) {
      const std::string_view word = take_word(rest);
      const std::optional<double> value = parse_number(word);
      const bool is_index = word == "-1" || (word.size() <= max_index_digits &&
                                             word.find_first_not_of("0123456789") == std::string_view::npos);
      if (!value || (are_indices && !is_index))
        xml_.fail(element, XmlFile::tag_of(element) + " holds " + in_quotes(word) + ", which is not " +
                               (are_indices ? "an index" : "a number"));
      numbers.push_back(static_cast<float>(std::clamp(*value, -max_magnitude, max_magnitude)));
    }
    return numbers;
  }

  void require_count(const XmlElement& element, std::size_t found, double declared) const {
    if (static_cast<double>(found) != declared)
      xml_.fail(element, XmlFile::tag_of(element) + " holds " + std::to_string(found) + " values, but should hold " +
                             to_text(declared));
  }

  void check(const XmlElement& element) {
    if (is(element, "float_array")) require_count(element, numbers_in(element).size(), whole_number(element, "count"));
    if (is(element, "matrix translate rotate scale")) check_transform(element);
    if (is(element, "accessor")) check_accessor(element);
    if (is(element, "vertices")) check_positions(element);
    if (is(element, collada_faces)) triangles_of_[element.Parent()->Parent()] += triangles_in(element);
  }

  void check_transform(const XmlElement& element) const {
    constexpr float tolerance = 1e-4F;  // Allows for the rounding of exporters.
    const std::vector<float> values = numbers_in(element);
    require_count(element, values.size(), is(element, "matrix") ? 16 : is(element, "rotate") ? 4 : 3);
    if (is(element, "matrix") &&
        !(std::hypot(values[12], values[13], values[14]) + std::abs(values[15] - 1) < tolerance))
      xml_.fail(element, "<matrix> must end with the row 0 0 0 1");
  }

  /// The text of a rotation, with its axis normalised. Assimp stretches the mesh if the axis is not of unit length.
  [[nodiscard]] std::string with_unit_axis(const XmlElement& rotate) const {
    const std::vector<float> values = numbers_in(rotate);
    const Vector<3> axis = Vector<3>{values[0], values[1], values[2]}.normalized();
    if (axis.isZero() && values[3] != 0) xml_.fail(rotate, "<rotate> has no axis");
    const auto text = [](double value) { return to_text(value, std::numeric_limits<float>::max_digits10); };
    return text(axis.x()) + ' ' + text(axis.y()) + ' ' + text(axis.z()) + ' ' + text(values[3]);
  }

  void check_accessor(const XmlElement& accessor) const {
    const auto width = static_cast<double>(children_of(accessor, "param").size());
    const double last = whole_number(accessor, "offset", 0) +
                        (whole_number(accessor, "count") - 1) * whole_number(accessor, "stride", 1) + width;
    const auto [first, end] = by_id_.equal_range({"float_array", xml_.text(accessor, "source")});
    if (std::any_of(first, end, [&](const auto& array) { return last > whole_number(*array.second, "count"); }))
      xml_.fail(accessor, "<accessor> reaches past the end of its array");
  }

  /// Requires positions to be named X, Y and Z. Assimp uses a vertex's first value for a coordinate that has no name.
  void check_positions(const XmlElement& vertices) const {
    for (const XmlElement* const input : children_of(vertices, "input")) {
      if (attribute_of(*input, "semantic") != "POSITION") continue;
      const XmlElement& accessor =
          xml_.required(xml_.required(target_of(*input, "source", "source"), "technique_common"), "accessor");
      std::string names;
      for (const XmlElement* const param : children_of(accessor, "param")) names += attribute_of(*param, "name") + ' ';
      if (names != "X Y Z " || whole_number(accessor, "stride", 1) < 3)
        xml_.fail(accessor, "the positions must be X, Y and Z, with a stride of 3 or more");
      static_cast<void>(target_of(accessor, "source", "float_array"));
      return xml_.require_attributes_read(accessor, "count offset");
    }
    xml_.fail(vertices, "<vertices> has no POSITION");
  }

  /// The number of vertices of each face or strip.
  [[nodiscard]] std::vector<float> face_sizes(const XmlElement& faces) const {
    std::size_t width = 0;
    std::optional<std::size_t> vertex;
    for (const XmlElement* const input : children_of(faces, "input")) {
      const auto offset = static_cast<std::size_t>(whole_number(*input, "offset", 0));
      width = max_of(width, offset + 1);
      if (attribute_of(*input, "semantic") == "VERTEX") vertex = offset;
      xml_.require_attributes_read(*input, "semantic source set");
    }
    std::vector<float> sizes;
    std::size_t corners = 0;
    for (const XmlElement* const list : children_of(faces, "p")) {
      const std::vector<float> indices = numbers_in(*list);
      if (!vertex || indices.size() % width != 0) xml_.fail(*list, "<p> does not hold whole vertices");
      for (std::size_t at = *vertex; at < indices.size(); at += width, ++corners) {
        if (indices[at] < 0) xml_.fail(*list, "<p> holds '-1', which is not an index");
      }
      sizes.push_back(static_cast<float>(indices.size() / width));  // NOLINT(bugprone-integer-division)
    }
    if (!is(faces, "triangles polylist") || sizes.empty()) return sizes;
    sizes = is(faces, "polylist") ? numbers_in(xml_.required(faces, "vcount"))
                                  : std::vector<float>(static_cast<std::size_t>(whole_number(faces, "count")), 3);
    require_count(xml_.required(faces, "p"), corners * width,
                  std::accumulate(sizes.begin(), sizes.end(), 0.0) * static_cast<double>(width));
    return sizes;
  }

  [[nodiscard]] std::size_t triangles_in(const XmlElement& faces) const {
    const std::vector<float> sizes = face_sizes(faces);
    require_count(faces, sizes.size(), whole_number(faces, "count"));
    std::size_t triangles = 0;
    for (const float size : sizes) {
      if (size < (is(faces, "polylist") ? 1.0F : 3.0F)) xml_.fail(faces, "a face has too few vertices");
      if (size > max_face_vertices && !is(faces, "tristrips")) xml_.fail(faces, too_many_face_vertices);
      triangles += static_cast<std::size_t>(max_of(size - 2, 0.0F));
    }
    return triangles;
  }

  /// Adds up the triangles that a node places, counting each instance.
  void count_triangles_under(const XmlElement& node, std::size_t depth) {
    if (depth > limits::xml_nesting) xml_.fail(node, "its nodes hold each other, or nest deeper than the limit of 64");
    for (const XmlElement* const child : children_of(node)) {
      if (++visits_ > max_visits)
        xml_.fail(node, "has more than the limit of 1,000,000 elements in its nodes, counting each use");
      if (is(*child, "node")) count_triangles_under(*child, depth + 1);
      if (is(*child, "instance_node")) count_triangles_under(target_of(*child, "url", "node"), depth + 1);
      if (is(*child, "instance_geometry")) triangles_ += triangles_of_[&target_of(*child, "url", "geometry")];
      if (triangles_ > limits::mesh_triangles) xml_.fail(*child, too_many_triangles);
    }
  }

  /// Bounds the time for nodes that instantiate one another, which can be exponential in the size of the file.
  static constexpr std::size_t max_visits = 1'000'000;

  XmlFile xml_;
  double size_;
  std::multimap<std::pair<std::string, std::string>, const XmlElement*> by_id_;  ///< By element name and "#id".
  std::map<const tinyxml2::XMLNode*, std::size_t> triangles_of_;                 ///< By geometry.
  std::size_t triangles_ = 0;
  std::size_t visits_ = 0;
  tinyxml2::XMLPrinter printer_{nullptr, true};
};

}  // namespace wend::detail
