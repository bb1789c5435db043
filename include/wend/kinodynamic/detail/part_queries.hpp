#pragma once

#include <concepts>
#include <type_traits>

#include "wend/collision/certified_checker.hpp"
#include "wend/collision/disc_checker.hpp"
#include "wend/geometry/line.hpp"
#include "wend/kinodynamic/parts.hpp"
#include "wend/steering/slide_and_turn.hpp"

// One interface to every kind of part of a `System`. A part has a clearance, which must stay above 0, and a travel
// between two nearby states, by which at most its clearance changes.
namespace wend::detail {

[[nodiscard]] inline bool is_finite(const Pose3& pose) {
  return pose.position.allFinite() && pose.orientation.coeffs().allFinite();
}

/// Where a body is in a state. In the plane, a position becomes a pose.
template <typename Body, typename Place, int N>
[[nodiscard]] auto place_of(const Placed<Body, Place>& part, const Vector<N>& state) {
  const auto place = part.place(state);
  if constexpr (RigidPose<std::remove_const_t<decltype(place)>>) return place;
  else if constexpr (decltype(place)::RowsAtCompileTime == 2) return pose_at(place, 0);
  else return Pose3{place};
}

template <typename Body, typename Place, int N>
[[nodiscard]] double clearance_of(const Placed<Body, Place>& part, const Vector<N>& state, double enough) {
  const auto place = place_of(part, state);
  return is_finite(place) ? part.body.clearance(place, enough) : 0;
}

template <typename Body, typename Place, int N>
[[nodiscard]] double travel_of(const Placed<Body, Place>& part, const Vector<N>& from, const Vector<N>& to) {
  const Glide glide{place_of(part, from), place_of(part, to), 1};
  if constexpr (requires { part.body.swing(); }) return glide.travel(part.body.swing());
  else return part.body.travel(glide);
}

template <typename Margin, int N>
[[nodiscard]] double clearance_of(const StateConstraint<Margin>& part, const Vector<N>& state, double enough) {
  return min_of<double>(part.margin(state), enough);
}

/// It goes by way of the middle, since two states on either side of a keep-out zone may have the same margin.
template <typename Margin, int N>
[[nodiscard]] double travel_of(const StateConstraint<Margin>& part, const Vector<N>& from, const Vector<N>& to) {
  const double middle = part.margin(Vector<N>{(from + to) / 2});
  return std::abs(middle - part.margin(from)) + std::abs(part.margin(to) - middle);
}

/// A body of the user's own, as a `CertifiedChecker` takes it.
template <int N, CertifiableBody<Line<N>> Body>
[[nodiscard]] double clearance_of(const Body& body, const Vector<N>& state, double enough) {
  return body.clearance(state, enough);
}

template <int N, CertifiableBody<Line<N>> Body>
[[nodiscard]] double travel_of(const Body& body, const Vector<N>& from, const Vector<N>& to) {
  return body.travel(Line<N>{from, to});
}

template <int N, CertifiableBody<Line<N>> Body>
[[nodiscard]] double clearance_of(const CertifiedChecker<Body>& checker, const Vector<N>& state, double enough) {
  return checker.body().clearance(state, enough);
}

template <int N, CertifiableBody<Line<N>> Body>
[[nodiscard]] double travel_of(const CertifiedChecker<Body>& checker, const Vector<N>& from, const Vector<N>& to) {
  return checker.body().travel(Line<N>{from, to});
}

/// A disc whose state is just its position.
template <PlanarWorld World>
[[nodiscard]] double clearance_of(const DiscChecker<World>& disc, const Point& state, double enough) {
  return disc.clearance(pose_of(state), enough);
}

template <PlanarWorld World>
[[nodiscard]] double travel_of(const DiscChecker<World>&, const Point& from, const Point& to) {
  return (to - from).norm();
}

/// A part that has a clearance and a travel.
template <typename Part, typename State>
concept MeasuredPart = requires(const Part& part, const State& state) {
  clearance_of(part, state, 1.0);
  travel_of(part, state, state);
};

}  // namespace wend::detail
