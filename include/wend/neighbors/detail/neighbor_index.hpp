#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>
#include "wend/neighbors/detail/copies.hpp"

#include "wend/core/concepts.hpp"
#include "wend/core/detail/block_vector.hpp"
#include "wend/core/detail/meter.hpp"
#include "wend/neighbors/detail/collectors.hpp"
#include "wend/neighbors/detail/kd_tree.hpp"
#include "wend/neighbors/detail/recent_points.hpp"
#include "wend/steering/straight.hpp"

namespace wend::detail {

/// The part of a steering that says how far apart states are.
template <typename M, typename State>
concept Metric = requires(const M& metric, const State& state) {
  { metric.distance(state, state) } -> std::convertible_to<double>;
  { metric.lower_bound(state, state) } -> std::convertible_to<double>;
  { metric.embed(state) } -> BoundedVector;
};

/// Which way distances are measured: from the stored states to the query, or from it to them.
enum class Direction : std::uint8_t { to_query, from_query };

/// Nearest neighbours, exact under a steering's own directed distance. Embeddings nominate
/// candidates, the lower bound sifts them, and the true distance decides and shrinks the search.
/// New states are scanned; older ones are in nanoflann trees of falling size (Bentley and Saxe, 1980).
template <Value State, Metric<State> M>
class NeighborIndex {
 public:
  explicit NeighborIndex(const M& metric) : metric_{metric} {}

  [[nodiscard]] std::size_t size() const { return states_.size(); }
  [[nodiscard]] const State& state(NodeId id) const { return states_[id]; }

  NodeId add(const State& state) {
    const auto id = static_cast<NodeId>(size());
    const Embedding point = metric_.embed(state);
    states_.push_back(state);
    if (copies_.absorb(id, point, [&](NodeId other) { return states_[other] == states_[id]; })) return id;
    if (recent_.size() == Recent::capacity) plant_tree();
    recent_ids_[recent_.size()] = id;
    recent_.add(point);
    return id;
  }

  /// `no_node` if there is none within `radius`.
  [[nodiscard]] Neighbor nearest(const State& query, Direction direction, double radius = infinity) const {
    if constexpr (!SymmetricSteering<M> && requires { metric_.turning_radius(); }) {
      // The states that lie closest to a car are mostly a loop away. Looking first for those that are not spares
      // solving them.
      const double half_turn = pi * metric_.turning_radius();
      if (radius > half_turn) {
        if (const Neighbor found = nearest(query, direction, half_turn); found.id != no_node) return found;
      }
    }
    NearestOne collector{{no_node, radius}};
    search(query, direction, collector, [] {});
    return collector.best;
  }

  /// The `count` nearest of those nearer than `radius`, in no order. Either may be unlimited.
  /// The last answer, if `found` still holds it, says how far to look first.
  void nearby(const State& query, Direction direction, std::size_t count, double radius,
              std::vector<Neighbor>& found) const {
    const bool has_hint = count < size() && !found.empty() && found.size() + 1 >= count;
    const double hint = has_hint ? 1.2 * std::max_element(found.begin(), found.end())->distance : infinity;
    for (const double reach : {hint, 1.5 * hint, radius}) {
      NearestFew collector{count, min_of(reach, radius), found};
      search(query, direction, collector, [&] { collector.trim(); });
      collector.trim();
      if (found.size() == count || reach >= radius) return;
    }
  }

 private:
  using Embedding = decltype(std::declval<const M&>().embed(std::declval<const State&>()));
  using Recent = RecentPoints<Embedding::RowsAtCompileTime>;
  using Tree = KdTree<Embedding::RowsAtCompileTime>;

  template <Collector C, std::invocable Settle>
  void search(const State& query, Direction direction, C& collector, const Settle& settle) const {
    const Embedding point = metric_.embed(query);
    const auto bound = [&] { return collector.bound(); };
    const auto take = [&](NodeId id, double distance) {
      for (; id != no_node && distance < collector.bound(); id = copies_.next(id)) collector.take({id, distance});
    };
    const auto score = [&](NodeId id) {
      const State& from = direction == Direction::to_query ? states_[id] : query;
      const State& to = direction == Direction::to_query ? query : states_[id];
      if (!(metric_.lower_bound(from, to) < collector.bound())) return;
      if constexpr (requires { metric_.surely_exceeds(from, to, 1.0); }) {
        if (metric_.surely_exceeds(from, to, collector.bound())) return;
      }
      take(id, metric_.distance(from, to));
    };
    const auto score_embedded = [&](NodeId id, [[maybe_unused]] double squared) {
      // A straight line is as long as its embedding, so the state need not be fetched from memory.
      if constexpr (std::same_as<M, Straight>) take(id, std::sqrt(squared));
      else score(id);
    };
    // The largest part comes first: it likeliest holds the nearest, and the others prune by that.
    for (const auto& tree : trees_) {
      tree->search(point, bound, score_embedded);
      settle();
    }

    recent_.search(point, collector.wanted(), bound, [&](NodeId index) { score(recent_ids_[index]); }, settle);
  }

  void plant_tree() {
    std::size_t count = recent_.size();
    std::size_t kept = trees_.size();
    while (kept > 0 && trees_[kept - 1]->size() <= 4 * count) count += trees_[--kept]->size();

    std::vector<Embedding> points;
    std::vector<NodeId> ids;
    points.reserve(count);
    ids.reserve(count);
    for (; trees_.size() > kept; trees_.pop_back()) trees_.back()->append_to(points, ids);
    for (const NodeId id : recent_ids_) {
      points.push_back(metric_.embed(states_[id]));
      ids.push_back(id);
    }
    trees_.push_back(std::make_shared<const Tree>(std::move(points), std::move(ids)));
    recent_.clear();
  }

  M metric_;
  BlockVector<State> states_;
  Recent recent_;
  std::array<NodeId, Recent::capacity> recent_ids_;
  Copies copies_;
  std::vector<std::shared_ptr<const Tree>> trees_;
};

}  // namespace wend::detail
