#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>

#include "wend/navigation/detail/min_clearance.hpp"
#include "wend/navigation/detail/navigator_impl.hpp"
#include "wend/navigation/navigator.hpp"

namespace wend {

WEND_INLINE Navigator::Navigator(PreparedMap map, const Robot& robot, const Preferences& own)
    : map_{std::move(map)}, impl_{std::make_unique<detail::routing::NavigatorImpl>(map_.state_, robot, own)} {}

WEND_INLINE Navigator::Navigator(Navigator&& other) noexcept = default;
WEND_INLINE Navigator& Navigator::operator=(Navigator&& other) noexcept = default;
WEND_INLINE Navigator::~Navigator() = default;

WEND_INLINE const Robot& Navigator::robot() const { return impl_->robot(); }
WEND_INLINE const RobotChecker& Navigator::checker() const { return impl_->checker(); }
WEND_INLINE double Navigator::margin() const { return impl_->margin(); }
WEND_INLINE void Navigator::prepare() { impl_->prepare(); }

WEND_INLINE Route Navigator::plan(const RouteEnd& start, const RouteEnd& goal, const RouteOptions& options) {
  return impl_->route(start, goal, options, false, &detail::routing::RoutePlanner::plan);
}

WEND_INLINE std::optional<double> Navigator::first_blocked(const Route& route) const {
  return wend::first_blocked(checker(), route.path);
}

WEND_INLINE Route Navigator::replan(const Route& old, const RouteEnd& here, const RouteOptions& options) {
  using detail::routing::Knot;
  using detail::routing::RoutePlanner;
  if (!old.goal) throw std::invalid_argument{"replan: the old route has no goal; it must come from a navigator"};
  bool is_kept = false;
  const auto join = [&](RoutePlanner& planner, const Knot& from, const Knot& to, detail::BudgetMeter& meter) {
    const double heading =
        wrap_angle(detail::require_finite("replan: the heading", here.heading.value_or(from.pose.heading)));
    const Knot facing{detail::pose_at(from.pose.position(), heading), 0, !here.heading};
    RoutePlanner::Choice choice = planner.replan(old.path, from.any_heading ? facing : from, from, to, meter);
    is_kept = choice.is_kept;
    return std::move(choice.found);
  };
  Route route = impl_->route(here, *old.goal, options, impl_->overhangs(old.path), join);
  route.is_kept = is_kept;
  return route;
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
  return impl_->route(start, goal, options, must_overhang,
                      [&](detail::routing::RoutePlanner& planner, const Knot& from, const Knot& to,
                          detail::BudgetMeter& meter) { return planner.plan_along(from, line, to, meter); });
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
  return impl_->route(RouteEnd{path.from()}, RouteEnd{path.to()}, {.budget = budget}, impl_->overhangs(path),
                      [&](detail::routing::RoutePlanner& planner, const Knot&, const Knot&,
                          detail::BudgetMeter& meter) { return planner.improve(path, meter); });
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
