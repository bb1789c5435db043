#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "wend/core/budget.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/hash.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/goal.hpp"
#include "wend/planners/detail/sampling.hpp"
#include "wend/planners/detail/tree/informed_set.hpp"
#include "wend/planners/detail/tree/rewiring_tree.hpp"
#include "wend/planners/rrt_connect.hpp"
#include "wend/smoothing/detail/shortener.hpp"

namespace wend {

/// The options of `rrt_star` and `informed_rrt_star`.
struct RrtStarOptions {
  /// The longest step towards a sample. The default is a twentieth of the distance across the sampled region.
  std::optional<double> step{};
  double goal_bias = 0.05;  ///< The probability of aiming at the goal.
  /// The nodes among which a new node chooses its parent, and which it may rewire.
  Neighborhood neighborhood = Neighborhood::optimal_nearest();
  std::uint64_t seed = 0;  ///< The same seed gives the same path.
  Budget budget{};         ///< It is all used unless a path is good enough. The default is 50,000 iterations.
};

namespace detail {

/// The loop of RRT* and of Informed RRT*.
template <PlanningDomain D, Goal<typename D::State> G, Observer O>
class RrtStar {
 public:
  using State = typename D::State;
  using Motion = typename D::Motion;

  static Result<Path<Motion>> plan(const D& domain, const State& start, const G& goal, const RrtStarOptions& options,
                                   bool informed, O& observer) {
    require_step("rrt_star: step", options.step);
    require_probability("rrt_star: goal_bias", options.goal_bias);
    BudgetMeter meter{options.budget, default_iterations, default_nodes<D>};
    const Query query{domain, start, goal};
    if (const auto fault = query.fault()) return {.status = *fault};
    return RrtStar{domain, query, options, meter, observer}.run(informed);
  }

 private:
  static constexpr std::size_t default_iterations = 50'000;
  static constexpr double gain_to_shorten = 1e-4;  ///< The share by which a path must improve to be pulled taut again.
  static constexpr double gain_to_insert = 1e-6;   ///< A taut path that gains a smaller share is not worth its nodes.
  static constexpr double ratio_to_prune = 0.97;   ///< Pruning rebuilds the tree, so it waits for a gain of 3%.

  RrtStar(const D& domain, const Query<D, G>& query, const RrtStarOptions& options, BudgetMeter& meter, O& observer)
      : domain_{domain},
        query_{query},
        options_{options},
        meter_{meter},
        observer_{observer},
        tree_{domain, query.start(), query.is_goal(query.start()), options.neighborhood} {}

  Result<Path<Motion>> run(bool informed) {
    const double lower_bound = optimal_cost_bound(query_);
    if constexpr (SampleableGoal<G, State>) {
      // RRT-Connect finds a first path sooner. But with an objective other than length little is pruned, so there the
      // tree that finds the first path is worth growing.
      if (informed && is_length(objective_of(domain_)) && tree_.best_cost() == infinity) {
        const Result<Path<Motion>> first =
            connect_trees(domain_, query_, {.step = options_.step, .seed = mixed(options_.seed)}, meter_, observer_);
        if (!first) return first;
        adopt(first.path);
        on_improvement(informed);
      }
    }
    while (tree_.best_cost() > lower_bound && !meter_.satisfied_by(best_cost_to_report()) &&
           meter_.allows(tree_.size())) {
      const std::optional<State> target = sample(informed);
      if (!target) continue;
      notify(observer_, Sampled<State>{*target});

      const NodeId nearest = tree_.tree().nearest(*target);
      const Motion motion = tree_.tree().step_towards(nearest, *target, sampler_.step());
      if (motion.to() == motion.from() || !domain_.is_free(motion)) continue;
      // The first path will be pulled taut and most of the tree pruned, so until then rewiring would be wasted.
      if (informed && reported_ == infinity) tree_.attach(nearest, motion, query_.is_goal(motion.to()), observer_);
      else insert(nearest, motion);
      if (tree_.best_cost() < reported_) on_improvement(informed);
    }
    if (tree_.best_cost() == infinity) return {.status = meter_.reason(), .stats = meter_.stats(tree_.size())};
    return solved(objective_of(domain_), tree_.best_path(), meter_.stats(tree_.size()));
  }

