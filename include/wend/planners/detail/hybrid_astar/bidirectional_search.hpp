#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/collision/detail/disconnection_query.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/path.hpp"
#include "wend/planners/detail/hybrid_astar/half_search.hpp"
#include "wend/smoothing/detail/shortener.hpp"

namespace wend::detail {

/// Searches from both ends in turn. The way out of a tight spot is far easier to find than the way
/// in, so each end finds its own, refining its steps whenever it runs out of poses; an exact curve
/// then joins the halves.
template <CarDomain D, SampleableGoal<Pose> G, Observer O>
class BidirectionalSearch {
 public:
  BidirectionalSearch(const D& domain, const Query<D, G>& query, double epsilon, double step, const Driving& gears,
                      BudgetMeter& meter, O& observer)
      : domain_{domain},
        query_{query},
        epsilon_{epsilon},
        step_{step},
        gear_costs_{gears},
        objective_{objective_of(domain), gears},
        meter_{meter},
        observer_{observer},
        goals_{goal_poses(query)} {}

  Result<Path<Curve>> run() {
    build_heuristics(step_ / 2);
    if (!ends_->are_joined() && is_disconnected(domain_, query_, meter_)) return unsolved(Status::no_path);
    while (ends_->need_wider_lattice()) build_heuristics(4 * ends_->lattice().spacing());
    if (ends_->are_joined()) step_ = max_of(step_, ends_->lattice().spacing());
    resolutions_.fill({step_});
    restart(0);
    restart(1);

    while (may_gain() && !meter_.satisfied_by(best_cost_) && meter_.allows(size())) {
      if (is_proved_disconnected()) return unsolved(Status::no_path);
      const std::size_t side = meter_.iterations() % 2;
      HalfSearch<D>& half = *halves_[side];
      const NodeId node = half.close_next();
      if (node == no_node) {
        if (!best_.empty() || !refine(side)) break;
        continue;
      }
      notify(observer_, Closed<Pose>{half.pose(node)});
      if constexpr (std::invocable<O&, EdgeAdded<Curve>>) {
        if (const std::optional<Curve> move = half.edge(node)) observer_(EdgeAdded<Curve>{*move});
      }
      if (half.can_join(node)) expand_analytically(side, node);
      half.expand(node);
    }
    if (best_.empty())
      return unsolved(is_disconnected(domain_, query_, meter_, 16 * meter_.iterations()) ? Status::no_path
                                                                                         : meter_.reason());
    BudgetMeter inner = meter_.inner();
    Shortener shortener{domain_, objective_, inner};
    Path path{shortener.drop_nodes(MotionSplitter{domain_}.exchangeable(best_))};
    if (path.cusps() > 0) path = Path{shortener.drop_nodes(with_forward_ending(path).motions())};
    return solved(objective_of(domain_), std::move(path), meter_.stats(size(), meter_.iterations()));
  }

 private:
  static constexpr int finest_level = 8;
  static constexpr std::size_t poses_in_a_room = 2000;

  /// The goal, or many poses of a region. `Query::fault` found one with the same numbers.
  static std::vector<Pose> goal_poses(const Query<D, G>& query) {
    Random random{0};
    std::vector<Pose> poses;
    for (int attempt = 0; attempt < (query.single_goal ? 1 : 1000); ++attempt) {
      const std::optional<Pose> pose = query.free_goal(random);
      if (pose && !poses.empty() && *pose == poses.front()) break;
      if (pose) poses.push_back(*pose);
    }
    return poses;
  }

  [[nodiscard]] std::size_t size() const { return halves_[0] ? halves_[0]->size() + halves_[1]->size() : 0; }
  Result<Path<Curve>> unsolved(Status status) const {
    return {.status = status, .stats = meter_.stats(size(), meter_.iterations())};
  }

  /// Lays the lattice of detours, wide enough to hold both ends.
  void build_heuristics(double spacing) {
    const double apart = magnitude(Point{goals_.front().position() - query_.start().position()});
    ends_.emplace(domain_, query_.start(), goals_, max_of(spacing, apart / (1.5 * HolonomicLattice::half_side)),
                  meter_);
  }

  void restart(std::size_t side) {
    halves_[side] = std::make_unique<HalfSearch<D>>(domain_, *ends_, side, resolutions_[side], objective_, epsilon_);
  }

  /// Starts a half that ran out of poses again, more finely; false if it is as fine as it gets. One that was shut in
  /// needs to wriggle. One that had room needs more ways to line up for the way out.
  bool refine(std::size_t side) {
    Resolution& resolution = resolutions_[side];
    const bool shut_in = halves_[side]->size() < poses_in_a_room || resolution.level == 0;
    if (shut_in && resolution.level < finest_level) ++resolution.level;
    else resolution.step /= 2;
    restart(side);
    return resolution.step * 8 >= step_;
  }

  /// A curve may join the ends at once through all that an objective would avoid, so there the search goes on for as
  /// long as both halves promise better.
  [[nodiscard]] bool may_gain() const {
    return meter_.iterations() < enough_iterations_ ||
           (!by_length_ && meter_.iterations() < 64 * enough_iterations_ &&
            max_of(halves_[0]->least_priority(), halves_[1]->least_priority()) < best_cost_);
  }

