// Inverse kinematics beside KDL, and an arm's lines, constraints, trajectories and clouds. KDL's kinematics and FCL
// judge every result.
#include <support/arm_problems.hpp>
#include <wend/core/detail/bisect.hpp>

#include "duel.hpp"
#include "fcl_peer.hpp"
#include "kdl_peer.hpp"

namespace bench {
namespace {

using standard::ArmProblem;
using wend::Pose3;
using wend::VectorX;
using V3 = wend::Vector<3>;

struct Robot {
  std::string name;
  std::string file;
  std::string hand;
};

VectorX any_state(const wend::JointSpace& space, wend::Random& random) {
  return space.from_unit_cube(random.in_unit_cube<Eigen::Dynamic>(space.size()));
}

wend::Path<wend::ArmMotion> path_through(const wend::JointTrajectory& samples) {
  std::vector<VectorX> states;
  for (const wend::JointSample& sample : samples) states.push_back(sample.position);
  return connect_all(wend::Straight{}, states);
}

void verify_free(FclArm& fcl, const wend::Scene3& scene, const wend::Path<wend::ArmMotion>& path,
                 const std::string& what) {
  fcl.set_world(scene);
  verify(fcl.is_free(path.states(), dense_spacing), what + " collides");
}

/// The Panda's published limits, with 500 rad/s³ for jerk.
wend::ArmTimingOptions panda_limits() {
  return {.max_velocity = {2.175, 2.175, 2.175, 2.175, 2.61, 2.61, 2.61},
          .max_acceleration = {15, 7.5, 10, 12.5, 15, 20, 20},
          .max_jerk = {500}};
}

/// By the finite differences of the positions.
void verify_limits(const wend::JointTrajectory& samples, const wend::ArmTimingOptions& options) {
  std::vector<VectorX> rates(3, samples.front().position);
  for (const wend::JointSample& sample : samples) rates.push_back(sample.position);
  rates.insert(rates.end(), 3, samples.back().position);
  for (const std::vector<double>& limits : {options.max_velocity, options.max_acceleration, options.max_jerk}) {
    for (std::size_t index = 0; index + 1 < rates.size(); ++index)
      rates[index] = (rates[index + 1] - rates[index]) / options.dt;
    rates.pop_back();
    for (const VectorX& rate : rates) {
      for (int joint = 0; joint < rate.size(); ++joint)
        verify(std::abs(rate[joint]) <= 1.000001 * limits[static_cast<std::size_t>(joint) % limits.size()],
               "a limit is broken");
    }
  }
}

/// KDL gets the best of two solvers and four limits on its iterations, on these very poses.
void inverse_kinematics(Counters& counters, const Robot& robot) {
  constexpr std::size_t count = 10'000;
  constexpr std::size_t peer_count = 500;
  wend::Arm arm = standard::read_arm(robot.file);
  KdlChain kdl{arm.plan_for(arm.joints_that_move(robot.hand)), robot.hand};
  wend::Random random{1};
  std::vector<Pose3> poses;
  while (poses.size() < count) poses.push_back(kdl.pose_at(any_state(arm.joint_space(), random)));

  const wend::IkSolver solver{arm, robot.hand};
  std::vector<std::optional<VectorX>> states(count);
  const double ours = seconds_of([&] {
                        for (std::size_t index = 0; index < count; ++index) states[index] = solver.solve(poses[index]);
                      }) /
                      count;
  double solved = 0;
  for (std::size_t index = 0; index < count; ++index)
    solved += states[index] && kdl.reaches(*states[index], poses[index]) ? 1.0 / count : 0;

  double peer = wend::infinity;
  for (const KdlChain::Solver kind : {KdlChain::Solver::newton_with_limits, KdlChain::Solver::levenberg_marquardt}) {
    for (const unsigned iterations : {10U, 20U, 40U, 100U}) {
      std::size_t peer_solved = 0;
      const double seconds = seconds_of([&] {
        for (std::size_t index = 0; index < peer_count; ++index)
          peer_solved += kdl.solve(poses[index], kind, iterations) ? 1U : 0U;
      });
      if (100 * peer_solved >= 99 * peer_count) peer = std::min(peer, seconds / peer_count);
    }
  }
  const double scale = calibration();
  counters = {{"solved share", solved},
              {"calibrated mean seconds", ours / scale},
              {"KDL's calibrated mean seconds", peer / scale},
              {"times as quick as KDL", peer / ours}};
}

/// From each standard goal, in ten random directions.
void lines(Counters& counters, const Robot& robot) {
  wend::Arm arm = standard::read_arm(robot.file);
  const std::vector<ArmProblem> problems = standard::read_problems(robot.file, 10, arm);
  const KdlChain kdl{arm, robot.hand};
  FclArm fcl{arm};
  arm.prepare();
  wend::Random random{2};
  std::vector<double> solved;
  std::vector<double> stuck;
  std::vector<double> timing;
  for (const ArmProblem& problem : problems) {
    const Pose3 base = arm.poses(problem.goal)[0];
    const Pose3 from = kdl.pose_at(problem.goal);
    for (int line = 0; line < 10; ++line) {
      const V3 shift = 0.2 * random.normal_vector<3>().normalized();
      wend::ToolPlan plan;
      const double seconds = seconds_of([&] {
        plan = plan_tool_move(arm, problem.scene, problem.goal, {robot.hand, wend::LineBy{base.orientation * shift}});
      });
      (plan ? solved : stuck).push_back(seconds);
      if (!plan) continue;
      const wend::ArmTimingOptions options{
          .max_velocity = {2}, .max_acceleration = {10}, .max_jerk = {500}, .tool_speed = 0.25};
      wend::JointTrajectory samples;
      timing.push_back(seconds_of([&] { samples = time_scale(arm, problem.scene, plan, options); }));
      verify_limits(samples, options);
      for (const wend::Path<wend::ArmMotion>& path : {plan.path, path_through(samples)}) {
        verify_free(fcl, problem.scene, path, "a line in " + problem.name);
        for (const VectorX& state : path.states(dense_spacing)) {
          const Pose3 pose = kdl.pose_at(state);
          verify((pose.position - from.position).cross(shift.normalized()).norm() <= 1e-4 &&
                     pose.orientation.angularDistance(from.orientation) <= 1e-3,
                 "a line strays");
        }
      }
    }
  }
  const double scale = calibration();
  counters = {{"lines solved", static_cast<double>(solved.size())},
              {"lines stuck", static_cast<double>(stuck.size())},
              {"calibrated median seconds", median(solved) / scale},
              {"calibrated 95th percentile seconds", quantile(solved, 0.95) / scale},
              {"calibrated median seconds if stuck", median(stuck) / scale},
              {"calibrated median seconds to time it", median(timing) / scale}};
}

/// In each problem's scene, from its goal to the hand's pose at the goal of another problem of the same kind. The axis
/// of the hand that begins upright must stay so, and the goal is turned to allow that.
void carry_upright(Counters& counters, const Robot& robot) {
  constexpr std::size_t per_scene = 20;
  constexpr double angle = 0.1;
  wend::Arm arm = standard::read_arm(robot.file);
  const std::vector<ArmProblem> problems = standard::read_problems(robot.file, per_scene, arm);
  const KdlChain kdl{arm, robot.hand};
  FclArm fcl{arm};
  std::vector<double> times;
  std::vector<double> lengths;
  double unsolved = 0;
  for (std::size_t index = 0; index < problems.size(); ++index) {
    const ArmProblem& problem = problems[index];
    const V3 up = arm.pose_of(robot.hand, problem.goal).orientation.conjugate() * V3::UnitZ();
    arm.clear_constraints().constrain(wend::within_cone(robot.hand, angle, up)).prepare();
    for (std::size_t other = 1; other <= 3; ++other) {
      Pose3 pose = arm.pose_of(robot.hand, problems[index / per_scene * per_scene + (index + other) % per_scene].goal);
      const V3 tilted = pose.orientation * up;
      pose.orientation =
          Eigen::AngleAxisd{std::acos(std::min(tilted.z(), 1.0)), tilted.cross(V3::UnitZ()).normalized()} *
          pose.orientation;
      wend::ArmPlan plan;
      const double seconds = seconds_of([&] {
        plan = plan_arm(arm, problem.scene, problem.goal, wend::PoseGoal{robot.hand, pose}, {.budget = {.seconds = 1}});
      });
      if (plan.status == wend::Status::invalid_goal) continue;
      times.push_back(seconds);
      unsolved += plan ? 0 : 1;
      if (!plan) continue;
      lengths.push_back(plan.cost);
      const wend::JointTrajectory samples =
          time_scale(arm, problem.scene, plan, {.max_velocity = {2}, .max_acceleration = {10}, .max_jerk = {500}});
      verify_free(fcl, problem.scene, path_through(samples), "carrying in " + problem.name);
      const V3 first = kdl.pose_at(problem.goal).orientation * up;
      for (const wend::Path<wend::ArmMotion>& path : {plan.path, path_through(samples)}) {
        for (const VectorX& state : path.states(dense_spacing))
          verify((kdl.pose_at(state).orientation * up).dot(first) >= std::cos(angle), "the load tips");
      }
    }
  }
  const double scale = calibration();
  counters = {{"problems tried", static_cast<double>(times.size())},
              {"unsolved in a second", unsolved},
              {"median length", median(lengths)},
              {"calibrated median seconds", median(times) / scale},
              {"calibrated 95th percentile seconds", quantile(times, 0.95) / scale}};
}

/// The least time of one joint from rest to rest, by an S-curve.
double least_time(double distance, double velocity, double acceleration, double jerk) {
  const auto time_to_reach = [&](double speed) {
    return speed * jerk >= acceleration * acceleration ? speed / acceleration + acceleration / jerk
                                                       : 2 * std::sqrt(speed / jerk);
  };
  const double peak = wend::detail::bisect(0, velocity, 50, [&](double speed) {
                        return speed * time_to_reach(speed) <= distance;
                      }).second;
  return time_to_reach(peak) + distance / peak;
}

void fastest(Counters& counters) {
  wend::Arm arm = standard::read_arm("panda");
  const std::vector<ArmProblem> problems = standard::read_problems("panda", 20, arm);
  FclArm fcl{arm};
  std::array<std::vector<double>, 2> ratios;
  std::array<std::vector<double>, 2> times;
  for (const ArmProblem& problem : problems) {
    wend::ArmTimingOptions options = panda_limits();
    double bound = 0;
    for (std::size_t joint = 0; joint < options.max_velocity.size(); ++joint)
      bound = std::max(bound,
                       least_time(std::abs((problem.goal - problem.start)[static_cast<int>(joint)]),
                                  options.max_velocity[joint], options.max_acceleration[joint], options.max_jerk[0]));
    const wend::ArmPlan plan = plan_arm(arm, problem.scene, problem.start, problem.goal);
    for (const std::size_t kind : {0U, 1U}) {
      options.fastest = kind == 1;
      wend::JointTrajectory samples;
      times[kind].push_back(seconds_of([&] { samples = time_scale(arm, problem.scene, plan, options); }));
      ratios[kind].push_back(samples.back().t / bound);
      verify_limits(samples, options);
      verify_free(fcl, problem.scene, path_through(samples), "the trajectory of " + problem.name);
    }
  }
  const double scale = calibration();
  counters = {{"on the path, median duration over the bound", median(ratios[0])},
              {"on the path, calibrated median seconds", median(times[0]) / scale},
              {"median duration over the bound", median(ratios[1])},
              {"95th percentile of that", quantile(ratios[1], 0.95)},
              {"calibrated median seconds", median(times[1]) / scale}};
}

/// A random point on a box, a cylinder or a mesh.
V3 point_on(const wend::Solid& solid, wend::Random& random) {
  V3 own = 2 * random.in_unit_cube<3>() - V3::Ones();
  if (const auto* const box = std::get_if<wend::Box3>(&solid.shape)) {
    const V3 weights = box->size().cwiseInverse() / box->size().cwiseInverse().sum();
    const double draw = random.uniform();
    const int axis = draw < weights.x() ? 0 : draw < weights.x() + weights.y() ? 1 : 2;
    own[axis] = std::copysign(1.0, own[axis]);
    return solid.pose * V3{box->centre() + own.cwiseProduct(box->size() / 2)};
  }
  if (const auto* const cylinder = std::get_if<wend::Cylinder>(&solid.shape)) {
    const bool is_on_end = random.chance(cylinder->radius / (cylinder->radius + cylinder->length));
    const wend::Point across =
        cylinder->radius * (is_on_end ? random.in_unit_ball<2>() : random.normal_vector<2>().normalized());
    return solid.pose *
           V3{across.x(), across.y(), cylinder->length / 2 * (is_on_end ? std::copysign(1.0, own.z()) : own.z())};
  }
  const auto& mesh = std::get<wend::TriangleMesh>(solid.shape);
  const auto& face =
      mesh.faces()[static_cast<std::size_t>(random.integer(0, static_cast<int>(mesh.faces().size()) - 1))];
  own = own.cwiseAbs() / own.lpNorm<1>();
  return solid.pose * V3{own.x() * mesh.vertices()[face[0]] + own.y() * mesh.vertices()[face[1]] +
                         own.z() * mesh.vertices()[face[2]]};
}

/// 65,000 points on a scene's solids, by their areas, and 5,000 on the arm at its start.
std::vector<V3> points_seen(const wend::Arm& arm, const ArmProblem& problem, wend::Random& random) {
  const auto area_of = [](const wend::Solid& solid) {
    if (const auto* const box = std::get_if<wend::Box3>(&solid.shape))
      return 2 * box->size().prod() * box->size().cwiseInverse().sum();
    const auto& [radius, length] = std::get<wend::Cylinder>(solid.shape);
    return 2 * wend::pi * radius * (radius + length);
  };
  double area = 0;
  for (const wend::Solid& solid : problem.scene.solids()) area += area_of(solid);
  std::vector<V3> points;
  for (const wend::Solid& solid : problem.scene.solids())
    std::generate_n(std::back_inserter(points), std::lround(65'000 * area_of(solid) / area),
                    [&] { return point_on(solid, random); });
  const std::vector<Pose3> poses = arm.poses(problem.start);
  while (points.size() < 70'000) {
    const auto link = static_cast<std::size_t>(random.integer(0, static_cast<int>(poses.size()) - 1));
    for (const wend::Solid& solid : arm.links()[link].solids) points.push_back(poses[link] * point_on(solid, random));
  }
  return points;
}

void clouds(Counters& counters, const Robot& robot) {
  wend::Arm arm = standard::read_arm(robot.file);
  const std::vector<ArmProblem> problems = standard::read_problems(robot.file, 10, arm);
  FclArm fcl{arm};
  arm.prepare();
  wend::Random random{3};
  std::vector<double> among_solids;
  std::vector<double> in_cloud;
  std::vector<double> in_all;
  double colliding = 0;
  for (const ArmProblem& problem : problems) {
    const std::vector<V3> points = points_seen(arm, problem, random);
    wend::Scene3 scene;
    const double building =
        seconds_of([&] { scene.add(cloud_around(arm, problem.start, points, {.radius = 0.005}).cloud); });
    if (!wend::ArmChecker{arm, scene}.is_free(problem.goal)) continue;
    wend::ArmPlan plan;
    for (unsigned seed = 0; seed < 10; ++seed) {
      among_solids.push_back(
          seconds_of([&] { plan = plan_arm(arm, problem.scene, problem.start, problem.goal, {.seed = seed}); }));
      in_cloud.push_back(seconds_of([&] { plan = plan_arm(arm, scene, problem.start, problem.goal, {.seed = seed}); }));
      verify(static_cast<bool>(plan), "no path in the cloud of " + problem.name);
      if (seed == 0) in_all.push_back(building + in_cloud.back());
    }
    fcl.set_world(problem.scene);
    colliding += fcl.is_free(plan.path.states(), dense_spacing) ? 0 : 1;
  }
  counters = {{"problems tried", static_cast<double>(in_all.size())},
              {"paths that touch the true solids", colliding},
              {"median time over that among solids", median(in_cloud) / median(among_solids)},
              {"calibrated median seconds from points to a path", median(in_all) / calibration()}};
}

/// The Panda takes a can from above, carries it upright over a wall, and puts it down. Each of six steps is timed too.
void pick_and_place(Counters& counters) {
  wend::Arm panda = standard::read_arm("panda");
  panda.plan_for(panda.joints_that_move("panda_hand")).prepare();
  const wend::ToolMove in{"panda_grasptarget", wend::LineAlong{{0, 0, 0.1}}};
  const wend::ToolMove out{"panda_grasptarget", wend::LineAlong{{0, 0, -0.1}}};
  wend::Random random{4};
  std::vector<double> times;
  for (int run = 0; run < 50; ++run) {
    const V3 from{random.uniform(0.35, 0.6), random.uniform(0.2, 0.4), 0.06};
    const V3 above_to{random.uniform(0.35, 0.6), random.uniform(-0.4, -0.2), 0.16};
    wend::Arm arm = panda;
    wend::Scene3 scene;
    scene.add(wend::Solid{wend::centred_box(1.6, 1.6, 0.04), {{0.3, 0, -0.02}}, "table"})
        .add(wend::Solid{wend::centred_box(0.45, 0.03, 0.35), {{0.55, 0, 0.175}}, "wall"})
        .add(wend::Solid{wend::Cylinder{0.03, 0.12}, {from}, "can"});
    VectorX state = arm.named_state("ready");
    std::vector<std::tuple<wend::Arm, wend::Scene3, wend::JointTrajectory>> steps;
    const auto take = [&](const auto& plan) {
      verify(static_cast<bool>(plan), plan.reason);
      steps.emplace_back(arm, scene, time_scale(arm, scene, plan, panda_limits()));
      state = plan.path.to();
    };
    times.push_back(seconds_of([&] {
      const V3 any_yaw{1e-4, 1e-4, wend::pi};
      take(plan_arm(arm, scene, state, wend::PoseGoal{in.link, {from + V3{0, 0, 0.14}, {0, 1, 0, 0}}, 1e-5, any_yaw},
                    {.margin = 0.01, .then = {in}}));
      take(plan_tool_move(arm, scene, state, in));
      pick_up(arm, scene, state, "can", in.link);
      take(plan_tool_move(arm.constrain(wend::within_cone("can", 0.1)), scene, state, out));
      take(plan_arm(arm, scene, state, wend::PoseGoal{"can", {above_to}, 1e-5, any_yaw},
                    {.margin = 0.01, .then = {in}}));
      take(plan_tool_move(arm, scene, state, in));
      put_down(arm, scene, state, "can");
      take(plan_tool_move(arm, scene, state, out));
    }));
    for (auto& [own, world, samples] : steps) {
      verify_limits(samples, panda_limits());
      // FCL counts resting as contact, so the table is lowered by a micrometre.
      wend::Solid table = world.solids()[0];
      world.remove(table);
      table.pose.position.z() -= 1e-6;
      FclArm fcl{own};
      if (run < 5) verify_free(fcl, world.add(table), path_through(samples), "a pick and place");
    }
  }
  const double scale = calibration();
  counters = {{"calibrated median seconds", median(times) / scale},
              {"calibrated 95th percentile seconds", quantile(times, 0.95) / scale}};
}

}  // namespace

void add_manipulation() {
  for (const Robot& robot : {Robot{"Panda", "panda", "panda_hand"}, Robot{"UR5", "ur5", "ee_link"}}) {
    add("Manipulation: inverse kinematics, " + robot.name,
        [=](Counters& counters) { inverse_kinematics(counters, robot); });
    add("Manipulation: a line of 20 cm, " + robot.name, [=](Counters& counters) { lines(counters, robot); });
    add("Manipulation: carrying upright, " + robot.name, [=](Counters& counters) { carry_upright(counters, robot); });
    add("Manipulation: a cloud of 70,000 points, " + robot.name, [=](Counters& counters) { clouds(counters, robot); });
  }
  add("Manipulation: the fastest trajectory, Panda", fastest);
  add("Manipulation: a pick and place, Panda", pick_and_place);
}

}  // namespace bench
