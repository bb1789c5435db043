#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "wend/kinodynamic/detail/contacts.hpp"
#include "wend/kinodynamic/detail/free_knots.hpp"
#include "wend/kinodynamic/detail/stagewise_qp.hpp"

namespace wend::detail {

/// How well the defects are measured.
enum class Fidelity : std::uint8_t {
  rough,     ///< By one estimate for each interval.
  accurate,  ///< By several.
  exact      ///< By the true dynamics. Every interval lasts for `dt`, and that does not change.
};

/// The terms of one convex subproblem.
struct ConvexSettings {
  Fidelity fidelity = Fidelity::rough;
  double cost_weight = 0;    ///< With 1, a typical coarse step costs 1.
  double stiffness = 1;      ///< The ρ of the penalty on defects.
  double damping = 1;        ///< The λ of the penalty on the step.
  double trust = 1;          ///< The radius of the trust region, in strides.
  double margin = 0;         ///< The clearance that is wanted, in units.
  double control_share = 1;  ///< Of each control's range. The rest is kept for a later stage.
  double tolerance = 0;      ///< To which the subproblem is solved.
};

/// One step of successive convexification (Mao, Szmuk and Açıkmeşe, 2016), by multiple shooting. With the states x, the
/// controls u and the intervals h all measured in units, it linearises about the knots and solves
///
///     minimise   Σ hₖ l(xₖ, uₖ)  +  ρ/2 Σ |F(xₖ, uₖ, hₖ) - xₖ₊₁|²  +  σ/2 Σ max(0, margin - clearance)²  +  λ/2
///     |step|²
///
/// within the bounds and the trust region. F is the dynamics over an interval, and l is the running cost.
template <AnyKinodynamicProblem Problem>
class ConvexStep {
 public:
  using Dynamics = typename Problem::Dynamics;
  using State = typename Problem::State;
  using Control = typename Problem::Control;
  using Knots = typename Problem::Knots;

  explicit ConvexStep(const Problem& problem) : problem_{problem} {}

  /// Moves the knots, and returns the subproblem's least value. That is infinite if the dynamics were not finite.
  double take(FreeKnots<Problem>& free, const ConvexSettings& settings) {
    constexpr double most_contact_stiffness = 1e3;  // The σ. A margin must yield to the dynamics in a narrow passage.
    const Knots& knots = free.all();
    settings_ = settings;
    qp_.reset(knots.size() - 1, min_of(settings.stiffness, most_contact_stiffness));
    const double typical_cost = cost_of(knots) / duration_of(knots);
    State last_sag = State::Zero();
    for (std::size_t k = 0; k + 1 < knots.size(); ++k) {
      const State sag = is_timed() ? problem_.model.sag(knots[k].state, knots[k].control, problem_.dt) : State::Zero();
      add_dynamics(knots, k);
      add_cost(knots, k, settings.cost_weight / typical_cost);
      if (k > 0) bound_state(knots, k, sag.cwiseMin(last_sag), sag.cwiseMax(last_sag));
      bound_inputs(knots, k);
      add_contacts(free, k, sag);
      last_sag = sag;
    }
    if (!qp_.solve(settings.tolerance)) return infinity;
    free.move_to(stepped(knots));
    return qp_.value() * (settings.cost_weight > 0 ? typical_cost : 1);
  }

  /// How far the dynamics from a knot miss the next one.
  [[nodiscard]] State defect(const Knots& knots, std::size_t k, Fidelity fidelity) const {
    constexpr int parts = 4;  // They make the error 16 times smaller.
    const auto& [x, u, h] = knots[k];
    if (fidelity == Fidelity::exact) return Dynamics::difference(knots[k + 1].state, problem_.model.next(x, u, h));
    const bool is_split = fidelity == Fidelity::accurate && h > problem_.model.own_step();
    return Dynamics::difference(knots[k + 1].state, x + problem_.model.change(x, u, h, is_split ? parts : 1));
  }

  /// The cost by the midpoint rule.
  [[nodiscard]] double cost_of(const Knots& knots) const {
    double sum = 0;
    for (std::size_t k = 0; k + 1 < knots.size(); ++k)
      sum += knots[k].seconds * problem_.system.cost_rate(middle_of(knots, k), knots[k].control);
    return sum;
  }

