#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <functional>
#include <iostream>
#include <nlohmann/json.hpp>
#include <span>
#include <string>
#include <utility>
#include <vector>
#include <wend/draw/svg.hpp>
#include <wend/io/csv.hpp>
#include <wend/io/file.hpp>

#include "arguments.hpp"

// What the command prints on standard output.

namespace cli {

using Json = nlohmann::ordered_json;

/// Writes a JSON array to standard output.
void write_numbers(std::span<const double> numbers);

/// What a command prints, once its files are written.
struct Report {
  Json values;
  /// Each writes a long list, which only JSON has. They are not among the values, which take far more memory.
  std::vector<std::pair<std::string, std::function<void()>>> lists{};

  /// `numbers_of` gives the row for an item.
  template <typename Item, std::invocable<const Item&> NumbersOf>
  void add_list(const std::string& key, std::vector<Item> items, const NumbersOf& numbers_of) {
    lists.emplace_back(key, [items = std::move(items), numbers_of] {
      for (const Item& item : items) {
        if (&item != items.data()) std::cout << ',';
        const auto& numbers = numbers_of(item);
        write_numbers({numbers.data(), static_cast<std::size_t>(numbers.size())});
      }
    });
  }
};

/// Prints a report as JSON, or for a person as a line for each value.
void print(const Arguments& arguments, const Report& report);

/// Null if there are no values.
Json median(std::vector<double> values);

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

/// The values of a result that every planning command reports. `path` is the result's own.
template <std::semiregular P, wend::Motion M>
Json summary_of(const wend::Result<P>& result, const wend::Path<M>& path, double preparation_seconds) {
  const auto if_solved = [&](double value) { return result ? Json(value) : Json(nullptr); };
  Json report{{"status", to_string(result.status)},
              {"cost", if_solved(result.cost)},
              {"length", if_solved(travel_of(path))},
              {"seconds", result.stats.seconds},
              {"preparation_seconds", preparation_seconds}};
  if (result.stats.closed > 0) report["closed"] = result.stats.closed;
  if (result.stats.nodes > 0) report["nodes"] = result.stats.nodes;
  if (result.stats.nodes > 0) report["iterations"] = result.stats.iterations;
  if constexpr (wend::PiecewiseMotion<M>) report["cusps"] = path.cusps();
  return report;
}

/// In radians. With a state for each such turn, the straight lines between the states follow a curve.
inline constexpr double turn_between_states = 0.1;

/// Writes the states to any CSV file, and gives a report that lists them.
template <typename State>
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

/// The picture's title names the world's file, and says `what` is shown.
wend::SvgOptions svg_options(const Arguments& arguments, const std::string& what);

}  // namespace cli