  /// The half from the goal is drawn to back straight towards the start, and may meet the other before that comes near.
  /// So a path that changes gear is left for the goal, forwards, from the best of some places along it.
  [[nodiscard]] Path<Curve> with_forward_ending(const Path<Curve>& path) const {
    constexpr int places = 24;
    Path best = path;
    double least = total_cost(objective_, path) * (1 - 1e-6);
    for (int place = 1; place < places && !meter_.interrupted(); ++place) {
      std::vector<Curve> curves = path.slice(0, path.length() * place / places).motions();
      if (kinematics_.has_curvature_rate_limit()) {
        curves.back() = kinematics_.rate_limit().unwound(curves.back());
        if (!domain_.is_free(curves.back())) continue;
      }
      curves.push_back(kinematics_.forwards(curves.back().to(), path.to()));
      Path other{std::move(curves)};
      if (other.length() >= least || !domain_.is_free(other.motions().back())) continue;
      if (const double cost = total_cost(objective_, other); cost < least)
        std::tie(least, best) = std::pair{cost, std::move(other)};
    }
    return best;
  }

  /// Tries for a proof each time that the search has grown fourfold, with an effort in proportion.
  bool is_proved_disconnected() {
    if (meter_.iterations() < next_proof_ || !best_.empty()) return false;
    next_proof_ *= 4;
    return is_disconnected(domain_, query_, meter_, 16 * meter_.iterations());
  }

  /// The analytic expansion: a curve to the other end itself, and one to the nearest pose of the other half.
  void expand_analytically(std::size_t side, NodeId node) {
    const HalfSearch<D>& half = *halves_[side];
    const Pose& pose = half.pose(node);
    const Junction own{pose, node};
    const auto join = [&](const Junction& other) { side == 0 ? try_joining(own, other) : try_joining(other, own); };

    if (side == 0 && !query_.single_goal && query_.is_goal(pose)) join({pose, no_node});
    const Pose& target = *std::min_element(
        ends_->roots(1 - side).begin(), ends_->roots(1 - side).end(),
        [&](const Pose& a, const Pose& b) { return half.distance(pose, a) < half.distance(pose, b); });
    // A curve that is much shorter than the way round the obstacles goes through one.
    const double detour = ends_->heuristic(side).at(pose.position());
    const double slack = 2 * ends_->lattice().spacing();
    if (detour == infinity || (by_length_ ? detour < 1.1 * half.distance(pose, target) + slack
                                          : half.cost(node) + detour < 1.1 * best_cost_ + slack)) {
      join({target, no_node});
      const Pose head_on = pose_at(target.position(), wrap_angle(angle_of(target.position() - pose.position())));
      if (side == 0 && !query_.single_goal && query_.is_goal(head_on)) join({head_on, no_node});
    }
    const HalfSearch<D>& other = *halves_[1 - side];
    // Where the other half is crowded, finding its nearest is slow and each answer much like the last.
    if (meter_.iterations() / 2 % (1 + other.size() / 512) != 0) return;
    if (const NodeId met = other.nearest(pose, 12 * step_); met != no_node) join({other.pose(met), met});
  }

  /// A node of one half or, with `no_node`, a pose at its root.
  struct Junction {
    Pose pose;
    NodeId node;
  };

  /// The shortest curve and, if that reverses, the shortest that does not.
  void try_joining(const Junction& from, const Junction& to) {
    const Curve shortest = domain_.connect(from.pose, to.pose);
    const double cost = cost_by(gear_costs_, from, shortest, to);
    try_bridge(from, shortest, to, cost);
    if (!kinematics_.reverses || (by_length_ && cost - shortest.length() <= cost_at(0, from) + cost_at(1, to))) return;
    const Curve forwards = kinematics_.forwards(from.pose, to.pose);
    try_bridge(from, forwards, to, cost_by(gear_costs_, from, forwards, to));
  }

  [[nodiscard]] double cost_at(std::size_t side, const Junction& end) const {
    return end.node == no_node ? 0 : halves_[side]->cost(end.node);
  }

  template <Objective<Curve> Cost>
  [[nodiscard]] double cost_by(const Cost& objective, const Junction& from, const Curve& bridge,
                               const Junction& to) const {
    const GearedCost head{.cost = cost_at(0, from),
                          .last_gear = from.node == no_node ? 0 : halves_[0]->gear(from.node)};
    const GearedCost tail{.cost = cost_at(1, to), .first_gear = to.node == no_node ? 0 : halves_[1]->gear(to.node)};
    return joined(objective, joined(objective, head, price_of(objective, bridge)), tail).cost;
  }

  /// `least` leaves out the domain's objective, which is dearer to ask than its checker.
  void try_bridge(const Junction& from, const Curve& bridge, const Junction& to, double least) {
    if (least >= best_cost_ || !domain_.is_free(bridge)) return;
    const double cost = by_length_ ? least : cost_by(objective_, from, bridge, to);
    if (cost >= best_cost_) return;

    // The first path is seldom the best, so the search goes on for a while in proportion.
    if (best_.empty()) enough_iterations_ = meter_.iterations() + meter_.iterations() / 4 + 400;
    best_cost_ = cost;
    best_ = from.node == no_node ? std::vector<Curve>{} : halves_[0]->branch(from.node);
    best_.push_back(bridge);
    if (to.node == no_node) return;
    const std::vector<Curve> rest = halves_[1]->branch(to.node);
    best_.insert(best_.end(), rest.begin(), rest.end());
  }

  const D& domain_;
  const Query<D, G>& query_;
  double epsilon_;
  double step_;
  Driving gear_costs_;
  CarCost<D> objective_;
  VehicleKinematics kinematics_ = VehicleKinematics::of(domain_.steering);
  bool by_length_ = is_length(objective_of(domain_));
  BudgetMeter& meter_;
  O& observer_;
  std::vector<Pose> goals_;
  std::optional<SearchEnds> ends_;
  std::array<Resolution, 2> resolutions_{};
  std::array<std::unique_ptr<HalfSearch<D>>, 2> halves_;
  std::vector<Curve> best_;
  double best_cost_ = infinity;
  std::size_t enough_iterations_ = unlimited;
  std::size_t next_proof_ = 1024;
};

}  // namespace wend::detail
