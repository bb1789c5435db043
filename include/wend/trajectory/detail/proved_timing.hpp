#pragma once

#include <cmath>
#include <cstddef>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "wend/trajectory/detail/path_parameterisation.hpp"
#include "wend/trajectory/detail/step_proof.hpp"

namespace wend::detail {

inline constexpr double most_trajectory_samples = 1e6;  ///< It bounds the memory.

/// The limits of a trajectory, and its time step.
template <int N>
struct TimingRules {
  RateLimit<N> velocity;
  RateLimit<N> acceleration;
  double dt;
};

/// The samples of a curve that is timed as quickly as the limits allow, and the proof that they are free. Each stop
/// falls on a sample, so that no line between two samples cuts its corner.
template <int N>
class TimedPieces {
 public:
  using State = Coordinates<N>;

  TimedPieces(std::span<const CurvePiece<N>> pieces, const State& from, const State& to, const TimingRules<N>& rules)
      : pieces_{pieces}, dt_{rules.dt}, samples_{{0, from, 0 * from, 0 * from}}, steps_(1) {
    const std::vector<Cell> cells = PathParameterisation<N>{pieces, rules.velocity, rules.acceleration}.solve();
    for (std::size_t begin = 0, end = 1; end <= cells.size(); ++end) {
      if (cells[end - 1].last > 0) continue;
      sample_run(std::span{cells}.subspan(begin, end - begin));
      begin = end;
      if (end < cells.size()) samples_.back().position = pieces[cells[end].piece].cubic.position(cells[end].begin);
    }
    samples_.back().position = to;

    State moves = 0 * from;
    for (const CurvePiece<N>& piece : pieces) moves += piece.cubic.start_velocity.cwiseAbs() + piece.cubic.deviation();
    // Within one step, a curve deviates from its chord by at most a dt² / 8.
    step_deviation_ =
        (moves.array() > 0).select(rules.acceleration.each.cwiseMin(rules.acceleration.norm) * (dt_ * dt_ / 8), 0.0);
  }

  [[nodiscard]] SampledTrajectory<N> samples() && { return std::move(samples_); }
  [[nodiscard]] const SampledTrajectory<N>& samples() const& { return samples_; }
  [[nodiscard]] const std::vector<Sources>& steps() const { return steps_; }

  /// The sources of the curved pieces that could not be proved free.
  template <ChordTest<N> IsFree>
  [[nodiscard]] std::set<std::size_t> unproved(const IsFree& is_free) const {
    return StepProof<N>{samples_, step_deviation_}.unproved(steps_, is_free);
  }

 private:
  using Cell = typename PathParameterisation<N>::Cell;

  /// Samples the cells from one stop to the next, slowed just enough to take a whole number of steps.
  void sample_run(std::span<const Cell> run) {
    double duration = 0;
    for (const Cell& cell : run) duration += cell.duration();
    const double count = max_of(std::ceil(duration / dt_), 1.0);
    require(static_cast<double>(samples_.size()) + count <= most_trajectory_samples, "time_scale: dt", dt_,
            "long enough to give at most 1,000,000 samples");
    const double pace = duration / (count * dt_);
    std::size_t index = 0;
    double began = 0;
    double ends = run[0].duration();
    for (int done = 1; done <= count; ++done) {
      Sources& sources = steps_.emplace_back();
      const double time = duration * done / count;
      for (;; began = std::exchange(ends, ends + run[++index].duration())) {
        if (const std::size_t source = pieces_[run[index].piece].source; source > 0)
          sources = {sources.first > 0 ? sources.first : source, source};
        if ((time <= ends && done < count) || index + 1 == run.size()) break;
      }
      const Cell& cell = run[index];
      const BasicCubic<N>& cubic = pieces_[cell.piece].cubic;
      const double change = (cell.last - cell.first) / (2 * cell.span);
      const double rate = std::sqrt(cell.first) + change * (time - began);
      const double s = cell.begin + (std::sqrt(cell.first) + rate) / 2 * (time - began);
      const State tangent = cubic.velocity(s);
      samples_.push_back({static_cast<double>(samples_.size()) * dt_, cubic.position(s), pace * rate * tangent,
                          pace * pace * (change * tangent + rate * rate * cubic.acceleration(s))});
    }
    samples_.back().velocity.setZero();
    samples_.back().acceleration.setZero();
  }

  std::span<const CurvePiece<N>> pieces_;
  double dt_;
  SampledTrajectory<N> samples_;
  std::vector<Sources> steps_;
  State step_deviation_;
};

/// Times a free path of lines, with the widest blends that `is_free` proves.
template <int N, ChordTest<N> IsFree>
[[nodiscard]] SampledTrajectory<N> time_with_blends(BlendedPath<N> path, const TimingRules<N>& rules,
                                                    const IsFree& is_free) {
  while (true) {
    const std::vector<CurvePiece<N>> pieces = path.pieces();
    TimedPieces<N> timed{pieces, path.from(), path.to(), rules};
    const std::set<std::size_t> corners = timed.unproved(is_free);
    if (corners.empty()) return std::move(timed).samples();
    for (const std::size_t corner : corners) path.tighten(corner);
  }
}

}  // namespace wend::detail
