#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "wend/navigation/detail/fallback/fallback_query.hpp"
#include "wend/navigation/detail/guide/guide_search.hpp"
#include "wend/navigation/detail/optimisation/pattern_search.hpp"
#include "wend/objectives/cost_sum.hpp"

namespace wend::detail::routing {

/// Makes a free route for a vehicle between two ends. It lays curves along a guide and polishes them, and searches only
/// where they stay blocked or turn out awkward. Its parts refer to one another, so it stays put.
class RouteShaper {
 public:
  using Found = Result<Path<Curve>>;

  /// `build` is the floor's, or that with other wheels.
  RouteShaper(Floor& floor, Build build, const RobotChecker& checker, const Search& search, const Knot& start,
              const Knot& goal, BudgetMeter& meter)
      : build_{std::move(build)},
        costs_{floor.costs()},
        maker_{floor.field(), build_, costs_, checker},
        search_{search},
        start_{start.pose, start.any_heading ? 0 : build_.tightest, start.any_heading},
        goal_{goal.pose, goal.any_heading ? 0 : build_.tightest, goal.any_heading},
        meter_{meter} {}
  RouteShaper(const RouteShaper&) = delete;
  RouteShaper& operator=(const RouteShaper&) = delete;

  /// The guide may have no points. The search of last resort takes at most `iterations`.
  Found along(const Guide& guide, std::optional<std::size_t> iterations) const {
    return completed(guide.points.empty() ? std::nullopt : laid_along(guide.points),
                     1.2 * guide.cost + 8 * build_.size(), iterations);
  }

  /// For a car whose wheel takes time: as `along`, but by the route of a plain car, which shows where the turns are.
  Found like(const Found& plain, std::optional<std::size_t> iterations) const {
    return completed(plain ? laid_through(knots_between_turns(start_, plain.path, goal_)) : std::nullopt,
                     1.05 * plain.cost + 3 * build_.size(), iterations);
  }

  /// A free path between the ends, made no worse.
  Found polished(const Path<Curve>& path) const {
    const std::optional<Chain> chain = chain_of(path);
    return result_of(chain ? chain->path(maker_) : path);
  }

  /// New curves by the joints of a path, if they can be made free.
  Found laid_again(const Path<Curve>& path) const {
    std::vector<Knot> knots{start_};
    for (const Curve& curve : path.motions()) knots.push_back({curve.to(), build_.tightest});
    knots.back() = goal_;
    const std::optional<Chain> chain = laid_through(knots);
    return chain && !chain->is_blocked() ? result_of(chain->path(maker_)) : Found{.status = Status::budget_exhausted};
  }

 private:
  [[nodiscard]] Found result_of(Path<Curve> path) const {
    return solved(CostSum{maker_.appraiser(), maker_.gears()}, std::move(path), {});
  }

  /// A first attempt is mended, and is challenged by searches if it costs over `fair`.
  Found completed(std::optional<Chain> chain, double fair, std::optional<std::size_t> iterations) const {
    const bool was_blocked = !chain || chain->is_blocked();
    if (chain && was_blocked && !mend(*chain)) chain.reset();
    const bool is_awkward = !chain || chain->cost(maker_) > fair;
    if (is_awkward && !build_.follows_any_line()) reconsider(chain, was_blocked || build_.reverses_freely);
    if (chain) return result_of(chain->path(maker_));
    const Found found = search_({build_, start_, goal_, objective_from<Curve>(costs_), meter_.rest(iterations)});
    return found ? polished(found.path) : found;
  }

  /// It may be blocked. None if the vehicle has no curves between the ends.
  [[nodiscard]] std::optional<Chain> laid_through(const std::vector<Knot>& knots) const {
    // At first a way that is all but free is preferred to a long way round. Then any that is free will do.
    const double price = 2 * build_.size();
    std::optional<Chain> chain = thread(maker_, knots, price);
    for (const double factor : {1.0, 20.0}) {
      if (!chain) break;
      Polisher{maker_, *chain, meter_, factor * price}.run();
      if (chain->check(maker_)) break;
    }
    return chain;
  }

