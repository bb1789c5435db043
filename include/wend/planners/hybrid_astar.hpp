#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/goal.hpp"
#include "wend/core/path.hpp"
#include "wend/planners/detail/endpoints.hpp"
#include "wend/planners/detail/hybrid_astar/bidirectional_search.hpp"
#include "wend/smoothing/shortcut.hpp"

namespace wend {

/// For `hybrid_astar`.
struct HybridAstarOptions {
  double epsilon = 1.5;                         ///< The heuristic's weight.
  std::optional<double> step{};                 ///< The longest move. By default a third of the turning radius, or so.
  std::optional<double> gear_change_penalty{};  ///< The length that one change of gear is worth. By default two steps.
  double reverse_factor = 1.25;                 ///< How many times its length reversing counts.
  Budget budget{};                              ///< An iteration is a pose closed: by default 300,000 at most.
};

namespace detail {

/// A third of a radian at full lock, but neither one stride to a goal that is near nor a crawl to one that is far. A
/// slow wheel gets longer moves, since each move that it needs to reach full lock multiplies the poses.
[[nodiscard]] inline double default_step(const VehicleKinematics& kinematics, double distance) {
  const double radius = kinematics.min_useful_radius();
  const double half_ramp = min_of(0.5 / (kinematics.sharpness * radius), radius / 2);
  return max_of(std::clamp(distance / 4, radius / 16, radius / 3), distance / 300, half_ramp);
}

/// Unless a budget bounds them. That is about 500 MB.
inline constexpr std::size_t default_car_nodes = 3'000'000;

/// For a car that cannot reverse, a goal just beside or behind it is not near.
template <CarDomain D, SampleableGoal<Pose> G>
[[nodiscard]] double default_step(const D& domain, const Query<D, G>& query) {
  const VehicleKinematics kinematics = VehicleKinematics::of(domain.steering);
  Random random{0};
  const std::optional<Pose> goal =
      kinematics.reverses || kinematics.turns_in_place ? std::nullopt : query.free_goal(random);
  const double round_trip = goal ? min_of(domain.steering.distance(query.start(), *goal), 2 * kinematics.radius) : 0;
  return default_step(kinematics, max_of(query.cost_to_go(query.start()), round_trip));
}

}  // namespace detail

/// Hybrid A* (Dolgov, Thrun, Montemerlo and Diebel, 2008): a short, drivable path to the exact goal,
/// with few changes of gear. Deterministic, and needs no tuning. It adds its options' prices for gears to the domain's
/// objective, and the result's cost leaves them out. `no_path` is a proof. A search that only runs out of poses refines
/// them, and in the end says `budget_exhausted`.
template <CarDomain D, SampleableGoal<Pose> G = Pose, Observer O = NoObserver>
Result<Path<Curve>> hybrid_astar(const D& domain, const Pose& start, const G& goal,
                                 const HybridAstarOptions& options = {}, O&& observer = {}) {
  if (options.step) detail::require_positive("hybrid_astar: step", *options.step);
  detail::require_non_negative("hybrid_astar: epsilon", options.epsilon);
  const auto gears = [&](double default_penalty) {
    const double penalty = options.gear_change_penalty.value_or(default_penalty);
    return Driving{{options.reverse_factor, detail::require_non_negative("gear_change_penalty", penalty)}};
  };
  static_cast<void>(gears(0));
  detail::BudgetMeter meter{options.budget, 300'000, detail::default_car_nodes};
  const detail::Query query{domain, start, goal};
  if (const auto fault = query.fault()) return {.status = *fault};
  if (query.is_goal(query.start())) return detail::solved_at_start(domain, query, meter.stats(1, 1));

  const double step = options.step ? *options.step : detail::default_step(domain, query);
  const auto search = [&](double length) {
    return detail::BidirectionalSearch<D, G, O>{domain, query,   options.epsilon, length, gears(2 * length),
                                                meter,  observer}
        .run();
  };
  Result<Path<Curve>> found = search(step);
  if (options.step || found.path.cusps() < 6 || meter.iterations() > 1000 || meter.satisfied_by(found.cost))
    return found;

  // A car that shuffles so often may be wasting room at each turn. If that was quickly found, shorter steps get a try.
  Result<Path<Curve>> finer = search(0.6 * step);
  if (finer && finer.path.cusps() < found.path.cusps() && finer.cost < found.cost + step) return finer;
  found.stats = finer.stats;
  return found;
}

}  // namespace wend
