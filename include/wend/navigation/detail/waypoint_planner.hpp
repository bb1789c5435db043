#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/navigation/detail/route_planner.hpp"

namespace wend::detail::routing {

/// Plans through a list of knots, section by section. It chooses the heading of each inner knot that has none, by
/// coordinate descent among a few candidates.
class WaypointPlanner {
 public:
  using Found = Result<Path<Curve>>;

  /// The first knot is the start, and the last is the goal. The last section may end within `arrival` of it.
  WaypointPlanner(RoutePlanner& planner, std::vector<Knot> knots, const Tolerance& arrival, BudgetMeter& meter)
      : planner_{planner}, knots_{std::move(knots)}, arrival_{arrival}, meter_{meter} {}

  [[nodiscard]] Found plan() {
    if (!find_guides()) return {.status = Status::no_path, .stats = {.nodes = nodes_}};
    if (knots_.size() == 2) return plan_section(0, std::nullopt);
    choose_headings();
    Path<Curve> path;
    for (std::size_t index = 0; index + 1 < knots_.size(); ++index) {
      Found found = section(index);
      if (!found) {
        knots_[index + 1].any_heading = is_free_[index + 1];
        found = plan_section(index, std::nullopt);
      }
      if (!found)
        return {.status = found.status == Status::no_path && is_free_[index] ? meter_.reason() : found.status};
      knots_[index + 1] = {.pose = found.path.to(), .is_moving = knots_[index + 1].is_moving};
      path = concatenated(path, found.path);
      passed_at_.push_back(path.length());
    }
    passed_at_.pop_back();
    Found found = planner_.evaluator_for(path.length()).result_of(path);
    found.stats.nodes = nodes_;
    return found;
  }

  /// The length along the path at which it passes each waypoint. After a failure it has those that can be reached.
  [[nodiscard]] const std::vector<double>& passed_at() const { return passed_at_; }

 private:
  /// Poses that Hybrid A* may close for a candidate heading: some milliseconds.
  static constexpr std::size_t candidate_iterations = 3000;

  /// The guide path of each section shows the way into and out of each waypoint, and what the section should cost.
  /// It returns false if one proves that there is no path.
  [[nodiscard]] bool find_guides() {
    for (std::size_t index = 0; index + 1 < knots_.size(); ++index) {
      BudgetMeter own = meter_.restarted();
      guides_.push_back(planner_.guide_between(knots_[index], knots_[index + 1], own));
      meter_.count(own.iterations());
      nodes_ += guides_.back().path.nodes;
      if (guides_.back().path.is_proved_disconnected) {
        passed_at_.resize(index);
        return false;
      }
    }
    return true;
  }

  void choose_headings() {
    constexpr int most_rounds = 2;
    std::vector<std::vector<double>> candidates(knots_.size());
    for (const Knot& knot : knots_) is_free_.push_back(knot.any_heading);
    for (std::size_t index = 1; index + 1 < knots_.size(); ++index) {
      if (!is_free_[index]) continue;
      candidates[index] = headings_at(index);
      knots_[index].any_heading = false;
      knots_[index].pose.heading = candidates[index].front();
    }
    for (int round = 0; round < most_rounds; ++round) {
      for (std::size_t index = 1; index + 1 < knots_.size(); ++index) improve(index, candidates[index]);
    }
  }

  /// Free headings at a waypoint, the likeliest first: halfway between the ways in and out, those ways, and then all
  /// round.
  [[nodiscard]] std::vector<double> headings_at(std::size_t index) const {
    constexpr int directions = 8;
    const Knot& knot = knots_[index];
    const std::vector<Point>& before = guides_[index - 1].path.points;
    const std::vector<Point>& after = guides_[index].path.points;
    const Point last = before.empty() ? knots_[index - 1].pose.position() : before[before.size() - 2];
    const Point next = after.empty() ? knots_[index + 1].pose.position() : after[1];
    const double in = angle_of(knot.pose.position() - last);
    const double turn = wrap_angle(angle_of(next - knot.pose.position()) - in);
    std::vector<double> headings{in + turn / 2, in, in + turn};
    for (int step = 1; step < directions; ++step) headings.push_back(in + turn / 2 + 2 * pi * step / directions);
    headings.push_back(knot.pose.heading);
    for (double& heading : headings) heading = wrap_angle(heading);
    std::erase_if(headings,
                  [&](double heading) { return !planner_.checker().is_free(pose_at(knot.pose.position(), heading)); });
    return headings;
  }

