#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "wend/by_name/detail/any_observer.hpp"
#include "wend/by_name/planner_options.hpp"
#include "wend/by_name/planner_result.hpp"
#include "wend/navigation/preferences.hpp"
#include "wend/navigation/route.hpp"

namespace wend {

/// The names that `NamedPlanner` takes, such as "astar" and "rrt-star".
[[nodiscard]] std::vector<std::string> planner_names();

/// The names that `PlannerOptions::sampler` takes.
[[nodiscard]] std::vector<std::string> sampler_names();

/// A planner that is chosen by its name at run time, for any `Robot` in the plane. It owns its world, and keeps what
/// its searches prepare, so each thread needs its own. It holds every planner, so link `wend::compiled` to build it
/// once.
class NamedPlanner {
 public:
  /// An empty name chooses a planner that suits the rest. It throws if the planner cannot take the world, the robot or
  /// the costs. Unlike the navigator, it keeps no steering reserve, and no margin unless the preferences give one.
  NamedPlanner(std::string_view name, std::variant<OccupancyGrid, Scene> world, Robot robot = {},
               Preferences preferences = {});
  NamedPlanner(NamedPlanner&& other) noexcept;             ///< Takes over the world and all that is prepared.
  NamedPlanner& operator=(NamedPlanner&& other) noexcept;  ///< Takes over the world and all that is prepared.
  ~NamedPlanner();                                         ///< Frees the world and all that is prepared.

  /// The name that was given, or that of the default planner.
  [[nodiscard]] std::string_view name() const;
  /// The world, with the keep-out zones among its obstacles.
  [[nodiscard]] const std::variant<OccupancyGrid, Scene>& world() const;
  /// The robot passed to the constructor.
  [[nodiscard]] const Robot& robot() const;
  /// The preferences passed to the constructor.
  [[nodiscard]] const Preferences& preferences() const;

  /// Whether the member of `PlannerOptions` with this name has an effect, for this world and robot. It also answers for
  /// the budget's "good_enough", and for "costs", which only a planner that optimises can use.
  [[nodiscard]] bool uses(std::string_view option) const;

  /// The options, with those that it has no use for set back to their defaults. That lets one set of options serve
  /// several planners.
  [[nodiscard]] PlannerOptions without_unused(PlannerOptions options) const;

  /// A path that touches nothing. With a margin, it first tries to keep all of it everywhere. Failing that, a planner
  /// that optimises pays for the room that it lacks, and any other halves the margin until it finds a path.
  template <Observer O = NoObserver>
  [[nodiscard]] PlannerResult plan(const RouteEnd& start, const RouteEnd& goal, const PlannerOptions& options = {},
                                   O&& observer = {}) {
    return plan_observed(start, goal, options, detail::AnyObserver::referring_to(observer));
  }

 private:
  struct Impl;

  PlannerResult plan_observed(const Place& start, const Place& goal, const PlannerOptions& options,
                              const detail::AnyObserver& observer);

  std::unique_ptr<Impl> impl_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/by_name/detail/wheeled_planners-inl.hpp"
#include "wend/by_name/named_planner-inl.hpp"
#endif
