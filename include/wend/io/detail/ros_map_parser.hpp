#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/io/detail/image/image_file.hpp"
#include "wend/io/detail/spelling.hpp"
#include "wend/io/detail/yaml.hpp"
#include "wend/io/map_options.hpp"

namespace wend::detail {

[[nodiscard]] inline PixelInterpretation parse_interpretation(const YamlFile& yaml) {
  PixelInterpretation interpretation;
  if (const YamlValue* const mode = yaml.root().find("mode")) {
    const std::string name = lower_case(mode->text);
    if (name != "trinary" && name != "scale" && name != "raw")
      yaml.fail(*mode, "mode is " + in_quotes(mode->text) + ", but must be trinary, scale or raw");
    if (name != "trinary")
      interpretation.mode = name == "scale" ? PixelInterpretation::Mode::scale : PixelInterpretation::Mode::raw;
  }
  const YamlValue& negate = yaml.required("negate");
  const std::string word = lower_case(negate.text);
  if (word == "true" || word == "yes" || word == "y" || word == "on") interpretation.negate = true;
  else if (word != "false" && word != "no" && word != "n" && word != "off")
    interpretation.negate = yaml.number(negate, "negate") != 0;

  const auto threshold = [&](const std::string& key) {
    const YamlValue& value = yaml.required(key);
    return yaml.at(value, [&] { return require_probability(key, yaml.number(value, key)); });
  };
  interpretation.occupied_from = threshold("occupied_thresh");
  interpretation.free_up_to = threshold("free_thresh");
  if (interpretation.free_up_to > interpretation.occupied_from && interpretation.mode != PixelInterpretation::Mode::raw)
    yaml.fail(yaml.required("free_thresh"), "free_thresh is " + to_text(interpretation.free_up_to) +
                                                ", but must not be above occupied_thresh, " +
                                                to_text(interpretation.occupied_from) + "; are they swapped?");
  return interpretation;
}

[[nodiscard]] inline GridFrame parse_grid_frame(const YamlFile& yaml) {
  const YamlValue& resolution = yaml.required("resolution");
  const std::vector<double> origin = yaml.numbers(yaml.required("origin"), "origin", "[x, y, yaw]", 3, 3);
  return yaml.at(resolution,
                 [&] { return GridFrame{yaml.number(resolution, "resolution"), {origin[0], origin[1], origin[2]}}; });
}

/// Other tools add keys of their own to a map's file, and ROS ignores them. Only those that were surely meant to count
/// are refused: a misspelt `mode`, and the keys with which a scene adds obstacles or costs.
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

[[nodiscard]] inline OccupancyGrid parse_ros_map(const YamlFile& yaml, const MapOptions& options,
                                                 PixelInterpretation::Use use = PixelInterpretation::Use::map) {
  refuse_stray_keys(yaml);
  GridFrame frame = parse_grid_frame(yaml);
  if (const Pose origin = frame.origin(); options.ignore_yaw) {
    frame = {frame.resolution(), {origin.x, origin.y, 0}};
  } else if (origin.heading != 0) {
    warn(options.warn, yaml.file(),
         "the origin's yaw, " + to_text(origin.heading) +
             ", is honoured, but Nav2's costmap and AMCL ignore it; for poses "
             "that come from those, give --ignore-yaw (ignore_yaw)");
  }
  PixelInterpretation interpretation = parse_interpretation(yaml);
  interpretation.use = use;

  const YamlValue& name = yaml.required("image");
  const std::filesystem::path image_file = find_named(yaml.file(), name.text, options.warn);
  if (image_file.empty())
    yaml.fail(name, "the image '" + name.text + "' is missing; this file's folder is where its path begins");
  OccupancyImage image = read_occupancy_image(image_file, interpretation);
  image.flip();
  return grid_of(std::move(image), frame, options.blocking);
}

}  // namespace wend::detail
