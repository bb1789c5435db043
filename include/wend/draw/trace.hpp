#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <vector>

#include "wend/core/observer.hpp"
#include "wend/geometry/curve.hpp"

namespace wend {

/// A state with a place on the page: a pose, or a vector by its first two coordinates, or a 3D pose seen from above.
template <typename S>
concept DrawableState = std::same_as<S, Pose> || FixedVector<S> || requires(const S& state) { state.position.x(); };

/// A motion between states that have a place in the picture.
template <typename M>
concept DrawableMotion = Motion<M> && DrawableState<typename M::State>;

namespace detail {

template <DrawableState S>
[[nodiscard]] Point on_page(const S& state) {
  if constexpr (std::same_as<S, Pose>) return state.position();
  else if constexpr (FixedVector<S>) return {state[0], state[1]};
  else return {state.position.x(), state.position.y()};
}

/// Points along a motion, close enough on arcs to look round.
template <DrawableMotion M>
[[nodiscard]] std::vector<Point> page_points(const M& motion) {
  std::vector<Point> points{on_page(typename M::State{motion.from()})};
  if constexpr (std::same_as<M, Curve>) {
    for (const Piece& piece : motion.pieces()) {
      const std::vector<Point> more = page_points(piece);
      points.insert(points.end(), more.begin() + 1, more.end());
    }
    return points;
  } else if constexpr (std::same_as<M, Piece>) {
    const int parts = static_cast<int>(min_of(motion.peak_curvature() * motion.distance / 0.1, 1000.0)) + 1;
    for (int part = 1; part < parts; ++part) points.push_back(motion.at(motion.distance * part / parts).position());
  }
  points.push_back(on_page(typename M::State{motion.to()}));
  return points;
}

}  // namespace detail

/// An observer that records a search, for `Svg::draw`. It keeps the first 50,000 edges and 4,000,000 states.
class Trace {
 public:
  /// Records a vertex that was reached.
  template <DrawableState S>
  void operator()(const Opened<S>& event) {
    record(opened_, event.vertex);
  }

  /// Records a vertex that was closed.
  template <DrawableState S>
  void operator()(const Closed<S>& event) {
    record(closed_, event.vertex);
  }

  /// Records a new edge.
  template <DrawableMotion M>
  void operator()(const EdgeAdded<M>& event) {
    record_edge(event.motion, false);
  }

  /// Records an edge that replaces another.
  template <DrawableMotion M>
  void operator()(const Rewired<M>& event) {
    record_edge(event.motion, true);
  }

 private:
  friend class Svg;

  struct Mark {
    Point place;
    std::size_t time;
  };

  struct Edge {
    std::vector<Point> points;
    std::size_t time;
    bool replaces;
  };

  template <DrawableState S>
  void record(std::vector<Mark>& marks, const S& state) {
    if (opened_.size() + closed_.size() < 4'000'000) marks.push_back({detail::on_page(state), events_++});
  }

  template <DrawableMotion M>
  void record_edge(const M& motion, bool replaces) {
    if (edges_.size() < 50'000) edges_.push_back({detail::page_points(motion), events_++, replaces});
  }

  std::vector<Mark> opened_;
  std::vector<Mark> closed_;
  std::vector<Edge> edges_;
  std::size_t events_ = 0;
};

}  // namespace wend
