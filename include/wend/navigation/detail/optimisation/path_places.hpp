#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "wend/core/path.hpp"
#include "wend/navigation/detail/optimisation/move_sequence.hpp"
#include "wend/navigation/detail/robot_model.hpp"

// Places on a path, each given by the length along it.
namespace wend::detail::routing {

/// The rest of the piece of a path that contains `s`. At the end of the path, that is an empty straight.
[[nodiscard]] inline Piece piece_from(const Path<Curve>& path, double s) {
  for (const Curve& curve : path.slice(s, path.length()).motions()) {
    if (const Pieces pieces = curve.pieces(); pieces.size() > 0) return pieces[0];
  }
  return {path.to()};
}

/// The first place from `s` on at which a leg can begin or end: with a limit on curvature rate, one where the curvature
/// is 0.
[[nodiscard]] inline double joint_after(const RobotModel& model, const Path<Curve>& path, double s) {
  const CurvatureRateLimit rate_limit = model.kinematics.rate_limit();
  return min_of(
      model.kinematics.has_curvature_rate_limit() ? rate_limit.straight_from(rate_limit.joined(path.motions()), s) : s,
      path.length());
}

/// The start, and each place at which a piece ends and a leg can begin.
[[nodiscard]] inline std::vector<double> joints_of(const RobotModel& model, const Path<Curve>& path) {
  std::vector<double> joints{joint_after(model, path, 0)};
  double done = 0;
  for (const Curve& curve : path.motions()) {
    for (const Piece& piece : curve.pieces()) {
      done = min_of(done + piece.distance, path.length());
      if (done > joints.back()) joints.push_back(joint_after(model, path, done));
    }
  }
  return joints;
}

/// How far the body's points are at most from where they would be at another pose.
[[nodiscard]] inline double displacement(const RobotModel& model, const Knot& here, const Pose& pose) {
  return (pose.position() - here.pose.position()).norm() +
         (here.any_heading ? 0 : model.reach + model.spacing) * absolute_angle(pose.heading - here.pose.heading);
}

/// Projects a pose onto a path between two places. Of several passes that come within `tolerance`, it takes the first,
/// so that a path which crosses itself is not cut short.
[[nodiscard]] inline double nearest_place(const RobotModel& model, const Path<Curve>& path, const Knot& here,
                                          double begin, double end, double tolerance) {
  constexpr double most_samples = 1e5;  // Bounds the time on a very long path.
  constexpr int halvings = 44;          // Down to the rounding error of a length.
  std::pair best{infinity, begin};
  const auto consider = [&](double place) {
    place = std::clamp(place, begin, end);
    const Pose pose = path.at(place);
    best = min_of(best, {displacement(model, here, pose), place});
    return (pose.position() - here.pose.position()).norm();
  };
  const double stride = max_of(model.spacing / 2, (end - begin) / most_samples);
  for (double place = begin; place < end + stride;) {
    const double distance = consider(place);
    if (best.first < tolerance && distance > best.first + tolerance) break;
    // The path must travel at least this far before it can come nearer than the best.
    place += max_of(distance - best.first, stride);
  }
  for (int halving = 0; halving <= halvings; ++halving) {
    const double from = best.second;
    for (const double step : {-stride, stride}) consider(from + std::ldexp(step, -halving));
  }
  return best.second;
}

}  // namespace wend::detail::routing
