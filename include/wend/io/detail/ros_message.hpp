#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "wend/geometry/solid.hpp"
#include "wend/io/detail/yaml.hpp"

namespace wend::detail {

/// The fields of a ROS message in YAML. Both ROS's own spelling is read, with keys for coordinates and numbers for
/// kinds, and Robowflex's, with lists and words.
class RosMessage {
 public:
  explicit RosMessage(const YamlFile& yaml) : yaml_{yaml} {}

  [[nodiscard]] const YamlFile& yaml() const { return yaml_; }

  /// Whether a field is as a new message has it.
  [[nodiscard]] static bool is_blank(const YamlValue& value) {
    if (value.kind == YamlValue::Kind::list) return value.items.empty();
    for (std::size_t index = 1; index < value.items.size(); index += 2) {
      const std::string& key = value.items[index - 1].text;
      if (key != "header" && key != "name" && !is_blank(value.items[index])) return false;
    }
    return value.text.empty() || parse_number(value.text) == 0 || lower_case(value.text) == "false";
  }

  /// Refuses every other field that says anything.
  void expect(const YamlValue& map, const std::string& what, std::initializer_list<std::string_view> known) const {
    yaml_.require_map(map, what);
    for (std::size_t index = 0; index < map.items.size(); index += 2) {
      const YamlValue& key = map.items[index];
      if (std::find(known.begin(), known.end(), key.text) == known.end() && !is_blank(map.items[index + 1]))
        yaml_.fail(key, what + " has " + quoted_name(key.text) + ", which Wend does not support");
    }
  }

  [[nodiscard]] const YamlValue& field(const YamlValue& map, const std::string& what, std::string_view key) const {
    const YamlValue* const value = map.find(key);
    if (value == nullptr) yaml_.fail(map, what + " has no '" + std::string{key} + "'");
    return *value;
  }

  /// None if the field is absent.
  [[nodiscard]] std::span<const YamlValue> items(const YamlValue& map, std::string_view key) const {
    const YamlValue* const value = map.find(key);
    return value != nullptr ? std::span{yaml_.list(*value, std::string{key}, "a list")} : std::span<const YamlValue>{};
  }

  /// Those of a field that must have one for each of another's.
  [[nodiscard]] std::span<const YamlValue> items(const YamlValue& map, std::string_view key,
                                                 std::string_view other) const {
    const std::span<const YamlValue> list = items(map, key);
    if (const std::size_t count = items(map, other).size(); list.size() != count) {
      yaml_.fail(map, "'" + std::string{key} + "' has " + std::to_string(list.size()) + " entries, but '" +
                          std::string{other} + "' has " + std::to_string(count));
    }
    return list;
  }

  [[nodiscard]] std::string text(const YamlValue& map, std::string_view key) const {
    const YamlValue* const value = map.find(key);
    if (value != nullptr && value->kind != YamlValue::Kind::text)
      yaml_.fail(*value, std::string{key} + " must be a word");
    return value != nullptr ? value->text : "";
  }

  [[nodiscard]] double number(const YamlValue& map, std::string_view key, double fallback) const {
    const YamlValue* const value = map.find(key);
    return value != nullptr ? yaml_.number(*value, std::string{key}) : fallback;
  }

  [[nodiscard]] bool truth(const YamlValue& value) const {
    const std::string word = lower_case(value.text);
    if (word != "true" && word != "false" && word != "1" && word != "0")
      yaml_.fail(value, quoted_name(value.text) + " must be true or false");
    return word == "true" || word == "1";
  }

  /// x, y, z and perhaps w.
  template <int N>
  [[nodiscard]] Vector<N> coordinates(const YamlValue& value, const std::string& what) const {
    if (value.kind != YamlValue::Kind::map)
      return Vector<N>{yaml_.numbers(value, what, N == 3 ? "[x, y, z]" : "[x, y, z, w]", N, N).data()};
    expect(value, what, {"x", "y", "z", N == 4 ? "w" : "z"});
    return Vector<4>{number(value, "x", 0), number(value, "y", 0), number(value, "z", 0), number(value, "w", 0)}
        .head<N>();
  }

  /// One of all zeros is what a new message has, and MoveIt takes it for no turn.
  [[nodiscard]] Eigen::Quaterniond orientation(const YamlValue& value) const {
    const Vector<4> numbers = coordinates<4>(value, "an orientation");
    if (numbers.isZero(0)) return Eigen::Quaterniond::Identity();
    return blaming(yaml_.file(), value.line, [&] {
      return require_pose("an orientation", {Vector<3>::Zero(), Eigen::Quaterniond{numbers}}).orientation;
    });
  }

  /// A pose or a transform.
  [[nodiscard]] Pose3 pose(const YamlValue& value) const {
    expect(value, "a pose", {"position", "orientation", "translation", "rotation"});
    Pose3 pose;
    for (const char* const key : {"position", "translation"}) {
      if (const YamlValue* const position = value.find(key)) pose.position = coordinates<3>(*position, "a position");
    }
    for (const char* const key : {"orientation", "rotation"}) {
      if (const YamlValue* const turn = value.find(key)) pose.orientation = orientation(*turn);
    }
    return pose;
  }

  [[nodiscard]] Solid primitive(const YamlValue& value) const {
    expect(value, "a primitive", {"type", "dimensions"});
    const std::string type = lower_case(text(value, "type"));
    const auto sizes = [&](const std::string& form, std::size_t count) {
      const std::vector<double> all =
          yaml_.numbers(field(value, "a primitive", "dimensions"), "dimensions", form, count, 3);
      if (*std::min_element(all.begin(), all.end()) < 0) yaml_.fail(value, "dimensions must not be negative");
      return all;
    };
    if (type == "box" || type == "1") {
      const std::vector<double> sides = sizes("[x, y, z] for a box", 3);
      return {centred_box(sides[0], sides[1], sides[2])};
    }
    if (type == "sphere" || type == "2") return {Sphere{Vector<3>::Zero(), sizes("[radius] for a sphere", 1)[0]}};
    if (type == "cylinder" || type == "3") {
      const std::vector<double> size = sizes("[height, radius] for a cylinder", 2);
      return {Cylinder{size[1], size[0]}};
    }
    yaml_.fail(value, "a primitive is a " + quoted_name(type == "4" ? "cone" : type) +
                          ", which Wend does not support; give a box, sphere, cylinder or mesh");
  }

 private:
  const YamlFile& yaml_;
};

}  // namespace wend::detail
