#pragma once

#include <Eigen/Core>
#include <cmath>
#include <cstddef>
#include <vector>

#include "wend/kinodynamic/detail/partial_ldl.hpp"

namespace wend::detail {

/// A convex quadratic program over a trajectory, with the variables x₀, v₀, x₁, v₁ ... x_K, of which x₀ and x_K are 0:
///
///     minimise   Σ ½ zₖᵀ Hₖ zₖ + gₖᵀ zₖ  +  Σ ½ stiffness · max(0, b - aᵀzₖ)²,   where zₖ = (xₖ, vₖ, xₖ₊₁),
///     subject to low ≤ variables ≤ high.
///
/// It is solved by a primal-dual interior-point method with Mehrotra's corrector. Each Newton system is solved by a
/// Riccati recursion, in time linear in K (Rao, Wright and Rawlings, 1998).
template <int N, int V>
class StagewiseQp {
 public:
  static constexpr int stride = N + V;
  static constexpr int width = N + V + N;
  using Stacked = Vector<width>;
  using Matrix = Eigen::Matrix<double, width, width>;

  /// The terms of the objective for one stage. Only the upper triangle of the Hessian is read.
  struct Stage {
    Matrix hessian;
    Stacked gradient;
    double constant;
  };

  /// Begins a program of `count` stages. It has no soft constraints, and each variable is within ±1.
  void reset(std::size_t count, double stiffness) {
    stages_.resize(count);
    factors_.resize(count);
    rows_.clear();
    stiffness_ = stiffness;
    low_.setConstant(offset(count) + N, -1);
    high_.setConstant(offset(count) + N, 1);
  }

  [[nodiscard]] Stage& stage(std::size_t index) { return stages_[index]; }

  /// Makes a stage's objective ½ weight · |residual + jacobian · (xₖ, vₖ) - xₖ₊₁|².
  void set_residual(std::size_t index, double weight, const Eigen::Matrix<double, N, stride>& jacobian,
                    const Vector<N>& residual) {
    auto& [hessian, gradient, constant] = stages_[index];
    const Eigen::Matrix<double, stride, N> weighted = weight * jacobian.transpose();
    hessian.setZero();
    hessian.template topLeftCorner<stride, stride>() = weighted.lazyProduct(jacobian);
    hessian.template topRightCorner<stride, N>() = -weighted;
    hessian.diagonal().template tail<N>().setConstant(weight);
    gradient.template head<stride>() = weighted.lazyProduct(residual);
    gradient.template tail<N>() = -weight * residual;
    constant = weight / 2 * residual.squaredNorm();
  }

  /// Bounds one of (xₖ, vₖ). The range is widened if it would be empty.
  void bound(std::size_t index, int variable, double low, double high) {
    constexpr double least_range = 1e-9;
    low_[offset(index) + variable] = low;
    high_[offset(index) + variable] = max_of(high, low + least_range);
  }

  /// Adds first · xₖ + second · xₖ₊₁ ≥ least. Constraints must be added in the order of their stages.
  void add_soft_constraint(std::size_t index, const Vector<N>& first, const Vector<N>& second, double least) {
    Row& row = rows_.emplace_back(Row{index, Stacked::Zero(), least});
    row.normal.template head<N>() = first;
    row.normal.template tail<N>() = second;
  }

  /// Iterates until the mean product of a slack and its multiplier is below `tolerance`. Returns whether the solution
  /// is finite.
  [[nodiscard]] bool solve(double tolerance) {
    constexpr int most_iterations = 30;
    constexpr double first_gap = 100;     // The first mean product, as a multiple of the tolerance.
    constexpr double to_boundary = 0.99;  // The share of the way to the boundary that a step may go.
    constexpr double feasible = 1e-3;     // The share of the first residuals that may be left.
    start(first_gap * tolerance);
    double residual_share = 1;
    for (int iteration = 0; iteration < most_iterations; ++iteration) {
      const double gap = (slack_ * dual_).mean();
      if (!(gap >= tolerance || residual_share >= feasible) || !std::isfinite(gap)) break;
      weight_ = dual_ / (slack_ + compliance_ * dual_);
      factorise();

      target_.setZero(slack_.size());
      find_direction();
      const double reach = min_of(longest_step(), 1.0);
      const double predicted = ((slack_ + reach * slack_step_) * (dual_ + reach * dual_step_)).mean();
      target_ = (max_of(gap * std::pow(predicted / gap, 3), tolerance / 2) - reach * slack_step_ * dual_step_) / dual_;
      find_direction();

      const double length = min_of(to_boundary * longest_step(), 1.0);
      variables_ += length * (newton_ - variables_);
      slack_ += length * slack_step_;
      dual_ += length * dual_step_;
      residual_share *= 1 - length;
    }
    return variables_.allFinite();
  }

  /// The zₖ of the solution.
  [[nodiscard]] Stacked solution(std::size_t index) const { return stacked(variables_, index); }

  /// The objective at the solution.
  [[nodiscard]] double value() const {
    double sum = 0;
    for (std::size_t index = 0; index < stages_.size(); ++index) {
      const auto& [hessian, gradient, constant] = stages_[index];
      const Stacked z = solution(index);
      sum += constant + z.dot(gradient);
      for (int column = 0; column < width; ++column) {
        for (int row = 0; row <= column; ++row)
          sum += (row < column ? 1 : 0.5) * z[row] * hessian(row, column) * z[column];
      }
    }
    for (const auto& [index, normal, least] : rows_)
      sum += stiffness_ / 2 * std::pow(max_of(least - normal.dot(solution(index)), 0.0), 2);
    return sum;
  }

