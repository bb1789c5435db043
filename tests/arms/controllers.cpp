#include "support/tracks.hpp"

TEST_CASE("a trajectory keeps its limits on jerk and is free as it is run", "[soak]") {
  const Arm arm = arms::six_joints();
  const Scene3 scene = arms::walled_floor();
  const arms::Judge judge{arm, scene};
  for (unsigned seed = 0; seed < case_count("WEND_MOVES", 2); ++seed) {
    CAPTURE(seed);
    const ArmPlan plan = plan_arm(arm, scene, arms::left_of_wall(), arms::right_of_wall(), {.seed = seed});
    REQUIRE(plan);
    const double jerk = seed % 2 == 0 ? 10 : 500;
    std::vector<double> durations;
    for (const bool fastest : {false, true}) {
      CAPTURE(fastest);
      const JointTrajectory samples =
          time_scale(arm, scene, plan, {.dt = 0.02, .max_acceleration = {4}, .max_jerk = {jerk}, .fastest = fastest});
      CHECK(arms::greatest_rate(samples, 1) <= 2 * (1 + 1e-6));
      CHECK(arms::greatest_rate(samples, 2) <= 4 * (1 + 1e-6));
      CHECK(arms::greatest_rate(samples, 3) <= jerk * (1 + 1e-6));
      CHECK(samples.front().position == plan.path.from());
      CHECK(samples.back().position == plan.path.to());
      CHECK(judge.clearance(arms::path_through(samples)) > 0);
      durations.push_back(samples.back().t);
    }
    CHECK(durations[1] <= durations[0]);
  }
}

TEST_CASE("a trajectory begins at the velocity and acceleration that the arm has", "[soak]") {
  const Arm arm = arms::six_joints();
  const Scene3 scene = arms::walled_floor();
  const arms::Judge judge{arm, scene};
  const ArmPlan plan = plan_arm(arm, scene, arms::left_of_wall(), arms::right_of_wall(), {.margin = 0.02});
  REQUIRE(plan);
  for (unsigned seed = 0; seed < case_count("WEND_MOVES", 4); ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const bool limits_jerk = seed % 2 == 1;
    const VectorX velocity = 0.5 * (2 * random.in_unit_cube<Eigen::Dynamic>(6).array() - 1);
    const VectorX acceleration = (limits_jerk ? 1 : 0) * (2 * random.in_unit_cube<Eigen::Dynamic>(6).array() - 1);
    const JointTrajectory samples = time_scale(arm, scene, plan,
                                               {.max_acceleration = {4},
                                                .max_jerk = limits_jerk ? std::vector{50.0} : std::vector<double>{},
                                                .fastest = seed % 4 >= 2,
                                                .start_velocity = velocity,
                                                .start_acceleration = acceleration});
    CHECK(samples[0].position == plan.path.from());
    CHECK((samples[0].velocity - velocity).norm() < 1e-9);
    const VectorX coasted = samples[0].position + 0.01 * velocity + 0.01 * 0.01 / 2 * acceleration;
    const double most_change = limits_jerk ? 50 * 1e-6 / 6 : 4 * 1e-4 / 2;
    CHECK((samples[1].position - coasted).cwiseAbs().maxCoeff() <= most_change * (1 + 1e-6));
    CHECK(arms::greatest_rate(samples, 1, false) <= 2 * (1 + 1e-6));
    CHECK(arms::greatest_rate(samples, 2, false) <= 4 * (1 + 1e-6));
    if (limits_jerk) CHECK(arms::greatest_rate(samples, 3, false) <= 50 * (1 + 1e-6));
    CHECK(samples.back().position == plan.path.to());
    CHECK(judge.clearance(arms::path_through(samples)) > 0);
  }
}

TEST_CASE("a trajectory that is planned again from any of its samples keeps every limit across the joins", "[soak]") {
  const Arm arm = arms::six_joints();
  const Scene3 nothing;
  for (unsigned seed = 0; seed < case_count("WEND_MOVES", 6); ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const double jerk = std::array{20.0, 200.0, 5000.0}[seed % 3];
    ArmTimingOptions options{
        .max_velocity = {1}, .max_acceleration = {6}, .max_jerk = {jerk}, .fastest = seed % 2 == 0};
    JointTrajectory run{{0, VectorX::Zero(6), VectorX::Zero(6), VectorX::Zero(6)}};
    for (int replan = 0; replan <= 20; ++replan) {
      options.start_velocity = run.back().velocity;
      options.start_acceleration = run.back().acceleration;
      const VectorX goal = 1.6 * random.in_unit_cube<Eigen::Dynamic>(6).array() - 0.8;
      const JointTrajectory next =
          time_scale(arm, nothing, connect_all(Straight{}, std::vector{run.back().position, goal}), options);
      run.insert(run.end(), next.begin() + 1, replan == 20 ? next.end() : next.begin() + random.integer(2, 30));
    }
    CHECK(arms::greatest_rate(run, 1) <= 1 + 1e-6);
    CHECK(arms::greatest_rate(run, 2) <= 6 * (1 + 1e-6));
    CHECK(arms::greatest_rate(run, 3) <= jerk * (1 + 1e-6));
  }
}

TEST_CASE("a moving start loses no time and is refused where the arm cannot stop") {
  const Path east = connect_all(Straight{}, std::vector{VectorX{{0.0, 0.0}}, VectorX{{1.5, 0.0}}});
  const auto moving = [](double speed) { return ArmTimingOptions{.start_velocity = VectorX{{speed, 0.0}}}; };
  // At 1 m/s and 1 m/s^2: a second to cruise a metre, and a second to stop.
  CHECK(time_scale(arms::gantry(), Scene3{}, east, moving(1)).back().t == about(2, 0.03));
  const Scene3 behind = Scene3{}.add(Solid{centred_box(0.1, 1, 1), arms::at(-0.3, 0, 0), "wall"});
  CHECK(time_scale(arms::gantry(), behind, east, moving(-0.5)).back().position == east.to());
  CHECK_ERROR("cannot stop before 'head' touches 'wall'", time_scale(arms::gantry(), behind, east, moving(-1)));
  CHECK_ERROR("'x'", time_scale(arms::gantry(), Scene3{}, east, moving(1.5)));
  CHECK_ERROR("is nan", time_scale(arms::gantry(), Scene3{}, east, moving(not_a_number)));
}
