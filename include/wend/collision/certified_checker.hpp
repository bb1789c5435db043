#pragma once

#include <concepts>
#include <utility>

#include "wend/core/concepts.hpp"

namespace wend {

template <typename B, typename State>
concept HasClearance = requires(const B& body, const State& state, double enough) {
  // Never above the gap to the nearest obstacle, and 0 or less in a collision. It may stop looking at `enough`.
  { body.clearance(state, enough) } -> std::convertible_to<double>;
};

/// A body in a world, whose motions can be proved free from its clearance.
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
  explicit CertifiedChecker(Body body) : body_{std::move(body)} {}

  [[nodiscard]] const Body& body() const { return body_; }

  template <Value State>
    requires(!Motion<State>) && HasClearance<Body, State>
  [[nodiscard]] bool is_free(const State& state) const {
    return body_.clearance(state, 1e-300) > 0;
  }

  template <Motion M>
    requires CertifiableBody<Body, M>
  [[nodiscard]] bool is_free(const M& motion) const {
    const double travel = body_.travel(motion);
    if (travel == 0) return is_free(typename M::State{motion.to()});
    const double at_end = body_.clearance(motion.to(), travel) / travel;
    return at_end > closest && certify(motion, travel, 0, 1 - at_end);
  }

 private:
  static constexpr double closest = 1e-5;

  /// `begin` and `end` are shares of the motion. The middle comes first, where a collision is likeliest.
  template <Motion M>
  [[nodiscard]] bool certify(const M& motion, double travel, double begin, double end) const {
    if (begin > end) return true;
    const double middle = (begin + end) / 2;
    const double vouched =
        body_.clearance(motion.at(middle * motion.length()), (end - middle + 2 * closest) * travel) / travel;
    if (!(vouched > closest)) return false;
    return certify(motion, travel, middle + vouched, end) && certify(motion, travel, begin, middle - vouched);
  }

  Body body_;
};

}  // namespace wend
