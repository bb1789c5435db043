#pragma once

#include <vector>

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

/// The limits that a curve through some states of a space must keep. They allow for rounding.
template <StateSpace Space>
[[nodiscard]] CoordinateLimits<typename Space::State> limits_around(const Space& space,
                                                                    const std::vector<typename Space::State>& states) {
  CoordinateLimits<typename Space::State> all = limits_of(space, states.front());
  double greatest = 0;
  for (const typename Space::State& state : states) {
    const auto [low, high] = limits_of(space, state);
    all = {all.low.cwiseMin(low), all.high.cwiseMax(high)};
    greatest = max_of(greatest, state.cwiseAbs().maxCoeff());
  }
  return {all.low.array() - rounding_slack(greatest), all.high.array() + rounding_slack(greatest)};
}

}  // namespace wend::detail
