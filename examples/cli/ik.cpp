// wend ik.
#include <wend/arms/ik_solver.hpp>

#include "arm_task.hpp"
#include "guards.hpp"
#include "messages.hpp"
#include "output.hpp"
#include "stopwatch.hpp"

namespace cli {

bool ik(const Arguments& arguments) {
  const InputGuard guard;
  const IkTask task = read_ik_task(arguments);
  guard.finish(arguments);

  const Stopwatch stopwatch;
  const wend::IkSolver solver{task.arm, arguments.tip};
  std::vector<std::optional<wend::VectorX>> states;
  states.reserve(task.poses.size());
  for (const wend::Pose3& pose : task.poses) {
    if (arguments.budget.stop.stop_requested()) break;
    states.push_back(solver.solve(pose, arguments.seed));
  }
  const double seconds = stopwatch.seconds();
  states.resize(task.poses.size());

  Json solutions = Json::array();
  for (const std::optional<wend::VectorX>& state : states)
    solutions.push_back(state ? Json(std::vector(state->begin(), state->end())) : Json(nullptr));
  const auto unsolved = static_cast<std::size_t>(std::ranges::count(solutions, nullptr));
  Report report{Json{{"joints", task.arm.planned_joints()},
                     {"poses", states.size()},
                     {"solved", states.size() - unsolved},
                     {"seconds", seconds}}};
  if (arguments.json) report.values["solutions"] = solutions;
  print(arguments, report);
  for (std::size_t index = 0; index < states.size() && !arguments.json; ++index)
    std::cout << (states[index] ? solutions[index].dump() : "none") << '\n';
  if (unsolved > 0)
    complain("no solution was found for " + std::to_string(unsolved) + " of " + std::to_string(states.size()) +
             " poses");
  return unsolved == 0;
}

}  // namespace cli
