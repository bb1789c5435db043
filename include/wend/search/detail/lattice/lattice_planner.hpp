#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <vector>

#include "wend/collision/detail/disconnection_query.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/path.hpp"
#include "wend/search/detail/best_first.hpp"
#include "wend/search/detail/lattice/lattice_graph.hpp"
#include "wend/search/detail/observers.hpp"

namespace wend::detail {

/// A* on a lattice of a given resolution, or on a series of lattices whose resolution adapts to the problem.
template <LatticeDomain D, Observer O>
class LatticePlanner {
 public:
  using State = typename D::State;
  using Found = Result<Path<typename D::Motion>>;

  LatticePlanner(const D& domain, const Query<D, State>& query, const LatticeOptions& options, BudgetMeter& meter,
                 O& observer)
      : domain_{domain}, query_{query}, options_{options}, meter_{meter}, observer_{observer} {}

  /// Searches one lattice, and gives up after reaching `max_points`. Here `no_path` only means that this lattice has
  /// none.
  Found search(const LatticeLayout<D::dimension>& layout, std::size_t max_points = unlimited) {
    using Lattice = LatticeGraph<D>;
    using Vertex = typename Lattice::Vertex;
    Lattice lattice{domain_, layout, options_.check_edges, meter_};
    BestFirst best_first{lattice, [&](const Vertex& vertex) { return query_.cost_to_go(vertex.state); },
                         options_.epsilon};
    best_first.add_root(lattice.set_ends(query_.start(), query_.goal()));
    const auto is_goal = [](const Vertex& vertex) { return vertex.role == Lattice::Role::goal; };
    const auto found =
        best_first.run([&](const Vertex& vertex) { return is_goal(vertex) || best_first.size() >= max_points; }, meter_,
                       MappedObserver{observer_, [](const Vertex& vertex) { return vertex.state; }});
    if (!found) return {.status = found.status, .stats = found.stats};
    if (!is_goal(found.path.back())) return {.status = Status::budget_exhausted, .stats = found.stats};

    std::vector<State> states;
    for (const Vertex& vertex : found.path) states.push_back(vertex.state);
    return solved(objective_of(domain_), connect_all(domain_.steering, states), found.stats);
  }

  /// Searches at a given resolution. The status is `no_path` only if the checker can prove it.
  Found search_at(double resolution) {
    Found found = search({resolution, options_.angles});
    if (found.status == Status::no_path && !is_disconnected(domain_, query_, meter_)) found.status = meter_.reason();
    return found;
  }

  /// Begins with a lattice that suits the distance to the goal. It is coarsened while the detour proves too long for
  /// it, and then refined while it holds no path. The status `no_path` is a proof.
  Found search_adaptively() {
    LatticeLayout<D::dimension> layout{first_spacing(), options_.angles, coordinates_of(query_.start())};
    const double coarsest =
        std::same_as<decltype(D::space), Torus<D::dimension>> ? 0 : extent(domain_) / min_steps_across;
    const auto max_points = [&] { return layout.spacing < coarsest ? points_before_coarsening : unlimited; };
    Found found = search(layout, max_points());
    if (found) return found;
    if (options_.check_edges && is_disconnected(domain_, query_, meter_))
      return {.status = Status::no_path, .stats = meter_.stats(found.stats.nodes, found.stats.closed)};

    while (found.status == Status::budget_exhausted && found.stats.nodes >= max_points() &&
           meter_.has_room(found.stats.nodes)) {
      layout.spacing *= coarsening;
      found = search(layout, max_points());
    }
    for (int halving = 0; found.status == Status::no_path; ++halving) {
      if (halving == max_halvings || dimension_of(domain_) * std::log2(2 * layout.angles) > max_key_bits)
        return {.status = Status::budget_exhausted, .stats = found.stats};
      layout.spacing /= 2;
      layout.angles *= has_angles ? 2 : 1;
      found = search(layout);
    }
    return found;
  }

 private:
  static constexpr double steps_to_goal = 50;           ///< On the first lattice, along the straight line.
  static constexpr double min_relative_spacing = 1e-9;  ///< Of the coordinates, so that points stay distinct.
  static constexpr std::size_t points_before_coarsening = 100'000;  ///< Far more than a modest detour needs.
  static constexpr double coarsening = 4;                           ///< The factor by which the spacing then grows.
  static constexpr double min_steps_across = 100;  ///< A lattice with so few steps across the space is not coarsened.
  static constexpr int max_halvings = 12;          ///< Refinement ends at a 4,096th of the spacing.
  static constexpr int max_key_bits = 56;          ///< It also ends before the angles outgrow a vertex's key.
  static constexpr bool has_angles =
      std::same_as<decltype(D::space), SE2> || std::same_as<decltype(D::space), Torus<D::dimension>>;

  [[nodiscard]] double first_spacing() const {
    const double distance = query_.cost_to_go(query_.start());
    return max_of(distance / steps_to_goal,
                  min_relative_spacing * (distance > 0 ? coordinates_of(query_.start()).norm() : 1));
  }

  const D& domain_;
  const Query<D, State>& query_;
  const LatticeOptions& options_;
  BudgetMeter& meter_;
  O& observer_;
};

}  // namespace wend::detail
