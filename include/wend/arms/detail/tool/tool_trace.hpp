#pragma once

#include <vector>

#include "wend/arms/detail/tool/tool_curve.hpp"

namespace wend::detail {

/// A state, and the share of a move that the tool should have made there.
struct ToolKnot {
  VectorX state;
  double share;
};

/// A move's curve, the knots that follow it so far, and the proof that a line in joint space keeps near it.
struct ToolTrace {
  LinkChain chain;
  ToolCurve curve;
  Stray tolerance;  ///< Its angle is infinite if the orientation is free.
  std::vector<ToolKnot> knots;

  /// Whether the link is within `allowed` of the curve all along a line in joint space. The errors at its ends, its
  /// bulge and the curve's own sagitta must fit, and the line is halved until they do.
  [[nodiscard]] bool follows(const ToolKnot& from, const ToolKnot& to, const Stray& allowed) const {
    const Stray first = error_at(from);
    const Stray last = error_at(to);
    return fits(first, allowed) && fits(last, allowed) && follows(from, first, to, last, allowed, 0);
  }

 private:
  /// The bound on the bulge is some tens of times too high, and each halving quarters it.
  static constexpr int most_halvings = 4;

  [[nodiscard]] static bool fits(const Stray& error, const Stray& allowed) {
    return error.distance <= allowed.distance && error.angle <= allowed.angle;
  }

  [[nodiscard]] Stray error_at(const ToolKnot& knot) const {
    const Pose3 pose = chain.pose(knot.state);
    const Pose3 wanted = curve.at(knot.share);
    return {(pose.position - wanted.position).norm(), pose.orientation.angularDistance(wanted.orientation)};
  }

  [[nodiscard]] bool follows(const ToolKnot& from, const Stray& first, const ToolKnot& to, const Stray& last,
                             const Stray& allowed, int halvings) const {
    constexpr double arc_over_chord = 1.01;  // For the distance between two quaternions, up to half a radian.
    const Bulge bulge = chain.bulge(from.state, to.state);
    const double span = to.share - from.share;
    // Each quaternion bulges by a 32nd of the square of its turning, and an angle is twice their distance.
    const double turning = arc_over_chord * (square(bulge.turning) + square(span * curve.angle())) / 16;
    if (fits({max_of(first.distance, last.distance) + bulge.distance + curve.sagitta(span),
              max_of(first.angle, last.angle) + turning},
             allowed))
      return true;
    if (halvings == most_halvings) return false;
    const ToolKnot middle{(from.state + to.state) / 2, from.share + span / 2};
    const Stray there = error_at(middle);
    return fits(there, allowed) && follows(from, first, middle, there, allowed, halvings + 1) &&
           follows(middle, there, to, last, allowed, halvings + 1);
  }
};

}  // namespace wend::detail
