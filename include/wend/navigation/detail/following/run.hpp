#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "wend/core/path.hpp"
#include "wend/navigation/detail/following/following_model.hpp"

namespace wend::detail::following {

/// A place along a path at which the robot is asked to stand.
struct Stop {
  double at;
  double seconds;
};

/// A part of a path that is driven from rest to rest: a turn in place, or pieces in one gear.
///
/// Where the curvature jumps, the reference heading is that of a ramp of curvature about the joint. A ramp of length ℓ
/// for a jump Δκ ends ℓ² Δκ / 24 inside the turn, and on the way turns the body by up to ℓ Δκ / 8. Both bound its
/// length. A slight bend is first given a wider radius, or the robot would slow for it as it does for a corner.
class Run {
 public:
  double pause = 0;  ///< For how long the robot stands at its end.

  Run(const Piece& first, double begin) : parts_{{first, begin}} {}

  [[nodiscard]] double begin() const { return parts_.front().begin; }
  [[nodiscard]] double end() const { return parts_.back().end(); }
  [[nodiscard]] bool is_spin() const { return parts_.front().piece.on_the_spot; }
  [[nodiscard]] double gear() const { return sign(parts_.front().piece.gear); }

  [[nodiscard]] bool continues_with(const Piece& piece) const {
    if (is_spin() || piece.on_the_spot)
      return is_spin() && piece.on_the_spot && piece.curvature == parts_.front().piece.curvature;
    return sign(piece.gear) == gear();
  }

  void append(const Piece& piece, double begin) {
    Piece& last = parts_.back().piece;
    if (begin - end() <= curve_rounding * begin && last.sharpness == 0 && piece.sharpness == 0 &&
        std::abs(last.curvature - piece.curvature) <= curve_rounding * std::abs(last.curvature))
      last.distance += piece.distance;
    else parts_.push_back({piece, begin});
  }

  /// Chooses the ramps, and then the speed at each joint by a backward pass.
  void plan_speeds(const FollowingModel& model, const RobotChecker& checker) {
    const RobotLimits& limits = model.planned;
    const bool eases = limits.max_turn_acceleration < infinity || limits.max_curvature_rate < infinity;
    for (std::size_t index = 1; eases && index + 1 < parts_.size(); ++index)
      widen(index, easing_at(model, checker, parts_[index]));
    for (std::size_t index = 1; index < parts_.size(); ++index) {
      Part& part = parts_[index];
      part.jump = part.piece.curvature - parts_[index - 1].piece.last_curvature();
      const double jump = std::abs(part.jump);
      const double at_top_speed =
          jump * limits.max_speed *
          max_of(limits.max_speed / limits.max_turn_acceleration, 1 / limits.max_curvature_rate);
      const double easing = eases ? easing_at(model, checker, part) : 0;
      const double widest =
          min_of(std::sqrt(24 * easing / (jump + tiny)), 16 * easing / (jump * checker.swing() + tiny));
      part.ramp = min_of(at_top_speed, widest, 2 * (end() - part.begin));
      longest_ramp_ = max_of(longest_ramp_, part.ramp);
    }
    double later = 0;
    for (std::size_t index = parts_.size(); index-- > 0;) {
      Part& part = parts_[index];
      // Where ramps overlap, the shortest one answers for all, so it slows the robot over its own length only.
      double sharpness = 0;
      for (const Part& other : parts_near(part.begin, longest_ramp_)) {
        if (other.ramp > 0 && other.ramp >= part.ramp &&
            std::abs(other.begin - part.begin) <= (other.ramp + part.ramp) / 2)
          sharpness += std::abs(other.jump) / other.ramp;
      }
      part.ramp_speed = speed_for_sharpness(limits, sharpness);
      later = part.entry_speed =
          min_of(std::sqrt(later * later + 2 * model.braking(part.piece.peak_curvature()) * part.piece.distance),
                 speed_on(limits, part.piece, 0), part.ramp_speed);
    }
  }

  /// A piece of no length at a place.
  [[nodiscard]] Piece at(double s) const {
    const Part& part = parts_near(s, 0).front();
    const double within = std::clamp(s - part.begin, 0.0, part.piece.distance);
    return part.piece.slice(within, within);
  }

  /// The heading, with its ramps.
  [[nodiscard]] double eased_heading(double s) const {
    double heading = at(s).start.heading;
    for (const Part& part : parts_near(s, longest_ramp_ / 2)) {
      if (const double inside = part.ramp / 2 - std::abs(s - part.begin); inside > 0)
        heading += gear() * part.jump * inside * inside / (2 * part.ramp);
    }
    return heading;
  }

  /// The mean curvature over the next `length`, with the ramps.
  [[nodiscard]] double eased_curvature(double s, double length) const {
    const double last = min_of(s + length, end());
    if (!(last - s > curve_rounding * end())) return at(s).curvature;
    return gear() * wrap_angle(eased_heading(last) - eased_heading(s)) / (last - s);
  }

  /// The place of a pose, by Newton's method from a place near it. It never leaves the run.
  [[nodiscard]] double project(const Pose& pose, double s) const {
    constexpr int steps = 3;
    constexpr double least_slope = 0.5;  // It keeps a step short for a pose near the centre of an arc.
    for (int step = 0; step < steps; ++step) {
      const Piece here = at(s);
      const Point offset = unrotated(pose.position() - here.start.position(), direction(here.start.heading));
      s += is_spin() ? wrap_angle(pose.heading - here.start.heading) / here.curvature
                     : gear() * offset.x() / max_of(1 - here.curvature * offset.y(), least_slope);
      s = std::clamp(s, begin(), end());
    }
    return s;
  }

