#pragma once

#include "wend/arms/detail/wary_checker.hpp"

// Measuring the margin that a path keeps, but for its narrowing towards the ends.

namespace wend::detail {

/// The rule by which a margin is measured. Its gaps begin to widen one piece later than a search's, so a path that a
/// search accepted meets it, however the path is cut into pieces.
[[nodiscard]] inline Caution measuring_rule(double margin, double share = Caution{}.share) {
  return {.margin = margin, .share = share, .is_hasty = false, .grace = Caution{}.grace + WaryChecker::piece};
}

/// A checker for a path whose ends are free.
[[nodiscard]] inline WaryChecker checker_between(const PreparedArm& arm, const Scene3& scene,
                                                 const Path<ArmMotion>& path, const Caution& caution) {
  WaryChecker checker{arm, scene, caution};
  static_cast<void>(checker.admit(path.from()));
  static_cast<void>(checker.admit(path.to()));
  return checker;
}

/// The greatest margin, up to `most`, that a free path is proved to keep. It is known to keep `least`.
[[nodiscard]] inline double margin_kept(const PreparedArm& arm, const Scene3& scene, const Path<ArmMotion>& path,
                                        double least, double most) {
  if (most == 0) return 0;
  const WaryChecker checker = checker_between(arm, scene, path, measuring_rule(most));
  const auto keeps = [&](double margin) { return checker.with(measuring_rule(margin)).is_free(path); };
  const double kept = least >= most || keeps(most) ? most : bisect(least, most, 8, keeps).first;
  // A piece is proved with what is demanded at its point that is nearest to an end.
  return checker.with({.margin = kept, .grace = measuring_rule(kept).grace + WaryChecker::piece}).most_demanded(path);
}

/// A checker that accepts nothing that has less room than a free path has. It rounds up, by about a hundredth.
[[nodiscard]] inline WaryChecker checker_with_room_of(const PreparedArm& arm, const Scene3& scene,
                                                      const Path<ArmMotion>& path) {
  constexpr double first_margin = 1e-3;  // In metres. It doubles, so that only obstacles near the path are measured.
  WaryChecker checker = checker_between(arm, scene, path, measuring_rule(first_margin));
  while (checker.caution().margin < arm.reach && checker.is_free(path))
    checker = checker_between(arm, scene, path, measuring_rule(2 * checker.caution().margin));

  const double most = checker.caution().margin;
  const auto [kept, margin] = bisect(most > first_margin ? most / 2 : 0, most, 6,
                                     [&](double tried) { return checker.with(measuring_rule(tried)).is_free(path); });
  const double share = bisect(Caution{}.share, 1, 3, [&, kept = kept](double tried) {
                         return checker.with(measuring_rule(kept, tried)).is_free(path);
                       }).second;
  return checker.with({.margin = margin, .share = share, .is_hasty = false});
}

}  // namespace wend::detail