  /// The change of a knot's control that makes up for an error in its state, by the last subproblem.
  [[nodiscard]] Control feedback(std::size_t k, const State& error) const {
    return qp_.feedback(k, error.cwiseQuotient(problem_.unit)).template head<m>().cwiseProduct(control_unit_);
  }

 private:
  static constexpr int n = Problem::n;
  static constexpr int m = Problem::m;
  static constexpr int interval = n + m;  ///< The index of h among the variables (xₖ, uₖ, hₖ, xₖ₊₁) of a stage.
  using Qp = StagewiseQp<n, m + 1>;

  [[nodiscard]] bool is_timed() const { return settings_.fidelity == Fidelity::exact; }

  [[nodiscard]] static State middle_of(const Knots& knots, std::size_t k) {
    return Dynamics::between(knots[k].state, knots[k + 1].state, 0.5);
  }

  /// The Gauss-Newton model of the penalty on a defect. Finite differences go towards the middle of each range, since
  /// the dynamics may not be defined outside it.
  void add_dynamics(const Knots& knots, std::size_t k) {
    const Dynamics& model = problem_.model;
    const State& x = knots[k].state;
    const Control& u = knots[k].control;
    const double h = knots[k].seconds;
    const int parts = 1 + static_cast<int>(h / (2 * problem_.coarse_step));  // Only a given dt can be that long.
    const State change = model.change(x, u, h, parts);
    Eigen::Matrix<double, n, interval + 1> jacobian;
    for (int i = 0; i < n; ++i) {
      const double by = 2 * x[i] > model.ranges().low[i] + model.ranges().high[i] ? -nudge : nudge;
      jacobian.col(i) = (model.change(x + by * problem_.unit[i] * State::Unit(i), u, h, parts) - change) / by;
      jacobian(i, i) += problem_.unit[i];
    }
    for (int i = 0; i < m; ++i) {
      const double by = u[i] > control_centre_[i] ? -nudge : nudge;
      jacobian.col(n + i) = (model.change(x, u + by * control_unit_[i] * Control::Unit(i), h, parts) - change) / by;
    }
    if (is_timed()) jacobian.col(interval).setZero();
    else jacobian.col(interval) = (model.change(x, u, h + nudge * problem_.coarse_step, parts) - change) / nudge;

    qp_.set_residual(k, settings_.stiffness, jacobian.array().colwise() / problem_.unit.array(),
                     defect(knots, k, settings_.fidelity).cwiseQuotient(problem_.unit));
    auto diagonal = qp_.stage(k).hessian.diagonal();
    diagonal.template head<n>() += settings_.damping * problem_.unit.cwiseQuotient(problem_.stride).cwiseAbs2();
    diagonal.template segment<m + 1>(n).array() += settings_.damping;
  }

  /// The gradient of an interval's cost, and the convex part of its Hessian's diagonal.
  void add_cost(const Knots& knots, std::size_t k, double weight) {
    constexpr double wide = 1e-3;  // In units. A second difference needs a wider step than a first.
    if (weight == 0) return;
    const State x = middle_of(knots, k);
    const Control& u = knots[k].control;
    const double h = knots[k].seconds / problem_.coarse_step;
    const double rate = problem_.system.cost_rate(x, u);
    auto& [hessian, gradient, constant] = qp_.stage(k);
    constant += weight * h * rate;
    gradient[interval] += weight * rate;
    if (!problem_.system.running_cost) return;

    // The three samples lie to one side, towards the middle of the range.
    const auto add_derivatives = [&](int i, double side, double share, const auto& rate_at) {
      const double one = rate_at(side * wide) - rate;
      const double two = rate_at(2 * side * wide) - rate;
      for (const int index : {i, i < n ? interval + 1 + i : i}) {
        gradient[index] += weight * h * share * side * (2 * one - two / 2) / wide;
        hessian(index, index) += weight * h * share * max_of(two - 2 * one, 0.0) / (wide * wide);
      }
    };
    for (int i = 0; i < n; ++i) {
      add_derivatives(i, x[i] > problem_.model.ranges().centre()[i] ? -1 : 1, 0.5, [&](double by) {
        return problem_.system.cost_rate(x + by * problem_.unit[i] * State::Unit(i), u);
      });
    }
    for (int i = 0; i < m; ++i) {
      add_derivatives(n + i, u[i] > control_centre_[i] ? -1 : 1, 0.5, [&](double by) {
        return problem_.system.cost_rate(x, u + by * control_unit_[i] * Control::Unit(i));
      });
    }
  }

