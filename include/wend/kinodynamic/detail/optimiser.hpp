#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/kinodynamic/detail/convex_step.hpp"
#include "wend/kinodynamic/detail/replay.hpp"

namespace wend::detail {

/// The stages of trajectory optimisation. Each takes convex steps on the same knots, with its own terms.
template <AnyKinodynamicProblem Problem>
class TrajectoryOptimiser {
 public:
  using Dynamics = typename Problem::Dynamics;
  using State = typename Problem::State;
  using Control = typename Problem::Control;
  using Knots = typename Problem::Knots;
  using Solution = KinodynamicResult<Problem::n, Problem::m>;

  /// Each convex step counts as an iteration of the meter.
  TrajectoryOptimiser(const Problem& problem, BudgetMeter& meter) : problem_{problem}, meter_{meter} {}

  void start_from(Knots guess) { free_.assign(std::move(guess)); }
  [[nodiscard]] const Knots& knots() const { return free_.all(); }
  [[nodiscard]] double cost() const { return step_.cost_of(knots()); }

  /// The sum of the sizes of the defects, in each coordinate.
  [[nodiscard]] State total_defect() const { return defects(knots(), Fidelity::accurate).sum; }

  /// Whether the defects are as good as none.
  [[nodiscard]] bool keeps_dynamics() const {
    constexpr double negligible = 0.005;  // The mean, in units.
    return defects(knots(), Fidelity::accurate).mean < negligible;
  }

  /// Finds a solution near the knots soon, whatever it costs. The dynamics are stiffer than `minimise` would begin
  /// with.
  [[nodiscard]] std::optional<Solution> make_feasible(double stiffness) {
    constexpr double control_share = 0.95;  // The rest makes up for the errors of the coarse steps.
    constexpr double loosely = 0.01;        // The mean defect that it settles for, in units.
    constexpr double margin = 0.15;         // In units. With so much room, the fine steps seldom need a second pass.
    const ConvexSettings settings{
        .cost_weight = 1, .stiffness = 10 * stiffness, .trust = 2, .margin = margin, .control_share = control_share};
    if (!close_defects(settings, loosely)) return {};
    if (!is_too_long()) return discretised(1);
    minimise(stiffness, infinity);
    return finish(infinity);
  }

  /// Moves the knots towards a local minimum of the cost. A low `stiffness` lets them leave a poor guess far behind,
  /// but may lead where the dynamics cannot follow. It rises with each step.
  void minimise(double stiffness, double cost_to_beat) {
    constexpr int most_steps = 100;
    constexpr double final_stiffness = 1000;  // Defects are then about a thousandth of a unit.
    constexpr double stiffening = 2;          // In each step. A slower rise finds no better minima.
    constexpr double least_gain = 0.003;  // As a share of the cost, for each stride of trust. With less, it is halved.
    constexpr double least_trust = 0.1;  // In strides. Smaller steps gain less than rounding to whole time steps loses.
    constexpr double patience = 10;      // It gives up if so many steps like the last would not beat the best cost.
    ConvexSettings settings{.cost_weight = 1,
                            .stiffness = stiffness,
                            .damping = 0.02,
                            .trust = 1.5,
                            .margin = least_margin,
                            .tolerance = 0.01};
    const double first_duration = duration_of(knots());
    double best = infinity;
    for (int done = 0; done < most_steps && settings.trust > least_trust && meter_.allows(0); ++done) {
      free_.remesh();
      const double value = step_.take(free_, settings);
      if (value == infinity || (is_too_long() && duration_of(knots()) > first_duration)) return;
      if (settings.stiffness < final_stiffness) {
        settings.stiffness *= stiffening;
        continue;
      }
      if (value < best && cost() - cost_to_beat > patience * (best - value) * problem_.coarse_step) return;
      if (value >= best * (1 - least_gain * settings.trust)) settings.trust /= 2;
      best = min_of(best, value);
    }
  }

  /// Turns a minimum into a solution. The controls and the duration leave as little to spare as will do. It throws if
  /// the only solution would have too many steps.
  [[nodiscard]] std::optional<Solution> finish(double cost_to_beat) {
    constexpr double closely = 0.001;  // The mean defect that it settles for, in units.
    for (const double spare : {0.002, 0.02, 0.08}) {
      const ConvexSettings settings{.fidelity = Fidelity::accurate,
                                    .cost_weight = 1,
                                    .stiffness = 1e4,
                                    .trust = 0.5,
                                    .margin = least_margin,
                                    .control_share = 1 - spare};
      if (cost() >= cost_to_beat || !close_defects(settings, closely)) break;
      if (is_too_long() && cost_to_beat < infinity) break;
      require(!is_too_long(), "dt", problem_.dt,
              "long enough to cover " + to_text(duration_of(knots()), 3) + " s in 100,000 steps");
      if (std::optional<Solution> solution = discretised(1 + spare / 2)) return solution;
    }
    return std::nullopt;
  }

