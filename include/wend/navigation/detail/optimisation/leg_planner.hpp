#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "wend/navigation/detail/cost/approximate_cost.hpp"
#include "wend/navigation/detail/optimisation/move_sequence.hpp"
#include "wend/navigation/detail/optimisation/smooth_candidates.hpp"
#include "wend/navigation/robot_checker.hpp"
#include "wend/steering/reeds_shepp.hpp"

namespace wend::detail::routing {

/// The part of a route between two knots, and what is known of it.
struct Leg {
  Sketch sketch{};
  GearedCost driving{infinity};  ///< What it would cost on an open floor.
  Appraisal appraisal{};
  bool is_blocked = false;
  bool is_checked = false;    ///< By the exact checker.
  bool was_relieved = false;  ///< Adding knots to it has been tried.

  [[nodiscard]] double cost() const { return driving.cost + appraisal.extra; }

  [[nodiscard]] GearedCost price() const { return {cost(), driving.first_gear, driving.last_gear}; }

  [[nodiscard]] bool reverses() const {
    bool any = false;
    sketch.each_move([&](const Sketch::Move& move) { any = any || move.travel < 0; });
    return any;
  }
};

/// Finds, prices and checks the legs between knots.
class LegMaker {
 public:
  /// The ways between two knots, the cheapest to drive first.
  struct Offers {
    std::array<std::pair<Sketch, GearedCost>, 4> ways;
    std::size_t size = 0;

    [[nodiscard]] double least() const { return size == 0 ? infinity : ways[0].second.cost; }
  };

  LegMaker(WallField& field, const Build& build, const std::optional<CellCosts>& costs, const RobotChecker& checker)
      : build_{build},
        bounds_{field.terrain().bounds},
        bounds_are_walls_{field.terrain().cell > 0},
        appraiser_{field, build, build.hull, costs},
        checker_{checker},
        gears_{build.driving} {
    if (build.kinematics.has_curvature_rate_limit()) smooth_ways_.emplace(build.kinematics);
  }

  [[nodiscard]] const Build& build() const { return build_; }
  [[nodiscard]] const Appraiser& appraiser() const { return appraiser_; }
  [[nodiscard]] const Driving& gears() const { return gears_; }

  [[nodiscard]] Offers offers(const Knot& from, const Knot& to, bool may_reverse) const {
    Offers offers;
    if (smooth_ways_) {
      smooth_ways_->offer(from.pose, to, may_reverse, [&](const Curve& curve) { add(Sketch::of(curve), offers); });
      return offers;
    }
    add_tangents(from, to, 1, false, offers);
    // Any other way is of use only if the tangents go a long way round.
    const bool is_direct = offers.least() < (to.pose.position() - from.pose.position()).norm() + build_.easy / 2;
    if (is_direct) return offers;
    if (may_reverse) add_tangents(from, to, -1, false, offers);
    if (may_reverse && from.radius + to.radius > 0) add_tangents(from, to, 1, true, offers);
    if (build_.tightest == 0 || from.any_heading || to.any_heading) return offers;
    add(Sketch::of(build_.kinematics.forwards(from.pose, to.pose)), offers);
    if (may_reverse) add(Sketch::of(ReedsShepp{build_.tightest}.connect(from.pose, to.pose)), offers);
    return offers;
  }

  /// The best of the offers, if it costs under `bound`. One that seems blocked counts `blocked_price` more.
  [[nodiscard]] std::optional<Leg> best(const Knot& from, const Offers& offers, double bound,
                                        double blocked_price) const {
    std::optional<Leg> best;
    for (const auto& [sketch, driving] : std::span{offers.ways.data(), offers.size}) {
      if (driving.cost >= bound) break;
      Leg leg{sketch, driving};
      if (!appraise(from, leg, bound - driving.cost)) continue;
      const double cost = leg.cost() + (leg.is_blocked ? blocked_price : 0);
      if (cost >= bound) continue;
      bound = cost;
      best = leg;
    }
    return best;
  }

  [[nodiscard]] Leg leg_of(const Knot& from, const Sketch& sketch) const {
    Leg leg{sketch, price_of(sketch)};
    appraise(from, leg, infinity);
    return leg;
  }

  /// Whether the appraiser is not to be trusted about a leg being free.
  [[nodiscard]] bool is_close_call(const Knot& from, const Leg& leg) const {
    const bool may_stray = !bounds_are_walls_ && !bounds_.grown(-leg.driving.cost).contains(from.pose.position());
    return may_stray || std::abs(leg.appraisal.least) < build_.spacing || (leg.is_blocked && !build_.is_round());
  }

  void check(const Knot& from, const Knot& to, Leg& leg) const {
    if (std::exchange(leg.is_checked, true)) return;
    const std::vector<Curve> all = curves(from, to, leg.sketch);
    leg.is_blocked = !std::all_of(all.begin(), all.end(), [&](const Curve& curve) { return is_free(curve); });
  }

  [[nodiscard]] bool is_free(const Curve& curve) const {
    return curve.stays_within(bounds_) && checker_.is_free(curve);
  }

