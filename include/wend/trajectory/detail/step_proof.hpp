#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <utility>

#include "wend/geometry/line.hpp"
#include "wend/trajectory/detail/cubic.hpp"
#include "wend/trajectory/trajectory_sample.hpp"

namespace wend::detail {

template <int N>
using Chord = Line<N, Coordinates<N>::MaxRowsAtCompileTime>;

/// `is_free(chord, deviation, is_one_step)` says whether all that is near a chord is free.
template <typename F, int N>
concept ChordTest = std::predicate<F, const Chord<N>&, const Coordinates<N>&, bool>;

/// The first and the last source of the curved pieces that the step before a sample depends on, or 0 if there is none.
using Sources = std::pair<std::size_t, std::size_t>;

/// Proves a trajectory free, and the straight lines between its samples too. Steps are proved in groups, as one chord
/// and a deviation from that, and a group is halved where that fails.
template <int N>
class StepProof {
 public:
  using State = Coordinates<N>;

  /// Within one step the curve is at most `step_deviation` from its chord. Without that, each step is a cubic.
  explicit StepProof(std::span<const TrajectorySample<N>> samples, std::optional<State> step_deviation = {})
      : samples_{samples}, step_deviation_{std::move(step_deviation)} {}

  /// The sources that could not be proved free. `steps` has an entry for each sample.
  template <ChordTest<N> IsFree>
  [[nodiscard]] std::set<std::size_t> unproved(std::span<const Sources> steps, const IsFree& is_free) const {
    std::set<std::size_t> sources;
    for (std::size_t begin = 1, end = 2; begin < steps.size(); ++end) {
      if (end < steps.size() && steps[end] == steps[begin]) continue;
      const auto [first, last] = steps[begin];
      if (first > 0 && !(first == last && sources.contains(first)) && !proves(begin - 1, end - 1, is_free)) {
        for (std::size_t source = first; source <= last; ++source) sources.insert(source);
      }
      begin = end;
    }
    return sources;
  }

  /// Whether it is free from one sample to a later one.
  template <ChordTest<N> IsFree>
  [[nodiscard]] bool proves(std::size_t first, std::size_t last, const IsFree& is_free) const {
    const Chord<N> chord{samples_[first].position, samples_[last].position};
    const bool is_one_step = last == first + 1;
    if (is_free(chord, deviation_from(first, last), is_one_step)) return true;
    if (is_one_step)
      return !step_deviation_ && is_free(chord, State{0 * chord.to()}, true) &&
             proves_halves(cubic_after(first), is_free, 1);
    const std::size_t middle = (first + last) / 2;
    return proves(first, middle, is_free) && proves(middle, last, is_free);
  }

 private:
  /// Each halving of a cubic quarters its deviation, so with these that is far below a micrometre.
  static constexpr int most_halvings = 5;

  [[nodiscard]] State deviation_from(std::size_t first, std::size_t last) const {
    const State& from = samples_[first].position;
    const State along = samples_[last].position - from;
    State deviation = 0 * from;
    State acceleration = samples_[first].acceleration.cwiseAbs().cwiseMax(samples_[last].acceleration.cwiseAbs());
    for (std::size_t index = first + 1; index < last; ++index) {
      const State offset = samples_[index].position - from;
      const double share = std::clamp(offset.dot(along) / (along.squaredNorm() + tiny), 0.0, 1.0);
      deviation = deviation.cwiseMax((offset - share * along).cwiseAbs());
      acceleration = acceleration.cwiseMax(samples_[index].acceleration.cwiseAbs());
    }
    return deviation + step_deviation_.value_or(square(samples_[first + 1].t - samples_[first].t) / 8 * acceleration);
  }

  [[nodiscard]] BasicCubic<N> cubic_after(std::size_t index) const {
    const auto& [t, position, velocity, acceleration] = samples_[index];
    const double span = samples_[index + 1].t - t;
    return {position, velocity, acceleration, (samples_[index + 1].acceleration - acceleration) / span, span};
  }

  template <ChordTest<N> IsFree>
  [[nodiscard]] static bool proves_halves(const BasicCubic<N>& cubic, const IsFree& is_free, int halvings) {
    const auto proves_part = [&](const BasicCubic<N>& part) {
      return is_free(Chord<N>{part.start, part.position(part.span)}, part.deviation(), true) ||
             (halvings < most_halvings && proves_halves(part, is_free, halvings + 1));
    };
    return proves_part(cubic.part(0, cubic.span / 2)) && proves_part(cubic.part(cubic.span / 2, cubic.span));
  }

  std::span<const TrajectorySample<N>> samples_;
  std::optional<State> step_deviation_;
};

}  // namespace wend::detail
