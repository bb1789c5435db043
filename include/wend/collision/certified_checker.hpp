#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>

#include "wend/collision/detail/disconnection_query.hpp"
#include "wend/core/concepts.hpp"
#include "wend/geometry/detail/trigonometry.hpp"

namespace wend {

/// A body that can bound its distance from the obstacles at a state.
template <typename B, typename State>
concept HasClearance = requires(const B& body, const State& state, double enough) {
  // A lower bound on the distance to the nearest obstacle, and 0 or less in a collision. It need not exceed `enough`.
  { body.clearance(state, enough) } -> std::convertible_to<double>;
};

/// A body in a world, whose motions can be proved free from its clearance. If its parts move at very different speeds,
/// it may also offer `free_share(motion, state, enough)`: the least ratio of clearance to travel among its parts.
template <typename B, typename M>
concept CertifiableBody = HasClearance<B, typename M::State> && requires(const B& body, const M& motion) {
  // A bound on how far any point of the body moves, in the units of the clearance. Any share of the motion must stay
  // within the same share of the bound.
  { body.travel(motion) } -> std::convertible_to<double>;
};

/// Continuous collision detection by conservative advancement, applied by bisection (Schwarzer, Saha and Latombe,
/// 2005). A state with clearance c proves the motion free on either side of it, until some point of the body has moved
/// by c.
///
/// To bound its work, it refuses a motion that comes nearer to an obstacle than a hundred-thousandth of its travel.
template <std::copy_constructible Body>
class CertifiedChecker {
 public:
  /// It keeps a copy of the body.
  explicit CertifiedChecker(Body body) : body_{std::move(body)} {}

  /// The checker's copy of the body.
  [[nodiscard]] const Body& body() const { return body_; }

  /// Whether the body's clearance at a state is above 0.
  template <Value State>
    requires(!Motion<State>) && HasClearance<Body, State>
  [[nodiscard]] bool is_free(const State& state) const {
    return body_.clearance(state, detail::tiny) > 0;
  }

  /// Whether the whole motion is proved free.
  template <Motion M>
    requires CertifiableBody<Body, M>
  [[nodiscard]] bool is_free(const M& motion) const {
    if constexpr (requires { std::optional<bool>{body_.quick_is_free(motion)}; }) {
      if (const std::optional<bool> answer = body_.quick_is_free(motion)) return *answer;
    }
    // Most blocked motions collide at one of these places, and a yes or no costs less than a clearance.
    for (const double place : {1.0, 0.5, 0.75, 0.25}) {
      if (!is_free(typename M::State{motion.at(place * motion.length())})) return false;
    }
    const double travel = body_.travel(motion);
    if (motion.length() == 0 || travel == 0) return is_free(typename M::State{motion.to()});

    return certify(motion, travel, {0, 1});
  }

  /// Internal: whether the body can prove that a query has no path.
  [[nodiscard]] bool is_disconnected(const detail::DisconnectionQuery& query) const
    requires detail::ProvesDisconnection<Body>
  {
    return body_.is_disconnected(query);
  }

  /// The revision of the body's world.
  [[nodiscard]] detail::RevisionOf<Body> revision() const
    requires Revised<Body>
  {
    return body_.revision();
  }

  /// Where the body's world has changed since a revision. It exists only if the body has this function.
  template <std::same_as<Body> Own = Body>
  [[nodiscard]] decltype(std::declval<const Own&>().changes_since({})) changes_since(
      const detail::RevisionOf<Body>& revision) const {
    return body_.changes_since(revision);
  }

 private:
  /// A state that proves less than this share of the motion counts as a collision.
  static constexpr double min_share = 1e-5;

  /// A part of a motion. Its ends, like all places below, are shares of the motion's length.
  struct Interval {
    double begin;
    double end;
  };

  /// How far to either side of `place` the motion is proved free. The answer need not exceed `enough`.
  template <Motion M>
  [[nodiscard]] double proved_share(const M& motion, double travel, double place, double enough) const {
    const typename M::State state = motion.at(place * motion.length());
    if constexpr (requires { body_.free_share(motion, state, enough); })
      return body_.free_share(motion, state, enough + 2 * min_share);
    else return body_.clearance(state, (enough + 2 * min_share) * travel) / travel;
  }

  /// Bisects breadth first, so that a collision is found before much work is spent on the free parts around it. When
  /// the queue is full, an interval is handled by a recursive call with a queue of its own.
  template <Motion M>
  [[nodiscard]] bool certify(const M& motion, double travel, const Interval& whole) const {
    constexpr std::size_t queue_size = 64;  // Enough for most motions, and small enough for the stack.
    std::array<Interval, queue_size> queue;
    queue[0] = whole;
    for (std::size_t next = 0, count = 1; next < count; ++next) {
      const auto [begin, end] = queue[next];
      if (begin > end) continue;
      if (count + 2 > queue.size()) {
        if (!certify(motion, travel, queue[next])) return false;
        continue;
      }
      const double middle = (begin + end) / 2;
      const double share = proved_share(motion, travel, middle, end - middle);
      if (!(share > min_share)) return false;
      queue[count++] = {middle + share, end};
      queue[count++] = {begin, middle - share};
    }
    return true;
  }

  Body body_;
};

}  // namespace wend
