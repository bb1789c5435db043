#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <utility>

#include "wend/collision/detail/disconnection_query.hpp"
#include "wend/core/concepts.hpp"
#include "wend/geometry/detail/trigonometry.hpp"

namespace wend {

/// A body that can tell how much room it has at a state.
template <typename B, typename State>
concept HasClearance = requires(const B& body, const State& state, double enough) {
  // Never above the gap to the nearest obstacle, and 0 or less in a collision. It may stop looking at `enough`.
  { body.clearance(state, enough) } -> std::convertible_to<double>;
};

/// A body in a world, whose motions can be proved free from its clearance. One whose parts move at very different
/// speeds may also offer `free_share(motion, state, enough)`: the least, over its parts, of clearance over travel.
template <typename B, typename M>
concept CertifiableBody = HasClearance<B, typename M::State> && requires(const B& body, const M& motion) {
  // No point of the body moves farther than this, in the units of the clearance; nor along any share
  // of the motion farther than that share of this.
  { body.travel(motion) } -> std::convertible_to<double>;
};

/// Proves a motion free: a state with clearance c vouches for all those within which no point of the
/// body moves by c (Schwarzer, Saha and Latombe, 2005). To bound the work, it refuses a motion that comes
/// nearer to an obstacle than a hundred-thousandth of its travel.
template <std::copy_constructible Body>
class CertifiedChecker {
 public:
  /// It keeps a copy of the body.
  explicit CertifiedChecker(Body body) : body_{std::move(body)} {}

  /// What it checks.
  [[nodiscard]] const Body& body() const { return body_; }

  /// Whether the body has any clearance there.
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
    // Most motions that fail do so at one of these, and a yes or no costs less than a clearance.
    for (const double place : {1.0, 0.5, 0.75, 0.25}) {
      if (!is_free(typename M::State{motion.at(place * motion.length())})) return false;
    }
    const double travel = body_.travel(motion);
    if (motion.length() == 0 || travel == 0) return is_free(typename M::State{motion.to()});

    return certify(motion, travel, {0, 1});
  }

  /// For Wend's own use: whether it is proved that there is no path.
  [[nodiscard]] bool is_disconnected(const detail::DisconnectionQuery& query) const
    requires detail::ProvesDisconnection<Body>
  {
    return body_.is_disconnected(query);
  }

  /// That of the body's world.
  [[nodiscard]] detail::RevisionOf<Body> revision() const
    requires Revised<Body>
  {
    return body_.revision();
  }

  /// Only for a body that can tell.
  template <std::same_as<Body> Own = Body>
  [[nodiscard]] decltype(std::declval<const Own&>().changes_since({})) changes_since(
      const detail::RevisionOf<Body>& revision) const {
    return body_.changes_since(revision);
  }

 private:
  static constexpr double min_share = 1e-5;

  /// In shares of the motion, as all places here are.
  struct Interval {
    double begin;
    double end;
  };

  /// How far to either side of `place` the motion is surely free. More than `enough` is of no use.
  template <Motion M>
  [[nodiscard]] double proved_share(const M& motion, double travel, double place, double enough) const {
    const typename M::State state = motion.at(place * motion.length());
    if constexpr (requires { body_.free_share(motion, state, enough); })
      return body_.free_share(motion, state, enough + 2 * min_share);
    else return body_.clearance(state, (enough + 2 * min_share) * travel) / travel;
  }

  /// Breadth first, so that a collision is found before much is spent on the free parts around it. A span for whose
  /// halves the queue has no room gets a queue of its own.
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
