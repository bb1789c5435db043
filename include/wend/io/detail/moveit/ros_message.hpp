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

/// Reads the fields of a ROS message in YAML. It takes ROS's own spelling, with keys for coordinates and numbers for
/// enumerations, and also Robowflex's, with lists and words.
class RosMessage {
 public:
  explicit RosMessage(const YamlFile& yaml) : yaml_{yaml} { refuse_truncated(yaml.root()); }

  [[nodiscard]] const YamlFile& yaml() const { return yaml_; }

  /// Whether a field has only the default values of a new message.
  [[nodiscard]] static bool is_blank(const YamlValue& value) {
    if (value.kind == YamlValue::Kind::list) {
      return std::all_of(value.items.begin(), value.items.end(),
                         [](const YamlValue& item) { return item.kind == YamlValue::Kind::map && is_blank(item); });
    }
    for (std::size_t index = 1; index < value.items.size(); index += 2) {
      const std::string& key = value.items[index - 1].text;
      if (key != "header" && key != "name" && !is_blank(value.items[index])) return false;
    }
    return value.text.empty() || parse_number(value.text) == 0 || lower_case(value.text) == "false";
  }

  /// Refuses every field that was not read and is not blank.
  void require_all_read(const YamlValue& root, const std::string& what) const {
    yaml_.require_all_read(root, what, is_blank);
  }

  /// A field that holds another message. It is null if the field is absent or empty.
  [[nodiscard]] const YamlValue* submessage(const YamlValue& map, std::string_view key) const {
    const YamlValue* const value = map.find_optional(key);
    if (value != nullptr) yaml_.require_map(*value, std::string{key});
    return value;
  }

  /// The `frame_id` of a message's header, which is empty if there is none.
  [[nodiscard]] std::string frame_name(const YamlValue& stamped) const {
    const YamlValue* const header = submessage(stamped, "header");
    if (header == nullptr) return "";
    header->ignore({"seq", "stamp"});
    return std::string{trimmed(text(*header, "frame_id"), "/")};
  }

  [[nodiscard]] const YamlValue& field(const YamlValue& map, const std::string& what, std::string_view key) const {
    const YamlValue* const value = map.find(key);
    if (value == nullptr) yaml_.fail(map, what + " has no '" + std::string{key} + "'");
    return *value;
  }

  /// The items of a list, of which there are none if the field is absent.
  [[nodiscard]] std::span<const YamlValue> items(const YamlValue& map, std::string_view key) const {
    yaml_.require_map(map, "what holds '" + std::string{key} + "'");
    const YamlValue* const value = map.find_optional(key);
    return value != nullptr ? std::span{yaml_.list(*value, std::string{key}, "a list")} : std::span<const YamlValue>{};
  }

  /// The items of a list that must be as long as the list in the field `other`.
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

  [[nodiscard]] bool boolean(const YamlValue& value) const {
    const std::string word = lower_case(value.text);
    if (word != "true" && word != "false" && word != "1" && word != "0")
      yaml_.fail(value, quoted_name(value.text) + " must be true or false");
    return word == "true" || word == "1";
  }

  /// A vector (x, y, z) or a quaternion (x, y, z, w), written as a list or with keys.
  template <int N>
  [[nodiscard]] Vector<N> coordinates(const YamlValue& value, const std::string& what) const {
    if (value.kind != YamlValue::Kind::map)
      return Vector<N>{yaml_.numbers(value, what, N == 3 ? "[x, y, z]" : "[x, y, z, w]", N, N).data()};
    Vector<N> numbers;
    for (int axis = 0; axis < N; ++axis)
      numbers[axis] = number(value, std::string_view{"xyzw"}.substr(static_cast<std::size_t>(axis), 1), 0);
    return numbers;
  }

  /// A unit quaternion. A new message has all zeros, which MoveIt takes for the identity.
  [[nodiscard]] Eigen::Quaterniond orientation(const YamlValue& value) const {
    const Vector<4> numbers = coordinates<4>(value, "an orientation");
    if (numbers.isZero(0)) return Eigen::Quaterniond::Identity();
    if (value.kind == YamlValue::Kind::map && value.peek("w") == nullptr)
      yaml_.fail(value, "an orientation has no 'w', which is 0 in ROS 1 and 1 in ROS 2");
    return yaml_.at(value, [&] {
      return require_pose("an orientation", {Vector<3>::Zero(), Eigen::Quaterniond{numbers}}).orientation;
    });
  }

  /// A geometry_msgs/Pose or a geometry_msgs/Transform.
  [[nodiscard]] Pose3 pose(const YamlValue& value) const {
    yaml_.require_map(value, "a pose");
    Pose3 pose;
    if (const YamlValue* const position =
            value.find(value.entry("translation") != nullptr ? "translation" : "position"))
      pose.position = coordinates<3>(*position, "a position");
    if (const YamlValue* const turn = value.find(value.entry("rotation") != nullptr ? "rotation" : "orientation"))
      pose.orientation = orientation(*turn);
    return pose;
  }

  /// A shape_msgs/SolidPrimitive.
  [[nodiscard]] Solid primitive(const YamlValue& value) const {
    yaml_.require_map(value, "a primitive");
    const std::string type = lower_case(text(value, "type"));
    const auto sizes = [&](const std::string& form, std::size_t count) {
      const std::vector<double> all =
          yaml_.numbers(field(value, "a primitive", "dimensions"), "dimensions", form, count, 3);
      if (*std::min_element(all.begin(), all.end()) < 0) yaml_.fail(value, "dimensions must not be negative");
      if (std::any_of(all.begin() + static_cast<std::ptrdiff_t>(count), all.end(),
                      [](double size) { return size > 0; }))
        yaml_.fail(value, "dimensions must be " + form);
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
  /// Refuses a list that `ros2 topic echo` has truncated.
  void refuse_truncated(const YamlValue& value) const {
    if (value.kind == YamlValue::Kind::list && !value.items.empty() && value.items.back().text == "...")
      yaml_.fail(value.items.back(), "a list is cut short with '...'; echo the message with --full-length");
    for (const YamlValue& item : value.items) refuse_truncated(item);
  }

  const YamlFile& yaml_;
};

}  // namespace wend::detail
