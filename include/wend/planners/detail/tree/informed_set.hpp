#pragma once

#include <cmath>
#include <concepts>
#include <optional>

#include "wend/core/detail/query.hpp"
#include "wend/core/goal.hpp"
#include "wend/planners/detail/sampling.hpp"
#include "wend/steering/straight.hpp"

namespace wend::detail {

/// The informed set: the states through which a path could cost less than a given cost (Gammell, Srinivasa and Barfoot,
/// 2014). For straight motions to one goal state it is a prolate hyperspheroid.
template <PlanningDomain D, Goal<typename D::State> G>
class InformedSet {
 public:
  using State = typename D::State;

  InformedSet(const D& domain, const Query<D, G>& query, double cost) : domain_{&domain}, query_{&query}, cost_{cost} {}

  [[nodiscard]] bool contains(const State& state) const {
    return domain_->steering.lower_bound(query_->start(), state) + query_->cost_to_go(state) < cost_;
  }

  /// An upper bound on the set's volume.
  [[nodiscard]] double measure() const {
    if constexpr (is_spheroid) return min_of(domain_->space.measure(), spheroid_box());
    else return domain_->space.measure();
  }

  /// A state of the set, if one is found. A small spheroid is sampled directly, and any other set by rejection.
  [[nodiscard]] std::optional<State> sample(WindowedSampler<D>& sampler, Random& random) const {
    if constexpr (is_spheroid && std::same_as<decltype(D::sampler), UniformSampler>) {
      if (direct_sampling_ratio * spheroid_box() < domain_->space.measure()) {
        const State state = in_spheroid(random);
        return domain_->space.contains(state) ? std::optional{state} : std::nullopt;
      }
    }
    return rejection_sample(sampler, random, max_rejections);
  }

  /// The first of at most `attempts` samples that lies in the set.
  [[nodiscard]] std::optional<State> rejection_sample(WindowedSampler<D>& sampler, Random& random, int attempts) const {
    for (int attempt = 0; attempt < attempts; ++attempt) {
      std::optional<State> state = sampler.next(*domain_, random);
      if (!state || contains(*state)) return state;
    }
    return std::nullopt;
  }

 private:
  /// Direct sampling pays once the space is this many times as large as the box around the spheroid.
  static constexpr double direct_sampling_ratio = 4;
  /// After this many rejected samples the planner gets to look at its budget.
  static constexpr int max_rejections = 32;

  static constexpr bool is_spheroid = std::same_as<decltype(D::steering), Straight> && SingleGoal<G, State>;

  [[nodiscard]] double width() const {
    const double direct = query_->cost_to_go(query_->start());
    return std::sqrt(max_of(cost_ * cost_ - direct * direct, 0.0));
  }

  [[nodiscard]] double spheroid_box() const { return cost_ * std::pow(width(), dimension_of(*domain_) - 1); }

  /// A uniform sample of the unit ball, stretched along the line between the start and the goal.
  [[nodiscard]] State in_spheroid(Random& random) const
    requires is_spheroid
  {
    const State axis = (query_->goal() - query_->start()).normalized();
    const State ball = random.in_unit_ball<D::dimension>(dimension_of(*domain_));
    return (query_->start() + query_->goal() + width() * ball + (cost_ - width()) * ball.dot(axis) * axis) / 2;
  }

  const D* domain_;
  const Query<D, G>* query_;
  double cost_;
};

}  // namespace wend::detail
