#pragma once

#include "wend/arms/detail/planning/margin_checker.hpp"

// Measures the clearance of a path, apart from the taper towards its ends.
namespace wend::detail {

/// The policy by which a margin is measured. Its gaps begin to widen one piece later than a search's do. So a path that
/// a search accepted satisfies it, however the path is cut into pieces.
[[nodiscard]] inline MarginPolicy measuring_policy(double margin, double share = MarginPolicy{}.share) {
  return {.margin = margin,
          .share = share,
          .is_coarse = false,
          .taper_start = MarginPolicy{}.taper_start + MarginChecker::piece};
}

/// A checker for a path whose ends are free.
[[nodiscard]] inline MarginChecker checker_between(const PreparedArm& arm, const Scene3& scene,
                                                   const Path<ArmMotion>& path, const MarginPolicy& policy) {
  MarginChecker checker{arm, scene, policy};
  static_cast<void>(checker.add_end(path.from()));
  static_cast<void>(checker.add_end(path.to()));
  return checker;
}

/// The greatest margin, up to `most`, that a free path is proved to keep. The path is known to keep `least`.
[[nodiscard]] inline double margin_kept(const PreparedArm& arm, const Scene3& scene, const Path<ArmMotion>& path,
                                        double least, double most) {
  if (most == 0) return 0;
  const MarginChecker checker = checker_between(arm, scene, path, measuring_policy(most));
  const auto keeps = [&](double margin) { return checker.with(measuring_policy(margin)).is_free(path); };
  constexpr int bisections = 8;  // They find it to 0.4% of the range.
  const double kept = least >= most || keeps(most) ? most : bisect(least, most, bisections, keeps).first;
  // A piece is only proved to keep what is required at its point that is nearest to an end.
  return checker.with({.margin = kept, .taper_start = measuring_policy(kept).taper_start + MarginChecker::piece})
      .greatest_required_margin(path);
}

/// A checker that requires at least the clearance that a free path has.
[[nodiscard]] inline MarginChecker checker_with_clearance_of(const PreparedArm& arm, const Scene3& scene,
                                                             const Path<ArmMotion>& path) {
  constexpr double first_margin = 1e-3;  // In metres. It doubles, so that only obstacles near the path are measured.
  constexpr int margin_bisections = 6;   // The margin is rounded up by about a hundredth.
  constexpr int share_bisections = 3;    // So is the share.
  MarginChecker checker = checker_between(arm, scene, path, measuring_policy(first_margin));
  while (checker.policy().margin < arm.reach && checker.is_free(path))
    checker = checker_between(arm, scene, path, measuring_policy(2 * checker.policy().margin));

  const double most = checker.policy().margin;
  const auto keeps_margin = [&](double tried) { return checker.with(measuring_policy(tried)).is_free(path); };
  const auto [kept, margin] = bisect(most > first_margin ? most / 2 : 0, most, margin_bisections, keeps_margin);
  const auto keeps_share = [&, kept = kept](double tried) {
    return checker.with(measuring_policy(kept, tried)).is_free(path);
  };
  const double share = bisect(MarginPolicy{}.share, 1, share_bisections, keeps_share).second;
  return checker.with({.margin = margin, .share = share, .is_coarse = false});
}

}  // namespace wend::detail