  [[nodiscard]] std::optional<Chain> laid_along(const std::vector<Point>& line) const {
    std::optional<Chain> rounded = laid_through(knots_along(build_, start_, line, goal_, build_.easy));
    if (!build_.kinematics.turns_in_place || (rounded && !rounded->is_blocked())) return rounded;
    // With sharp corners, the robot keeps to the line.
    std::optional<Chain> sharp = laid_through(knots_along(build_, start_, line, goal_, 0));
    return !rounded || (sharp && !sharp->is_blocked()) ? sharp : rounded;
  }

  /// A short one, which minds the margin.
  Found search(const Knot& from, const Knot& to, std::size_t iterations) const {
    return search_({build_, from, to, maker_.appraiser(), meter_.rest(iterations)});
  }

  /// Replaces each blocked stretch by a search between knots before and after it. False if that would take all of it.
  bool mend(Chain& chain) const {
    for (std::size_t leg = 0; leg < chain.legs.size(); ++leg) {
      for (std::size_t widening = 0; chain.legs[leg].is_blocked; ++widening) {
        const std::size_t first = leg - min_of(widening, leg);
        std::size_t last = min_of(leg + 1 + widening, chain.legs.size());
        while (last < chain.legs.size() && chain.legs[last].is_blocked) ++last;
        if (widening == 3 || last - first == chain.legs.size() || meter_.interrupted()) return false;
        const Found found = search(chain.knots[first], chain.knots[last], std::size_t{1000} << widening);
        if (found && graft(chain, first, last, found.path)) leg = first;
      }
    }
    polish_free(chain);
    return true;
  }

  /// Exchanges a chain for a cheaper one, if short searches between the ends find any. The first minds the margin. If
  /// the best so far shuffles to and fro, the others use all the room that there is, in finer steps.
  void reconsider(std::optional<Chain>& chain, bool may_reverse) const {
    const auto consider = [&](const Found& found) {
      const std::optional<Chain> other = found ? chain_of(found.path) : std::nullopt;
      if (!other || (other->reverses() && !may_reverse)) return;
      if (!chain || other->cost(maker_) < chain->cost(maker_)) chain = other;
    };
    consider(search(start_, goal_, 6000));
    for (const double share : {0.2, 0.12, 0.08}) {
      if (!chain || chain->path(maker_).cusps() < 4) return;
      consider(search_({build_, start_, goal_, {}, meter_.rest(6000), share * build_.kinematics.radius}));
    }
  }

  /// A free path, polished. None if laying it out again makes it touch, which only rounding can.
  [[nodiscard]] std::optional<Chain> chain_of(const Path<Curve>& path) const {
    Chain chain{{start_, goal_}, {Leg{}}};
    if (!graft(chain, 0, 1, path)) return std::nullopt;
    polish_free(chain);
    return chain;
  }

  /// The appraiser may be wrong, so what comes of a chain that is known to be free is checked again.
  void polish_free(Chain& chain) const {
    Chain better = chain;
    Polisher{maker_, better, meter_, 0}.run();
    if (better.check(maker_)) chain = std::move(better);
  }

  /// Puts a path between two knots of a chain, with a knot at each of its joints, if it is free.
  bool graft(Chain& chain, std::size_t first, std::size_t last, const Path<Curve>& path) const {
    Chain part{{chain.knots[first]}, {}};
    for (const Curve& curve : path.motions()) {
      if (curve.length() == 0 && path.length() > 0) continue;
      part.legs.push_back(maker_.leg_of(part.knots.back(), Sketch::of(curve)));
      part.knots.push_back({curve.to(), build_.tightest});
    }
    part.knots.back() = chain.knots[last];
    if (!part.check(maker_)) return false;
    splice(chain.knots, first, last + 1 - first, part.knots);
    splice(chain.legs, first, last - first, part.legs);
    return true;
  }

  Build build_;
  std::optional<CellCosts> costs_;
  LegMaker maker_;
  const Search& search_;
  Knot start_;
  Knot goal_;
  BudgetMeter& meter_;
};

}  // namespace wend::detail::routing
