#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "wend/io/detail/image.hpp"
#include "wend/io/detail/spelling.hpp"
#include "wend/io/detail/yaml.hpp"
#include "wend/worlds/occupancy_grid.hpp"

namespace wend {

/// For the readers of maps.
struct MapOptions {
  BlockingRule blocking{};                         ///< Which cells are obstacles.
  std::function<void(const std::string&)> warn{};  ///< Hears of what is odd about a file that is read all the same.
};

namespace detail {

[[nodiscard]] inline OccupancyGrid parse_bare_image(const std::string& bytes, const std::filesystem::path& file,
                                                    const MapOptions& options) {
  return grid_of(parse_image(bytes, file, {}), {}, options.blocking);
}

[[nodiscard]] inline Shading shading_of(const YamlFile& yaml) {
  Shading shading;
  if (const YamlValue* const mode = yaml.root().find("mode")) {
    const std::string name = lower_case(mode->text);
    if (name != "trinary" && name != "scale" && name != "raw")
      yaml.fail(*mode, "mode is " + in_quotes(mode->text) + ", but must be trinary, scale or raw");
    if (name != "trinary") shading.mode = name == "scale" ? Shading::Mode::scale : Shading::Mode::raw;
  }
  const YamlValue& negate = yaml.required("negate");
  const std::string word = lower_case(negate.text);
  if (word == "true" || word == "yes" || word == "y" || word == "on") shading.negate = true;
  else if (word != "false" && word != "no" && word != "n" && word != "off")
    shading.negate = yaml.number(negate, "negate") != 0;

  const auto threshold = [&](const std::string& key) {
    const YamlValue& value = yaml.required(key);
    return blaming(yaml.file(), value.line, [&] { return require_probability(key, yaml.number(value, key)); });
  };
  shading.occupied_from = threshold("occupied_thresh");
  shading.free_up_to = threshold("free_thresh");
  return shading;
}

[[nodiscard]] inline GridFrame frame_of(const YamlFile& yaml) {
  const YamlValue& resolution = yaml.required("resolution");
  const std::vector<double> origin = yaml.numbers(yaml.required("origin"), "origin", "[x, y, yaw]", 3, 3);
  return blaming(yaml.file(), resolution.line,
                 [&] { return GridFrame{yaml.number(resolution, "resolution"), {origin[0], origin[1], origin[2]}}; });
}

/// Tools add keys of their own to a map's file, which ROS passes over. One that looks like the optional `mode`, or that
/// would add obstacles or costs to a scene, was meant to count.
inline void refuse_stray_keys(const YamlFile& yaml) {
  for (const std::string_view key : {"segments", "boxes", "circles", "polygons", "costs", "keep_out"}) {
    if (const YamlValue* const value = yaml.root().peek(key))
      yaml.fail(*value, in_quotes(key) + " is a key of a scene, but this file is a ROS map");
  }
  const std::vector<YamlValue>& items = yaml.root().items;
  for (std::size_t index = 0; index < items.size() && yaml.root().peek("mode") == nullptr; index += 2) {
    const std::string value = lower_case(items[index + 1].text);
    if ((value == "scale" || value == "raw") && resembles(items[index].text, "mode"))
      yaml.fail(items[index], "unknown key " + in_quotes(items[index].text) + "; did you mean 'mode'?");
  }
}

[[nodiscard]] inline OccupancyGrid parse_ros_map(const YamlFile& yaml, const MapOptions& options) {
  refuse_stray_keys(yaml);
  const GridFrame frame = frame_of(yaml);
  const Shading shading = shading_of(yaml);

  const YamlValue& name = yaml.required("image");
  const std::filesystem::path image = find_beside(yaml.file(), name.text);
  if (image.empty()) yaml.fail(name, "the image '" + name.text + "' is missing; put it beside this file");
  if (image != yaml.file().parent_path() / name.text)
    warn(options.warn, yaml.file(), "the image '" + name.text + "' is missing, so " + image.string() + " is used");
  Raster raster = read_raster(image, shading);
  if (raster.has_unknown_grey && shading.classify(205, 255) == occupancy::free) {
    warn(options.warn, yaml.file(),
         "with free_thresh " + to_text(shading.free_up_to) +
             ", the grey that usually means unknown (205) is free; 0.196 would keep it unknown");
  }

  // The image's top row is the map's highest.
  const auto row = [&](std::size_t y) { return raster.cells.data() + y * raster.width; };
  for (std::size_t y = 0; y < raster.height / 2; ++y) std::swap_ranges(row(y), row(y + 1), row(raster.height - 1 - y));
  return grid_of(std::move(raster), frame, options.blocking);
}

}  // namespace detail

/// A ROS map: its YAML file, and the image that it names. Read as Nav2 reads it, and in metres.
[[nodiscard]] inline OccupancyGrid read_ros_map(const std::filesystem::path& file, const MapOptions& options = {}) {
  return detail::parse_ros_map({detail::decode_text(detail::read_file(file)), file}, options);
}

/// An image by itself, with pixel (column, row) as the cell. Dark is occupied, light is free, and the greys between
/// are unknown.
[[nodiscard]] inline OccupancyGrid read_image(const std::filesystem::path& file, const MapOptions& options = {}) {
  return detail::grid_of(detail::read_raster(file, {}), {}, options.blocking);
}

}  // namespace wend
