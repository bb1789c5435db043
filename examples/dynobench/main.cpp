// dynobench PROBLEM.yaml SECONDS SEED: solves a problem of Dynobench, and prints one JSON object. It exits with 1 if it
// finds no solution, and with 2 for bad input.
#include <CLI/CLI.hpp>
#include <cstdint>
#include <iostream>
#include <nlohmann/json.hpp>

#include "solve.hpp"

int main(int argc, char** argv) try {
  std::string file;
  double seconds = 0;
  std::uint64_t seed = 0;
  CLI::App command{"Solves a problem of Dynobench by kinodynamic planning, and prints the states and actions as JSON."};
  command.add_option("PROBLEM", file, "The problem's YAML file")->required();
  command.add_option("SECONDS", seconds, "How long to improve the solution for")
      ->required()
      ->check(CLI::Range(0.0, 1e6));
  command.add_option("SEED", seed, "Of the random numbers")->required()->check(CLI::NonNegativeNumber);
  try {
    command.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return command.exit(error) == 0 ? 0 : 2;
  }

  const auto [status, states, actions, duration, gap] =
      dynobench::solve(dynobench::read_problem(file), {.seed = seed, .budget = {.seconds = seconds}});
  nlohmann::ordered_json report{{"status", to_string(status)}, {"gap", gap}, {"states", states}, {"actions", actions}};
  if (status == wend::Status::solved) report["duration"] = duration;
  std::cout << report << '\n';
  return status == wend::Status::solved ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "dynobench: " << error.what() << '\n';
  return 2;
}
