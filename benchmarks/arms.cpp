// The Panda and the UR5 on their true meshes, beside OMPL with FCL.
#include <atomic>
#include <future>
#include <support/arm_problems.hpp>
#include <thread>

#include "fcl_peer.hpp"
#include "ompl_peer.hpp"

namespace bench {
namespace {

using standard::ArmProblem;

struct Runs {
  std::vector<double> seconds;
  std::vector<double> lengths;

  void add(double time, double length) {
    seconds.push_back(time);
    lengths.push_back(length);
  }

  void report(Counters& counters, const std::string& side) const {
    counters[side] = median(seconds);
    // JSON has no infinity.
    counters[side + "_p95"] = std::min(quantile(seconds, 0.95), 1e9);
    counters[side + "_length"] = median(lengths);
    counters[side + "_solved"] =
        1 - static_cast<double>(std::ranges::count(lengths, wend::infinity)) / static_cast<double>(lengths.size());
  }
};

/// RRT-Connect, and then `simplifyMax`. A step of 0 is OMPL's own choice.
PeerRun peer_run(FclArm& fcl, const wend::Arm& arm, const ArmProblem& problem, double step, double time_limit) {
  fcl.set_world(problem.scene);
  const PeerProblem peer = peer_arm_problem(arm.joint_space(), problem.start, problem.goal,
                                            [&](std::span<const double> state) { return fcl.is_free(state); });
  return simplified(peer, solve(peer, peer_rrt_connect(step), time_limit));
}

bool is_free(FclArm& fcl, const PeerRun& run) {
  std::vector<wend::VectorX> states;
  for (const std::vector<double>& values : run.states)
    states.emplace_back(Eigen::Map<const Eigen::VectorXd>{values.data(), std::ssize(values)});
  return fcl.is_free(states, dense_spacing);
}

void run_plan_arm(const wend::Arm& arm, const ArmProblem& problem, unsigned seed, Runs& runs) {
  wend::ArmPlan plan;
  const double seconds =
      seconds_of([&] { plan = plan_arm(arm, problem.scene, problem.start, problem.goal, {.seed = seed}); });
  runs.add(plan ? seconds : wend::infinity, plan.cost);
}

/// The general planner on an `ArmChecker`, which decides every motion exactly.
void run_from_parts(const wend::Arm& arm, const ArmProblem& problem, unsigned seed, Runs& runs) {
  const wend::Domain robot{arm.joint_space(), wend::Straight{}, wend::ArmChecker{arm, problem.scene}};
  double length = wend::infinity;
  const double seconds = seconds_of([&] {
    const auto found = rrt_connect(robot, problem.start, problem.goal,
                                   {.step = 1, .seed = seed, .domain_radius = 4, .balanced = true});
    if (found)
      length = shortcut(robot, found.path, {.cut_corners = true, .partial = true, .least_gain = 0.02}).length();
  });
  runs.add(length < wend::infinity ? seconds : wend::infinity, length);
}

/// The sides take turns scene by scene. The peer's time is that of its best step or solver on these very problems.
void race(Counters& counters, const std::string& robot, double target, double longest) {
  wend::Arm arm = standard::read_arm(robot);
  const std::vector<ArmProblem> problems = standard::read_problems(robot, 10, arm);
  arm.prepare();
  FclArm fcl{arm};
  FclArm other_fcl{arm, FclArm::Solver::own};
  Runs ours;
  Runs parts;
  Runs peer;
  constexpr std::array other_steps{0.0, 0.5, 1.0, 2.0};
  std::array<std::vector<double>, other_steps.size()> other_times;
  int colliding = 0;
  for (unsigned round = 0; round < 2; ++round) {
    for (std::size_t first = 0; first < problems.size(); first += 10) {
      const auto turn = std::span{problems}.subspan(first, 10);
      for (const ArmProblem& problem : turn) {
        const PeerRun run = peer_run(fcl, arm, problem, 0, 10);
        peer.add(run.seconds, run.length);
        colliding += round == 0 && !is_free(fcl, run) ? 1 : 0;
        for (std::size_t step = 0; step < other_steps.size() && round == 0; ++step)
          other_times[step].push_back(
              peer_run(step == 0 ? other_fcl : fcl, arm, problem, other_steps[step], 0.3).seconds);
      }
      for (unsigned seed = 10 * round; seed < 10 * (round + 1); ++seed) {
        for (const ArmProblem& problem : turn) run_plan_arm(arm, problem, seed, ours);
      }
      for (const ArmProblem& problem : turn) run_from_parts(arm, problem, round, parts);
    }
  }
  ours.report(counters, "ours");
  parts.report(counters, "parts");
  peer.report(counters, "peer");
  for (const std::vector<double>& times : other_times)
    counters["peer"] = std::min<double>(counters["peer"], median(times));
  counters.insert({{"peer_colliding", colliding}, {"goal", target}, {"longest", longest}});
}

/// Our side of the race, for the portable build. The peer is compiled already, and so is the same in both.
void run_alone(Counters& counters, const std::string& robot) {
  wend::Arm arm = standard::read_arm(robot);
  const std::vector<ArmProblem> problems = standard::read_problems(robot, 10, arm);
  arm.prepare();
  Runs ours;
  for (unsigned seed = 0; seed < 20; ++seed) {
    for (const ArmProblem& problem : problems) run_plan_arm(arm, problem, seed, ours);
  }
  ours.report(counters, "ours");
}

void prepare(Counters& counters, const std::string& robot) {
  std::vector<double> times;
  for (int run = 0; run < 5; ++run) {
    const double before = heap_bytes();
    const wend::Arm arm = standard::read_arm(robot);
    times.push_back(seconds_of([&] { arm.prepare(); }));
    counters["bytes"] = heap_bytes() - before;
  }
  counters["preparation"] = median(times);
}

/// Every problem once, and every path judged by FCL.
void solve_all(Counters& counters, const std::string& robot) {
  wend::Arm arm = standard::read_arm(robot);
  const std::vector<ArmProblem> problems = standard::read_problems(robot, 100, arm);
  arm.prepare();
  std::vector<wend::ArmPlan> plans;
  double slowest = 0;
  for (const ArmProblem& problem : problems) {
    plans.push_back(plan_arm(arm, problem.scene, problem.start, problem.goal));
    slowest = std::max(slowest, plans.back().stats.seconds);
  }

  // Nothing is timed from here on, so every core helps.
  std::atomic<std::size_t> next = 0;
  const auto judge = [&] {
    FclArm fcl{arm};
    for (std::size_t index = next++; index < plans.size(); index = next++) {
      const ArmProblem& problem = problems[index];
      const wend::Path<wend::ArmMotion>& path = plans[index].path;
      fcl.set_world(problem.scene);
      verify(path.empty() || (path.from() == problem.start && path.to() == problem.goal &&
                              fcl.is_free(path.states(), dense_spacing)),
             "the path of " + problem.name);
    }
  };
  std::vector<std::future<void>> judges(std::max(std::thread::hardware_concurrency(), 1U));
  for (std::future<void>& one : judges) one = std::async(std::launch::async, judge);
  for (std::future<void>& one : judges) one.get();
  const auto solved = std::ranges::count(plans, wend::Status::solved, &wend::ArmPlan::status);
  counters = {
      {"solved", static_cast<double>(solved)}, {"all", static_cast<double>(problems.size())}, {"slowest", slowest}};
}

void add_arm(const std::string& name, const std::string& robot, double target, double longest) {
  add("Arm: " + name, [=](Counters& counters) {
    prepare(counters, robot);
    race(counters, robot, target, longest);
  });
  add("Arm: " + name + ", alone", [=](Counters& counters) { run_alone(counters, robot); });
  add("Every problem: " + name, [=](Counters& counters) { solve_all(counters, robot); });
}

}  // namespace

void add_arms() {
  add_arm("Panda", "panda", 400, 4.95);
  add_arm("UR5", "ur5", 750, 6.6);
}

}  // namespace bench
