#pragma once

#include <array>
#include <concepts>
#include <cstddef>

#include "wend/neighbors/detail/collectors.hpp"
#include "wend/neighbors/detail/plane_node.hpp"

namespace wend::detail {

/// A growing set of points of the plane: an R-tree (Guttman, 1984). It stays balanced in whatever order points come,
/// and is never rebuilt.
class PlaneTree {
 public:
  [[gnu::flatten]] void add(NodeId id, const Point& point) {
    if (leaves_.size() == 0) plant(point);
    const NarrowPoint place = narrow(point);
    const PlaneEntry entry{place, place, id};
    if (is_full(root_, height_)) raise_root();
    NodeId node = root_;
    // A full node is split on the way down, so that its parent always has room for the other half.
    for (std::size_t level = height_; level > 0; --level) {
      Branch& branch = branches_[node];
      std::size_t lane = PlaneRow::lane_of(least_of(branch.squared_distances(place)));
      if (is_full(branch.id(lane), level - 1))
        lane = level == 1 ? split(branch, lane, leaves_, place) : split(branch, lane, branches_, place);
      branch.set(lane, branch.entry(lane).with(entry));
      node = branch.id(lane);
    }
    leaves_[node].add(entry);
  }

  /// Calls `visit(id)` on the points nearer than the collector's bound, and perhaps others. It goes down to the nearest
  /// box each time, which mostly rules out the rest, and then back up to those that are left.
  template <Collector C, std::invocable<NodeId> Visit>
  [[gnu::flatten]] void search(const Point& query, C& collector, const Visit& visit) const {
    if (leaves_.size() == 0) return;
    const Probe probe{narrow(query), (query - origin_).lpNorm<1>()};
    std::array<Choice, most_levels> choices;
    NodeId node = root_;
    for (std::size_t level = height_;; --level) {
      for (; level > 0; --level) {
        choices[level] = {branches_[node].squared_distances(probe.place), &branches_[node], PlaneRow::all};
        node = choices[level].take(PlaneRow::lane_of(least_of(choices[level].squares)));
      }
      scan(leaves_[node], probe, collector, visit);
      const float limit = square_beyond(collector.bound(), probe.offset);
      do {
        if (++level > height_) return;
      } while ((choices[level].rest &= choices[level].squares < limit) == 0);
      node = choices[level].take(first_lane(choices[level].rest));
    }
  }

 private:
  using Leaf = PlaneNode<1>;
  using Branch = PlaneNode<2>;

  /// Nodes are at least half full, and there are fewer than 2³² points.
  static constexpr std::size_t most_levels = 10;

  /// A branch that a search is within.
  struct Choice {
    PlaneRow squares;
    const Branch* branch;
    LaneSet rest;  ///< The lanes that it has not taken.

    [[nodiscard]] NodeId take(std::size_t lane) {
      rest &= ~(1U << lane);
      return branch->id(lane);
    }
  };

  struct Probe {
    NarrowPoint place;
    double offset;  ///< From the first point.
  };

  template <Collector C, std::invocable<NodeId> Visit>
  static void scan(const Leaf& leaf, const Probe& probe, C& collector, const Visit& visit) {
    const auto limit = [&] { return square_beyond(collector.bound(), probe.offset); };
    const PlaneRow squares = leaf.squared_distances(probe.place);
    LaneSet rest = PlaneRow::all;
    if (const float least = least_of(squares); collector.wanted() == 1 && least < limit()) {
      visit(leaf.id(PlaneRow::lane_of(least)));
      rest ^= 1U << PlaneRow::lane_of(least);
    }
    for (rest &= squares < limit(); rest != 0; rest &= rest - 1) visit(leaf.id(first_lane(rest)));
  }

  [[nodiscard]] NarrowPoint narrow(const Point& point) const {
    const Point offset = (point - origin_).cwiseMax(-farthest_offset).cwiseMin(farthest_offset);
    return {static_cast<float>(offset.x()), static_cast<float>(offset.y())};
  }

  [[nodiscard]] bool is_full(NodeId node, std::size_t level) const {
    return level == 0 ? leaves_[node].is_full() : branches_[node].is_full();
  }

  [[gnu::noinline]] void plant(const Point& first) {
    origin_ = first;
    leaves_.push_back({});
  }

  [[gnu::noinline]] void raise_root() {
    Branch root;
    root.add(height_ == 0 ? leaves_[root_].summary(root_) : branches_[root_].summary(root_));
    root_ = static_cast<NodeId>(branches_.size());
    branches_.push_back(root);
    ++height_;
  }

  /// Gives the lane of the half that is nearer to a place.
  template <std::size_t Corners>
  [[gnu::noinline]] static std::size_t split(Branch& parent, std::size_t lane,
                                             BlockVector<PlaneNode<Corners>, 16>& nodes, const NarrowPoint& place) {
    const NodeId own = parent.id(lane);
    const auto [first, second] = nodes[own].halves(parent.entry(lane));
    parent.set(lane, first.summary(own));
    const std::size_t other = parent.add(second.summary(static_cast<NodeId>(nodes.size())));
    nodes[own] = first;
    nodes.push_back(second);
    const PlaneRow::Values squares = parent.squared_distances(place).values();
    return squares[other] < squares[lane] ? other : lane;
  }

  Point origin_{0, 0};
  BlockVector<Leaf, 16> leaves_;
  BlockVector<Branch, 16> branches_;
  NodeId root_ = 0;
  std::size_t height_ = 0;  ///< Of the root; leaves are at 0.
};

}  // namespace wend::detail
