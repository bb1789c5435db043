#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/neighbors/neighbor_index.hpp"
#include "wend/steering/dynamics.hpp"

namespace wend::detail {

/// The Euclidean distance between the embeddings of two states, for a robot that has no steering to measure by.
template <Dynamics Y>
struct EmbeddingMetric {
  const Y* dynamics;

  [[nodiscard]] auto embed(const typename Y::State& state) const { return dynamics->embed(state); }
  [[nodiscard]] double distance(const typename Y::State& a, const typename Y::State& b) const {
    return (embed(a) - embed(b)).norm();
  }
  [[nodiscard]] static double lower_bound(const typename Y::State&, const typename Y::State&) { return 0; }
};

/// The tree of a kinodynamic RRT. An edge is stored as its control, and its motions are integrated again when needed.
template <FreeSpace D, Dynamics Y>
class ControlTree {
 public:
  using State = typename D::State;
  using Motion = StepOf<Y>;
  using Control = typename Y::Control;

  /// A control that is held from a node for some time steps.
  struct HeldControl {
    NodeId parent;
    Control control;
    int steps;
  };

  /// A rollout lasts for at most `max_steps` steps of `dt` seconds.
  ControlTree(const D& domain, const Y& dynamics, const State& root, double dt, int max_steps)
      : domain_{&domain}, dynamics_{&dynamics}, dt_{dt}, max_steps_{max_steps}, index_{{&dynamics}} {
    index_.add(root);
  }

  [[nodiscard]] std::size_t size() const { return index_.size(); }

  /// The best of some random rollouts from the node nearest to `target`, cut at its best state: the first in the goal,
  /// or else the nearest to `target`. Only steps that lead to a new best state are checked for collision.
  template <FreeSpace Robot, Goal<State> G>
  std::optional<HeldControl> best_rollout(const State& target, const Query<Robot, G>& query, int attempts,
                                          Random& random, BudgetMeter& meter) {
    constexpr int steps_per_poll = 64;  // Between looks at the clock, within one long rollout.
    const NodeId node = index_.nearest(target, Direction::to_query).id;
    const auto aim = dynamics_->embed(target);
    std::optional<HeldControl> best;
    double nearest = infinity;
    for (int attempt = 0; attempt < attempts && !meter.interrupted(); ++attempt) {
      const Control control = dynamics_->random_control(random);
      motions_.clear();
      std::size_t checked = 0;
      for (int steps = 1; steps <= max_steps_; ++steps) {
        if (steps % steps_per_poll == 0 && meter.interrupted()) break;
        motions_.push_back(step(motions_.empty() ? index_.state(node) : motions_.back().to(), control));
        const State reached = motions_.back().to();
        if (!domain_->space.contains(reached)) break;
        const bool arrived = query.is_goal(reached);
        const double distance = (dynamics_->embed(reached) - aim).squaredNorm();
        if (!arrived && distance >= nearest) continue;

        while (checked < motions_.size() && domain_->is_free(motions_[checked])) ++checked;
        if (checked < motions_.size()) break;
        best = {node, control, steps};
        nearest = distance;
        if (arrived) return best;
      }
    }
    return best;
  }

  /// Adds a node at the end of a rollout, and returns the rollout's motions, which last until the next call.
  const std::vector<Motion>& add(const HeldControl& rollout) {
    motions_.clear();
    integrate(rollout, motions_);
    rollouts_.push_back(rollout);
    index_.add(motions_.back().to());
    return motions_;
  }

  /// The motions from the root to the node that was added last, and the control of each.
  [[nodiscard]] std::pair<std::vector<Motion>, std::vector<Control>> path_to_newest() const {
    std::vector<HeldControl> branch;
    for (std::size_t node = size() - 1; node != 0; node = branch.back().parent) branch.push_back(rollouts_[node - 1]);
    std::reverse(branch.begin(), branch.end());

    std::vector<Motion> motions;
    std::vector<Control> controls;
    for (const HeldControl& rollout : branch) {
      integrate(rollout, motions);
      controls.insert(controls.end(), static_cast<std::size_t>(rollout.steps), rollout.control);
    }
    return {std::move(motions), std::move(controls)};
  }

 private:
  /// Not inlined, because a compiler may round differently at each call site, and a step that is integrated again must
  /// be the very one that was checked.
  [[nodiscard, gnu::noinline]] Motion step(const State& from, const Control& control) const {
    return dynamics_->step(from, control, dt_);
  }

  void integrate(const HeldControl& rollout, std::vector<Motion>& motions) const {
    State state = index_.state(rollout.parent);
    for (int done = 0; done < rollout.steps; ++done) state = motions.emplace_back(step(state, rollout.control)).to();
  }

  const D* domain_;
  const Y* dynamics_;
  double dt_;
  int max_steps_;
  NeighborIndex<State, EmbeddingMetric<Y>> index_;
  BlockVector<HeldControl> rollouts_;  ///< The one that leads to each node except the root.
  std::vector<Motion> motions_;        ///< Scratch space, kept so that an iteration allocates nothing.
};

}  // namespace wend::detail
