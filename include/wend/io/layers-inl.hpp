#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "wend/io/detail/world_parser.hpp"
#include "wend/io/detail/zones_parser.hpp"
#include "wend/io/layers.hpp"
#include "wend/navigation/detail/map/zones.hpp"

namespace wend {
namespace detail {

/// Refuses a matrix of too many cells before any is stored, since each cost takes eight bytes.
inline void require_cell_count(std::string_view text, const std::filesystem::path& file) {
  if (text.size() <= limits::grid_cells) return;
  NumberRows rows{text, file};
  std::size_t cells = 0;
  while (const std::size_t count = rows.next([](double) {})) cells += count;
  if (cells > limits::grid_cells) throw FileError{file, too_many_cells};
}

/// Whether a grid has a cell whose occupancy is in a range.
[[nodiscard]] inline bool has_cell_between(const OccupancyGrid& grid, int low, int high) {
  for (int y = 0; y < grid.height(); ++y) {
    for (int x = 0; x < grid.width(); ++x) {
      if (grid.at({x, y}) >= low && grid.at({x, y}) <= high) return true;
    }
  }
  return false;
}

/// The world that a layer (a cost map or a keep-out zone) lies over, if the caller gave one.
using BaseWorld = std::variant<std::monostate, const OccupancyGrid*, const Scene*>;

/// An image without a YAML file takes the frame of the map under it. On a scene each pixel is one unit wide, so the
/// image must be as large as the scene, to within a pixel.
[[nodiscard]] inline std::variant<OccupancyGrid, Problem> parse_layer(const WorldParser& parser, const BaseWorld& base,
                                                                      const MapOptions& options,
                                                                      PixelInterpretation::Use use) {
  const bool is_image = parser.kind() == WorldParser::Kind::image;
  const auto* const map = std::get_if<const OccupancyGrid*>(&base);
  if (is_image && map != nullptr && !lacks_frame(**map)) return parser.parse_over(**map, options.blocking, use);
  std::variant<OccupancyGrid, Problem> layer = parser.parse(options, use);
  if (const auto* const scene = std::get_if<const Scene*>(&base); is_image && scene != nullptr) {
    const Box own = std::get<OccupancyGrid>(layer).bounds();
    const Box& bounds = (*scene)->bounds();
    if (max_of((own.low - bounds.low).cwiseAbs().maxCoeff(), (own.high - bounds.high).cwiseAbs().maxCoeff()) > 1)
      throw FileError{parser.file(), "spans " + to_text(own) + " at a unit to the pixel, but the scene spans " +
                                         to_text(bounds) + "; give it a YAML file with its resolution and origin"};
  }
  return layer;
}

/// A matrix that lies over another matrix takes its frame, so that both count their cells from 0 or from 1.
template <std::movable Cells>
void inherit_frame(const BaseWorld& base, Cells& cells) {
  const auto* const map = std::get_if<const OccupancyGrid*>(&base);
  if (map != nullptr && lacks_frame(**map) && lacks_frame(cells)) cells.set_frame((*map)->frame());
}

[[nodiscard]] inline CostMap read_costs_on(const BaseWorld& base, const std::filesystem::path& file,
                                           const MapOptions& options) {
  using Kind = WorldParser::Kind;
  const WorldParser parser{read_file(file), file};
  if (parser.kind() == Kind::scene)
    throw FileError{file, "is a scene, but costs come from a matrix, a ROS map or an image"};
  const auto parse_matrix = [&] {
    require_cell_count(parser.content(), file);
    std::vector<double> values;
    const int width = parse_numbers(parser.content(), file, values, [](double value) { return value; });
    return with_location(file, 0, [&] { return CostMap{width, static_cast<int>(values.size()) / width, values}; });
  };
  CostMap costs =
      parser.kind() == Kind::matrix || parser.kind() == Kind::tpcap
          ? parse_matrix()
          : CostMap{std::get<OccupancyGrid>(parse_layer(parser, base, options, PixelInterpretation::Use::costs))};
  inherit_frame(base, costs);
  return costs;
}

[[nodiscard]] inline Zone read_zone_on(const BaseWorld& base, const std::filesystem::path& file, MapOptions options) {
  const WorldParser parser{read_file(file), file};
  for (const std::string_view key : layer_keys) {
    const YamlValue* const value = parser.yaml() ? parser.yaml()->root().find(key) : nullptr;
    if (value != nullptr)
      throw FileError{file, value->line, "a keep-out zone cannot have " + std::string{key} + " of its own"};
  }
  options.blocking = {.blocked_from = occupancy::occupied, .unknown_is_free = true};
  auto layer = parse_layer(parser, base, options, PixelInterpretation::Use::zone);
  auto* const mask = std::get_if<OccupancyGrid>(&layer);
  if (mask == nullptr) return std::move(std::get<Problem>(layer).scene);
  if (!has_cell_between(*mask, occupancy::occupied, occupancy::occupied))
    warn(options.warn, file, "no cell is occupied, so it keeps nothing out");
  else if (has_cell_between(*mask, occupancy::free + 1, occupancy::occupied - 1))
    warn(options.warn, file, "only its occupied cells are kept out of; use it as costs too, for those in between");
  inherit_frame(base, *mask);
  return std::move(*mask);
}

}  // namespace detail

WEND_INLINE CostMap read_cost_map(const std::filesystem::path& file, const MapOptions& options) {
  return detail::read_costs_on({}, file, options);
}

template <PlanarWorld World>
CostMap read_cost_map(const std::filesystem::path& file, const World& world, const MapOptions& options) {
  CostMap costs = detail::read_costs_on(&world, file, options);
  detail::with_location(file, 0, [&] { detail::require_placed("the cost map", costs, world); });
  return costs;
}

WEND_INLINE Zone read_zone(const std::filesystem::path& file, const MapOptions& options) {
  return detail::read_zone_on({}, file, options);
}

template <PlanarWorld World>
Zone read_zone(const std::filesystem::path& file, const World& world, const MapOptions& options) {
  Zone zone = detail::read_zone_on(&world, file, options);
  detail::with_location(file, 0, [&] { detail::require_placed(zone, world); });
  return zone;
}

WEND_INLINE std::vector<TrafficZone> read_traffic_zones(const std::filesystem::path& file) {
  return detail::parse_traffic_zones({detail::read_file(file), file});
}

template <PlanarWorld World>
OccupancyGrid read_speed_mask(const std::filesystem::path& file, const World& world, const MapOptions& options) {
  using Kind = detail::WorldParser::Kind;
  const detail::WorldParser parser{detail::read_file(file), file};
  if (parser.kind() != Kind::image && parser.kind() != Kind::ros_map)
    throw FileError{file, "is no speed mask, which is a ROS map or an image"};
  OccupancyGrid mask =
      std::get<OccupancyGrid>(detail::parse_layer(parser, &world, options, detail::PixelInterpretation::Use::costs));
  detail::inherit_frame(&world, mask);
  detail::with_location(file, 0, [&] { detail::require_placed("the speed mask", mask, world); });
  if (!detail::has_cell_between(mask, occupancy::free + 1, occupancy::occupied - 1))
    detail::warn(options.warn, file, "no cell is grey, so it limits no speed");
  return mask;
}

}  // namespace wend
