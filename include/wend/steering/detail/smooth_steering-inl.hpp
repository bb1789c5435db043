#pragma once

#include <utility>
#include <vector>

#include "wend/steering/detail/circle_words.hpp"
#include "wend/steering/detail/near_words.hpp"
#include "wend/steering/detail/smooth_steering.hpp"

namespace wend::detail {

[[nodiscard]] inline SmoothWord shortest_smooth_word(const TurnShape& shape, double radius, const Pose& from,
                                                     const Pose& to, bool reverses) {
  const bool swapped = reverses && is_solved_backwards(from, to);
  const CarQuery query = CarQuery::between(swapped ? to : from, swapped ? from : to, radius);
  const int last_gear = reverses ? -1 : 1;
  ShortestWord best;
  for (int gear = 1; gear >= last_gear; gear -= 2) {
    if (NearWords{shape, query, gear, best}.offer_straight()) return best.word();
  }
  CircleWords{shape, query}.offer_shortest(reverses, best);
  for (int gear = 1; gear >= last_gear; gear -= 2) NearWords{shape, query, gear, best}.offer_for_near_goal();
  return best.word();
}

// Inlining the whole solver makes it a fifth faster. It is then large, so it is not inlined into its callers.
[[gnu::flatten, gnu::noinline]] WEND_INLINE double SmoothSteering::length(const Pose& from, const Pose& to,
                                                                          bool reverses) const {
  return radius_ * shortest_smooth_word(shape_, radius_, from, to, reverses).length();
}

[[gnu::noinline]] WEND_INLINE Curve SmoothSteering::curve(const Pose& from, const Pose& to, bool reverses) const {
  std::vector<Piece> pieces = shortest_smooth_word(shape_, radius_, from, to, reverses).pieces(shape_, radius_);
  if (reverses && is_solved_backwards(from, to)) pieces = retraced(std::move(pieces));
  return Curve::of_pieces(from, to, radius_, std::move(pieces), End::solved);
}

}  // namespace wend::detail
