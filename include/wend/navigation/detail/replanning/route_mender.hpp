#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "wend/navigation/detail/route_planner.hpp"

namespace wend::detail::routing {

/// Finds where a path passes waypoints, which are given with their poses on an earlier path. It fails if the path
/// misses one by over a quarter of the body's width.
[[nodiscard]] inline bool locate(const RobotModel& model, const Path<Curve>& path,
                                 std::vector<RouteWaypoint>& waypoints) {
  const double tolerance = max_of(model.half_width - model.padding, model.spacing) / 2;
  double last = 0;
  return std::all_of(waypoints.begin(), waypoints.end(), [&](RouteWaypoint& waypoint) {
    last = waypoint.at = nearest_place(model, path, {pose_at(waypoint.place.position, waypoint.heading)}, last,
                                       path.length(), tolerance);
    return (path.at(last).position() - waypoint.place.position).norm() <= tolerance;
  });
}

/// Changes only those parts of a path that the map's changes call for, so that its time does not depend on the path's
/// length. No change reaches across a waypoint.
class RouteMender {
 public:
  /// The waypoints must have been located on the path, and are kept so.
  RouteMender(RoutePlanner& planner, Path<Curve>& path, std::vector<RouteWaypoint>& waypoints, const Knot& start,
              const Knot& goal, BudgetMeter& meter)
      : planner_{planner},
        model_{planner.model()},
        path_{path},
        waypoints_{waypoints},
        start_{start},
        goal_{goal},
        meter_{meter} {}

  [[nodiscard]] bool has_changed() const { return has_changed_; }

  /// Plans round each place where the path is blocked, and returns whether it is then free.
  [[nodiscard]] bool unblock() {
    constexpr int most_places = 4;  // With more, a whole plan is as quick.
    for (int place = 0;; ++place) {
      const std::optional<double> blocked = first_blocked(planner_.checker(), path_);
      if (!blocked) return true;
      const auto [begin, end] = window_about(*blocked, end_of_obstacle(*blocked), section_at(*blocked));
      if (place == most_places || begin >= *blocked || !planner_.checker().is_free(path_.at(end))) return false;
      BudgetMeter own = meter_.restarted(local_iterations);
      const Knot from = begin == 0 ? start_ : moving_end(path_.at(begin));
      const Knot to = end == path_.length() && ends_on_goal() ? goal_ : moving_end(path_.at(end));
      const Result<Path<Curve>> patch = planner_.plan(from, to, own);
      meter_.count(own.iterations());
      if (!patch || !replace(begin, end, patch.path)) return false;
    }
  }

  /// Optimises the part of the path that is near some boxes again, if that gives it clearly more room.
  void move_away_from(const std::vector<Box>& changes) {
    Box all = changes.at(0);
    for (const Box& box : changes) all = merged(all, box);
    all = all.grown(model_.reach + model_.margin);
    std::optional<std::pair<double, double>> affected;
    for (double s = 0; s <= path_.length(); s += max_of(model_.detour_length() / 2, path_.length() / most_samples)) {
      if (all.contains(path_.at(s).position())) affected = {affected ? affected->first : s, s};
    }
    // From the last section to the first, so that the earlier lengths stay true.
    for (std::size_t section = waypoints_.size() + 1; affected && section-- > 0;) {
      const double first = max_of(affected->first, begin_of(section));
      const double last = min_of(affected->second, end_of(section));
      if (first <= last) optimise(window_about(first, last, section));
    }
  }

  /// In detour lengths: the least saving for which a path is optimised again.
  static constexpr double least_improvement = 0.25;

 private:
  /// For each search of a patch. One that needs more is no longer local.
  static constexpr std::size_t local_iterations = 2000;
  static constexpr double most_samples = 1e4;  ///< Bounds the time on a very long path.

  /// A path may also end only near its goal.
  [[nodiscard]] bool ends_on_goal() const {
    return goal_.any_heading ? path_.to().position() == goal_.pose.position() : path_.to() == goal_.pose;
  }

  /// The first place after a blocked one from which the path is free for a body's length or so.
  [[nodiscard]] double end_of_obstacle(double blocked) const {
    const double step = max_of(model_.detour_length(), path_.length() / most_samples);
    double end = blocked;
    while (end < path_.length() && first_blocked(planner_.checker(), path_.slice(end, end + 2 * step))) end += step;
    return min_of(end, path_.length());
  }

  /// The waypoints cut the path into sections, which are numbered from 0.
  [[nodiscard]] std::size_t section_at(double s) const {
    const auto is_before = [&](const RouteWaypoint& waypoint) { return waypoint.at < s; };
    return static_cast<std::size_t>(std::count_if(waypoints_.begin(), waypoints_.end(), is_before));
  }
  [[nodiscard]] double begin_of(std::size_t section) const { return section == 0 ? 0 : waypoints_[section - 1].at; }
  [[nodiscard]] double end_of(std::size_t section) const {
    return section == waypoints_.size() ? path_.length() : waypoints_[section].at;
  }

  /// A part of a section that leaves room to swerve before and after two places.
  [[nodiscard]] std::pair<double, double> window_about(double first, double last, std::size_t section) const {
    return {joint_after(model_, path_, max_of(first - model_.horizon(), begin_of(section))),
            joint_after(model_, path_, min_of(last + model_.horizon(), end_of(section)))};
  }

  void optimise(const std::pair<double, double>& window) {
    const auto [begin, end] = window;
    if (begin >= end) return;
    const RouteEvaluator evaluator = planner_.evaluator_for(end - begin);
    const Path<Curve> part = path_.slice(begin, end);
    const Result<Path<Curve>> roomier = planner_.improve(part, meter_, true);
    const double worthwhile = least_improvement * model_.detour_length();
    if (evaluator.extra_cost(roomier.path) < evaluator.extra_cost(part) - worthwhile &&
        roomier.cost < evaluator.result_of(part).cost - worthwhile)
      replace(begin, end, roomier.path);
  }

  bool replace(double begin, double end, const Path<Curve>& patch) {
    const Path<Curve> head = begin > 0 ? concatenated(path_.slice(0, begin), patch) : patch;
    Path<Curve> path = end < path_.length() ? concatenated(head, path_.slice(end, path_.length())) : head;
    std::vector<RouteWaypoint> waypoints = waypoints_;
    if (!locate(model_, path, waypoints)) return false;
    path_ = std::move(path);
    waypoints_ = std::move(waypoints);
    return has_changed_ = true;
  }

  RoutePlanner& planner_;
  const RobotModel& model_;
  Path<Curve>& path_;
  std::vector<RouteWaypoint>& waypoints_;
  Knot start_;
  Knot goal_;
  BudgetMeter& meter_;
  bool has_changed_ = false;
};

}  // namespace wend::detail::routing