 private:
  static constexpr double least_margin = 0.05;  ///< In units. It covers the errors of a step and of the chords.

  struct Defects {
    State sum = State::Zero();
    double mean = 0;  ///< These two are in units.
    double worst = 0;
  };

  [[nodiscard]] Defects defects(const Knots& some, Fidelity fidelity) const {
    Defects all;
    for (std::size_t k = 0; k + 1 < some.size(); ++k) {
      const State defect = step_.defect(some, k, fidelity);
      const double size = defect.cwiseQuotient(problem_.unit).norm();
      all = {all.sum + defect.cwiseAbs(), all.mean + size / static_cast<double>(some.size() - 1),
             max_of(all.worst, size)};
    }
    return all;
  }

  [[nodiscard]] bool is_too_long() const {
    constexpr double most_steps = 100'000;  // It bounds the memory, at about 4 kB each.
    return duration_of(knots()) > most_steps * problem_.dt;
  }

  /// Takes the least steps that lessen the defects, and returns whether their mean fell below `enough` units.
  bool close_defects(ConvexSettings settings, double enough) {
    constexpr int most_steps = 25;
    constexpr int most_stalls = 3;
    constexpr double progress = 0.9;     // A step that leaves more than this share of the defects has stalled,
    constexpr double less_trust = 0.6;   // and the trust region then shrinks so.
    constexpr double worst_to_mean = 8;  // One defect may be so much larger.
    constexpr double most_stiffness = 1e5;
    settings.damping = 0.3;
    settings.tolerance = 3 * enough;
    double best = infinity;
    for (int done = 0, stalls = 0; done < most_steps && stalls <= most_stalls && meter_.allows(0); ++done) {
      if (step_.take(free_, settings) == infinity) break;
      const Defects now = defects(knots(), settings.fidelity);
      if (now.mean < enough && now.worst < worst_to_mean * enough) return true;
      if (!(now.mean < progress * best)) {
        settings.trust *= less_trust;
        ++stalls;
      }
      best = min_of(best, now.mean);
      settings.stiffness = min_of(2 * settings.stiffness, most_stiffness);
      free_.remesh();
    }
    return false;
  }

  /// A solution at the true time step, which takes `stretch` times as long as the knots. Newton's method closes the
  /// defects, until a rollout with feedback reaches the goal. The knots are left as they were.
  [[nodiscard]] std::optional<Solution> discretised(double stretch) {
    constexpr int most_steps = 8;
    constexpr double progress = 0.7;  // Newton's method does far better if it is going to succeed.
    constexpr double most_stiffness = 1e9;
    constexpr double least_tolerance = 1e-6;
    FreeKnots<Problem> fine{problem_};
    fine.assign(resampled(stretch));
    ConvexSettings settings{
        .fidelity = Fidelity::exact, .stiffness = 1e7, .trust = 0.5, .margin = least_margin / 2, .tolerance = 1e-3};
    double before = infinity;
    for (int done = 0; done < most_steps && meter_.allows(0); ++done) {
      if (step_.take(fine, settings) == infinity) break;
      const auto control_at = [&](std::size_t k, const State& state) {
        const auto& knot = fine.all()[k];
        return problem_.model.saturated(knot.control + step_.feedback(k, Dynamics::difference(knot.state, state)));
      };
      if (std::optional<Solution> solution = replayed(problem_, fine.all().size() - 1, control_at)) return solution;
      const double now = defects(fine.all(), Fidelity::exact).mean;
      if (!(now < progress * std::exchange(before, now))) break;
      settings.stiffness = min_of(10 * settings.stiffness, most_stiffness);
      settings.tolerance = max_of(settings.tolerance / 10, least_tolerance);
    }
    return std::nullopt;
  }

  /// Knots at equal times along the same lines, each with the mean control over its interval.
  [[nodiscard]] Knots resampled(double stretch) const {
    const Knots& old = knots();
    const double count = std::ceil(stretch * duration_of(old) / problem_.dt);
    const double interval = duration_of(old) / count;
    Knots fine;
    double into = 0;  // The time since the old knot k.
    for (std::size_t k = 0; static_cast<double>(fine.size()) < count;) {
      const State state = Dynamics::between(old[k].state, old[k + 1].state, into / old[k].seconds);
      Control sum = -into * old[k].control;
      for (into += interval; k + 2 < old.size() && into > old[k].seconds; into -= old[k++].seconds)
        sum += old[k].seconds * old[k].control;
      fine.push_back({state, problem_.model.saturated((sum + into * old[k].control) / interval), problem_.dt});
    }
    fine.push_back({aim_of(problem_), old.back().control, 0});
    return fine;
  }

  const Problem& problem_;
  BudgetMeter& meter_;
  FreeKnots<Problem> free_{problem_};
  ConvexStep<Problem> step_{problem_};
};

}  // namespace wend::detail
