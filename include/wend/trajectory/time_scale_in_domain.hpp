#pragma once

#include <cstddef>
#include <set>
#include <stdexcept>
#include <utility>
#include <vector>

#include "wend/core/path.hpp"
#include "wend/trajectory/detail/cubic_proof.hpp"
#include "wend/trajectory/detail/proved_timing.hpp"
#include "wend/trajectory/spline.hpp"

namespace wend {

/// The options of `time_scale` in a domain. The velocity needs a limit of one kind or both, and so does the
/// acceleration.
struct DomainTimingOptions {
  double dt = 0.01;                          ///< The time between samples, in seconds.
  double max_speed = infinity;               ///< A limit on the norm of the velocity.
  double max_total_acceleration = infinity;  ///< A limit on the norm of the acceleration.
  std::vector<double> max_velocity{};      ///< Limits on the coordinates of the velocity: one for all, or one for each.
  std::vector<double> max_acceleration{};  ///< The same for the acceleration.
};

namespace detail {

template <int N>
[[nodiscard]] TimingRules<N> rules_of(const DomainTimingOptions& options, Eigen::Index size) {
  const auto limit = [&](const std::string& name, const std::vector<double>& each, const std::string& norm_name,
                         double norm) {
    require(norm > 0, "time_scale: " + norm_name, norm, "positive");
    if (each.empty() && norm == infinity) throw std::invalid_argument{"time_scale: give " + norm_name + " or " + name};
    return RateLimit<N>{limit_on_each<N>("time_scale: " + name, each, size, "coordinate"), norm};
  };
  return {limit("max_velocity", options.max_velocity, "max_speed", options.max_speed),
          limit("max_acceleration", options.max_acceleration, "max_total_acceleration", options.max_total_acceleration),
          require_positive("time_scale: dt", options.dt)};
}

/// Takes off the rounding errors by which samples may pass the limits of a space.
template <StateSpace Space>
[[nodiscard]] SampledTrajectory<Space::dimension> within(const Space& space,
                                                         SampledTrajectory<Space::dimension> samples) {
  for (TrajectorySample<Space::dimension>& sample : samples)
    sample.position = limits_of(space, sample.position).clamped(sample.position);
  return samples;
}

}  // namespace detail

/// Time parameterisation in any dimension: it turns a free path into a trajectory from rest to rest, as quick as the
/// limits allow. Each corner gets the widest parabolic blend that the domain's checker proves free, or else a stop. The
/// proof covers both the trajectory itself and the straight lines between its samples. It throws if the path is not
/// free.
template <LineDomain D>
[[nodiscard]] SampledTrajectory<D::dimension> time_scale(const D& domain, const Path<typename D::Motion>& path,
                                                         const DomainTimingOptions& options) {
  const auto rules = detail::rules_of<D::dimension>(options, path.from().size());
  for (const typename D::Motion& line : path.motions()) {
    if (!domain.is_free(line)) throw std::invalid_argument{"time_scale: the path is not free"};
  }
  const auto is_free = [&](const typename D::Motion& chord, const typename D::State& deviation, bool is_one_step) {
    return detail::is_free_near(domain, chord, deviation, is_one_step);
  };
  return detail::within(domain.space,
                        detail::time_with_blends(detail::BlendedPath<D::dimension>{path.states()}, rules, is_free));
}

/// The same for a spline, whose curve is kept and whose own times are not. It is slowed where the straight lines
/// between samples would cut into an obstacle. It throws if the spline cannot be proved free, which `smooth` ensures.
template <LineDomain D>
[[nodiscard]] SampledTrajectory<D::dimension> time_scale(const D& domain, const BasicSpline<D::dimension>& spline,
                                                         const DomainTimingOptions& options) {
  constexpr int most_slowings = 10;  // Each halves the speed, and so quarters how far a line cuts the curve.
  const auto rules = detail::rules_of<D::dimension>(options, spline.from().size());
  const auto fail = [] { throw std::invalid_argument{"time_scale: the spline is not free, or grazes an obstacle"}; };
  if (!domain.is_free(spline.from()) || !domain.is_free(spline.to())) fail();
  const auto limits = detail::limits_between(domain.space, spline.from(), spline.to());
  detail::BudgetMeter unbounded{{}, detail::unlimited};
  std::vector<detail::CurvePiece<D::dimension>> pieces;
  for (std::size_t index = 0; index < spline.piece_count(); ++index) {
    const auto& cubic = pieces.emplace_back(detail::CurvePiece<D::dimension>{spline.piece(index), index + 1}).cubic;
    if (!cubic.stays_within(limits.low, limits.high) || !is_proved_free(domain, cubic, unbounded)) fail();
  }

  // The curve itself is proved, so within one step only its chord is left to test.
  const auto is_free = [&](const typename D::Motion& chord, typename D::State deviation, bool is_one_step) {
    if (is_one_step) deviation.setZero();
    return detail::is_free_near(domain, chord, deviation, is_one_step);
  };
  for (int slowings = 0;; ++slowings) {
    detail::TimedPieces<D::dimension> timed{pieces, spline.from(), spline.to(), rules};
    const std::set<std::size_t> cut = timed.unproved(is_free);
    if (cut.empty()) return detail::within(domain.space, std::move(timed).samples());
    if (slowings == most_slowings) fail();
    for (const std::size_t source : cut) pieces[source - 1].speed_share /= 2;
  }
}

/// A new timing would break the dynamics that made the path. `optimise_trajectory` keeps them.
template <PlanningDomain D, Motion M>
void time_scale(const D&, const ControlledPath<M>&, const DomainTimingOptions&) = delete;

}  // namespace wend
