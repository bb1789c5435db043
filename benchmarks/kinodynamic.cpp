// Dynobench's problems: the durations beside iDb-A*'s, and the time to a first solution beside OMPL's SST.
#include <support/replay.hpp>

#include "../examples/dynobench/models.hpp"
#include "../examples/dynobench/solve.hpp"
#include "duel.hpp"
#include "sst_peer.hpp"

namespace bench {
namespace {

/// A run of SST that takes longer counts as taking this long, so the ratio is then a lower bound.
constexpr double sst_time_limit = 2;

/// The problem for SST, with the same dynamics and the same test of a state. It refers to the system.
template <std::copy_constructible System>
ControlProblem peer_problem_of(const dynobench::Problem& problem, const System& system) {
  using State = typename System::State;
  const wend::detail::Model model{system.space, system.dynamics};
  const auto list = [](const auto& vector) { return std::vector<double>(vector.begin(), vector.end()); };
  ControlProblem peer{list(model.ranges().low),
                      list(model.ranges().high),
                      {},
                      {},
                      list(model.controls().low),
                      list(model.controls().high),
                      problem.start,
                      problem.goal,
                      [&](const double* state, const double* control, double* next) {
                        Eigen::Map<State>{next} =
                            decltype(model)::wrapped(system.dynamics.next(State{state}, wend::Point{control}));
                      },
                      [&](const double* state) { return system.is_free(State{state}); }};
  for (int axis = 0; axis < State::RowsAtCompileTime; ++axis) {
    peer.is_angle.push_back(model.is_angle(axis));
    // A position counts in full, an angle half, and a rate half or so that its range is about a metre.
    peer.weights.push_back(axis < 2               ? 1
                           : model.is_angle(axis) ? 0.5
                                                  : std::min(0.5, 1.5 / model.ranges().size()[axis]));
  }
  return peer;
}

/// The settings that are quickest at the median of 7 to 51 runs, as many as fit in 4 s, and that median. If none solves
/// the problem in time, they are those that do best on most problems.
std::pair<SstSettings, double> best_settings(const ControlProblem& peer) {
  SstSettings best{30, 0.2, 0.1, 0.05};
  double quickest = 0.75 * sst_time_limit;
  for (const SstSettings& settings :
       {best, SstSettings{30, 0.2, 0.1, 0.25}, {30, 0.02, 0.01, 0.05}, {80, 0.2, 0.1, 0.05}, {10, 0.2, 0.1, 0.05}}) {
    std::vector<double> times;
    // Three more runs that lose than win make it unlikely that these settings are the best.
    const auto is_beaten = [&] { return 2 * std::ranges::count(times, wend::infinity) >= std::ssize(times) + 3; };
    for (double spent = 0; !is_beaten() && (times.size() < 7 || (times.size() < 51 && spent < 4));
         spent += std::min(times.back(), quickest))
      times.push_back(seconds_of_sst(peer, settings, quickest));
    if (median(times) >= quickest) continue;
    quickest = median(times);
    best = settings;
  }
  return {best, quickest};
}

void solve(Counters& counters, const replay::DynobenchProblem& known, std::vector<double>& ratios) {
  constexpr unsigned seeds = 10;
  constexpr double seconds_to_improve = 1;  // The medians are no better after more.
  const dynobench::Problem problem =
      dynobench::read_problem(WEND_DATA_DIR "/dynobench/" + std::string{known.name} + ".yaml");
  const auto is_sound = [&](const dynobench::Solution& solution) {
    return solution.status == wend::Status::solved &&
           replay::DynobenchRobot{problem.model}
               .fault(problem.scene, problem.start, problem.goal, solution.actions)
               .empty();
  };

  std::vector<double> durations;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    const dynobench::Solution solution =
        dynobench::solve(problem, {.seed = seed, .budget = {.seconds = seconds_to_improve}});
    verify(is_sound(solution), "the solution of seed " + std::to_string(seed));
    durations.push_back(solution.duration);
  }

  dynobench::with_model(problem.model, problem.scene, [&](const auto& system) {
    const ControlProblem peer = peer_problem_of(problem, system);
    const auto [settings, expected] = best_settings(peer);
    // SST's times have a heavy tail. Ending the slowest runs early changes no median, and leaves time for more runs.
    const double limit = std::min(sst_time_limit, 5 * expected);
    const Side ours = [&](unsigned seed) {
      dynobench::Solution solution{};
      const double seconds = seconds_of(
          [&] { solution = dynobench::solve(problem, {.seed = seed, .budget = {.good_enough = wend::infinity}}); });
      verify(is_sound(solution), "the first solution of seed " + std::to_string(seed));
      return seconds;
    };
    std::vector<double> our_times;
    std::vector<double> peer_times;
    for (double spent = 0; our_times.size() < 201 && (spent < 15 || our_times.size() < 9); spent += peer_times.back()) {
      our_times.push_back(ours(static_cast<unsigned>(our_times.size())));
      peer_times.push_back(std::min(seconds_of_sst(peer, settings, limit), limit));
    }
    ratios.push_back(median(peer_times) / median(our_times));
    counters = {{"ours", median(our_times)},     {"peer", median(peer_times)},        {"peer_limit", limit},
                {"duration", median(durations)}, {"longest", quantile(durations, 1)}, {"recorded", known.duration}};
  });
}

}  // namespace

void add_kinodynamic() {
  const auto ratios = std::make_shared<std::vector<double>>();
  for (const replay::DynobenchProblem& known : replay::dynobench_problems)
    add("Dynobench: " + std::string{known.name}, [=](Counters& counters) { solve(counters, known, *ratios); });
  add("Dynobench, first solution", [=](Counters& counters) { report_mean(counters, *ratios, 10); });
}

}  // namespace bench
