#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <optional>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/kinodynamic/detail/relaxed_tree.hpp"

namespace wend::detail {

struct SearchSettings {
  double relaxation = 1;  ///< From 0, for the true dynamics, to 1, with which any robot can go any way.
  std::size_t samples = 0;
  bool prefers_quick =
      false;  ///< Whether quick branches are extended rather than the nearest. That takes more samples.
};

/// RRT-Connect under relaxed dynamics. Its result is a guess for the optimiser: it is free, but it has defects, and a
/// gap where the trees meet.
template <AnyKinodynamicProblem Problem>
class RelaxedSearch {
 public:
  using State = typename Problem::State;
  using Knots = typename Problem::Knots;
  using Tree = RelaxedTree<Problem>;

  RelaxedSearch(const Problem& problem, const State& from, const State& to, const SearchSettings& settings,
                Random& random)
      : problem_{problem},
        settings_{settings},
        random_{random},
        trees_{Tree{problem, from, false, settings.relaxation}, Tree{problem, to, true, settings.relaxation}} {}

  [[nodiscard]] std::size_t size() const { return trees_[0].size() + trees_[1].size(); }
  [[nodiscard]] std::size_t samples() const { return drawn_; }

  /// The smallest gap between the trees that has been seen.
  [[nodiscard]] const State& least_gap() const { return least_gap_; }

  [[nodiscard]] std::optional<Knots> run(BudgetMeter& meter) {
    while (drawn_ < settings_.samples && meter.has_room(size()) && !meter.interrupted()) {
      const std::size_t side = drawn_++ % 2;
      Tree& tree = trees_[side];
      const State target = sample(tree.state(0));
      const NodeId near_node = settings_.prefers_quick ? tree.best_near(target) : tree.nearest(target);
      const NodeId added = tree.extend(near_node, target, false, random_);
      if (added == no_node) continue;
      if (const NodeId met = connect(trees_[1 - side], tree.state(added)); met != no_node)
        return side == 0 ? joined(added, met) : joined(met, added);
    }
    return std::nullopt;
  }

 private:
  /// A state in a window about a root, which grows until it is the whole space. The more the dynamics are relaxed, the
  /// more the coordinates on which they depend stay near the root's. The optimiser can mend a guess in which a drone
  /// hovers along, but not one in which it tumbles.
  [[nodiscard]] State sample(const State& root) {
    constexpr double least_window = 8;    // In strides, to either side.
    constexpr double first_window = 1.5;  // As a multiple of the distance between the roots.
    constexpr double samples_per_doubling = 200;
    constexpr double samples_per_reach = 5000;  // A rate with loose bounds has a window that grows far more slowly.
    constexpr int attempts = 4;                 // To keep the constraints.
    const double window = max_of(first_window * trees_[0].distance(0, trees_[1].state(0)), least_window) *
                          std::exp2(min_of(static_cast<double>(drawn_) / samples_per_doubling, 100.0));
    const double widening = 1 + static_cast<double>(drawn_) / samples_per_reach;
    const auto& [low, high] = problem_.model.ranges();
    State state;
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const double spread = 1 - settings_.relaxation * random_.uniform();
      for (int axis = 0; axis < Problem::n; ++axis) {
        const bool is_cyclic = problem_.is_cyclic[axis];
        const double reach =
            min_of(window * problem_.stride[axis], is_cyclic ? infinity : widening * problem_.reach[axis]);
        const double offset =
            Problem::Dynamics::is_angle(axis)
                ? random_.uniform(-pi, pi)
                : random_.uniform(max_of(low[axis] - root[axis], -reach), min_of(high[axis] - root[axis], reach));
        state[axis] = root[axis] + (is_cyclic ? 1 : spread) * offset;
      }
      state = Problem::Dynamics::wrapped(state);
      if (problem_.keeps_constraints(state)) break;
    }
    return state;
  }

  /// Grows a tree towards a state for as long as it gains. Returns a node that a short, free line joins to the state.
  [[nodiscard]] NodeId connect(Tree& tree, const State& target) {
    constexpr int most_edges = 10;
    constexpr double least_gap = 0.7;  // In strides: the gap that is allowed under the true dynamics,
    constexpr double most_gap = 2.5;   // and under the most relaxed.
    const double allowed = std::lerp(least_gap, most_gap, std::sqrt(settings_.relaxation));
    NodeId node = tree.nearest(target);
    for (int edges = 0; node != no_node && edges < most_edges; ++edges) {
      const double gap = tree.distance(node, target);
      if (gap < least_distance_) {
        least_distance_ = gap;
        least_gap_ = Problem::Dynamics::difference(tree.state(node), target).cwiseAbs();
      }
      if (gap < allowed && problem_.is_free(tree.state(node), target)) return node;
      node = tree.extend(node, target, true, random_);
    }
    return no_node;
  }

  [[nodiscard]] Knots joined(NodeId first, NodeId second) const {
    const auto& [forwards, backwards] = trees_;
    Knots knots;
    forwards.append_branch(first, knots);
    problem_.append_line(forwards.state(first), backwards.state(second),
                         (forwards.control(first) + backwards.control(second)) / 2, knots);
    backwards.append_branch(second, knots);
    knots.push_back({backwards.state(0), knots.back().control, 0});
    return knots;
  }

  const Problem& problem_;
  SearchSettings settings_;
  Random& random_;
  std::array<Tree, 2> trees_;
  std::size_t drawn_ = 0;
  double least_distance_ = infinity;
  State least_gap_ = State::Constant(infinity);
};

}  // namespace wend::detail
