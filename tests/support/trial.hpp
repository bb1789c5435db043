#pragma once

#include <functional>

#include "support/test.hpp"

// Every planner behind one call, and every checker behind one type, so that each planner is compiled
// once for each kind of motion.

template <typename M>
struct AnyChecker {
  std::function<bool(const typename M::State&)> state_is_free;
  std::function<bool(const M&)> motion_is_free;
  std::function<bool(const detail::DisconnectionQuery&)> is_disconnected = [](const detail::DisconnectionQuery&) {
    return false;
  };

  [[nodiscard]] bool is_free(const typename M::State& state) const { return state_is_free(state); }
  [[nodiscard]] bool is_free(const M& motion) const { return motion_is_free(motion); }
};

/// The checker of a car also passes on the disc inside its body, which Hybrid A* uses for its heuristic.
struct AnyCarChecker : AnyChecker<Curve> {
  struct Core : AnyChecker<Line<2>> {
    double size = 0;
    [[nodiscard]] double radius() const { return size; }
  };

  std::function<Core(double)> core;
};

template <typename M, typename Checker>
AnyChecker<M> erased(const Checker& checker) {
  AnyChecker<M> any{[checker](const typename M::State& state) { return checker.is_free(state); },
                    [checker](const M& motion) { return checker.is_free(motion); }};
  if constexpr (detail::ProvesDisconnection<Checker>)
    any.is_disconnected = [checker](const detail::DisconnectionQuery& query) { return checker.is_disconnected(query); };
  return any;
}

template <typename Space, typename Steer, typename Checker>
auto any_domain(const Space& space, const Steer& steering, const Checker& checker) {
  using M = MotionOf<typename Space::State, Steer>;
  if constexpr (std::same_as<M, Curve>) {
    const auto core = [checker](double margin) {
      return AnyCarChecker::Core{erased<Line<2>>(checker.core(margin)), checker.core(margin).radius()};
    };
    return Domain{space, steering, AnyCarChecker{erased<M>(checker), core}};
  } else {
    return Domain{space, steering, erased<M>(checker)};
  }
}

/// A `RobotSteering` always comes with an `AnyObjective`, as in the navigator, so the planners are compiled once for
/// it.
template <typename Checker>
auto any_vehicle(const SE2& space, const RobotSteering& steering, const Checker& checker) {
  return any_domain(space, steering, checker).with_objective(AnyObjective<Curve>{});
}

template <PlanarWorld World>
auto any_point_robot(const World& world) {
  return any_domain(Euclidean{world.bounds()}, Straight{}, PointChecker{world});
}

/// Any sampler behind one type.
struct AnySampler {
  std::function<std::optional<Point>(Random&)> draw;
  std::optional<Point> next(const auto&, Random& random) const { return draw(random); }
};

enum class Planner : std::uint8_t {
  rrt,
  rrt_connect,
  rrt_star,
  informed_rrt_star,
  prm,
  prm_star,
  lazy_prm_star,
  lattice,
  hybrid_astar
};

inline constexpr std::array sampling_planners{
    Planner::rrt, Planner::rrt_connect, Planner::rrt_star,     Planner::informed_rrt_star,
    Planner::prm, Planner::prm_star,    Planner::lazy_prm_star};

template <typename D>
std::vector<Planner> planners_for() {
  using enum Planner;
  std::vector all(sampling_planners.begin(), sampling_planners.end());
  if constexpr (LatticeDomain<D>) all.push_back(lattice);
  if constexpr (CarDomain<D>) all.push_back(hybrid_astar);
  return all;
}

template <typename D>
Result<Path<typename D::Motion>> run_planner(Planner planner, const D& domain, const typename D::State& start,
                                             const typename D::State& goal, std::uint64_t seed, const Budget& budget) {
  switch (planner) {
    case Planner::rrt: return rrt(domain, start, goal, {.seed = seed, .budget = budget});
    case Planner::rrt_connect: return rrt_connect(domain, start, goal, {.seed = seed, .budget = budget});
    case Planner::rrt_star: return rrt_star(domain, start, goal, {.seed = seed, .budget = budget});
    case Planner::informed_rrt_star: return informed_rrt_star(domain, start, goal, {.seed = seed, .budget = budget});
    case Planner::prm: return prm(domain, start, goal, {.seed = seed, .budget = budget});
    case Planner::prm_star: return prm_star(domain, start, goal, {.seed = seed, .budget = budget});
    case Planner::lazy_prm_star: return lazy_prm_star(domain, start, goal, {.seed = seed, .budget = budget});
    case Planner::lattice:
      if constexpr (LatticeDomain<D>)
        return astar(domain, start, goal,
                     {.epsilon = 2, .resolution = detail::extent(domain) / 14, .angles = 8, .budget = budget});
      break;
    case Planner::hybrid_astar:
      if constexpr (CarDomain<D>) return hybrid_astar(domain, start, goal, {.budget = budget});
      break;
  }
  throw std::logic_error{"the planner does not take this domain"};
}

/// What every solved result must be. `is_sound` judges a path by independent geometry.
template <typename M, typename IsSound>
void require_sound(const Result<Path<M>>& result, const typename M::State& start, const typename M::State& goal,
                   const IsSound& is_sound) {
  REQUIRE(result.status == Status::solved);
  REQUIRE(result.path.from() == start);
  REQUIRE(result.path.to() == goal);
  REQUIRE(result.cost == result.path.length());
  REQUIRE(oracle::is_joined(result.path));
  REQUIRE(is_sound(result.path));
}

/// Whether spheres that follow a path touch an obstacle at any of its dense samples.
inline bool spheres_collide(const Scene3& room, const std::vector<Sphere>& body, const Path<Glide<Pose3>>& path,
                            double spacing) {
  for (const Pose3& pose : path.states(spacing)) {
    for (const auto& [offset, radius] : body) {
      const Vector<3> centre = pose.position + pose.orientation * offset;
      for (const Box3& box : room.boxes()) {
        if ((centre.cwiseMax(box.low).cwiseMin(box.high) - centre).norm() <= radius) return true;
      }
      for (const Sphere& ball : room.spheres()) {
        if ((ball.centre - centre).norm() <= radius + ball.radius) return true;
      }
    }
  }
  return false;
}
