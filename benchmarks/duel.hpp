#pragma once

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>
#include <wend/io.hpp>
#include <wend/wend.hpp>

// Every figure is a ratio to a peer, measured side by side.
namespace bench {

using Counters = benchmark::UserCounters;

/// The seconds that run number `seed` took; infinite if it failed.
using Side = std::function<double(unsigned seed)>;

/// Registers a measurement that repeats by itself, and reports through its counters.
inline void add(const std::string& name, const std::function<void(Counters&)>& measure) {
  benchmark::RegisterBenchmark(name.c_str(),
                               [measure](benchmark::State& state) {
                                 try {
                                   while (state.KeepRunning()) measure(state.counters);
                                 } catch (const std::exception& error) {
                                   state.SkipWithError(error.what());
                                 }
                               })
      ->Iterations(1)
      ->Unit(benchmark::kSecond);
}

// Each file registers its own.
void add_grids();
void add_any_angle();
void add_curves();
void add_trees();
void add_optimal();
void add_parking();
void add_navigation();
void add_following();
void add_arms();
void add_manipulation();
void add_drone();
void add_kinodynamic();
void add_changes();
void add_scaling();

/// The time of a fixed piece of work, by which times from another machine are scaled to this one.
double boost_seconds_on_map2();

/// That time on the core where other programs' times were recorded.
inline constexpr double recorded_boost_seconds = 2.04e-3;

/// How many seconds here stand for a calibrated one, which is a second on that core.
inline double calibration() { return boost_seconds_on_map2() / recorded_boost_seconds; }

/// The bytes that the program has from the C library, whether or not it has touched them.
inline double heap_bytes() {
  const auto info = mallinfo2();
  return static_cast<double>(info.uordblks + info.hblkhd);
}

template <std::invocable Work>
double seconds_of(const Work& work) {
  const auto began = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

inline double quantile(std::vector<double> values, double share) {
  std::sort(values.begin(), values.end());
  return values[static_cast<std::size_t>(std::lround(share * static_cast<double>(values.size() - 1)))];
}

inline double median(const std::vector<double>& values) { return quantile(values, 0.5); }

inline double mean(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

inline void verify(bool holds, const std::string& what) {
  if (!holds) throw std::runtime_error{"wrong result: " + what};
}

/// Times a planner, and then has its path verified.
template <std::invocable<unsigned> Plan, std::predicate<const std::invoke_result_t<Plan, unsigned>&> IsSound>
Side verified(const Plan& plan, const IsSound& is_sound) {
  return [=](unsigned seed) {
    std::invoke_result_t<Plan, unsigned> result;
    const double seconds = seconds_of([&] { result = plan(seed); });
    verify(!result || is_sound(result), "the path of seed " + std::to_string(seed));
    return result ? seconds : wend::infinity;
  };
}

/// Whichever side is quickest, on seeds that the duel does not use. Each gets two seconds at most.
inline Side quickest_of(const std::vector<Side>& sides, unsigned runs) {
  Side best = sides.front();
  double quickest = wend::infinity;
  for (const Side& side : sides) {
    std::vector<double> times;
    for (double spent = 0; times.size() < runs && spent < 2;)
      spent += seconds_of([&] { times.push_back(side(1'000'000 + static_cast<unsigned>(times.size()))); });
    if (median(times) >= quickest) continue;
    quickest = median(times);
    best = side;
  }
  return best;
}

inline Side with_best_step(const std::vector<double>& steps, unsigned runs,
                           const std::function<Side(double)>& side_for) {
  std::vector<Side> sides(steps.size());
  std::ranges::transform(steps, sides.begin(), side_for);
  return quickest_of(sides, runs);
}

/// The times of two sides that took turns.
struct Duel {
  std::vector<double> ours;
  std::vector<double> peer;

  /// Turns are a few runs long, so that neither side is timed only with the other's data in the caches.
  /// A long duel ends after `patience` seconds, once it has 21 runs.
  Duel(unsigned runs, const Side& our_side, const Side& peer_side, double patience = 8) {
    const unsigned turn = std::clamp(runs / 30, 1U, 20U);
    for (unsigned first = 0; first < runs && (first < 21 || patience > 0); first += turn) {
      patience -= seconds_of([&] {
        for (unsigned seed = first; seed < std::min(first + turn, runs); ++seed) ours.push_back(our_side(seed));
        for (unsigned seed = first; seed < std::min(first + turn, runs); ++seed) peer.push_back(peer_side(seed));
      });
    }
  }

  [[nodiscard]] double ratio() const { return median(peer) / median(ours); }

  /// The medians, their ratio, its 90% bootstrap interval, and the shares of runs that succeeded.
  void report(Counters& counters, double target) const {
    wend::Random random{0};
    const auto resampled = [&](const std::vector<double>& times) {
      std::vector<double> drawn(times.size());
      for (double& time : drawn)
        time = std::min(times[static_cast<std::size_t>(random.integer(0, static_cast<int>(times.size()) - 1))], 1e9);
      return median(drawn);
    };
    std::vector<double> ratios(200);
    for (double& value : ratios) value = resampled(peer) / resampled(ours);
    const auto solved = [](const std::vector<double>& times) {
      return 1 - static_cast<double>(std::count(times.begin(), times.end(), wend::infinity)) /
                     static_cast<double>(times.size());
    };
    counters = {{"ours", median(ours)},
                {"peer", median(peer)},
                {"ratio", ratio()},
                {"low", quantile(ratios, 0.05)},
                {"high", quantile(ratios, 0.95)},
                {"ours_solved", solved(ours)},
                {"peer_solved", solved(peer)},
                {"runs", static_cast<double>(ours.size())},
                {"target", target}};
  }
};

/// The geometric mean of the ratios of several problems, with the least and the greatest.
inline void report_mean(Counters& counters, const std::vector<double>& ratios, double target) {
  verify(!ratios.empty(), "a mean needs its rows to run too");
  double sum = 0;
  for (const double ratio : ratios) sum += std::log(ratio);
  counters = {{"ratio", std::exp(sum / static_cast<double>(ratios.size()))},
              {"low", quantile(ratios, 0)},
              {"high", quantile(ratios, 1)},
              {"runs", static_cast<double>(ratios.size())},
              {"target", target}};
}

inline constexpr std::array moving_ai_maps{"16room_000",    "AR0011SR",    "Aftershock",    "Berlin_0_256",
                                           "Boston_0_1024", "Paris_1_512", "arena",         "brc202d",
                                           "den520d",       "maze512-1-0", "random512-10-0"};

/// A Moving AI map with 201 of its queries, spread evenly through its scenario.
inline wend::Scenario sampled_scenario(const std::string& map) {
  wend::Scenario scenario = wend::read_moving_ai_scenarios(WEND_DATA_DIR "/movingai/" + map + ".map.scen").front();
  const std::vector<wend::ScenarioQuery> all = std::exchange(scenario.queries, {});
  for (std::size_t run = 0; run <= 200; ++run) scenario.queries.push_back(all[run * (all.size() - 1) / 200]);
  return scenario;
}

struct Map2 {
  wend::OccupancyGrid grid = wend::read_matrix(WEND_DATA_DIR "/reference/map2.txt");
  wend::Point start{147, 320};
  wend::Point goal{201, 105};

  [[nodiscard]] auto domain() const {
    return wend::Domain{wend::Euclidean{grid.bounds()}, wend::Straight{}, wend::PointChecker{grid}};
  }
};

}  // namespace bench