  /// Where the steps beside a knot bulge towards a bound, the knot keeps away from it.
  void bound_state(const Knots& knots, std::size_t k, const State& least_sag, const State& most_sag) {
    constexpr double sags = 1.5;  // A parabola needs 1.
    for (int i = 0; i < n; ++i) {
      const double trust = settings_.trust * problem_.stride[i] / problem_.unit[i];
      const double low = problem_.model.ranges().low[i] - sags * min_of(least_sag[i], 0.0) - knots[k].state[i];
      const double high = problem_.model.ranges().high[i] - sags * max_of(most_sag[i], 0.0) - knots[k].state[i];
      if (Dynamics::is_angle(i)) qp_.bound(k, i, -trust, trust);
      else
        qp_.bound(k, i, std::clamp(low / problem_.unit[i], -trust, trust / 2),
                  std::clamp(high / problem_.unit[i], -trust / 2, trust));
    }
  }

  void bound_inputs(const Knots& knots, std::size_t k) {
    constexpr double shortest = 0.1;  // These are in coarse steps.
    constexpr double longest = 1.5;
    constexpr double change_per_stride = 0.25;
    for (int i = 0; i < m; ++i) {
      const double now = control_unit_[i] > 0 ? (knots[k].control[i] - control_centre_[i]) / control_unit_[i] : 0;
      qp_.bound(k, n + i, -settings_.control_share - now, settings_.control_share - now);
    }
    const double now = knots[k].seconds / problem_.coarse_step;
    const double trust = settings_.trust * change_per_stride;
    if (!is_timed())
      qp_.bound(k, interval, std::clamp(shortest - now, -trust, 0.0), std::clamp(longest - now, 0.0, trust));
  }

  /// Keeps each part off the obstacles at a knot, and where its line to the next comes nearest.
  void add_contacts(const FreeKnots<Problem>& free, std::size_t k, const State& sag) {
    constexpr double travel_per_stride = 1.5;  // How far a part may move within the trust region, in its strides.
    const Knots& knots = free.all();
    const auto& nearness = free.nearness(k);
    problem_.for_each_part([&](const auto& part, std::size_t index) {
      const double unit = problem_.part_unit[index];
      const double reach =
          problem_.part_stride[index] * min_of(free.reach, settings_.margin + travel_per_stride * settings_.trust);
      if (nearness.least[index] >= reach) return;
      const double margin = settings_.margin * unit + travel_of(part, knots[k].state, State{knots[k].state + sag});
      const auto add_at = [&](double share) {
        const State state = Dynamics::between(knots[k].state, knots[k + 1].state, share);
        for (const auto& [distance, gradient] : contacts_.find(part, state, reach))
          qp_.add_soft_constraint(k, (1 - share) / unit * gradient, share / unit * gradient,
                                  (margin - distance) / unit);
      };
      if (k > 0 && nearness.at_knot[index] > 0 && nearness.at_knot[index] < reach) add_at(0);
      if (nearness.share[index] > 0 && nearness.share[index] < 1) add_at(nearness.share[index]);
    });
  }

  [[nodiscard]] Knots stepped(Knots knots) const {
    for (std::size_t k = 0; k + 1 < knots.size(); ++k) {
      auto& [x, u, h] = knots[k];
      const typename Qp::Stacked step = qp_.solution(k);
      if (k > 0) x = problem_.model.clamped(x + step.template head<n>().cwiseProduct(problem_.unit));
      u = problem_.model.saturated(u + step.template segment<m>(n).cwiseProduct(control_unit_));
      if (!is_timed()) h += step[interval] * problem_.coarse_step;
    }
    return knots;
  }

  const Problem& problem_;
  Control control_centre_ = problem_.model.controls().centre();
  Control control_unit_ = problem_.model.controls().size() / 2;
  ConvexSettings settings_;
  ContactFinder<n> contacts_{problem_.unit};
  Qp qp_;
};

}  // namespace wend::detail
