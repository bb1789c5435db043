// wend scen.
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <future>
#include <iostream>
#include <thread>
#include <vector>
#include <wend/io/moving_ai.hpp>
#include <wend/search/grid_search.hpp>

#include "guards.hpp"
#include "output.hpp"
#include "stopwatch.hpp"

namespace cli {
namespace {

/// Some files round their lengths to two decimals.
constexpr double length_tolerance = 0.006;

constexpr std::size_t most_mismatches_shown = 10;
constexpr std::size_t bar_width = 40;  ///< In characters.
constexpr std::chrono::milliseconds bar_interval{100};

void show_progress(std::size_t done, std::size_t total) {
  const std::size_t filled = bar_width * done / total;
  std::cerr << "\r[" << std::string(filled, '#') << std::string(bar_width - filled, '.') << "] " << done << '/' << total
            << std::flush;
}

/// The cost of each of the first `count` queries, or of fewer after Ctrl-C. Every core has a searcher of its own.
std::vector<double> solve(const Arguments& arguments, const wend::Scenario& scenario, std::size_t count) {
  std::vector<double> costs(count);
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    wend::GridSearch search{scenario.grid};
    const auto plan = [&](const wend::Point& start, const wend::Point& goal) {
      if (arguments.planner == "astar") return search.astar(start, goal, {.heuristic = wend::GridHeuristic::octile});
      return arguments.planner == "dijkstra" ? search.dijkstra(start, goal) : search.jps(start, goal);
    };
    while (!arguments.budget.stop.stop_requested()) {
      const std::size_t index = next++;
      if (index >= count) break;
      const wend::ScenarioQuery& query = scenario.queries[index];
      costs[index] = plan(query.start, query.goal).cost;
    }
  };
  std::vector<std::future<void>> workers(std::max(std::thread::hardware_concurrency(), 1U));
  for (std::future<void>& worker : workers) worker = std::async(std::launch::async, work);

  const bool on_terminal = isatty(STDERR_FILENO) != 0;
  for (std::future<void>& worker : workers) {
    while (on_terminal && worker.wait_for(bar_interval) != std::future_status::ready)
      show_progress(std::min(next.load(), count), count);
    worker.get();
  }
  if (on_terminal) std::cerr << "\r\x1b[K";
  costs.resize(std::min(next.load(), count));
  return costs;
}

}  // namespace

bool scen(const Arguments& arguments) {
  const InputGuard guard;
  const std::vector<wend::Scenario> scenarios = wend::read_moving_ai_scenarios(arguments.world);
  guard.finish(arguments);
  const Stopwatch stopwatch;
  std::size_t queries = 0;
  std::size_t matched = 0;
  for (const wend::Scenario& scenario : scenarios) {
    const std::size_t count = std::min(scenario.queries.size(), arguments.limit.value_or(SIZE_MAX) - queries);
    if (count == 0) break;
    const std::vector<double> costs = solve(arguments, scenario, count);
    for (std::size_t index = 0; index < costs.size(); ++index, ++queries) {
      const wend::ScenarioQuery& query = scenario.queries[index];
      if (costs[index] == query.length || std::abs(costs[index] - query.length) <= length_tolerance) ++matched;
      else if (queries - matched < most_mismatches_shown)
        std::cerr << "wend: " << arguments.world << ':' << query.line << ": the length is " << costs[index]
                  << ", but the file says " << query.length << '\n';
    }
  }
  print(arguments, {Json{{"queries", queries}, {"matched", matched}, {"seconds", stopwatch.seconds()}}});
  return matched == queries && !arguments.budget.stop.stop_requested();
}

}  // namespace cli
