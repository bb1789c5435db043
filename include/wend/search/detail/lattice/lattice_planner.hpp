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

namespace wend::detail {

/// A* on one lattice after another.
template <LatticeDomain D, Observer O>
class LatticePlanner {
 public:
  using State = typename D::State;
  using Found = Result<Path<typename D::Motion>>;

  LatticePlanner(const D& domain, const Query<D, State>& query, const LatticeOptions& options, BudgetMeter& meter,
                 O& observer)
      : domain_{domain}, query_{query}, options_{options}, meter_{meter}, observer_{observer} {}

  /// `no_path` means none on this lattice. It gives up once it has reached `most` points.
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
                       StateEvents<State, O>{&observer_});
    if (!found) return {.status = found.status, .stats = found.stats};
    if (!is_goal(found.path.back())) return {.status = Status::budget_exhausted, .stats = found.stats};

    std::vector<State> states;
    for (const Vertex& vertex : found.path) states.push_back(vertex.state);
    return solved(objective_of(domain_), connect_all(domain_.steering, states), found.stats);
  }

  /// On the one lattice. That it has no way through is no proof that there is none.
  Found search_at(double resolution) {
    Found found = search({resolution, options_.angles});
    if (found.status == Status::no_path && !is_disconnected(domain_, query_, meter_)) found.status = meter_.reason();
    return found;
  }

  /// Begins with a lattice that suits the distance to the goal. It is coarsened while the way round proves too long
  /// for it, and then refined while it has no way through. `no_path` is a proof.
  Found search_adaptively() {
    LatticeLayout<D::dimension> layout{first_spacing(), options_.angles, coordinates_of(query_.start())};
    const double coarsest = std::same_as<decltype(D::space), Torus<D::dimension>> ? 0 : extent(domain_) / 100;
    const auto max_points = [&] { return layout.spacing < coarsest ? points_before_coarsening : unlimited; };
    Found found = search(layout, max_points());
    if (found) return found;
    if (options_.check_edges && is_disconnected(domain_, query_, meter_))
      return {.status = Status::no_path, .stats = meter_.stats(found.stats.nodes, found.stats.closed)};

    while (found.status == Status::budget_exhausted && found.stats.nodes >= max_points() &&
           meter_.has_room(found.stats.nodes)) {
      layout.spacing *= 4;
      found = search(layout, max_points());
    }
    for (int halving = 0; found.status == Status::no_path; ++halving) {
      if (halving == max_halvings || dimension_of(domain_) * std::log2(2 * layout.angles) > 56)
        return {.status = Status::budget_exhausted, .stats = found.stats};
      layout.spacing /= 2;
      layout.angles *= has_angles ? 2 : 1;
      found = search(layout);
    }
    return found;
  }

 private:
  static constexpr std::size_t points_before_coarsening = 100'000;
  static constexpr int max_halvings = 12;
  static constexpr bool has_angles =
      std::same_as<decltype(D::space), SE2> || std::same_as<decltype(D::space), Torus<D::dimension>>;

  [[nodiscard]] double first_spacing() const {
    const double distance = query_.cost_to_go(query_.start());
    return max_of(distance / 50, 1e-9 * (distance > 0 ? coordinates_of(query_.start()).norm() : 1));
  }

  const D& domain_;
  const Query<D, State>& query_;
  const LatticeOptions& options_;
  BudgetMeter& meter_;
  O& observer_;
};

}  // namespace wend::detail
