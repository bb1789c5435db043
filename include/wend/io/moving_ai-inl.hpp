#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <utility>

#include "wend/io/detail/text.hpp"
#include "wend/io/moving_ai.hpp"

namespace wend {
namespace detail {

WEND_INLINE OccupancyGrid parse_moving_ai_map(std::string_view text, const std::filesystem::path& file) {
  LineReader lines{text, file};
  int width = -1;
  int height = -1;
  while (true) {
    std::string_view line = lines.next().value_or("");
    const std::string key = lower_case(take_word(line));
    if (key == "map") break;
    if (key == "width") width = lines.whole_number(trimmed(line), key);
    else if (key == "height") height = lines.whole_number(trimmed(line), key);
    else if (key.empty()) lines.fail("ends before the line 'map'");
    else if (key != "type" && !key.starts_with('#'))
      lines.fail("expected type, height, width or map, but found " + in_quotes(key));
  }
  if (width < 0 || height < 0) lines.fail("the header lacks a width or a height");
  const std::size_t cells = with_location(file, lines.number(), [&] { return require_grid_size(width, height); });
  if (cells > lines.bytes_left()) {
    lines.fail("is cut short: the header claims " + std::to_string(width) + " x " + std::to_string(height) +
               " cells, but only " + std::to_string(lines.bytes_left()) + " bytes follow");
  }

  OccupancyGrid grid{width, height};
  for (int y = 0; y < height; ++y) {
    const std::string_view row = lines.next().value_or("");
    if (row.empty())
      lines.fail("ends after " + std::to_string(y) + " rows, but the height is " + std::to_string(height));
    if (std::ssize(row) != width)
      lines.fail("row has " + std::to_string(row.size()) + " cells, but the width is " + std::to_string(width));
    for (int x = 0; x < width; ++x) {
      const char letter = row[static_cast<std::size_t>(x)];
      const char terrain = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
      if (terrain == '.' || terrain == 'G' || terrain == 'S') continue;
      if (terrain != '@' && terrain != 'O' && terrain != 'T' && terrain != 'W') {
        lines.fail("column " + std::to_string(x + 1) + " is " + in_quotes({&letter, 1}) +
                   ", but must be one of . G S @ O T W");
      }
      grid.set({x, y}, occupancy::occupied);
    }
  }
  if (lines.next()) lines.fail("has more rows than its height, " + std::to_string(height));
  return grid;
}

/// A map's name may hold spaces, so the numbers are taken from the end of the line.
WEND_INLINE std::vector<ScenarioRow> parse_scenario_rows(std::string_view text, const std::filesystem::path& file) {
  LineReader lines{text, file};
  std::optional<std::string_view> line = lines.next();
  std::string_view header = line.value_or("");
  const bool has_header = lower_case(take_word(header)) == "version";
  const std::optional<double> version = has_header ? parse_number(trimmed(header)) : 0;
  if (version != 0 && version != 1) lines.fail("a scenario must begin with 'version 1', or be of version 0");
  if (has_header) line = lines.next();
  // Version 0 has no width and height.
  const std::ptrdiff_t numbers = version == 1 ? 7 : 5;

  std::vector<ScenarioRow> rows;
  for (; line; line = lines.next()) {
    if (line->starts_with('#')) continue;
    take_word(*line);  // The bucket.
    std::array<std::string_view, 7> fields;
    for (auto field = fields.rbegin(); field != fields.rbegin() + numbers; ++field) {
      const std::size_t gap = line->find_last_of(" \t");
      if (gap == std::string_view::npos)
        lines.fail(std::string{version == 1 ? "a query needs nine fields: bucket, map, width, height"
                                            : "without 'version 1', a query needs seven fields: bucket, map"} +
                   ", start x and y, goal x and y, length");
      *field = line->substr(gap + 1);
      *line = trimmed(line->substr(0, gap));
    }
    const Cell size =
        version == 1 ? Cell{lines.whole_number(fields[0], "the width"), lines.whole_number(fields[1], "the height")}
                     : Cell{};
    const Point start{lines.whole_number(fields[2], "start x"), lines.whole_number(fields[3], "start y")};
    const Point goal{lines.whole_number(fields[4], "goal x"), lines.whole_number(fields[5], "goal y")};
    if (version == 1 && (max_of(start.x(), goal.x()) >= size.x || max_of(start.y(), goal.y()) >= size.y))
      lines.fail("the start or the goal is outside the map");
    // The files give a length of 0 where there is no path.
    const double length = lines.finite_number(fields[6], "the length");
    rows.push_back(
        {std::string{*line}, size, {start, goal, length == 0 && start != goal ? infinity : length, lines.number()}});
  }
  if (rows.empty()) lines.fail("holds no queries");
  return rows;
}

/// Nearest-neighbour resampling: each new cell takes the value of the old cell at its low corner.
[[nodiscard]] inline OccupancyGrid resampled(OccupancyGrid map, const Cell& size) {
  if (size == Cell{} || size == Cell{map.width(), map.height()}) return map;
  const auto source = [](std::int64_t index, int from, int to) { return static_cast<int>(index * from / to); };
  OccupancyGrid grid{size.x, size.y};
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x)
      grid.set({x, y}, map.at({source(x, map.width(), size.x), source(y, map.height(), size.y)}));
  }
  return grid;
}

}  // namespace detail

WEND_INLINE OccupancyGrid read_moving_ai_map(const std::filesystem::path& file) {
  return detail::parse_moving_ai_map(detail::utf8_text(detail::read_file(file), file), file);
}

WEND_INLINE std::vector<Scenario> read_moving_ai_scenarios(const std::filesystem::path& file) {
  std::vector<Scenario> scenarios;
  std::map<std::tuple<std::string, int, int>, std::size_t> known;
  double cells = 0;
  for (const detail::ScenarioRow& row :
       detail::parse_scenario_rows(detail::utf8_text(detail::read_file(file), file), file)) {
    const auto [entry, is_new] = known.try_emplace({row.map_name, row.size.x, row.size.y}, scenarios.size());
    if (is_new) {
      const std::filesystem::path map_file = detail::find_beside(file, row.map_name);
      if (map_file.empty())
        throw FileError{file, row.query.line,
                        "the map " + detail::in_quotes(row.map_name) + " is missing; put it beside this file"};
      OccupancyGrid map = read_moving_ai_map(map_file);
      cells += row.size == Cell{} ? 1.0 * map.width() * map.height() : 1.0 * row.size.x * row.size.y;
      if (cells > static_cast<double>(limits::grid_cells))
        throw FileError{file, row.query.line, "the maps have more than the limit of 268435456 (2^28) cells in all"};
      scenarios.push_back({map_file, detail::resampled(std::move(map), row.size), {}});
    }
    Scenario& scenario = scenarios[entry->second];
    if (!scenario.grid.cell_at(row.query.start) || !scenario.grid.cell_at(row.query.goal))
      throw FileError{file, row.query.line, "the start or the goal is outside the map"};
    scenario.queries.push_back(row.query);
  }
  return scenarios;
}

}  // namespace wend
