#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/domain.hpp"
#include "wend/search/lattice_options.hpp"

namespace wend::detail {

/// A regular lattice over the configuration space, as a `Graph`. The domain's steering joins each point to all its
/// neighbours, diagonals included. The start and the goal have the edges of the lattice points nearest to them, and are
/// joined to those points too.
template <LatticeDomain D>
class LatticeGraph {
 public:
  using State = typename D::State;
  using Index = std::array<int, Coordinates<D::dimension>::MaxRowsAtCompileTime>;
  enum class Role : std::uint8_t { point, start, goal };

  struct Vertex {
    State state;
    Index index;
    Role role;
    int gear = 0;  ///< The gear in which it is reached, if changes of gear have a cost.
  };

  LatticeGraph(const D& domain, const LatticeLayout<D::dimension>& layout, bool check_edges, BudgetMeter& meter)
      : domain_{&domain}, meter_{&meter}, check_edges_{check_edges}, axes_{axes_of(domain.space, layout)} {
    double points = 1;
    for (const LatticeAxis& axis : axes_) points *= axis.count;
    require(points < 1e18, "lattice: the number of points", points, "below 1e18");
  }

  /// Sets the start and the goal, and returns the start's vertex.
  Vertex set_ends(const State& start, const State& goal) {
    goal_ = {goal, nearest(goal), Role::goal};
    start_ = {start, nearest(start), start == goal ? Role::goal : Role::start};
    return start_;
  }

  [[nodiscard]] std::uint64_t key(const Vertex& vertex) const {
    std::uint64_t key = 0;
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
      key = key * static_cast<std::uint64_t>(axes_[axis].count) + static_cast<std::uint64_t>(vertex.index[axis]);
    }
    // The last two digits, in base 3, are the role and the gear.
    return 3 * (3 * key + static_cast<std::uint64_t>(vertex.role)) + static_cast<std::uint64_t>(vertex.gear + 1);
  }

  template <std::invocable<const Vertex&, double> Visit>
  void successors(const Vertex& from, const Visit& visit) const {
    const auto offer = [&](const Vertex& to) {
      const auto& objective = objective_of(*domain_);
      if (is_length(objective)) {
        if (const double distance = domain_->steering.distance(from.state, to.state); distance != infinity)
          visit(to, distance);
        return;
      }
      const typename D::Motion motion = domain_->connect(from.state, to.state);
      if (motion.length() == infinity) return;
      const GearedCost price = joined(objective, {.last_gear = from.gear}, price_of(objective, motion));
      visit({to.state, to.index, to.role, price.last_gear}, price.cost);
    };
    bool beside_goal = true;
    std::int64_t around = 1;
    for (std::size_t axis = 0; axis < axes_.size(); ++axis, around *= 3)
      beside_goal = beside_goal && axes_[axis].adjacent(from.index[axis], goal_.index[axis]);
    if (beside_goal) offer(goal_);
    for (std::int64_t offsets = 0; offsets < around && !meter_->interrupted(); ++offsets) {
      const std::optional<Vertex> to = neighbor(from.index, offsets);
      if (to && !(to->state == from.state) && !(to->state == start_.state) && !(to->state == goal_.state)) offer(*to);
    }
  }

  [[nodiscard]] bool is_free(const Vertex& from, const Vertex& to) const {
    return check_edges_ ? domain_->is_free(domain_->connect(from.state, to.state)) : domain_->is_free(to.state);
  }

 private:
  [[nodiscard]] Index nearest(const State& state) const {
    Index index{};
    for (std::size_t axis = 0; axis < axes_.size(); ++axis)
      index[axis] = axes_[axis].nearest(coordinates_of(state)[static_cast<int>(axis)]);
    return index;
  }

  /// The digits of `offsets` in base 3 say whether each axis goes down, stays, or goes up.
  [[nodiscard]] std::optional<Vertex> neighbor(Index index, std::int64_t offsets) const {
    Coordinates<D::dimension> coordinates = Coordinates<D::dimension>::Zero(dimension_of(*domain_));
    for (std::size_t axis = 0; axis < axes_.size(); ++axis, offsets /= 3) {
      index[axis] = axes_[axis].shifted(index[axis], static_cast<int>(offsets % 3) - 1);
      if (index[axis] < 0) return std::nullopt;
      coordinates[static_cast<int>(axis)] = axes_[axis].at(index[axis]);
    }
    if constexpr (std::same_as<State, Pose>)
      return Vertex{{coordinates[0], coordinates[1], coordinates[2]}, index, Role::point};
    else return Vertex{coordinates, index, Role::point};
  }

  const D* domain_;
  BudgetMeter* meter_;
  bool check_edges_;
  LatticeAxes axes_;
  Vertex start_{};
  Vertex goal_{};
};

}  // namespace wend::detail
