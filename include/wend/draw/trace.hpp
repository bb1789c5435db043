#pragma once

#include <concepts>
#include <cstddef>
#include <vector>

#include "wend/core/observer.hpp"
#include "wend/geometry/curve.hpp"

namespace wend {

/// A state with a place in a picture: a pose, a vector by its first two coordinates, or a 3D pose seen from above.
template <typename S>
concept DrawableState = std::same_as<S, Pose> || FixedVector<S> || requires(const S& state) { state.position.x(); };

/// A motion between states that have a place in a picture.
template <typename M>
concept DrawableMotion = Motion<M> && DrawableState<typename M::State>;

namespace detail {

template <DrawableState S>
[[nodiscard]] Point projected(const S& state) {
  if constexpr (std::same_as<S, Pose>) return state.position();
  else if constexpr (FixedVector<S>) return {state[0], state[1]};
  else return {state.position.x(), state.position.y()};
}

/// Appends a motion's ends, and on an arc enough points between them for it to look round.
template <DrawableMotion M>
void append_projection(const M& motion, std::vector<Point>& points, bool with_start = true) {
  if (with_start) points.push_back(projected(typename M::State{motion.from()}));
  if constexpr (std::same_as<M, Curve>) {
    for (const Piece& piece : motion.pieces()) append_projection(piece, points, false);
  } else {
    if constexpr (std::same_as<M, Piece>) {
      constexpr double chord_turn = 0.1;  // In radians.
      constexpr double most_chords = 1000;
      const int chords =
          static_cast<int>(min_of(motion.peak_curvature() * motion.distance / chord_turn, most_chords)) + 1;
      for (int chord = 1; chord < chords; ++chord)
        points.push_back(motion.at(motion.distance * chord / chords).position());
    }
    points.push_back(projected(typename M::State{motion.to()}));
  }
}

/// The events of a search. The time of each is the number of events before it.
struct TraceRecord {
  struct Mark {
    Point place;
    std::size_t time;
  };

  struct Edge {
    std::vector<Point> points;
    std::size_t time;
    bool is_rewired;
  };

  static constexpr std::size_t most_marks = 4'000'000;  ///< About 100 MB.
  static constexpr std::size_t most_edges = 50'000;     ///< More would fill a picture, and slow its viewer.

  std::vector<Mark> opened;
  std::vector<Mark> closed;
  std::vector<Edge> edges;
  std::size_t events = 0;

  void add_mark(std::vector<Mark>& marks, const Point& place) {
    if (opened.size() + closed.size() < most_marks) marks.push_back({place, events++});
  }

  template <DrawableMotion M>
  void add_edge(const M& motion, bool is_rewired) {
    if (edges.size() < most_edges) append_projection(motion, edges.emplace_back(Edge{{}, events++, is_rewired}).points);
  }
};

}  // namespace detail

/// An observer that records a search, for `Svg::draw`. It keeps the first 50,000 edges and 4,000,000 states.
class Trace {
 public:
  /// Records a vertex that was reached.
  template <DrawableState S>
  void operator()(const Opened<S>& event) {
    record_.add_mark(record_.opened, detail::projected(event.vertex));
  }

  /// Records a vertex that was closed.
  template <DrawableState S>
  void operator()(const Closed<S>& event) {
    record_.add_mark(record_.closed, detail::projected(event.vertex));
  }

  /// Records a new edge.
  template <DrawableMotion M>
  void operator()(const EdgeAdded<M>& event) {
    record_.add_edge(event.motion, false);
  }

  /// Records an edge that replaces another.
  template <DrawableMotion M>
  void operator()(const Rewired<M>& event) {
    record_.add_edge(event.motion, true);
  }

 private:
  friend class Svg;

  detail::TraceRecord record_;
};

}  // namespace wend
