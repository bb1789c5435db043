#pragma once

#include "wend/steering/detail/car_query.hpp"
#include "wend/steering/detail/reeds_shepp_words.hpp"
#include "wend/steering/reeds_shepp.hpp"

namespace wend {

// Inlining the whole solver makes it a fifth faster. It is then large, so it is not inlined into its callers.
[[gnu::flatten, gnu::noinline]] WEND_INLINE double ReedsShepp::distance(const Pose& from, const Pose& to) const {
  const auto query = detail::CarQuery::between(from, to, turning_radius());
  double shortest = infinity;
  for (const detail::CarQuery& side : {query, query.mirrored()}) {
    detail::for_each_left_word(side, [&](const detail::ReedsSheppWord& candidate) {
      shortest = detail::min_of(shortest, candidate.length());
    });
  }
  return turning_radius() * shortest;
}

[[gnu::flatten, gnu::noinline]] WEND_INLINE Curve ReedsShepp::solve(const Pose& from, const Pose& to) const {
  constexpr double tie = 1e-13;  // In turning radii. Of words that are this near in length, the first wins.
  const auto query = detail::CarQuery::between(from, to, turning_radius());
  detail::ReedsSheppWord best;
  double shortest = infinity;
  bool mirror = false;
  for (const bool mirrored : {false, true}) {
    detail::for_each_left_word(mirrored ? query.mirrored() : query, [&](const detail::ReedsSheppWord& candidate) {
      if (!(candidate.length() < shortest - tie)) return;
      shortest = candidate.length();
      best = candidate;
      mirror = mirrored;
    });
  }
  return {from, to, turning_radius(),
          detail::scaled(mirror ? detail::mirrored(best.word()) : best.word(), query, turning_radius())};
}

}  // namespace wend
