#pragma once

#include "wend/steering/detail/car_query.hpp"
#include "wend/steering/detail/reeds_shepp_words.hpp"
#include "wend/steering/reeds_shepp.hpp"

namespace wend {

[[gnu::flatten, gnu::noinline]] WEND_INLINE double ReedsShepp::distance(const Pose& from, const Pose& to) const {
  const auto query = detail::CarQuery::between(from, to, turning_radius());
  double shortest = infinity;
  for (const detail::CarQuery& side : {query, query.mirrored()}) {
    detail::ReedsSheppWords{side}.for_each(
        [&](const detail::ReedsSheppWord& word) { shortest = detail::min_of(shortest, word.length()); });
  }
  return turning_radius() * shortest;
}

WEND_INLINE Curve ReedsShepp::solve(const Pose& from, const Pose& to) const {
  constexpr double tie = 1e-13;  // In turning radii. Of words that are this near in length, the first wins.
  const auto query = detail::CarQuery::between(from, to, turning_radius());
  detail::ReedsSheppWord best;
  double shortest = infinity;
  bool mirror = false;
  for (const bool mirrored : {false, true}) {
    detail::ReedsSheppWords{mirrored ? query.mirrored() : query}.for_each([&](const detail::ReedsSheppWord& word) {
      if (!(word.length() < shortest - tie)) return;
      shortest = word.length();
      best = word;
      mirror = mirrored;
    });
  }
  const detail::Word moves = best.word();
  return {from, to, turning_radius(),
          detail::scaled(mirror ? detail::mirrored(moves) : moves, query, turning_radius())};
}

}  // namespace wend
