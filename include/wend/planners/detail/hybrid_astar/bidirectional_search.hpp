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

/// Bidirectional Hybrid A*, which searches from both ends in turn. The way out of a tight spot is far easier to find
/// than the way in, so each end finds its own, and refines its resolution whenever it runs out of poses. An analytic
/// expansion, which is an exact curve of the steering's, joins the halves.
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
    build_heuristics(step_ / lattice_points_per_step);
    if (!ends_->are_joined() && is_disconnected(domain_, query_, meter_)) return unsolved(Status::no_path);
    while (ends_->need_wider_lattice()) build_heuristics(lattice_growth * ends_->lattice().spacing());
    if (ends_->are_joined()) step_ = max_of(step_, ends_->lattice().spacing());
    resolutions_.fill({step_});
    restart(0);
    restart(1);

    while (may_gain() && !meter_.satisfied_by(best_cost_ * least_cost_per_length(objective_)) &&
           meter_.allows(size())) {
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
      return unsolved(is_disconnected(domain_, query_, meter_, proof_effort * meter_.iterations()) ? Status::no_path
                                                                                                   : meter_.reason());
    BudgetMeter inner = meter_.inner();
    Shortener shortener{domain_, objective_, inner};
    Path path{shortener.drop_nodes(MotionSplitter{domain_}.exchangeable(best_))};
    if (path.cusps() > 0) path = Path{shortener.drop_nodes(with_forward_ending(path).motions())};
    return solved(objective_of(domain_), std::move(path), meter_.stats(size(), meter_.iterations()));
  }

 private:
  // The lattice of the holonomic heuristic.
  static constexpr double lattice_points_per_step = 2;  ///< At first, so that it sees the gaps that a move can use.
  static constexpr double lattice_growth = 4;           ///< The factor on its spacing, when it must reach farther.
  /// The ends are at most this many half sides apart, so both lie well within.
  static constexpr double ends_span = 1.5;

  // Refinement.
  static constexpr int finest_level = 8;               ///< Cells shrink to a 256th.
  static constexpr std::size_t confined_poses = 2000;  ///< A half that runs out with fewer poses is in a tight spot.
  static constexpr double max_step_ratio = 8;          ///< Steps shrink to an eighth.

  // After the first path, which is seldom the best, the search goes on for a quarter as long and a fixed number more.
  static constexpr std::size_t extra_share = 4;
  static constexpr std::size_t extra_iterations = 400;
  static constexpr std::size_t objective_factor = 64;  ///< With an objective, for up to this many times as long.

  // Proofs that there is no path take a fixed share of the time.
  static constexpr std::size_t first_proof = 1024;  ///< The iteration of the first attempt.
  static constexpr std::size_t proof_growth = 4;    ///< The factor on the iterations from one attempt to the next.
  static constexpr std::size_t proof_effort = 16;   ///< An attempt's effort, for each iteration so far.

  /// The goal, or many free poses of a goal region. It draws the same samples as `Query::fault`, which found one.
  static std::vector<Pose> goal_poses(const Query<D, G>& query) {
    constexpr int region_samples = 1000;
    Random random{0};
    std::vector<Pose> poses;
    for (int attempt = 0; attempt < (query.single_goal ? 1 : region_samples); ++attempt) {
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

  /// Builds the holonomic heuristics, on a lattice that is wide enough to hold both ends.
  void build_heuristics(double spacing) {
    const double apart = magnitude(Point{goals_.front().position() - query_.start().position()});
    ends_.emplace(domain_, query_.start(), goals_, max_of(spacing, apart / (ends_span * HolonomicLattice::half_side)),
                  meter_);
  }

  void restart(std::size_t side) {
    halves_[side] = std::make_unique<HalfSearch<D>>(domain_, *ends_, side, resolutions_[side], objective_, epsilon_);
  }

  /// Restarts a half that ran out of poses at a finer resolution, and returns false if there is none. A half in a tight
  /// spot needs finer cells to manoeuvre. One that had room needs shorter steps to line up with the way out.
  bool refine(std::size_t side) {
    Resolution& resolution = resolutions_[side];
    const bool is_confined = halves_[side]->size() < confined_poses || resolution.level == 0;
    if (is_confined && resolution.level < finest_level) ++resolution.level;
    else resolution.step /= 2;
    restart(side);
    return resolution.step * max_step_ratio >= step_;
  }

  /// Whether to search on. An early curve may cross all that an objective would avoid, so with an objective the search
  /// also continues while both halves have open nodes that could beat the best path.
  [[nodiscard]] bool may_gain() const {
    return meter_.iterations() < enough_iterations_ ||
           (!by_length_ && meter_.iterations() < objective_factor * enough_iterations_ &&
            max_of(halves_[0]->least_priority(), halves_[1]->least_priority()) < best_cost_);
  }

  /// The half from the goal tends to reverse straight towards the start, and may meet the other half before that finds
  /// a forward approach. So this tries to leave a path at several places, and to drive forwards from there to the goal.
  [[nodiscard]] Path<Curve> with_forward_ending(const Path<Curve>& path) const {
    constexpr int places = 24;         // Evenly spaced along the path.
    constexpr double min_gain = 1e-6;  // A smaller share of the cost is only rounding.
    Path best = path;
    double least = cost_of_path(objective_, path) * (1 - min_gain);
    for (int place = 1; place < places && !meter_.interrupted(); ++place) {
      std::vector<Curve> curves = path.slice(0, path.length() * place / places).motions();
      if (kinematics_.has_curvature_rate_limit()) {
        curves.back() = kinematics_.rate_limit().extended_to_straight(curves.back());
        if (!domain_.is_free(curves.back())) continue;
      }
      curves.push_back(kinematics_.forwards(curves.back().to(), path.to()));
      Path other{std::move(curves)};
      if (other.length() >= least || !domain_.is_free(other.motions().back())) continue;
      if (const double cost = cost_of_path(objective_, other); cost < least)
        std::tie(least, best) = std::pair{cost, std::move(other)};
    }
    return best;
  }

  /// Now and then, until there is a path, tries to prove that there is none.
  bool is_proved_disconnected() {
    if (meter_.iterations() < next_proof_ || !best_.empty()) return false;
    next_proof_ *= proof_growth;
    return is_disconnected(domain_, query_, meter_, proof_effort * meter_.iterations());
  }

  /// The analytic expansion, which tries a curve to the other end itself, and one to the nearest pose of the other
  /// half.
  void expand_analytically(std::size_t side, NodeId node) {
    constexpr double detour_ratio = 1.1;         // With two spacings more, it allows for the lattice's overestimate.
    constexpr std::size_t nodes_per_skip = 512;  // For each so many nodes of the other half, one more turn is skipped.
    constexpr double meeting_steps = 12;         // A longer curve between the halves is seldom free.

    const HalfSearch<D>& half = *halves_[side];
    const Pose& pose = half.pose(node);
    const Junction own{pose, node};
    const auto join = [&](const Junction& other) { side == 0 ? try_joining(own, other) : try_joining(other, own); };

    if (side == 0 && !query_.single_goal && query_.is_goal(pose)) join({pose, no_node});
    const Pose& target = *std::min_element(
        ends_->roots(1 - side).begin(), ends_->roots(1 - side).end(),
        [&](const Pose& a, const Pose& b) { return half.distance(pose, a) < half.distance(pose, b); });
    // A curve that is much shorter than the holonomic distance passes through an obstacle, and is not tried.
    const double detour = ends_->heuristic(side).at(pose.position());
    const double slack = 2 * ends_->lattice().spacing();
    if (detour == infinity || (by_length_ ? detour < detour_ratio * half.distance(pose, target) + slack
                                          : half.cost(node) + detour < detour_ratio * best_cost_ + slack)) {
      join({target, no_node});
      const Pose head_on = pose_at(target.position(), wrap_angle(angle_of(target.position() - pose.position())));
      if (side == 0 && !query_.single_goal && query_.is_goal(head_on)) join({head_on, no_node});
    }
    const HalfSearch<D>& other = *halves_[1 - side];
    // In a large half, finding the nearest pose is slow, and each answer is much like the last.
    if (meter_.iterations() / 2 % (1 + other.size() / nodes_per_skip) != 0) return;
    if (const NodeId met = other.nearest(pose, meeting_steps * step_); met != no_node) join({other.pose(met), met});
  }

  /// An end of a joining curve: a node of one half or, with `no_node`, a pose at that half's root.
  struct Junction {
    Pose pose;
    NodeId node;
  };

  /// Tries the shortest curve and, if that reverses, the shortest that does not.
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

  /// Keeps the path through a joining curve if it is free and the best so far. `least` is its cost without the domain's
  /// objective, which takes longer to evaluate than the collision check.
  void try_bridge(const Junction& from, const Curve& bridge, const Junction& to, double least) {
    if (least >= best_cost_ || !domain_.is_free(bridge)) return;
    const double cost = by_length_ ? least : cost_by(objective_, from, bridge, to);
    if (cost >= best_cost_) return;

    if (best_.empty()) enough_iterations_ = meter_.iterations() + meter_.iterations() / extra_share + extra_iterations;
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
  std::size_t next_proof_ = first_proof;
};

}  // namespace wend::detail