  /// How the best vₖ changes with xₖ: the feedback of the linear-quadratic regulator about the solution.
  [[nodiscard]] Vector<V> feedback(std::size_t stage, const Vector<N>& x) const {
    Stacked z = Stacked::Zero();
    z.template head<N>() = x;
    factors_[stage].substitute(z.data());
    return z.template segment<V>(N);
  }

 private:
  /// A soft constraint aᵀzₖ ≥ b.
  struct Row {
    std::size_t stage;
    Stacked normal;
    double least;
  };

  [[nodiscard]] static Eigen::Index offset(std::size_t stage) { return static_cast<Eigen::Index>(stage) * stride; }

  [[nodiscard]] static Stacked stacked(const Eigen::ArrayXd& all, std::size_t stage) {
    return all.segment<width>(offset(stage));
  }

  [[nodiscard]] Eigen::Index size() const { return low_.size(); }

  /// The constraints are Gz + compliance · dual ≥ least: first the low bounds, then the high ones, and then the rows.
  void apply_constraints(const Eigen::ArrayXd& variables, Eigen::ArrayXd& values) const {
    values.resize(least_.size());
    values.head(size()) = variables;
    values.segment(size(), size()) = -variables;
    Eigen::Index index = 2 * size();
    for (const Row& row : rows_) values[index++] = row.normal.dot(stacked(variables, row.stage));
  }

  /// Begins inside the bounds, with the same product of each slack and its multiplier.
  void start(double gap) {
    constexpr double inset = 0.1;  // Of a variable's range.
    const auto count = static_cast<Eigen::Index>(rows_.size());
    least_.resize(2 * size() + count);
    least_.head(size()) = low_;
    least_.segment(size(), size()) = -high_;
    for (Eigen::Index row = 0; row < count; ++row)
      least_[2 * size() + row] = rows_[static_cast<std::size_t>(row)].least;
    compliance_.setZero(least_.size());
    compliance_.tail(count) = 1 / stiffness_;
    variables_ = (low_ + inset * (high_ - low_)).cwiseMax(0.0).cwiseMin(high_ - inset * (high_ - low_));
    apply_constraints(variables_, slack_);
    slack_ -= least_;
    slack_.tail(count) = slack_.tail(count).cwiseMax(inset);
    dual_ = gap / slack_;
  }

  /// The backward pass: it eliminates xₖ₊₁ and vₖ from each stage, which leaves the Hessian of the cost to go from xₖ.
  void factorise() {
    constexpr double fixed = 1e30;  // A weight that holds x_K at 0.
    Eigen::Matrix<double, N, N> to_go = fixed * Eigen::Matrix<double, N, N>::Identity();
    std::size_t row = rows_.size();
    for (std::size_t stage = stages_.size(); stage-- > 0;) {
      Matrix& matrix = factors_[stage].matrix = stages_[stage].hessian;
      matrix.template bottomRightCorner<N, N>() += to_go;
      for (int i = N; i < width; ++i) matrix(i, i) += weight_[offset(stage) + i] + weight_[size() + offset(stage) + i];
      for (; row > 0 && rows_[row - 1].stage == stage; --row) {
        const Stacked& normal = rows_[row - 1].normal;
        matrix.noalias() += weight_[2 * size() + static_cast<Eigen::Index>(row) - 1] * normal * normal.transpose();
      }
      factors_[stage].factorise();
      to_go = matrix.template topLeftCorner<N, N>();
    }
  }

  /// The Newton step towards a point at which each slack, times its new multiplier over its old one, is its target.
  void find_direction() {
    force_ = dual_ + weight_ * (target_ + least_ - compliance_ * dual_);
    newton_ = force_.head(size()) - force_.segment(size(), size());
    Eigen::Index index = 2 * size();
    for (const Row& row : rows_) newton_.segment<width>(offset(row.stage)) += force_[index++] * row.normal.array();
    for (std::size_t stage = stages_.size(); stage-- > 0;) {
      newton_.segment<width>(offset(stage)) -= stages_[stage].gradient.array();
      factors_[stage].reduce(&newton_[offset(stage)]);
    }
    newton_.head<N>().setZero();
    for (std::size_t stage = 0; stage < stages_.size(); ++stage) factors_[stage].substitute(&newton_[offset(stage)]);
    apply_constraints(newton_, slack_step_);
    dual_step_ = force_ - weight_ * slack_step_ - dual_;
    slack_step_ += compliance_ * (dual_ + dual_step_) - least_ - slack_;
  }

  /// The longest step that keeps every slack and multiplier positive.
  [[nodiscard]] double longest_step() const {
    return 1 / max_of((-slack_step_ / slack_).maxCoeff(), (-dual_step_ / dual_).maxCoeff(), tiny);
  }

  std::vector<Stage> stages_;
  std::vector<PartialLdl<width, N>> factors_;
  std::vector<Row> rows_;
  double stiffness_ = 1;
  Eigen::ArrayXd low_, high_, variables_, newton_;  ///< These have a number for each variable,
  /// and these for each constraint.
  Eigen::ArrayXd least_, compliance_, slack_, dual_, weight_, target_, force_, slack_step_, dual_step_;
};

}  // namespace wend::detail
