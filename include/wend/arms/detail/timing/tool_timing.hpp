#pragma once

#include <cstddef>
#include <set>
#include <vector>

#include "wend/arms/detail/planning/margin_checker.hpp"
#include "wend/arms/detail/timing/sliding_average.hpp"
#include "wend/arms/detail/tool/tool_trace.hpp"

namespace wend::detail {

/// Times a tool's path, and proves that the trajectory keeps its tolerances and is free.
///
/// The tool's progress along its curve is timed as one more joint. So the tool's speed is that joint's limit, and each
/// sample says where on the curve it should be.
[[nodiscard]] inline JointTrajectory time_tool_path(const ToolTrace& trace, const MarginChecker& checker,
                                                    const JointRates& joints, const VectorX& travel,
                                                    double tool_speed) {
  // The progress runs up to this. Being far longer than any joint's travel, it is in effect the path's parameter.
  constexpr double whole = 1000;
  const Eigen::Index size = travel.size();
  require(size < limits::dimensions, "time_scale: the number of joints", static_cast<double>(size),
          "at most 31 for a tool's move");
  const auto with_progress = [&](const VectorX& values, double progress) {
    VectorX longer = VectorX::Constant(size + 1, progress);
    longer.head(size) = values;
    return longer;
  };
  std::vector<VectorX> nodes;
  for (const ToolKnot& knot : trace.knots) nodes.push_back(with_progress(knot.state, whole * knot.share));
  const JointRates rates{with_progress(joints.velocity, whole * tool_speed / trace.curve.length()),
                         with_progress(joints.acceleration, infinity), with_progress(joints.jerk, infinity), joints.dt};

  const auto keeps_tolerance = [&](const ArmMotion& chord, const VectorX& deviation, bool) {
    const ToolKnot from{chord.from().head(size), chord.from()[size] / whole};
    const ToolKnot to{chord.to().head(size), chord.to()[size] / whole};
    const Stray stray = trace.chain.stray(from.state, to.state, deviation);
    const double share = deviation[size] / whole;
    const Stray allowed{trace.tolerance.distance - stray.distance - share * trace.curve.length(),
                        trace.tolerance.angle - stray.angle - share * trace.curve.angle()};
    return allowed.distance > 0 && allowed.angle > 0 && trace.follows(from, to, allowed);
  };
  const auto is_free = [&](const ArmMotion& chord, const VectorX& deviation, bool) {
    const VectorX own = deviation.head(size);
    return checker.is_free({chord.from().head(size), chord.to().head(size)}, &own);
  };

  const VectorX useful = joints.useful_acceleration(travel);
  for (BlendedPath<Eigen::Dynamic> path{nodes};;) {
    FilteredPath timed{path, rates, joints.steps_for(useful), joints.steps_for(2 * useful)};
    std::set<std::size_t> corners = timed.unproved(keeps_tolerance);
    if (corners.empty()) corners = timed.unproved(is_free);
    for (const std::size_t corner : corners) {
      if (!path.slow(corner)) path.tighten(corner);
    }
    if (!corners.empty()) continue;
    for (JointSample& sample : timed.samples) {
      for (VectorX* const values : {&sample.position, &sample.velocity, &sample.acceleration})
        values->conservativeResize(size);
    }
    return std::move(timed.samples);
  }
}

}  // namespace wend::detail
