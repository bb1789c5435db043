#pragma once

#include <array>
#include <concepts>
#include <filesystem>
#include <functional>
#include <iomanip>
#include <iostream>
#include <nlohmann/json.hpp>
#include <span>
#include <string>
#include <utility>

#include "planners.hpp"
#include "unused_flags.hpp"

namespace cli {

using Json = nlohmann::ordered_json;

/// Names come from files, and need not be UTF-8.
inline std::string dumped(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

inline void write_numbers(std::span<const double> numbers) {
  std::string row = "[";
  for (const double number : numbers) row += (row.size() > 1 ? "," : "") + Json(number).dump();
  std::cout << row << ']';
}

/// What a command prints, once its files are written.
struct Report {
  Json values;
  /// Each writes a long list, which only JSON has. They are not among the values, which take far more memory.
  std::vector<std::pair<std::string, std::function<void()>>> lists{};

  /// `numbers_of` gives the row for an item.
  template <std::copyable Item, std::invocable<const Item&> NumbersOf>
  void add_list(const std::string& key, std::vector<Item> items, const NumbersOf& numbers_of) {
    lists.emplace_back(key, [items = std::move(items), numbers_of] {
      for (const Item& item : items) {
        if (&item != items.data()) std::cout << ',';
        const auto numbers = numbers_of(item);
        write_numbers({numbers.data(), static_cast<std::size_t>(numbers.size())});
      }
    });
  }
};

/// As JSON, or for a person as a line for each value.
inline void print(const Arguments& arguments, const Report& report) {
  if (arguments.json) {
    const std::string values = dumped(report.values);
    std::cout << std::string_view{values}.substr(0, values.size() - 1);
    for (const auto& [key, write] : report.lists) {
      std::cout << ",\"" << key << "\":[";
      write();
      std::cout << ']';
    }
    std::cout << "}\n";
    return;
  }
  std::size_t width = 16;
  for (const auto& item : report.values.items()) width = std::max(width, item.key().size() + 2);
  for (const auto& [key, value] : report.values.items()) {
    if (value.is_null()) continue;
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

/// In radians. With a state for each such turn, the straight lines between the states follow a curve.
inline constexpr double turn_between_states = 0.1;

/// Writes the states to any CSV file, and gives a report that lists them.
template <std::copyable State>
Report with_states(const Arguments& arguments, Json summary, std::vector<State> states) {
  if (!arguments.csv.empty() && !states.empty()) wend::write_file(arguments.csv, wend::to_csv(states));
  Report report{std::move(summary)};
  report.add_list("path", std::move(states), [](const State& state) {
    if constexpr (std::same_as<State, wend::Pose>) return std::array{state.x, state.y, state.heading};
    else return state;
  });
  return report;
}

/// Prints the first run's report, or else makes the others and prints their medians. It says whether all were solved.
/// `again` takes a seed.
template <std::copyable Outcome, std::invocable<std::uint64_t> Again>
bool report_runs(const Arguments& arguments, const Report& report, const Outcome& first, const Again& again) {
  if (!arguments.runs) {
    print(arguments, report);
    return static_cast<bool>(first);
  }
  std::vector<double> seconds;
  std::vector<double> costs;
  for (std::size_t run = 0; run < *arguments.runs && (run == 0 || !arguments.budget.stop.stop_requested()); ++run) {
    const Outcome outcome = run == 0 ? first : again(arguments.seed + run);
    seconds.push_back(outcome.stats.seconds);
    if (outcome) costs.push_back(outcome.cost);
  }
  print(arguments, {Json{{"runs", seconds.size()},
                         {"solved", costs.size()},
                         {"seconds", median(seconds)},
                         {"preparation_seconds", first.preparation_seconds},
                         {"cost", median(costs)}}});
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
