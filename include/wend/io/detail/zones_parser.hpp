#pragma once

#include <array>
#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "wend/io/detail/yaml_fields.hpp"
#include "wend/navigation/traffic_zone.hpp"

namespace wend::detail {

[[nodiscard]] inline TrafficZone parse_traffic_zone(const YamlFile& yaml, const YamlValue& map,
                                                    const std::string& name) {
  constexpr double whole_turn = 6.2832;  // Rounded up, as it is typed. A greater heading was surely meant in degrees.
  yaml.require_map(map, name);
  require_known_keys(yaml, map, std::array<std::string_view, 3>{"polygon", "one_way", "max_speed"});
  const YamlValue* const polygon = map.find("polygon");
  if (polygon == nullptr) yaml.fail(map, name + " has no polygon");
  TrafficZone zone{parse_polygon(yaml, *polygon, "the polygon of " + name)};
  if (const YamlValue* const heading = map.find("one_way")) {
    zone.one_way = yaml.number(*heading, name + ": one_way");
    if (std::abs(*zone.one_way) > whole_turn)
      yaml.fail(*heading,
                name + ": one_way is " + heading->text + ", but must be a heading in radians, within one turn");
  }
  if (const YamlValue* const speed = map.find("max_speed")) zone.max_speed = yaml.number(*speed, name + ": max_speed");
  yaml.require_all_read(map, name, [](const YamlValue&) { return false; });
  return yaml.at(map, [&] { return require_zone(name, zone); });
}

[[nodiscard]] inline std::vector<TrafficZone> parse_traffic_zones(const YamlFile& yaml) {
  require_first_version(yaml);
  require_known_keys(yaml, yaml.root(), std::array<std::string_view, 2>{"version", "zones"});
  std::vector<TrafficZone> zones;
  for (const YamlValue& map :
       yaml.list(yaml.required("zones"), "zones", "a list of at most 10,000 zones", 0, limits::traffic_zones))
    zones.push_back(parse_traffic_zone(yaml, map, "zone " + std::to_string(zones.size() + 1)));
  return zones;
}

}  // namespace wend::detail
