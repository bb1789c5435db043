#include <ompl/util/Console.h>
#include <ompl/util/RandomNumbers.h>

#include "duel.hpp"

int main(int argc, char** argv) {
  ompl::msg::noOutputHandler();
  ompl::RNG::setSeed(1);
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  bench::add_grids();
  bench::add_any_angle();
  bench::add_curves();
  bench::add_trees();
  bench::add_optimal();
  bench::add_parking();
  bench::add_navigation();
  bench::add_following();
  bench::add_arms();
  bench::add_manipulation();
  bench::add_drone();
  bench::add_kinodynamic();
  bench::add_changes();
  bench::add_scaling();
  benchmark::RunSpecifiedBenchmarks();
}
