#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/block_vector.hpp"
#include "wend/neighbors/detail/collectors.hpp"
#include "wend/neighbors/detail/duplicates.hpp"
#include "wend/neighbors/detail/point_forest.hpp"
#include "wend/steering/straight.hpp"

namespace wend {

/// The part of a `Steering` that says how far apart states are. Every steering is one.
template <typename M, typename State>
concept Metric = requires(const M& metric, const State& state) {
  { metric.distance(state, state) } -> std::convertible_to<double>;
  { metric.lower_bound(state, state) } -> std::convertible_to<double>;
  { metric.embed(state) } -> BoundedVector;
};

/// Which way distances are measured.
enum class Direction : std::uint8_t {
  to_query,    ///< From the stored states to the query.
  from_query,  ///< From the query to the stored states.
};

/// A nearest-neighbour index that is exact under a steering's own directed distance. nanoflann nominates candidates by
/// their embeddings, the lower bound filters them, and the true distance decides. A state at an infinite distance
/// cannot be joined to the query, and is never a neighbour.
template <Value State, Metric<State> M>
class NeighborIndex {
 public:
  /// An empty index, which keeps a copy of the metric.
  explicit NeighborIndex(const M& metric) : metric_{metric} {}

  /// The number of states.
  [[nodiscard]] std::size_t size() const { return states_.size(); }

  /// The state that has a number.
  [[nodiscard]] const State& state(NodeId id) const { return states_[id]; }

  /// Adds a state, and returns its number, which is the count of those before it.
  NodeId add(const State& state) {
    const auto id = static_cast<NodeId>(size());
    const Embedding point = metric_.embed(state);
    if (!point.allFinite()) throw std::invalid_argument{"NeighborIndex: the embedding of a state must be finite"};
    states_.push_back(state);
    if (!duplicates_.absorb(id, point, [&](NodeId other) { return states_[other] == states_[id]; }))
      points_.add(id, point);
    return id;
  }

  /// The nearest state. Its id is `no_node` if there is none within `radius`.
  [[nodiscard]] Neighbor nearest(const State& query, Direction direction = Direction::to_query,
                                 double radius = infinity) const {
    if constexpr (!SymmetricSteering<M> && requires { metric_.turning_radius(); }) {
      // For a car that cannot reverse, most nearby states are a whole loop away. Looking first for those that are not
      // saves solving for them.
      const double half_turn = pi * metric_.turning_radius();
      if (radius > half_turn) {
        if (const Neighbor found = nearest(query, direction, half_turn); found.id != no_node) return found;
      }
    }
    detail::NearestOne collector{{no_node, radius}};
    search(query, direction, collector);
    return collector.best;
  }

  /// Fills `found` with the `count` nearest states within `radius`, in no order. Either limit may be as large as its
  /// type allows. If `found` still holds the last answer, that says how far to look first.
  void nearby(const State& query, Direction direction, std::size_t count, double radius,
              std::vector<Neighbor>& found) const {
    constexpr double first_widening = 1.2;  // A search that much wider than the last seldom finds too few.
    constexpr double second_widening = 1.5;
    if (count == 0) return found.clear();
    const bool has_hint = count < size() && !found.empty() && found.size() + 1 >= count;
    const double hint = has_hint ? first_widening * detail::farthest_of(found) : infinity;
    for (const double reach : {hint, second_widening * hint, radius}) {
      detail::NearestFew collector{count, detail::min_of(reach, radius), found};
      search(query, direction, collector);
      collector.trim();
      if (found.size() == count || reach >= radius) return;
    }
  }

 private:
  using Embedding = detail::EmbeddingOf<State, M>;

  template <detail::Collector C>
  void search(const State& query, Direction direction, C& collector) const {
    points_.search(metric_.embed(query), collector, [&](NodeId id) {
      double distance = infinity;
      if constexpr (std::same_as<M, Straight>) distance = metric_.distance(states_[id], query);
      else distance = distance_within(collector.bound(), states_[id], query, direction);
      for (; id != no_node && distance < collector.bound(); id = duplicates_.next(id)) collector.take({id, distance});
    });
  }

  /// The distance; infinite if a cheaper test shows that it is beyond the bound. It is not inlined, so that it is
  /// compiled once.
  [[nodiscard, gnu::noinline]] double distance_within(double bound, const State& state, const State& query,
                                                      Direction direction) const {
    const State& from = direction == Direction::to_query ? state : query;
    const State& to = direction == Direction::to_query ? query : state;
    if (!(metric_.lower_bound(from, to) < bound)) return infinity;
    if constexpr (requires { metric_.surely_exceeds(from, to, bound); }) {
      if (metric_.surely_exceeds(from, to, bound)) return infinity;
    }
    return metric_.distance(from, to);
  }

  M metric_;
  detail::BlockVector<State> states_;
  detail::PointForest<Embedding::RowsAtCompileTime> points_;
  detail::Duplicates duplicates_;
};

}  // namespace wend
