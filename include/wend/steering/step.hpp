#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "wend/core/state.hpp"

namespace wend {

/// The motion of a system with N state variables while it holds its M controls for one time step.
template <int N, int M>
class Step {
 public:
  using State = Vector<N>;    ///< The type of its ends.
  using Control = Vector<M>;  ///< What is held.
  /// Internal: the state after holding a control for so many seconds.
  using Flow = std::function<State(const State&, const Control&, double)>;

  /// Internal: the step of a flow. Its `length` is that of the line between its ends.
  Step(std::shared_ptr<const Flow> flow, const State& from, const Control& control, const State& to, double seconds,
       double length)
      : flow_{std::move(flow)},
        origin_{from},
        control_{control},
        from_{from},
        to_{to},
        end_{seconds},
        length_{length} {}

  /// The state at its start.
  [[nodiscard]] const State& from() const { return from_; }

  /// The state at its end.
  [[nodiscard]] const State& to() const { return to_; }

  /// How long it takes, in seconds.
  [[nodiscard]] double duration() const { return end_ - begin_; }

  /// The distance between the ends of a whole step. Equal shares of it stand for equal times.
  [[nodiscard]] double length() const { return length_; }

  /// The state so many seconds after its start, on the true curve.
  [[nodiscard]] State after(double seconds) const {
    if (seconds <= 0) return from_;
    return seconds >= duration() ? to_ : (*flow_)(origin_, control_, begin_ + seconds);
  }

  /// The state at a length `s` from its start.
  [[nodiscard]] State at(double s) const { return after(time_at(s)); }

  /// The part between two lengths from its start.
  [[nodiscard]] Step slice(double begin, double end) const {
    Step part = *this;
    part.from_ = at(begin);
    part.to_ = at(end);
    part.begin_ = begin_ + time_at(begin);
    part.end_ = begin_ + time_at(end);
    part.length_ = end - begin;
    return part;
  }

 private:
  [[nodiscard]] double time_at(double s) const {
    if (s <= 0) return 0;
    return s >= length_ ? duration() : duration() * (s / length_);
  }

  std::shared_ptr<const Flow> flow_;
  State origin_;  ///< Where the whole step began, of which this may be a slice.
  Control control_;
  State from_;
  State to_;
  double begin_ = 0;
  double end_;
  double length_;
};

}  // namespace wend
