#pragma once

#include <concepts>
#include <filesystem>
#include <iomanip>
#include <iostream>
#include <nlohmann/json.hpp>
#include <string>

#include "planners.hpp"

namespace cli {

using Json = nlohmann::ordered_json;

/// As JSON, or for a person as a line for each value but the long lists.
inline void print(const Arguments& arguments, const Json& report) {
  if (arguments.json) {
    std::cout << report.dump() << '\n';
    return;
  }
  std::size_t width = 16;
  for (const auto& item : report.items()) width = std::max(width, item.key().size() + 2);
  for (const auto& [key, value] : report.items()) {
    if (value.is_null() || (value.is_array() && (key == "path" || key == "trajectory" || key == "driven"))) continue;
    std::cout << std::left << std::setw(static_cast<int>(width)) << key;
    if (value.is_number_float()) std::cout << std::fixed << std::setprecision(6) << value.get<double>() << '\n';
    else std::cout << (value.is_string() ? value.get<std::string>() : value.dump()) << '\n';
  }
}

inline Json to_json(const wend::Point& point) { return {point.x(), point.y()}; }
inline Json to_json(const wend::Pose& pose) { return {pose.x, pose.y, pose.heading}; }

/// The world with the ends of the query marked.
inline wend::Svg picture_of(const Arguments& arguments, const Task& task, const std::string& what) {
  const std::string name = std::filesystem::path{arguments.world}.filename().string();
  const wend::SvgOptions options{.title = name.empty() ? what : name + ": " + what, .animate = arguments.animate};
  wend::Svg svg = task.grid() != nullptr ? wend::Svg{*task.grid(), options}
                                         : wend::Svg{std::get<wend::Problem>(task.world).scene, options};
  svg.mark_ends(task.start.position, task.goal.position);
  return svg;
}

template <wend::Motion M>
void draw_robot(wend::Svg& svg, const Task& task, const wend::Path<M>& path) {
  if constexpr (std::same_as<typename M::State, wend::Pose>) {
    if (task.robot.footprint) svg.draw_body(path, *task.robot.footprint);
  }
  if (task.robot.radius == 0) return;
  for (const wend::Place& end : {task.start, task.goal})
    svg.draw(wend::Circle{end.position, task.robot.radius}, {"body", "#7a8591", 1});
}

}  // namespace cli