  /// The highest speed at a place that the curves within `horizon` allow.
  [[nodiscard]] double speed_limit(const FollowingModel& model, double s, double horizon) const {
    const Piece here = at(s);
    double limit = speed_on(model.planned, here, 0);
    for (const Part& part : parts_near(s + horizon / 2, (horizon + longest_ramp_) / 2)) {
      const double ahead = part.begin - s;
      if (ahead > 0)
        limit = min_of(limit, model.approach_speed(ahead, part.entry_speed, model.braking(here.curvature)));
      if (ahead > -part.ramp / 2)
        limit =
            min_of(limit, model.approach_speed(ahead - part.ramp / 2, part.ramp_speed, model.braking(here.curvature)));
    }
    return limit;
  }

 private:
  struct Part {
    Piece piece;
    double begin;
    // Of the joint at its beginning:
    double jump = 0;  ///< The change of curvature.
    double ramp = 0;  ///< The length over which that is spread.
    double ramp_speed = infinity;
    double entry_speed = 0;

    [[nodiscard]] double end() const { return begin + piece.distance; }
  };

  /// How far the robot may cut inside the route at the beginning of a part. It is little near an obstacle or a stop.
  [[nodiscard]] double easing_at(const FollowingModel& model, const RobotChecker& checker, const Part& part) const {
    constexpr double clearances_in_easing = 10;
    constexpr double lengths_to_mend = 50;  // An offset is gone after so many times its length.
    const double most = min_of(model.most_easing, (end() - part.end()) / lengths_to_mend);
    double clearance = clearances_in_easing * most;
    for (const double sizes : {-0.5, -0.25, 0.0, 0.25, 0.5, 1.5})
      clearance = checker.gap(at(part.begin + sizes * model.size).start, clearance);
    return max_of(clearance / clearances_in_easing, model.least_easing);
  }

  /// Makes an arc between two straights wider, so that it cuts its corner by at most `easing` more. It takes at most
  /// half of each straight.
  void widen(std::size_t index, double easing) {
    Piece& in = parts_[index - 1].piece;
    Piece& arc = parts_[index].piece;
    Part& out = parts_[index + 1];
    const double half_turn = std::abs(arc.turn()) / 2;
    if (in.peak_curvature() != 0 || out.piece.peak_curvature() != 0 || arc.sharpness != 0 || half_turn == 0 ||
        half_turn > pi / 4)
      return;
    const double taken = min_of(easing / std::tan(half_turn / 2), in.distance / 2, out.piece.distance / 2);
    const double radius = 1 / std::abs(arc.curvature) + taken / std::tan(half_turn);
    in.distance -= taken;
    arc = {in.to(), 2 * half_turn * radius, std::copysign(1 / radius, arc.curvature), arc.gear};
    // The arc is a little shorter than what it replaces. The next part keeps its place, so lengths stay those of the
    // path.
    parts_[index].begin -= taken;
    out.piece = out.piece.slice(taken, out.piece.distance);
    out.begin += taken;
  }

  [[nodiscard]] static double speed_for_sharpness(const RobotLimits& limits, double sharpness) {
    return min_of(limits.max_speed, limits.max_curvature_rate / sharpness,
                  std::sqrt(limits.max_turn_acceleration / sharpness));
  }

  [[nodiscard]] static double speed_on(const RobotLimits& limits, const Piece& piece, double s) {
    return min_of(top_speed(limits, piece.curvature_at(s)), speed_for_sharpness(limits, std::abs(piece.sharpness)));
  }

  /// The parts that come within a distance of a place. There is always one.
  [[nodiscard]] std::span<const Part> parts_near(double s, double distance) const {
    const auto first = std::partition_point(parts_.begin(), parts_.end() - 1,
                                            [&](const Part& part) { return part.end() <= s - distance; });
    return {first, std::partition_point(first + 1, parts_.end(),
                                        [&](const Part& part) { return part.begin <= s + distance; })};
  }

  std::vector<Part> parts_;
  double longest_ramp_ = 0;
};

/// Cuts a path at each change of gear, turn in place and stop. There is always a run, though it may have no length.
[[nodiscard]] inline std::vector<Run> runs_of(const FollowingModel& model, const RobotChecker& checker,
                                              const Path<Curve>& path, std::span<const Stop> stops) {
  constexpr double slight_spin = 0.03;  // In radians. It is not worth a stop, and is left to feedback.
  const double rounding = curve_rounding * (model.size + path.length());
  std::vector<Run> runs;
  double begin = 0;
  for (std::size_t section = 0; section <= stops.size(); ++section) {
    const double end = section < stops.size() ? stops[section].at : path.length();
    const std::size_t before = runs.size();
    double done = begin;
    for (const Curve& curve : path.slice(begin, end).motions()) {
      for (const Piece& piece : curve.pieces()) {
        const bool has_run = runs.size() > before;
        const bool is_slight = piece.distance <= rounding || (piece.on_the_spot && has_run && !runs.back().is_spin() &&
                                                              std::abs(piece.turn()) < slight_spin);
        if (!is_slight && has_run && runs.back().continues_with(piece)) runs.back().append(piece, done);
        else if (!is_slight) runs.emplace_back(piece, done);
        done += piece.distance;
      }
    }
    if (runs.size() == before) runs.emplace_back(Piece{path.at(end)}, end);
    if (section < stops.size()) runs.back().pause = stops[section].seconds;
    begin = end;
  }
  for (Run& run : runs) run.plan_speeds(model, checker);
  return runs;
}

}  // namespace wend::detail::following
