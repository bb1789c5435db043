#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "wend/io/detail/yaml_fields.hpp"
#include "wend/io/problem.hpp"

namespace wend::detail {

inline constexpr std::array<std::string_view, 12> scene_keys{"version", "bounds",   "segments",   "boxes",
                                                             "circles", "polygons", "start",      "goal",
                                                             "robot",   "costs",    "cost_scale", "keep_out"};

/// The keys that name other files, or that go with one.
inline constexpr std::span<const std::string_view> layer_keys = std::span{scene_keys}.last(3);

/// Parses Wend's scene format, apart from the `layer_keys`.
class SceneParser {
 public:
  explicit SceneParser(const YamlFile& yaml) : yaml_{yaml} {}

  [[nodiscard]] Problem parse() const {
    const YamlValue& root = yaml_.root();
    require_first_version(yaml_);
    require_known_keys(yaml_, root, scene_keys);
    require_vertex_count();
    const YamlValue& bounds = yaml_.required("bounds");
    const auto& corners = yaml_.list(bounds, "bounds", "[[low x, low y], [high x, high y]]", 2, 2);
    Problem problem{yaml_.at(bounds, [&] {
      return Scene{Box{parse_point(yaml_, corners[0], "a corner of bounds"),
                       parse_point(yaml_, corners[1], "a corner of bounds")}};
    })};

    add_each("segments", problem.scene, [&](const YamlValue& item) {
      const auto v = yaml_.numbers(item, "a segment", "[x1, y1, x2, y2]", 4, 4);
      return Segment{{v[0], v[1]}, {v[2], v[3]}};
    });
    add_each("boxes", problem.scene, [&](const YamlValue& item) {
      const auto v = yaml_.numbers(item, "a box", "[low x, low y, high x, high y]", 4, 4);
      return Box{{v[0], v[1]}, {v[2], v[3]}};
    });
    add_each("circles", problem.scene, [&](const YamlValue& item) {
      const auto v = yaml_.numbers(item, "a circle", "[x, y, radius]", 3, 3);
      return Circle{{v[0], v[1]}, v[2]};
    });
    add_each("polygons", problem.scene, [&](const YamlValue& item) { return parse_polygon(yaml_, item, "a polygon"); });
    problem.start = place("start");
    problem.goal = place("goal");
    if (const YamlValue* const robot = root.find_optional("robot")) problem.robot = parse_robot(*robot);
    root.ignore({"costs", "cost_scale", "keep_out"});  // `parse_scene` reads these, with the files that they name.
    yaml_.require_all_read(root, "the scene", [](const YamlValue&) { return false; });
    return problem;
  }

 private:
  /// Adding the shapes takes several times as long as reading them, so too many are refused first.
  void require_vertex_count() const {
    std::size_t vertices = 0;
    for (const auto& [key, each] : {std::pair{"circles", 1U}, {"segments", 2U}, {"boxes", 4U}, {"polygons", 0U}}) {
      const YamlValue* const shapes = yaml_.root().peek(key);
      if (shapes == nullptr) continue;
      for (const YamlValue& shape : shapes->items) {
        vertices += each > 0 ? each : shape.items.size();
        if (vertices > limits::scene_vertices) yaml_.fail(shape, "has more than the limit of 1,000,000 vertices");
      }
    }
  }

  template <std::invocable<const YamlValue&> Shape>
  void add_each(const std::string& key, Scene& scene, const Shape& shape) const {
    const YamlValue* const shapes = yaml_.root().find_optional(key);
    if (shapes == nullptr) return;
    for (const YamlValue& item : yaml_.list(*shapes, key, "a list")) yaml_.at(item, [&] { scene.add(shape(item)); });
  }

  [[nodiscard]] std::optional<Place> place(const std::string& key) const {
    const YamlValue* const value = yaml_.root().find_optional(key);
    if (value == nullptr) return std::nullopt;
    const auto v = yaml_.numbers(*value, key, "[x, y] or [x, y, heading]", 2, 3);
    return Place{{v[0], v[1]}, v.size() == 3 ? std::optional{v[2]} : std::nullopt};
  }

  [[nodiscard]] std::optional<double> positive(const YamlValue& map, const std::string& key) const {
    const YamlValue* const value = map.find(key);
    if (value == nullptr) return std::nullopt;
    return yaml_.at(*value, [&] { return require_positive(key, yaml_.number(*value, key)); });
  }

  [[nodiscard]] Robot parse_robot(const YamlValue& map) const {
    yaml_.require_map(map, "robot");
    require_known_keys(yaml_, map,
                       std::array<std::string_view, 7>{"vehicle", "turning_radius", "radius", "footprint", "sharpness",
                                                       "max_lateral_accel", "max_curvature_rate"});
    Robot robot;
    if (const YamlValue* const value = map.find("vehicle"))
      robot.vehicle = static_cast<Vehicle>(parse_choice(yaml_, *value, vehicle_names, "vehicle"));
    robot.turning_radius = positive(map, "turning_radius");
    robot.sharpness = positive(map, "sharpness");
    robot.max_lateral_acceleration = positive(map, "max_lateral_accel");
    robot.max_curvature_rate = positive(map, "max_curvature_rate");
    if (const YamlValue* const value = map.find("radius"))
      robot.radius = yaml_.at(*value, [&] { return require_non_negative("radius", yaml_.number(*value, "radius")); });
    if (const YamlValue* const value = map.find("footprint")) {
      if (map.find("radius") != nullptr) yaml_.fail(*value, "the robot has both a radius and a footprint; keep one");
      robot.footprint = yaml_.at(*value, [&] { return require_outline(parse_polygon(yaml_, *value, "footprint")); });
    }
    return robot;
  }

  const YamlFile& yaml_;
};

}  // namespace wend::detail
