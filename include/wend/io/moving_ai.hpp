#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "wend/io/file.hpp"
#include "wend/worlds/occupancy_grid.hpp"

// The maps and scenarios of the Moving AI grid benchmarks (Sturtevant, 2012).
namespace wend {

/// One query of a Moving AI scenario.
struct ScenarioQuery {
  Point start;           ///< The centre of the start cell.
  Point goal;            ///< The centre of the goal cell.
  double length = 0;     ///< The optimal length without cutting corners, perhaps rounded; infinite if there is no path.
  std::size_t line = 0;  ///< The query's line in the scenario file.
};

/// A Moving AI map, with the queries on it.
struct Scenario {
  std::filesystem::path map_file;      ///< Where the map was found.
  OccupancyGrid grid;                  ///< The map, at the size that the queries give.
  std::vector<ScenarioQuery> queries;  ///< The queries, in the order of the file.
};

/// Reads a Moving AI map. The terrains `.`, `G` and `S` are free, and `@`, `O`, `T` and `W` are blocked, in upper or
/// lower case.
[[nodiscard]] OccupancyGrid read_moving_ai_map(const std::filesystem::path& file);

/// Reads a scenario file and the maps that it names, and groups its queries by map. Nearly every file names one map. A
/// map is resampled to the size that its queries give.
[[nodiscard]] std::vector<Scenario> read_moving_ai_scenarios(const std::filesystem::path& file);

namespace detail {

struct ScenarioRow {
  std::string map_name;
  Cell size;  ///< Zero if the row gives none, so that the map keeps its own.
  ScenarioQuery query;
};

[[nodiscard]] OccupancyGrid parse_moving_ai_map(std::string_view text, const std::filesystem::path& file);
[[nodiscard]] std::vector<ScenarioRow> parse_scenario_rows(std::string_view text, const std::filesystem::path& file);

}  // namespace detail

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/io/moving_ai-inl.hpp"
#endif
