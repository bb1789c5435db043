#pragma once

#include <concepts>
#include <functional>
#include <vector>

#include "wend/geometry/curve.hpp"
#include "wend/geometry/line.hpp"
#include "wend/navigation/detail/map/traffic_rules.hpp"
#include "wend/objectives/any_objective.hpp"

namespace wend::detail::routing {

/// An objective whose cost depends on where the robot is, and perhaps on which way it travels.
template <typename O>
concept MapObjective = Objective<O, Piece> && Objective<O, Curve> && Objective<O, Line<2>> &&
                       requires(const O& objective, const Point& point) {
                         // The most that a unit of length costs at a point. It serves only to divide regions where it
                         // varies, so make it differ between places that cost differently, such as two opposite lanes.
                         { objective.weight_at(point) } -> std::same_as<double>;
                         // The most that a unit of length costs anywhere.
                         { objective.highest_weight() } -> std::same_as<double>;
                       };

/// The sum of any `MapObjective`s, as an objective for every stage of the navigator. No stage assumes that a motion
/// costs the same in both directions.
class MapCosts {
 public:
  TrafficRules traffic;  ///< They are hard rules, and no part of the sum.

  template <MapObjective O>
  void add(const O& objective) {
    terms_.push_back({objective, objective, [objective](const Point& point) { return objective.weight_at(point); },
                      [objective] { return objective.highest_weight(); }});
  }

  [[nodiscard]] bool is_length() const { return terms_.empty(); }

  /// Whether every line surely costs the same, and is allowed or not, in both directions.
  [[nodiscard]] bool is_symmetric() const { return is_length() && !traffic.is_directed(); }

  /// What a piece costs beyond its length.
  [[nodiscard]] double extra_cost(const Piece& piece) const {
    return sum([&](const Term& term) { return term.of_piece.cost(piece) - piece.length(); });
  }

  [[nodiscard]] double cost(const Curve& curve) const {
    double total = curve.length();
    for (const Piece& piece : curve.pieces()) total += extra_cost(piece);
    return total;
  }

  [[nodiscard]] double cost(const Line<2>& line) const {
    return line.length() + sum([&](const Term& term) { return term.of_line.cost(line) - line.length(); });
  }

  [[nodiscard]] double weight_at(const Point& point) const {
    return 1 + sum([&](const Term& term) { return term.weight_at(point) - 1; });
  }

  [[nodiscard]] double highest_weight() const {
    return 1 + sum([](const Term& term) { return term.highest_weight() - 1; });
  }

 private:
  struct Term {
    AnyObjective<Piece> of_piece;
    AnyObjective<Line<2>> of_line;
    std::function<double(const Point&)> weight_at;
    std::function<double()> highest_weight;
  };

  template <std::invocable<const Term&> Value>
  [[nodiscard]] double sum(const Value& value) const {
    double total = 0;
    for (const Term& term : terms_) total += value(term);
    return total;
  }

  std::vector<Term> terms_;
};

}  // namespace wend::detail::routing
