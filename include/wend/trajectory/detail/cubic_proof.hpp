#pragma once

#include "wend/collision/detail/near_line.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/trajectory/detail/cubic.hpp"

namespace wend::detail {

/// Whether a cubic is proved free by a domain's checker. It is halved until all that is near each chord is free. The
/// caller tests it against the limits of the space.
template <LineDomain D>
[[nodiscard]] bool is_proved_free(const D& domain, const BasicCubic<D::dimension>& cubic, BudgetMeter& meter,
                                  int depth = 0) {
  constexpr int max_depth = 12;  // Each halving quarters the deviation. A cubic that needs more grazes an obstacle.
  const double half = cubic.span / 2;
  if (is_free_near(domain, {cubic.start, cubic.position(cubic.span)}, cubic.deviation(), depth == max_depth))
    return true;
  if (depth == max_depth || meter.interrupted() || !domain.checker.is_free(cubic.position(half))) return false;
  return is_proved_free(domain, cubic.part(0, half), meter, depth + 1) &&
         is_proved_free(domain, cubic.part(half, cubic.span), meter, depth + 1);
}

/// The limits that a curve between two states of a space must keep. They allow for rounding.
template <StateSpace Space>
[[nodiscard]] CoordinateLimits<typename Space::State> limits_between(const Space& space,
                                                                     const typename Space::State& from,
                                                                     const typename Space::State& to) {
  const auto first = limits_of(space, from);
  const auto last = limits_of(space, to);
  const double slack = rounding_slack(max_of(from.cwiseAbs().maxCoeff(), to.cwiseAbs().maxCoeff()));
  return {first.low.cwiseMin(last.low).array() - slack, first.high.cwiseMax(last.high).array() + slack};
}

}  // namespace wend::detail