  /// Tries the headings in turn, until the sections on both sides cost about what their guides do.
  void improve(std::size_t index, const std::vector<double>& headings) {
    constexpr double detours_over_guides = 3;  // The turn at the waypoint costs about so much, and a loop far more.
    const double enough = guides_[index - 1].path.cost + guides_[index].path.cost +
                          detours_over_guides * planner_.model().detour_length();
    double& heading = knots_[index].pose.heading;
    std::pair best{cost_about(index), heading};
    for (const double other : headings) {
      if (best.first <= enough || meter_.interrupted()) break;
      heading = other;
      best = min_of(best, {cost_about(index), other});
    }
    heading = best.second;
  }

  /// The cost of the sections into and out of a waypoint. It is finite if the first is solved.
  [[nodiscard]] double cost_about(std::size_t index) {
    constexpr double failure = 1e300;
    const Found& in = section(index - 1);
    if (!in) return infinity;
    const Found& out = section(index);
    if (!out) return failure;
    const Path<Curve> both = concatenated(in.path, out.path);
    double cost = planner_.evaluator_for(both.length()).shaping_cost(both);
    // The sections' other ends change with this heading too.
    for (const std::size_t knot : {index - 1, index, index + 1})
      cost += stops_at(knot) ? stops_at_waypoint * planner_.model().stop_cost() : 0;
    return cost;
  }

  /// Whether the robot changes gear or turns in place at a waypoint that it was to pass.
  [[nodiscard]] bool stops_at(std::size_t index) {
    if (index == 0 || index + 1 == knots_.size() || !knots_[index].is_moving) return false;
    const Path<Curve>& in = section(index - 1).path;
    const Path<Curve>& out = section(index).path;
    if (in.empty() || out.empty()) return false;
    const double half_length = planner_.model().spacing;
    const Manoeuvres there{concatenated(in, out).slice(in.length() - half_length, in.length() + half_length)};
    return there.cusps > 0 || there.spinning > 0;
  }

  /// A quick attempt at a section with the present headings, which is remembered.
  [[nodiscard]] const Found& section(std::size_t index) {
    const std::tuple key{index, knots_[index].pose.heading, knots_[index + 1].pose.heading};
    auto known = sections_.find(key);
    if (known == sections_.end()) known = sections_.emplace(key, plan_section(index, candidate_iterations)).first;
    return known->second;
  }

  [[nodiscard]] Found plan_section(std::size_t index, std::optional<std::size_t> iterations) {
    BudgetMeter own = meter_.restarted();
    Found found = planner_.plan(knots_[index], guides_[index], knots_[index + 1], own, iterations);
    if (index + 2 == knots_.size()) found = planner_.relaxed(knots_[index], found, knots_.back(), arrival_, own);
    meter_.count(own.iterations());
    return found;
  }

  /// A stop at a waypoint that was to be passed counts as so many other stops.
  static constexpr double stops_at_waypoint = 16;

  RoutePlanner& planner_;
  std::vector<Knot> knots_;
  Tolerance arrival_;
  BudgetMeter& meter_;
  std::vector<bool> is_free_;  ///< Whether each knot may have any heading.
  std::vector<RoutePlanner::Guide> guides_;
  std::map<std::tuple<std::size_t, double, double>, Found> sections_;
  std::vector<double> passed_at_;
  std::size_t nodes_ = 0;
};

}  // namespace wend::detail::routing