  /// In the objective's own units.
  [[nodiscard]] double best_cost_to_report() const {
    return tree_.best_cost() * least_cost_per_length(objective_of(domain_));
  }

  /// Puts a path into the tree. The observer has already been told of its edges.
  void adopt(const Path<Motion>& path) {
    NoObserver no_observer;
    NodeId node = 0;
    for (const Motion& motion : path.motions())
      node = tree_.attach(node, motion, query_.is_goal(motion.to()), no_observer);
  }

  void on_improvement(bool informed) {
    if (informed) shorten();
    reported_ = tree_.best_cost();
    informed_set_ = {domain_, query_, reported_};
    if (informed) prune();
    notify(observer_, Improved{best_cost_to_report(), meter_.seconds(), meter_.iterations()});
  }

  /// A state that could lead to a better path, if one turns up.
  std::optional<State> sample(bool informed) {
    if (const std::optional<State> goal = query_.aim(options_.goal_bias, random_))
      return informed_set_.contains(*goal) ? goal : std::nullopt;
    return informed ? informed_set_.sample(sampler_, random_) : informed_set_.rejection_sample(sampler_, random_, 1);
  }

  NodeId insert(NodeId parent, const Motion& motion) {
    return tree_.insert(parent, motion, query_.is_goal(motion.to()), informed_set_.measure(), observer_);
  }

  /// Pulls the best path taut, and puts that into the tree.
  void shorten() {
    if (tree_.best_cost() >= shortened_at_ * (1 - gain_to_shorten)) return;
    BudgetMeter inner = meter_.inner();
    Shortener<D, ObjectiveOf<D>> shortener{domain_, objective_of(domain_), inner};
    const Path taut{shortener.pull_taut(shortener.drop_nodes(tree_.best_path().motions()))};
    if (cost_of_path(objective_of(domain_), taut) < tree_.best_cost() * (1 - gain_to_insert) &&
        meter_.has_room(tree_.size() + taut.motions().size())) {
      NodeId node = 0;
      for (const Motion& motion : taut.motions()) node = insert(node, motion);
    }
    shortened_at_ = tree_.best_cost();
  }

  /// Removes the nodes through which no path can beat the best one.
  void prune() {
    if (tree_.best_cost() >= ratio_to_prune * pruned_at_) return;
    tree_ = tree_.pruned([&](const State& state) { return informed_set_.contains(state); });
    pruned_at_ = tree_.best_cost();
  }

  const D& domain_;
  const Query<D, G>& query_;
  const RrtStarOptions& options_;
  BudgetMeter& meter_;
  O& observer_;
  RewiringTree<D> tree_;
  Random random_{options_.seed};
  WindowedSampler<D> sampler_{domain_, query_, options_.step};
  InformedSet<D, G> informed_set_{domain_, query_, infinity};
  double reported_ = infinity;
  double shortened_at_ = infinity;
  double pruned_at_ = infinity;
};

}  // namespace detail

/// RRT* (Karaman and Frazzoli, 2011), which is asymptotically optimal: its path tends to the cheapest. Once it has a
/// path, it rejects samples that could not improve it (branch and bound: Karaman and others, 2011). The observer gets
/// `Improved` for each better path.
template <PlanningDomain D, Goal<typename D::State> G = typename D::State, Observer O = NoObserver>
Result<Path<typename D::Motion>> rrt_star(const D& domain, const typename D::State& start, const G& goal,
                                          const RrtStarOptions& options = {}, O&& observer = {}) {
  return detail::RrtStar<D, G, O>::plan(domain, start, goal, options, false, observer);
}

/// Informed RRT* (Gammell, Srinivasa and Barfoot, 2014). Once it has a path, it samples and keeps only states that
/// could improve it. It also pulls each better path taut, which is the main reason that it converges sooner. If the
/// objective is length and the goal can be sampled, its first path comes from RRT-Connect.
template <PlanningDomain D, Goal<typename D::State> G = typename D::State, Observer O = NoObserver>
Result<Path<typename D::Motion>> informed_rrt_star(const D& domain, const typename D::State& start, const G& goal,
                                                   const RrtStarOptions& options = {}, O&& observer = {}) {
  return detail::RrtStar<D, G, O>::plan(domain, start, goal, options, true, observer);
}

}  // namespace wend
