#pragma once

#include <concepts>
#include <filesystem>
#include <iomanip>
#include <iostream>
#include <nlohmann/json.hpp>
#include <string>

#include "planners.hpp"
#include "warnings.hpp"

namespace cli {

using Json = nlohmann::ordered_json;

/// Names come from files, and need not be UTF-8.
inline std::string dumped(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

/// As JSON, or for a person as a line for each value but the long lists.
inline void print(const Arguments& arguments, const Json& report) {
  if (arguments.json) {
    std::cout << dumped(report) << '\n';
    return;
  }
  std::size_t width = 16;
  for (const auto& item : report.items()) width = std::max(width, item.key().size() + 2);
  for (const auto& [key, value] : report.items()) {
    if (value.is_null() || (value.is_array() && (key == "path" || key == "trajectory" || key == "driven"))) continue;
    std::cout << std::left << std::setw(static_cast<int>(width)) << key;
    if (value.is_number_float()) std::cout << std::fixed << std::setprecision(6) << value.get<double>() << '\n';
    else std::cout << (value.is_string() ? printable(value.get<std::string>()) : dumped(value)) << '\n';
  }
}

inline Json to_json(const wend::Point& point) { return {point.x(), point.y()}; }
inline Json to_json(const wend::Pose& pose) { return {pose.x, pose.y, pose.heading}; }

inline Json median(std::vector<double> values) {
  if (values.empty()) return nullptr;
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

/// How far the reference point travels.
template <wend::Motion M>
double travel_of(const wend::Path<M>& path) {
  double length = path.length();
  if constexpr (std::same_as<M, wend::Curve>) {
    for (const wend::Curve& curve : path.motions()) {
      for (const wend::Piece& piece : curve.pieces()) length -= piece.length() - piece.travel();
    }
  }
  return std::max(length, 0.0);
}

/// All but the path.
template <wend::Motion M>
Json summary_of(const wend::Result<wend::Path<M>>& result, double preparation_seconds) {
  const auto if_solved = [&](double value) { return result ? Json(value) : Json(nullptr); };
  Json report{{"status", to_string(result.status)},
              {"cost", if_solved(result.cost)},
              {"length", if_solved(travel_of(result.path))},
              {"seconds", result.stats.seconds},
              {"preparation_seconds", preparation_seconds}};
  if (result.stats.closed > 0) report["closed"] = result.stats.closed;
  if (result.stats.nodes > 0) report["nodes"] = result.stats.nodes;
  if (result.stats.nodes > 0) report["iterations"] = result.stats.iterations;
  if constexpr (wend::PiecewiseMotion<M>) report["cusps"] = result.path.cusps();
  return report;
}

/// Prints a report with its states, unless there are several runs, and writes them to any CSV file.
template <std::copyable State>
void give_states(const Arguments& arguments, Json report, const std::vector<State>& states) {
  Json& listed = report["path"] = Json::array();
  for (const State& state : states) listed.push_back(to_json(state));
  if (!arguments.runs) print(arguments, report);
  if (!arguments.csv.empty() && !states.empty()) wend::write_file(arguments.csv, wend::to_csv(states));
}

/// Makes the runs after the first, prints their medians, and says whether all were solved. `again` takes a seed.
template <std::copyable Outcome, std::invocable<std::uint64_t> Again>
bool report_runs(const Arguments& arguments, const Outcome& first, const Again& again) {
  if (!arguments.runs) return static_cast<bool>(first);
  std::vector<double> seconds;
  std::vector<double> costs;
  for (std::size_t run = 0; run < *arguments.runs && (run == 0 || !arguments.budget.stop.stop_requested()); ++run) {
    const Outcome outcome = run == 0 ? first : again(arguments.seed + run);
    seconds.push_back(outcome.stats.seconds);
    if (outcome) costs.push_back(outcome.cost);
  }
  print(arguments, {{"runs", seconds.size()},
                    {"solved", costs.size()},
                    {"seconds", median(seconds)},
                    {"preparation_seconds", first.preparation_seconds},
                    {"cost", median(costs)}});
  return costs.size() == *arguments.runs;
}

/// With `--spacing`, the body of a differential drive counts too, so that its turns on the spot show.
inline double reach_for_spacing(const wend::Robot& robot) {
  return robot.vehicle == wend::Vehicle::differential ? robot.reach() : 0;
}

inline wend::SvgOptions svg_options(const Arguments& arguments, const std::string& what) {
  const std::string name = std::filesystem::path{arguments.world}.filename().string();
  return {.title = name.empty() ? what : name + ": " + what, .animate = arguments.animate};
}

}  // namespace cli
