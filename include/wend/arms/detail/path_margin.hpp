#pragma once

#include "wend/arms/detail/wary_checker.hpp"

// Measures the clearance of a path, apart from the taper towards its ends.
namespace wend::detail {

/// The policy by which a margin is measured. Its gaps begin to widen one piece later than a search's do. So a path that
/// a search accepted satisfies it, however the path is cut into pieces.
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

/// The greatest margin, up to `most`, that a free path is proved to keep. The path is known to keep `least`.
[[nodiscard]] inline double margin_kept(const PreparedArm& arm, const Scene3& scene, const Path<ArmMotion>& path,
                                        double least, double most) {
  if (most == 0) return 0;
  const WaryChecker checker = checker_between(arm, scene, path, measuring_rule(most));
  const auto keeps = [&](double margin) { return checker.with(measuring_rule(margin)).is_free(path); };
  constexpr int bisections = 8;  // They find it to 0.4% of the range.
  const double kept = least >= most || keeps(most) ? most : bisect(least, most, bisections, keeps).first;
  // A piece is only proved to keep what is required at its point that is nearest to an end.
  return checker.with({.margin = kept, .grace = measuring_rule(kept).grace + WaryChecker::piece}).most_demanded(path);
}

/// A checker that requires at least the clearance that a free path has.
[[nodiscard]] inline WaryChecker checker_with_room_of(const PreparedArm& arm, const Scene3& scene,
                                                      const Path<ArmMotion>& path) {
  constexpr double first_margin = 1e-3;  // In metres. It doubles, so that only obstacles near the path are measured.
  constexpr int margin_bisections = 6;   // The margin is rounded up by about a hundredth.
  constexpr int share_bisections = 3;    // So is the share.
  WaryChecker checker = checker_between(arm, scene, path, measuring_rule(first_margin));
  while (checker.caution().margin < arm.reach && checker.is_free(path))
    checker = checker_between(arm, scene, path, measuring_rule(2 * checker.caution().margin));

  const double most = checker.caution().margin;
  const auto keeps_margin = [&](double tried) { return checker.with(measuring_rule(tried)).is_free(path); };
  const auto [kept, margin] = bisect(most > first_margin ? most / 2 : 0, most, margin_bisections, keeps_margin);
  const auto keeps_share = [&, kept = kept](double tried) {
    return checker.with(measuring_rule(kept, tried)).is_free(path);
  };
  const double share = bisect(Caution{}.share, 1, share_bisections, keeps_share).second;
  return checker.with({.margin = margin, .share = share, .is_hasty = false});
}

}  // namespace wend::detail
