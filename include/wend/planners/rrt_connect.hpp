#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "wend/core/budget.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/goal.hpp"
#include "wend/core/observer.hpp"
#include "wend/core/path.hpp"
#include "wend/planners/detail/sampling.hpp"
#include "wend/planners/detail/tree/tree.hpp"

namespace wend {

/// The options of `rrt_connect`.
struct RrtConnectOptions {
  /// The length of the longest new motion. The default is a twentieth of the distance across the sampled region.
  std::optional<double> step{};
  std::uint64_t seed = 0;  ///< The same seed gives the same path.
  Budget budget{};         ///< When to stop.
  /// The radius of the dynamic domain (Yershova and others, 2005). A node that could not be extended is tried again
  /// only for samples this near, and with shorter steps if it keeps failing. A few steps suit an end in a narrow
  /// passage.
  double domain_radius = infinity;
  bool balanced = false;        ///< Whether the smaller tree is always extended. Otherwise the trees take turns.
  bool straight_first = false;  ///< Whether the trees first try to meet along the steering's own motion.
};

namespace detail {

/// A domain whose free states may form a thin band, onto which it can project others.
template <typename D>
concept ProjectingDomain = PlanningDomain<D> && requires(const D& domain, const typename D::State& state) {
  { domain.is_constrained() } -> std::same_as<bool>;
  { domain.projected(state) } -> std::same_as<typename D::State>;
};

/// One step from a node towards a target, whose end is projected if the domain has constraints.
template <PlanningDomain D>
[[nodiscard]] typename D::Motion projected_step(const D& domain, const Tree<D>& tree, NodeId node,
                                                const typename D::State& target, double step) {
  typename D::Motion motion = tree.step_towards(node, target, step);
  if constexpr (ProjectingDomain<D>) {
    if (domain.is_constrained()) motion = tree.link(node, domain.projected(tree.far_end(motion)));
  }
  return motion;
}

/// The EXTEND step of RRT-Connect, which grows a tree by one step towards a sample. Each tree has its own sampler,
/// because two trees that took turns at one Halton sequence would each get only half of the space.
template <PlanningDomain D>
class Extender {
 public:
  Extender(const D& domain, Tree<D>& tree, const WindowedSampler<D>& sampler, double domain_radius)
      : domain_{&domain}, tree_{&tree}, sampler_{sampler}, radius_{domain_radius} {}

  [[nodiscard]] double step() const { return sampler_.step(); }

  /// Returns the new node, or `no_node` if the motion is blocked.
  template <Observer O>
  NodeId extend(Random& random, O& observer) {
    const std::optional<typename D::State> target = sampler_.next(*domain_, random);
    if (!target) return no_node;
    notify(observer, Sampled<typename D::State>{*target});
    const NodeId nearest = tree_->nearest(*target);
    const unsigned failures = nearest < failures_.size() ? failures_[nearest] : 0;
    if (failures > 0 && domain_->steering.lower_bound(tree_->state(nearest), *target) > radius_) return no_node;
    const typename D::Motion motion =
        projected_step(*domain_, *tree_, nearest, *target, step() * step_factor(failures));
    if (!(motion.to() == motion.from()) && domain_->is_free(motion)) {
      notify(observer, EdgeAdded<typename D::Motion>{motion});
      return tree_->add(nearest, motion);
    }
    if (radius_ < infinity) {
      failures_.resize(tree_->size());
      ++failures_[nearest];
    }
    return no_node;
  }

 private:
  static constexpr unsigned failures_per_halving = 32;  ///< A node that fails this often gets half the step.
  static constexpr unsigned step_sizes = 6;             ///< After a 32nd of the step, it begins again with the whole.

  static double step_factor(unsigned failures) { return 1.0 / (1U << (failures / failures_per_halving % step_sizes)); }