  /// One for each move. The last ends exactly on the knot.
  [[nodiscard]] std::vector<Curve> curves(const Knot& from, const Knot& to, const Sketch& sketch) const {
    if (sketch.whole) return {ending_on(to, *sketch.whole)};
    std::vector<Curve> curves;
    Pose pose = pose_at(from.pose.position(), sketch.heading);
    for (const Sketch::Move& move : sketch.all()) {
      const Piece piece = piece_of(pose, move);
      Pose end = piece.to();
      const auto rest = sketch.all().subspan(curves.size() + 1);
      // A last turn on the spot is not to move the robot even by rounding.
      if (rest.size() == 1 && rest.front().travel == 0) end = pose_at(to.pose.position(), end.heading);
      if (rest.empty()) end = pose_at(to.pose.position(), to.any_heading ? end.heading : to.pose.heading);
      const double radius = piece.on_the_spot ? build_.kinematics.radius
                            : move.radius > 0 ? move.radius
                                              : build_.size();
      pose = curves.emplace_back(pose, end, radius, word_of(piece)).to();
    }
    if (curves.empty())
      curves.emplace_back(pose, to.any_heading ? pose_at(to.pose.position(), pose.heading) : to.pose, build_.size(),
                          Word{});
    return curves;
  }

 private:
  /// A search counts a pose that misses a knot by rounding as there.
  [[nodiscard]] Curve ending_on(const Knot& knot, const Curve& curve) const {
    const Pose end = pose_at(knot.pose.position(), knot.any_heading ? curve.to().heading : knot.pose.heading);
    if (end == curve.to()) return curve;
    const Pieces pieces = curve.pieces();
    return Curve::of_pieces(curve.from(), end, build_.kinematics.radius, {pieces.begin(), pieces.end()}, End::solved);
  }

  [[nodiscard]] Piece piece_of(const Pose& start, const Sketch::Move& move) const {
    if (move.travel == 0) return spin(start, move.turn, build_.kinematics.radius);
    const double curvature = move.turn == 0 ? 0 : std::copysign(1 / move.radius, move.turn * move.travel);
    return {start, std::abs(move.travel), curvature, move.travel < 0 ? Gear::reverse : Gear::forward};
  }

  /// A radian costs a little, and more the tighter it is turned.
  [[nodiscard]] GearedCost price_of(const Sketch& sketch) const {
    GearedCost price;
    sketch.each_move([&](const Sketch::Move& move) {
      const auto [travel, turn, radius] = move;
      const int gear = int{travel > 0} - int{travel < 0};
      const double per_radian = 0.4 * build_.easy + 0.3 * max_of(build_.easy - radius, 0.0);
      price = joined(gears_, price,
                     {std::abs(travel) * (gear < 0 ? build_.driving.reverse_factor : 1) + per_radian * std::abs(turn),
                      gear, gear});
    });
    return price;
  }

  [[gnu::flatten, gnu::noinline]] void add_tangents(const Knot& from, const Knot& to, int gear, bool backs_up,
                                                    Offers& offers) const {
    const double slack = 1e-11 * build_.kinematics.radius + rounding_slack(magnitude(from.pose.position())) / 8;
    const Tangents tangents{from, to, gear, backs_up, slack};
    const auto last_side = [&](const Knot& knot) { return knot.radius > 0 && build_.kinematics.turns_right ? -1 : 1; };
    for (int first = 1; first >= last_side(from); first -= 2) {
      for (int last = 1; last >= last_side(to); last -= 2) {
        if (const std::optional<Sketch> sketch = tangents.by(first, last)) add(*sketch, offers);
      }
    }
  }

  void add(const Sketch& sketch, Offers& offers) const {
    const GearedCost price = price_of(sketch);
    const auto is_twin = [&](const std::pair<Sketch, GearedCost>& way) {
      return std::abs(way.second.cost - price.cost) <= 1e-9 * price.cost &&
             way.first.moves[0].turn * sketch.moves[0].turn >= 0;
    };
    if (std::any_of(offers.ways.data(), offers.ways.data() + offers.size, is_twin)) return;
    std::size_t place = offers.size;
    for (; place > 0 && price.cost < offers.ways[place - 1].second.cost; --place) {
      if (place < offers.ways.size()) offers.ways[place] = offers.ways[place - 1];
    }
    if (place < offers.ways.size()) offers.ways[place] = {sketch, price};
    offers.size = min_of(offers.size + 1, offers.ways.size());
  }

  bool appraise(const Knot& from, Leg& leg, double allowed) const {
    Pose pose = pose_at(from.pose.position(), leg.sketch.heading);
    for (const Sketch::Move& move : leg.sketch.all()) {
      const Piece piece = piece_of(pose, move);
      if (!appraiser_.add(piece, allowed, leg.appraisal)) return false;
      pose = piece.to();
    }
    if (leg.sketch.whole) {
      for (const Piece& piece : leg.sketch.whole->pieces()) {
        if (!appraiser_.add(piece, allowed, leg.appraisal)) return false;
      }
    }
    leg.is_blocked = leg.appraisal.least <= 0;
    return true;
  }

  const Build& build_;
  Box bounds_;
  bool bounds_are_walls_;
  Appraiser appraiser_;
  const RobotChecker& checker_;
  Driving gears_;
  std::optional<SmoothWays> smooth_ways_;
};

}  // namespace wend::detail::routing
