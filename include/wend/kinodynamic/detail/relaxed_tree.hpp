#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/kinodynamic/detail/problem.hpp"
#include "wend/kinodynamic/detail/weighted_metric.hpp"
#include "wend/neighbors/neighbor_index.hpp"

namespace wend::detail {

/// The tree of a kinodynamic RRT under relaxed dynamics, ẋ = f(x, u) + w. The virtual control w moves the state
/// straight towards a target, however the robot is built, but it is weak. The lines between the tree's knots are free.
/// Distances are in strides.
template <AnyKinodynamicProblem Problem>
class RelaxedTree {
 public:
  using Dynamics = typename Problem::Dynamics;
  using State = typename Problem::State;
  using Control = typename Problem::Control;
  using Knots = typename Problem::Knots;

  /// `relaxation` bounds the virtual control, as a share of the typical speed. A tree from the goal grows backwards in
  /// time.
  RelaxedTree(const Problem& problem, const State& root, bool is_backwards, double relaxation)
      : problem_{problem}, is_backwards_{is_backwards}, virtual_step_{relaxation * speed_} {
    knots_.push_back({root, problem.model.controls().centre(), 0});
    add_node({no_node, 1, 0, problem.clearances(root)});
  }

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] const State& state(NodeId node) const { return index_.state(node); }
  [[nodiscard]] const Control& control(NodeId node) const { return knots_[nodes_[node].end - 1].control; }
  [[nodiscard]] double distance(NodeId node, const State& target) const {
    return metric_.distance(state(node), target);
  }
  [[nodiscard]] NodeId nearest(const State& target) const { return index_.nearest(target).id; }

  /// Of the nodes nearest to a target, one that is quick to reach from the root, as in SST (Li, Littlefield and Bekris,
  /// 2016).
  [[nodiscard]] NodeId best_near(const State& target) {
    constexpr std::size_t candidates = 8;
    constexpr double weight_of_time = 0.5;  // A branch wanders, so about half of its time is of use.
    index_.nearby(target, Direction::to_query, candidates, infinity, neighbors_);
    const auto score = [&](const Neighbor& one) {
      return one.distance + weight_of_time * speed_ * nodes_[one.id].steps;
    };
    return std::min_element(neighbors_.begin(), neighbors_.end(),
                            [&](const Neighbor& a, const Neighbor& b) { return score(a) < score(b); })
        ->id;
  }

  /// Grows from a node towards a target by the best of a few random controls, and returns the new node, if any. If it
  /// `must_approach`, the control itself must bring it nearer.
  NodeId extend(NodeId node, const State& target, bool must_approach, Random& random) {
    constexpr int attempts = 6;             // From 4 to 10 are about as good.
    constexpr double longest_edge = 4;      // In strides.
    constexpr double least_approach = 0.2;  // As a share of the typical speed.
    const int steps = std::clamp(static_cast<int>(random.uniform(1, longest_edge) / speed_), 1, most_steps);
    std::array<Trial, 2> trials;
    Trial* best = trials.data();
    Trial* other = best + 1;
    for (int attempt = 0; attempt < attempts; ++attempt) {
      roll_out(state(node), problem_.model.random_control(random), steps, target, *other);
      if (other->miss < best->miss) std::swap(best, other);
    }
    const double needed = distance(node, target) - best->steps * (virtual_step_ + least_approach * speed_);
    if (best->steps == 0 || (must_approach && best->miss > max_of(needed, 0.0))) return no_node;
    return add_edge(node, *best, target);
  }

  /// Appends the knots between a node and the root, without the later of those two, in the order of time.
  void append_branch(NodeId node, Knots& knots) const {
    const std::ptrdiff_t first = std::ssize(knots);
    for (; node != 0; node = nodes_[node].parent) {
      for (std::size_t index = nodes_[node].end; index-- > nodes_[node - 1].end;) {
        knots.push_back(knots_[index]);
        // Forwards in time, a knot's control led to it, and so belongs to the state before.
        if (!is_backwards_)
          knots.back().state = index > nodes_[node - 1].end ? knots_[index - 1].state : state(nodes_[node].parent);
      }
    }
    if (!is_backwards_) std::reverse(knots.begin() + first, knots.end());
  }