  const D* domain_;
  Tree<D>* tree_;
  WindowedSampler<D> sampler_;
  double radius_;
  std::vector<unsigned> failures_;  ///< How often each node could not be extended.
};

/// The CONNECT step under constraints. It takes projected steps for as long as they bring it nearer.
template <ProjectingDomain D, Observer O>
NodeId connect_projected(const D& domain, Tree<D>& tree, const typename D::State& target, double step,
                         std::size_t other_nodes, BudgetMeter& meter, O& observer) {
  constexpr double least_progress = 0.2;  // As a share of the step.
  for (NodeId node = tree.nearest(target); meter.has_room(tree.size() + other_nodes) && !meter.interrupted();) {
    typename D::Motion motion = tree.link(node, target);
    const double distance = motion.length();
    if (distance > step) motion = projected_step(domain, tree, node, target, step);
    const double left = domain.steering.distance(tree.far_end(motion), target);
    if ((distance > step && left > distance - least_progress * step) || !domain.is_free(motion)) break;
    notify(observer, EdgeAdded<typename D::Motion>{motion});
    node = tree.add(node, motion);
    if (distance <= step) return node;
  }
  return no_node;
}

/// The CONNECT step, which grows a tree along one motion to `target`, a step at a time. It returns the node at
/// `target`, or `no_node` if that is not reached.
template <PlanningDomain D, Observer O>
NodeId connect_tree(const D& domain, Tree<D>& tree, const typename D::State& target, double step,
                    std::size_t other_nodes, BudgetMeter& meter, O& observer) {
  if constexpr (ProjectingDomain<D>) {
    if (domain.is_constrained()) return connect_projected(domain, tree, target, step, other_nodes, meter, observer);
  }
  NodeId node = tree.nearest(target);
  const typename D::Motion whole = tree.link(node, target);
  for (double done = 0; meter.has_room(tree.size() + other_nodes) && !meter.interrupted();) {
    const double begin = std::exchange(done, tree.joint_after(whole, done + step));
    const typename D::Motion motion = tree.part(whole, begin, done);
    if (!domain.is_free(motion)) break;
    notify(observer, EdgeAdded<typename D::Motion>{motion});
    node = tree.add(node, motion);
    if (done >= whole.length()) return node;
  }
  return no_node;
}

/// The main loop of RRT-Connect, for a query whose ends are free.
template <PlanningDomain D, SampleableGoal<typename D::State> G, Observer O>
Result<Path<typename D::Motion>> connect_trees(const D& domain, const Query<D, G>& query,
                                               const RrtConnectOptions& options, BudgetMeter& meter, O& observer) {
  constexpr std::size_t iterations_per_root = 32;  // A goal region gets new roots, in case the first is cut off.
  Random random{options.seed};
  const WindowedSampler sampler{domain, query, options.step};
  Tree from_start{domain, Direction::to_query};
  Tree to_goal{domain, Direction::from_query};
  Extender start_extender{domain, from_start, sampler, options.domain_radius};
  Extender goal_extender{domain, to_goal, sampler, options.domain_radius};
  const auto size = [&] { return from_start.size() + to_goal.size(); };
  const NodeId root = from_start.add_root(query.start());
  if (query.is_goal(query.start())) return solved(objective_of(domain), from_start.path_to(root), meter.stats(1));

  while (meter.allows(size())) {
    if (to_goal.size() == 0 || (!query.single_goal && meter.iterations() % iterations_per_root == 0)) {
      const std::optional<typename D::State> end = query.free_goal(random, goal_sample_attempts);
      if (end && (to_goal.size() == 0 || !(*end == to_goal.state(to_goal.nearest(*end))))) to_goal.add_root(*end);
      if (to_goal.size() == 0 || !meter.has_room(size())) continue;
    }
    const bool by_size = options.balanced && from_start.size() != to_goal.size();
    const bool start_leads = by_size ? from_start.size() < to_goal.size() : meter.iterations() % 2 == 1;
    Extender<D>& extender = start_leads ? start_extender : goal_extender;
    Tree<D>& leader = start_leads ? from_start : to_goal;
    Tree<D>& follower = start_leads ? to_goal : from_start;
    const bool goes_straight = options.straight_first && size() == 2 && meter.iterations() == 1;
    const NodeId added = goes_straight ? root : extender.extend(random, observer);
    if (added == no_node) continue;
    const NodeId met =
        connect_tree(domain, follower, leader.state(added), extender.step(), leader.size(), meter, observer);
    if (met == no_node) continue;

    auto motions = from_start.branch(start_leads ? added : met);
    const auto rest = to_goal.branch(start_leads ? met : added);
    motions.insert(motions.end(), rest.begin(), rest.end());
    return solved(objective_of(domain), Path{std::move(motions)}, meter.stats(size()));
  }
  return {.status = meter.reason(), .stats = meter.stats(size())};
}

}  // namespace detail

/// RRT-Connect (Kuffner and LaValle, 2000), a bidirectional RRT whose two trees grow towards each other. It is usually
/// the quickest way to some path. The goal's tree is made of motions that lead to the goal, so the steering need not be
/// symmetric.
template <PlanningDomain D, SampleableGoal<typename D::State> G = typename D::State, Observer O = NoObserver>
Result<Path<typename D::Motion>> rrt_connect(const D& domain, const typename D::State& start, const G& goal,
                                             const RrtConnectOptions& options = {}, O&& observer = {}) {
  detail::require_step("rrt_connect: step", options.step);
  detail::require(options.domain_radius > 0, "rrt_connect: domain_radius", options.domain_radius, "positive");
  detail::BudgetMeter meter{options.budget, detail::default_samples, detail::default_nodes<D>};
  const detail::Query query{domain, start, goal};
  if (const auto fault = query.fault()) return {.status = *fault};

  return detail::connect_trees(domain, query, options, meter, observer);
}

}  // namespace wend
