#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "wend/navigation/detail/min_clearance.hpp"
#include "wend/navigation/detail/replanning/replanner.hpp"
#include "wend/navigation/navigator.hpp"

namespace wend {

WEND_INLINE Navigator::Navigator(PreparedMap map, const Robot& robot, const Preferences& own)
    : map_{std::move(map)}, impl_{std::make_unique<detail::routing::NavigatorImpl>(map_.state_, robot, own)} {}

WEND_INLINE Navigator::Navigator(const Navigator& other)
    : Navigator{other.map_, other.robot(), other.impl_->own_preferences()} {}
WEND_INLINE Navigator& Navigator::operator=(const Navigator& other) {
  return this == &other ? *this : *this = Navigator{other};
}
WEND_INLINE Navigator::Navigator(Navigator&& other) noexcept = default;
WEND_INLINE Navigator& Navigator::operator=(Navigator&& other) noexcept = default;
WEND_INLINE Navigator::~Navigator() = default;

WEND_INLINE const Robot& Navigator::robot() const { return impl_->robot(); }
WEND_INLINE const RobotChecker& Navigator::checker() const { return impl_->checker(); }
WEND_INLINE double Navigator::margin() const { return impl_->margin(); }
WEND_INLINE const detail::routing::TrafficRules& Navigator::traffic() const { return impl_->traffic(); }
WEND_INLINE void Navigator::prepare() { impl_->prepare(); }

WEND_INLINE Route Navigator::plan(const RouteEnd& start, const RouteEnd& goal, const RouteOptions& options) {
  return plan(start, Itinerary{.goals = {goal}}, options);
}

WEND_INLINE Route Navigator::plan(const RouteEnd& start, const Itinerary& itinerary, const RouteOptions& options) {
  return detail::routing::ItineraryPlanner{*impl_, start, detail::routing::destinations_of(itinerary), options}.plan();
}

WEND_INLINE std::optional<double> Navigator::first_blocked(const Route& route) const {
  return wend::first_blocked(checker(), route.path);
}

WEND_INLINE double Navigator::progress(const Route& route, const RouteEnd& here) const {
  return progress_of(impl_->model(), route, here);
}

WEND_INLINE Route Navigator::replan(const Route& old, const RouteEnd& here, const RouteOptions& options) {
  detail::require_finite("replan: the heading", here.heading.value_or(0));
  impl_->catch_up();
  return detail::routing::Replanner{*impl_, old, here, progress(old, here), options}.replan();
}

WEND_INLINE Route Navigator::replan_from(const Route& old, double progress, const RouteOptions& options) {
  detail::require_non_negative("replan_from: progress", progress);
  impl_->catch_up();
  return detail::routing::Replanner{*impl_, old, RouteEnd{old.path.at(progress)}, progress, options}.replan();
}

WEND_INLINE Route Navigator::plan_along(const RouteEnd& start, const Path<Line<2>>& line, const RouteEnd& goal,
                                        const RouteOptions& options) {
  using detail::routing::Knot;
  if (line.empty()) throw std::invalid_argument{"plan_along: the line is empty"};
  impl_->catch_up();
  for (const Point& point : line.states()) {
    if (!impl_->bounds().contains(point))
      throw std::invalid_argument{"plan_along: " + detail::to_text(point) + " is outside the map"};
  }
  // Other planners keep only the reference point within the bounds, so a line may lead where the body must overhang.
  detail::BudgetMeter proof{options.budget, detail::unlimited};
  const bool must_overhang =
      impl_->overhangs(line) &&
      impl_->checker_for(0, true).is_disconnected(
          {impl_->bounds(), start.position, {goal.position, 0}, detail::max_disconnection_effort, &proof});
  const auto join = [&](detail::routing::RoutePlanner& planner, const std::vector<Knot>& ends,
                        detail::BudgetMeter& meter) {
    return planner.relaxed(ends.front(), planner.plan_along(ends.front(), line, ends.back(), meter), ends.back(),
                           options.arrive_within, meter);
  };
  Route route = impl_->route(start, {}, goal, options, must_overhang, join);
  route.history.keeps_its_way = true;
  return route;
}

WEND_INLINE Route Navigator::improve(const Path<Curve>& path, const Budget& budget) {
  using detail::routing::Knot;
  impl_->catch_up();
  const detail::VehicleKinematics& kinematics = impl_->model().kinematics;
  for (const Curve& curve : path.motions()) {
    if (!curve.stays_within(impl_->bounds()) || !checker().is_free(curve))
      throw std::invalid_argument{"improve: the path is not free"};
    if (!impl_->traffic().allows(curve)) throw std::invalid_argument{"improve: the path goes against a one-way zone"};
    if (!kinematics.can_drive(curve))
      throw std::invalid_argument{"improve: the path has a move that this vehicle cannot make"};
  }
  if (kinematics.has_curvature_rate_limit() && !kinematics.rate_limit().can_follow(path.motions()))
    throw std::invalid_argument{"improve: the path's curvature changes faster than the robot's sharpness allows"};
  const auto join = [&](detail::routing::RoutePlanner& planner, const std::vector<Knot>&, detail::BudgetMeter& meter) {
    return planner.improve(path, meter);
  };
  Route route =
      impl_->route(RouteEnd{path.from()}, {}, RouteEnd{path.to()}, {.budget = budget}, impl_->overhangs(path), join);
  route.history.keeps_its_way = true;
  return route;
}

WEND_INLINE double Navigator::least_clearance(const Path<Curve>& path) const {
  constexpr double steps_in_spacing = 10;  // The spacing is about a sixth of the body's width, or half a cell.
  constexpr double most_steps = 1e5;       // Bounds the time on a very long path.
  constexpr double sizes_of_world = 4;     // An obstacle that is farther outside the bounds does not count.
  const detail::routing::RobotModel& model = impl_->model();
  return detail::routing::min_clearance(checker(), path,
                                        sizes_of_world * (impl_->bounds().size().sum() + model.detour_length()),
                                        detail::max_of(model.spacing / steps_in_spacing, path.length() / most_steps));
}

}  // namespace wend
