#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/arms/arm_checker.hpp"

namespace wend::detail {

/// How much room a search insists on.
struct Caution {
  double margin = 0;
  /// A part that has less than the margin at an end keeps this share of what it has there.
  double share = 0.9;
  /// And it gains so much again for each unit of joint distance from that end.
  double slope = 0.05;
  /// Whether a motion that comes within millimetres of something may be refused unexamined, except near an end that
  /// does so itself. It spares the proofs that take longest, for paths that nobody would want.
  bool is_hasty = true;
};

/// An `ArmChecker` for one search between known ends, which refuses more: all that it accepts is proved free.
class WaryChecker {
 public:
  WaryChecker(const PreparedArm& arm, const Scene3& scene, const Caution& caution)
      : arm_{&arm}, scene_{&scene}, caution_{caution} {
    // Parts that are at most two joints apart are close by design.
    usual_.assign(arm.chains.size(), {static_cast<float>(caution.margin), caution.is_hasty ? arm.reach / 80 : 0});
    for (const PreparedArm::Pair& pair : arm.pairs)
      usual_.push_back({pair.table ? 0 : usual_[0].margin, usual_[0].grain});
  }

  /// Makes the allowances that an end needs, the start first. False if it is not free at all.
  [[nodiscard]] bool admit(const VectorX& end) {
    std::vector<Demand> demands = usual_;
    MotionProof proof{*arm_, *scene_, {demands}};
    bool is_tight = false;
    for (; !proof.holds(end); is_tight = true) {
      const std::size_t subject = proof.contact().subject;
      Demand& demand = demands[subject];
      if (demand.grain == 0 && demand.margin == 0) return false;
      if (std::exchange(demand.grain, 0) > 0) continue;
      // The proof refers to the demands, so bisection finds the room that there is.
      float kept = 0;
      for (float step = demand.margin / 2, least = demand.margin / 512; step > least; step /= 2) {
        demand.margin = kept + step;
        if (proof.holds(end, subject)) kept = demand.margin;
      }
      demand.margin = static_cast<float>(caution_.share) * kept;
      // What is short of room at the start too may be so everywhere, as a shoulder is above its table.
      if (!at_start_.empty() && at_start_[subject].margin < usual_[subject].margin)
        usual_[subject].margin = max_of(demand.margin, at_start_[subject].margin);
    }
    if (is_tight) tight_ends_.push_back({end, demands});
    if (at_start_.empty()) at_start_ = std::move(demands);
    return true;
  }

  [[nodiscard]] const Caution& caution() const { return caution_; }

  /// A search asks only of the ends.
  [[nodiscard]] static bool is_free(const VectorX&) { return true; }

  /// With `stray`, also if each joint is so far off the line.
  [[nodiscard]] bool is_free(const ArmMotion& motion, const VectorX* stray = nullptr) const {
    demands_ = usual_;
    bool tapers = false;
    for (const auto& [end, own] : tight_ends_) {
      const double distance = distance_between(motion, end);
      const auto gained = static_cast<float>(caution_.slope * max_of(distance - beside, 0.0));
      for (std::size_t subject = 0; subject < own.size(); ++subject) {
        Demand& demand = demands_[subject];
        const bool is_lessened = own[subject].margin + gained < demand.margin;
        if (is_lessened) demand.margin = own[subject].margin + gained;
        if (own[subject].grain == 0 && (is_lessened || distance < beside)) demand.grain = 0;
        tapers = tapers || (is_lessened && caution_.slope > 0);
      }
    }
    const double length = motion.length();
    if (tapers && length > beside)
      return is_free(motion.slice(0, length / 2), stray) && is_free(motion.slice(length / 2, length), stray);
    return MotionProof{*arm_, *scene_, {demands_, stray}}.holds(motion.from(), motion.to());
  }

 private:
  /// The joint distance within which the arm is as good as at an end.
  static constexpr double beside = 0.1;

  struct TightEnd {
    VectorX state;
    std::vector<Demand> demands;
  };

  [[nodiscard]] static double distance_between(const ArmMotion& motion, const VectorX& state) {
    const VectorX along = motion.to() - motion.from();
    const VectorX offset = state - motion.from();
    const double share = std::clamp(offset.dot(along) / max_of(along.squaredNorm(), 1e-300), 0.0, 1.0);
    return (offset - share * along).norm();
  }

  const PreparedArm* arm_;
  const Scene3* scene_;
  Caution caution_;
  std::vector<Demand> usual_;  ///< Of each part and pair.
  std::vector<TightEnd> tight_ends_;
  std::vector<Demand> at_start_;
  mutable std::vector<Demand> demands_;
};

}  // namespace wend::detail
