#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "wend/trajectory/detail/cubic.hpp"
#include "wend/trajectory/flatness.hpp"

namespace wend {
namespace detail {

struct SplineKnot {
  double t = 0;
  Point position{0, 0};
  Point acceleration{0, 0};
};

}  // namespace detail

/// A cubic spline: a twice differentiable plane curve over time.
class Spline {
 public:
  /// A spline that rests at the origin.
  Spline() = default;

  /// Internal: the spline through knots, of which there is at least one.
  explicit Spline(std::vector<detail::SplineKnot> knots) : knots_{std::move(knots)} {}

  /// The cubic Hermite curve that leaves `from` at `from_speed`, and reaches `to` at `to_speed` after `duration`.
  [[nodiscard]] static Spline joining(const Pose& from, double from_speed, const Pose& to, double to_speed,
                                      double duration);

  /// The time of its last knot, in seconds.
  [[nodiscard]] double duration() const { return knots_.back().t; }

  /// The state at a time, which is clamped to the duration.
  [[nodiscard]] TrajectoryState at(double t) const;

  /// The arc length, to about one part in a million.
  [[nodiscard]] double length() const;

  /// Internal: the number of cubics.
  [[nodiscard]] std::size_t piece_count() const { return knots_.size() - 1; }

  /// Internal: the cubic from one knot to the next.
  [[nodiscard]] detail::Cubic piece(std::size_t index) const;

 private:
  std::vector<detail::SplineKnot> knots_{detail::SplineKnot{}};
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/trajectory/spline-inl.hpp"
#endif