 private:
  static constexpr int most_steps = 24;  ///< In an edge, which is at most 4 strides of at most 6 units.

  struct Node {
    NodeId parent;
    std::size_t end;  ///< Its edge has the knots from the end of the node before it to here.
    double steps;     ///< From the root.
    typename Problem::PerPart clearances;
  };

  /// A rollout of one control, cut where it comes nearest to a target.
  struct Trial {
    Control control;
    std::array<State, most_steps> states;
    int steps = 0;
    double miss = infinity;  ///< The distance that the virtual control leaves.
  };

  void roll_out(State state, const Control& control, int steps, const State& target, Trial& trial) const {
    constexpr double clamping = 4;  // In virtual steps. A bound may stop a coordinate, as easing a control would.
    const double seconds = is_backwards_ ? -problem_.coarse_step : problem_.coarse_step;
    trial.control = control;
    trial.steps = 0;
    trial.miss = infinity;
    for (int step = 1; step <= steps; ++step) {
      const State next = state + problem_.model.change(state, control, seconds);
      state = trial.states[static_cast<std::size_t>(step - 1)] = problem_.model.clamped(next);
      const State clamped_by = (state - Dynamics::wrapped(next)).cwiseProduct(metric_.weights);
      if (!(clamped_by.squaredNorm() <= square(clamping * virtual_step_)) || !problem_.keeps_constraints(state)) return;
      const double miss = max_of(metric_.distance(state, target) - step * virtual_step_, 0.0);
      if (miss < trial.miss) std::tie(trial.miss, trial.steps) = std::pair{miss, step};
    }
  }

  /// Adds a trial with the virtual control. If that meets an obstacle, it keeps the first half of what is free.
  NodeId add_edge(NodeId parent, const Trial& trial, const State& target) {
    const State& end = trial.states[static_cast<std::size_t>(trial.steps - 1)];
    const State push = min_of(virtual_step_ / (metric_.distance(end, target) + tiny), 1.0 / trial.steps) *
                       Dynamics::difference(end, target);
    std::array<typename Problem::PerPart, most_steps + 1> clearances;
    clearances[0] = nodes_[parent].clearances;
    const std::size_t first = knots_.size();
    const auto steps = static_cast<std::size_t>(trial.steps);
    std::size_t done = 0;
    for (State last = state(parent); done < steps; ++done) {
      const State next = problem_.model.clamped(trial.states[done] + static_cast<double>(done + 1) * push);
      clearances[done + 1] = problem_.clearances(next);
      if (!problem_.is_free(last, clearances[done], next, clearances[done + 1])) break;
      knots_.push_back({last = next, trial.control, problem_.coarse_step});
    }
    if (done < steps) done /= 2;
    knots_.resize(first + done);
    if (done == 0) return no_node;
    return add_node({parent, knots_.size(), nodes_[parent].steps + static_cast<double>(done), clearances[done]});
  }

  NodeId add_node(const Node& node) {
    nodes_.push_back(node);
    return index_.add(knots_.back().state);
  }

  const Problem& problem_;
  bool is_backwards_;
  double speed_ = problem_.unit.cwiseQuotient(problem_.stride).minCoeff();  ///< The typical one, in strides a step.
  double virtual_step_;  ///< How far the virtual control moves the state in a step.
  WeightedMetric<typename Problem::States> metric_{problem_.stride.cwiseInverse()};
  NeighborIndex<State, WeightedMetric<typename Problem::States>> index_{metric_};
  std::vector<Node> nodes_;
  Knots knots_;
  std::vector<Neighbor> neighbors_;
};

}  // namespace wend::detail
