#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <unordered_map>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/hash.hpp"
#include "wend/navigation/detail/map/nearest_wall_field.hpp"
#include "wend/navigation/detail/map/traffic_rules.hpp"

namespace wend::detail::routing {

/// Whether it is proved that a disc cannot get from one point to another without going against a one-way zone.
///
/// It floods the squares of the lattice in which the disc might be. Within a zone, a robot's progress in the zone's
/// direction never falls, so each square keeps the least progress with which it can be reached. A square that lies
/// wholly behind that progress cannot be entered next.
[[nodiscard]] inline bool is_cut_off(const NearestWallField& field, const TrafficRules& rules, double radius,
                                     const Point& start, const Point& goal, BudgetMeter& meter) {
  constexpr std::size_t most_squares = 4'000'000;  // About 200 MB, and a second or two.
  constexpr double half_diagonal = 0.71;           // In spacings.
  struct Hash {
    std::size_t operator()(const LatticeIndex& node) const {
      return static_cast<std::size_t>(mixed(0, std::array{static_cast<double>(node.x), static_cast<double>(node.y)}));
    }
  };
  struct Arrival {
    const Point* zone = nullptr;
    double progress = -infinity;
  };
  const Lattice& lattice = field.lattice();
  const double slack = half_diagonal * lattice.spacing();
  std::deque waiting{lattice.nearest_node(start)};
  std::unordered_map<LatticeIndex, Arrival, Hash> reached{{waiting.front(), {}}};
  for (const LatticeIndex last = lattice.nearest_node(goal); !waiting.empty(); waiting.pop_front()) {
    if (waiting.front() == last || reached.size() > most_squares || meter.interrupted()) return false;
    const Arrival from = reached[waiting.front()];
    LatticeRange{waiting.front(), waiting.front()}.grown(1).each([&](const LatticeIndex& node) {
      const auto known = reached.find(node);
      if (known != reached.end() && known->second.zone == nullptr) return;
      const Point point = lattice.point(node);
      if (!field.source().bounds.grown(slack).contains(point) || field.distance(point) < radius - slack) return;
      Arrival to{rules.direction_throughout(point, slack)};
      if (to.zone != nullptr) {
        const double middle = point.dot(*to.zone);
        to.progress = to.zone == from.zone ? max_of(from.progress, middle - slack) : middle - slack;
        if (to.progress > middle + slack || (known != reached.end() && known->second.progress <= to.progress)) return;
      }
      reached[node] = to;
      waiting.push_back(node);
    });
  }
  return true;
}

}  // namespace wend::detail::routing
