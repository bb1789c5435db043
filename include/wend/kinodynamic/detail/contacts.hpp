#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "wend/kinodynamic/detail/part_queries.hpp"

namespace wend::detail {

/// The step of a finite difference, in the unit of its variable. Both its rounding and its truncation are about 1e-6.
inline constexpr double nudge = 1e-6;

/// The distance between a part and one obstacle, and its gradient with respect to the state in units.
template <int N>
struct Contact {
  double distance;
  Vector<N> gradient;
};

/// Finds the obstacles near a part, and which way they lie.
template <int N>
class ContactFinder {
 public:
  using State = Vector<N>;

  explicit ContactFinder(const State& unit) : unit_{unit} {}

  /// The nearest contacts within `reach`, no two of which face the same way. They last until the next call.
  template <MeasuredPart<State> Part>
  [[nodiscard]] const std::vector<Contact<N>>& find(const Part& part, const State& state, double reach) {
    constexpr std::size_t most = 6;    // Enough to hold a planar body in every direction.
    constexpr double likeness = 0.05;  // Gradients that are within about 13 degrees count as one.
    found_.clear();
    kept_.clear();
    collect(part, state, reach);
    std::sort(found_.begin(), found_.end(), [](const auto& a, const auto& b) { return a.distance < b.distance; });
    for (const Contact<N>& contact : found_) {
      const auto is_alike = [&](const Contact<N>& other) {
        return (other.gradient - contact.gradient).squaredNorm() < likeness * contact.gradient.squaredNorm();
      };
      if (kept_.size() < most && contact.gradient.allFinite() && std::none_of(kept_.begin(), kept_.end(), is_alike))
        kept_.push_back(contact);
    }
    return kept_;
  }

 private:
  [[nodiscard]] State nudged(const State& state, int axis) const {
    return state + nudge * unit_[axis] * State::Unit(axis);
  }

  /// A planar body knows all its contacts.
  template <typename Body, typename Place>
    requires requires(const Body& body, std::vector<PlanarContact>& all) { body.find_contacts(Pose{}, 1.0, all); }
  void collect(const Placed<Body, Place>& part, const State& state, double reach) {
    const Pose pose = place_of(part, state);
    Eigen::Matrix<double, N, 3> jacobian;
    for (int axis = 0; axis < N; ++axis) {
      const Pose moved = place_of(part, nudged(state, axis));
      jacobian.row(axis) =
          Vector<3>{moved.x - pose.x, moved.y - pose.y, wrap_angle(moved.heading - pose.heading)} / nudge;
    }
    planar_.clear();
    part.body.find_contacts(pose, reach, planar_);
    for (const auto& [distance, gradient] : planar_) found_.push_back({distance, jacobian * gradient});
  }

  /// Any other part knows only its nearest obstacle. The one on the other side of a gap is nearest a little farther
  /// from the first.
  template <MeasuredPart<State> Part>
  void collect(const Part& part, const State& state, double reach) {
    const Contact<N> first = nearest(part, state, reach);
    if (!(first.distance < reach && first.gradient.squaredNorm() > 0)) return;
    found_.push_back(first);
    for (const double gain : {reach / 2, reach / 8}) {
      const State away = gain / first.gradient.squaredNorm() * first.gradient;
      const Contact<N> second = nearest(part, State{state + away.cwiseProduct(unit_)}, reach);
      if (!(second.distance > 0)) continue;
      if (second.distance < min_of(reach, first.distance + gain / 2))
        found_.push_back({max_of(second.distance - second.gradient.dot(away), first.distance), second.gradient});
      return;
    }
  }

  template <MeasuredPart<State> Part>
  [[nodiscard]] Contact<N> nearest(const Part& part, const State& state, double reach) const {
    Contact<N> contact{clearance_of(part, state, reach), State::Zero()};
    for (int axis = 0; axis < N && contact.distance > 0 && contact.distance < reach; ++axis) {
      const State moved = nudged(state, axis);
      if (travel_of(part, state, moved) > 0)
        contact.gradient[axis] = (clearance_of(part, moved, 2 * reach) - contact.distance) / nudge;
    }
    return contact;
  }

  State unit_;
  std::vector<PlanarContact> planar_;
  std::vector<Contact<N>> found_;
  std::vector<Contact<N>> kept_;
};

}  // namespace wend::detail
