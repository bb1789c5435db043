#include "support/arms.hpp"
#include "support/trial.hpp"

using arms::at;
using arms::V3;

TEST_CASE("every planner and shortcut take an arm") {
  Arm arm = arms::six_joints();
  arm.plan_for({"waist", "shoulder", "elbow"});
  const Scene3 scene = arms::walled_floor();
  const arms::Judge judge{arm, scene};
  const Domain robot{arm.joint_space(), Straight{}, ArmChecker{arm, scene}};
  const VectorX start = arms::left_of_wall().head(3), goal = arms::right_of_wall().head(3);
  const auto is_sound = [&](const Path<ArmMotion>& path) { return judge.clearance(path) > 0; };
  REQUIRE_FALSE(robot.is_free(robot.connect(start, goal)));
  for (const Planner planner : planners_for<decltype(robot)>()) {
    CAPTURE(static_cast<int>(planner));
    const auto result = run_planner(planner, robot, start, goal, 1, {.iterations = 30'000, .good_enough = 1e9});
    require_sound(result, start, goal, is_sound);
    CHECK(run_planner(planner, robot, start, VectorX{{0.0}}, 1, {}).status == Status::invalid_goal);
  }
  const auto found =
      rrt_connect(robot.with_sampler(MixtureSampler{Weighted{1, HaltonSampler{}}, Weighted{1, LatticeSampler{}},
                                                    Weighted{1, NearObstacleSampler{}}}),
                  start, goal);
  const Path taut = shortcut(robot, found.path, {.cut_corners = true, .partial = true, .least_gain = 1e-3});
  require_sound(detail::solved(taut, {}), start, goal, is_sound);
  CHECK(taut.length() < found.cost);
}

TEST_CASE("plan_arm's paths for random arms among random obstacles touch nothing", "[soak]") {
  unsigned detours = 0;
  for (unsigned seed = 0; detours < case_count("WEND_ARMS", 8); ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Arm arm = arms::any_arm(random);
    const VectorX start = arms::any_state(arm, random);
    Scene3 scene;
    for (int count = 0; count < 5; ++count) {
      const Solid solid = solids::any_solid(random, 0.3);
      scene.add(Solid{solid.shape, {arm.poses(arms::any_state(arm, random)).back().position, solid.pose.orientation}});
    }
    // A walk makes the goal one that can be reached.
    const ArmChecker checker{arm, scene};
    VectorX goal = start;
    for (int step = 0; step < 30; ++step) {
      if (const ArmMotion next = ArmMotion{goal, arms::any_state(arm, random)}.slice(0, 1); checker.is_free(next))
        goal = next.to();
    }
    if (goal == start || checker.is_free(ArmMotion{start, goal})) continue;
    const ArmPlan plan = plan_arm(arm, scene, start, goal, {.seed = seed});
    REQUIRE(plan);
    CHECK((arm.poses(plan.path.to()).back() * V3{1, 1, 1} - arm.poses(goal).back() * V3{1, 1, 1}).norm() < 1e-9);
    CHECK(arms::Judge{arm, scene}.clearance(plan.path) > 0);
    ++detours;
  }
}

TEST_CASE("plan_arm is repeatable and shortens by default and keeps to its budget") {
  const Arm arm = arms::six_joints();
  const Scene3 scene = arms::walled_floor();
  const auto plan = [&](const ArmOptions& options) {
    return plan_arm(arm, scene, arms::left_of_wall(), arms::right_of_wall(), options);
  };
  require_sound(plan({}), arms::left_of_wall(), arms::right_of_wall(),
                [&](const auto& path) { return arms::Judge{arm, scene}.clearance(path) > 0; });
  CHECK((plan({}).path.states() == plan({}).path.states()));
  CHECK(plan({}).cost < plan({.shortcut = false}).cost);
  CHECK(plan_arm(arm, scene, arms::left_of_wall(), arms::left_of_wall()).cost == 0);
  StopSource source;  // NOLINT(misc-const-correctness)
  source.request_stop();
  CHECK(plan({.budget = {.stop = source.get_token()}}).status == Status::cancelled);
  CHECK_ERROR("good_enough", plan({.budget = {.good_enough = 3}}));
  CHECK_ERROR("margin is -1", plan({.margin = -1}));

  const Scene3 post = Scene3{}.add(Sphere{{0.5, 0, 0}, 0.1});
  const auto sealed = [&](const Budget& budget) {
    return plan_arm(arms::pendulum(), post, VectorX{{-1.0}}, VectorX{{1.0}}, {.budget = budget});
  };
  CHECK(sealed({.iterations = 21'000}).stats.iterations == 21'000);
  CHECK(sealed({.nodes = 50}).stats.nodes <= 50);
  CHECK(sealed({.seconds = 0.01}).status == Status::budget_exhausted);
}

TEST_CASE("a refused end is named with its two bodies or its joint and limit") {
  const Arm arm = arms::six_joints();
  const Scene3 scene = arms::walled_floor();
  const auto with = [](VectorX state, int joint, double value) {
    state[joint] = value;
    return state;
  };
  const VectorX start = arms::left_of_wall();
  const ArmPlan in_wall = plan_arm(arm, scene, with(start, 0, 0), start);
  CHECK(in_wall.status == Status::invalid_start);
  CHECK(in_wall.reason.starts_with("at the start, '"));
  CHECK(in_wall.reason.ends_with("touches 'wall'"));
  const ArmPlan upright = plan_arm(Arm{arm}.attach("base", {"camera", {{Sphere{{0, 0, 1.04}, 0.01}}}}), scene, start,
                                   VectorX{VectorX::Zero(6)});
  CHECK(upright.status == Status::invalid_goal);
  CHECK(upright.reason == "at the goal, 'camera' touches 'hand'");
  const Arm holding = arms::pendulum().attach("rod", {"can", {{Cylinder{0.02, 0.1}, at(1.1, 0, 0)}}});
  const Scene3 table = Scene3{}.add(Solid{Box3{{1, -1, -0.1}, {2, 1, -0.05}}, {}, "table"});
  CHECK(plan_arm(holding, table, VectorX{{0.0}}, VectorX{{2.0}}, {.budget = {.iterations = 200}})
            .reason.ends_with("lifted off what it rests on, but not slid along it"));
  CHECK(plan_arm(arm, scene, start, with(start, 5, 3.005)).reason ==
        "at the goal, joint 'roll' is 3.005, but its limits are -3 to 3");
  CHECK(plan_arm(arm, scene, with(start, 5, 3.02), start).status == Status::invalid_start);
  CHECK(plan_arm(arm, scene, with(start, 1, not_a_number), start).status == Status::invalid_start);
  CHECK(plan_arm(arm, scene, with(start, 5, 3.005), with(start, 5, -3.00001)).path.from()[5] == 3.005);
  CHECK_ERROR("the number of values in the goal is 1, but must be 6", plan_arm(arm, scene, start, VectorX{{0.0}}));
}

TEST_CASE("joints that have far less play than their limits say do not stop a search") {
  Arm arm = arms::six_joints();
  // Three loose pins on the base, each in a slot that leaves it a twentieth of a radian.
  Scene3 scene = arms::walled_floor();
  for (const double height : {0.3, 0.5, 0.7}) {
    const std::string name = "pin" + std::to_string(height);
    arm.add({name, JointType::revolute, "base", at(-2, 0, height), Vector<3>::UnitZ(), -3, 3},
            {name, {{centred_box(0.2, 0.01, 0.01), at(0.1, 0, 0)}}});
    for (const double side : {-0.02, 0.02}) scene.add(Sphere{{-1.82, side, height}, 0.011});
  }
  VectorX start = VectorX::Zero(9), goal = start;
  start.head(6) = arms::left_of_wall();
  goal.head(6) = arms::right_of_wall();
  for (unsigned seed = 0; seed < 3; ++seed) CHECK(plan_arm(arm, scene, start, goal, {.seed = seed}));
}

TEST_CASE("a continuous joint goes the short way if it can and runs on from the start") {
  const Arm arm = arms::pendulum({centred_box(1, 0.02, 0.02), at(0.5, 0, 0)}, JointType::continuous);
  const VectorX start{{20 * pi + 3}}, goal{{-3.0}};
  CHECK(plan_arm(arm, Scene3{}, start, goal).path.to()[0] == about(22 * pi - 3));
  const ArmPlan round = plan_arm(arm, Scene3{}.add(Sphere{{-0.5, 0, 0}, 0.02}), start, goal);
  REQUIRE(round);
  CHECK(round.path.to()[0] == about(20 * pi - 3));
  CHECK(round.cost == about(6));
}

TEST_CASE("a pose whose nearest solution is cut off is reached the long way round to another") {
  const Solid rod{centred_box(0.5, 0.02, 0.02), at(0.25, 0, 0)};
  Arm arm = arms::pendulum(rod, JointType::continuous);
  arm.add({"elbow", JointType::revolute, "rod", at(0.5, 0, 0), Vector<3>::UnitZ(), -1.5, 1.5}, {"fore", {rod}});
  // A ring keeps the elbow from straightening, and a post bars the short way.
  Scene3 scene;
  for (int post = 0; post < 80; ++post)
    scene.add(Sphere{{std::cos(post * pi / 40), std::sin(post * pi / 40), 0}, 0.06});
  scene.add(Sphere{{0.2, -0.3, 0}, 0.02});
  const VectorX bent{{2 * pi - 3.1, 1.2}};
  const PoseGoal place{"fore", arm.pose_of("fore", bent) * at(0.5, 0, 0), 1e-5, Vector<3>::Constant(pi), {0.5, 0, 0}};
  const ArmPlan plan = plan_arm(arm, scene, VectorX{{0.0, 1.2}}, place);
  REQUIRE(plan);
  CHECK((plan.path.to() - bent).norm() < 1e-3);
}

TEST_CASE("a pose is reached by a free solution or refused with the cause") {
  const Arm arm = arms::six_joints();
  const Scene3 scene = arms::walled_floor();
  const ArmChecker checker{arm, scene};
  const VectorX start = arms::left_of_wall();
  Random random{0};
  for (int reached = 0; reached < 15;) {
    const VectorX state = arms::any_state(arm, random);
    if (!checker.is_free(state)) continue;
    const Pose3 pose = arm.pose_of("tool", state);
    const ArmPlan plan = plan_arm(arm, scene, start, PoseGoal{"tool", pose});
    REQUIRE(plan);
    const Pose3 end = arm.pose_of("tool", plan.path.to());
    CHECK((end.position - pose.position).norm() <= 1e-5);
    CHECK(end.orientation.angularDistance(pose.orientation) <= 2e-4);
    ++reached;
  }
  CHECK(plan_arm(arm, scene, start, PoseGoal{"tool", at(0, 0, 2.1)})
            .reason.starts_with("link 'tool' cannot reach the goal pose; the closest it came was 1 m"));
  const std::string buried = plan_arm(arm, scene, start, PoseGoal{"hand", at(0.62, 0, 0.45)}).reason;
  CAPTURE(buried);
  CHECK(buried.ends_with("touches 'wall'"));
  CHECK_ERROR("no link 'paw'", plan_arm(arm, scene, start, PoseGoal{"paw", {}}));

  // Three joints can place a point, but not turn it too.
  Arm three = arms::six_joints();
  PoseGoal place{"tool", at(0.4, -0.4, 0.3), 1e-5, V3::Constant(pi), {0.01, 0, 0}};
  const ArmPlan placed = plan_arm(three.plan_for({"waist", "shoulder", "elbow"}), scene, start.head(3), place);
  REQUIRE(placed);
  CHECK((three.pose_of("tool", placed.path.to()) * place.point - place.pose.position).norm() <= 1e-5);
}

TEST_CASE("a margin is kept all along but towards an end that lacks it or through a gap that has none") {
  const Arm arm = arms::six_joints();
  const Scene3 scene = arms::walled_floor();
  const arms::Judge judge{arm, scene};
  for (unsigned seed = 0; seed < 3; ++seed) {
    const ArmPlan plan =
        plan_arm(arm, scene, arms::left_of_wall(), arms::right_of_wall(), {.margin = 0.05, .seed = seed});
    REQUIRE(plan);
    CHECK(plan.margin == 0.05);
    CHECK(judge.clearance(plan.path, 0.06, true) >= 0.05);
  }
  VectorX beside_wall = arms::right_of_wall();
  while (judge.clearance(beside_wall, 1, true) > 0.015) beside_wall[0] += 0.01;
  const double at_end = judge.clearance(beside_wall, 1, true);
  const ArmPlan plan = plan_arm(arm, scene, arms::left_of_wall(), beside_wall, {.margin = 0.05});
  REQUIRE(plan);
  CHECK(judge.clearance(plan.path, 0.06, true) > 0.85 * at_end);
  CHECK(judge.clearance(plan.path.slice(0, plan.cost / 3), 0.06, true) >= 0.05);

  const Scene3 gate = Scene3{}.add(Sphere{{0.5, 0, 0.05}, 0.02});
  const ArmPlan squeezed = plan_arm(arms::pendulum(), gate, VectorX{{-1.0}}, VectorX{{1.0}}, {.margin = 0.05});
  REQUIRE(squeezed);
  CHECK(squeezed.margin > 0);
  CHECK(squeezed.margin <= 0.02);
}

TEST_CASE("a margin that both ends lack is regained between them and the reported one is true") {
  const Arm gantry = arms::gantry();
  for (unsigned seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    // A floor a millimetre below both ends, a wall, and a ceiling that may leave less than the margin above the wall.
    const double room = random.uniform(0.01, 0.1);
    const Scene3 scene = Scene3{}
                             .add(Box3{{-3, -1, -1}, {3, 1, -0.051}})
                             .add(Box3{{-0.05, -1, -1}, {0.05, 1, 0.2}})
                             .add(Box3{{-0.05, -1, 0.3 + 2 * room}, {0.05, 1, 3}});
    const ArmPlan plan =
        plan_arm(gantry, scene, VectorX{{-1.0, 0.0}}, VectorX{{1.0, 0.0}}, {.margin = 0.05, .seed = seed});
    REQUIRE(plan);
    CHECK(arms::Judge{gantry, scene}.clearance(plan.path.slice(0.2, plan.cost - 0.2), 0.06) >= plan.margin);
    CHECK(plan.margin > 0);
    if (room > 0.06) CHECK(plan.margin == 0.05);
    else CHECK(plan.margin <= room);
  }

  // The rod can never be farther than 1 cm from the floor.
  const Scene3 floor = Scene3{}.add(Box3{{-2, -2, -1}, {2, 2, -0.02}});
  const ArmPlan low = plan_arm(arms::pendulum(), floor, VectorX{{-1.0}}, VectorX{{1.0}}, {.margin = 0.05});
  REQUIRE(low);
  CHECK(low.margin > 0.008);
  CHECK(low.margin <= 0.01);
}

TEST_CASE("of a pose's solutions the one that has the margin comes before the nearest") {
  const Solid rod{centred_box(0.5, 0.04, 0.04), at(0.25, 0, 0)};
  Arm arm = arms::pendulum(rod);
  arm.add({"elbow", JointType::revolute, "rod", at(0.5, 0, 0), V3::UnitZ(), -2.5, 2.5}, {"fore", {rod}});
  const Scene3 post = Scene3{}.add(Sphere{{0.4, 0.385, 0}, 0.05});
  const PoseGoal place{"fore", at(0.8, 0, 0), 1e-5, V3::Constant(pi), {0.5, 0, 0}};
  CHECK(plan_arm(arm, post, VectorX{{-0.3, -0.2}}, place).path.to()[1] < 0);
  CHECK(plan_arm(arm, post, VectorX{{-0.3, -0.2}}, place, {.margin = 0.05}).path.to()[1] > 0);
}

TEST_CASE("a pose's tolerances bound its Euler angles or its rotation vector about the axes that are given") {
  Arm wrist{{"0"}};
  for (const int axis : {0, 1, 2})
    wrist.add({"j" + std::to_string(axis), JointType::continuous, std::to_string(axis), {}, V3::Unit(axis)},
              {std::to_string(axis + 1), {{Sphere{{0, 0, 0}, 0.01}}}});
  for (unsigned seed = 0; seed < 50; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Eigen::Quaterniond aim = solids::any_turn(random), axes = solids::any_turn(random);
    PoseGoal goal{"3", {V3::Zero(), aim}, 1e-5, {0.01, 1, 3.15}, V3::Zero(), AngleError::euler_xyz};
    const VectorX start = arms::any_state(wrist, random);
    const auto reached = [&] {
      return wrist.pose_of("3", plan_arm(wrist, Scene3{}, start, goal).path.to()).orientation;
    };
    // The turn about z leaves the z axis, which the turns about y and then x carry away.
    const V3 z = aim.conjugate() * reached() * V3::UnitZ();
    CHECK(std::abs(std::atan2(z.y(), z.z())) <= 0.01);
    CHECK(std::abs(z.x()) <= std::sin(1));

    goal.angle_error = AngleError::rotation_vector;
    goal.tolerance_axes = axes;
    const Eigen::AngleAxisd turn{reached() * aim.conjugate()};
    CHECK((V3{axes.conjugate() * turn.axis() * turn.angle()}.cwiseAbs() - goal.angle_tolerance).maxCoeff() <= 0);
  }
}

TEST_CASE("a plan keeps to soft limits and a mimic's limits and padding") {
  Joint swing = arms::pendulum().joint("swing");
  swing.soft_high = 1.5;
  Arm arm = Arm{{"base"}}.add(swing, arms::pendulum().links()[1]);
  const auto plan = [&](double start, double goal, const Scene3& scene = {}) {
    return plan_arm(arm, scene, VectorX{{start}}, VectorX{{goal}}, {.budget = {.iterations = 300}});
  };
  CHECK(plan(0, 1.9).reason == "at the goal, joint 'swing' is 1.9, but its soft limits are -3 to 1.5");
  CHECK(plan(1.9, 0));
  CHECK(plan_arm(arm, Scene3{}, VectorX{{0.0}}, PoseGoal{"rod", arm.pose_of("rod", VectorX{{1.9}})}).status ==
        Status::invalid_goal);
  arm.add({"flap", JointType::revolute, "base", {}, V3::UnitZ(), -5, 1, 1, 1, Mimic{"swing", -0.5}}, {"tab"});
  CHECK(plan(0, -2));
  CHECK(plan(0, -2.1).status == Status::invalid_goal);

  const Scene3 ceiling = Scene3{}.add(Sphere{{0.5, 0, 0.05}, 0.02});
  arm.pad(0.019);
  CHECK(plan(-1, 1, ceiling));
  arm.pad("rod", 0.021);
  CHECK(plan(-1, 1, ceiling).status == Status::budget_exhausted);
  CHECK(plan(0, 1, ceiling).reason == "at the start, 'rod' is within its padding, 0.021 m, of an obstacle");
}

TEST_CASE("a passive joint never moves and an idle one only if it must") {
  Arm arm = arms::gantry();
  arm.add({"idle", JointType::prismatic, "frame", at(0, 3, 0), V3::UnitX(), -2, 2},
          {"other", {{Sphere{{0, 0, 0}, 0.1}}}});
  const Scene3 wall = Scene3{}.add(Box3{{-0.05, -1, -3}, {0.05, 1, 0.3}});
  const VectorX start{{-1.0, 0.0, 0.5}}, goal{{1.0, 0.0, 0.5}};
  for (unsigned seed = 0; seed < 20; ++seed) {
    const ArmPlan plan = plan_arm(arm, wall, start, goal, {.shortcut = seed % 2 == 0, .seed = seed});
    REQUIRE(plan);
    CHECK(std::ranges::all_of(plan.path.states(), [](const VectorX& state) { return state[2] == 0.5; }));
  }
  arm.make_passive("z");
  CHECK(plan_arm(arm, wall, start, goal, {.budget = {.iterations = 300}}).status == Status::budget_exhausted);
  CHECK(plan_arm(arm, wall, start, VectorX{{-1.0, 1.0, 0.5}}).reason.ends_with("it is passive, and stays at 0"));
}

TEST_CASE("a start inside a closed mesh is called so") {
  const Scene3 room = Scene3{}.add(Solid{solids::cube(3), {}, "room"});
  CHECK(plan_arm(arms::gantry(), room, VectorX{{0.0, 0.0}}, VectorX{{1.0, 0.0}})
            .reason.starts_with("at the start, 'head' is inside the closed mesh 'room'"));
}

TEST_CASE("a picture of an arm is animated only if asked and keeps names as text") {
  const Arm arm = arms::pendulum({solids::star(3, 0.1, 0.05, 0.2), at(0.5, 0, 0)});
  const Scene3 scene =
      Scene3{}.add(Solid{Cylinder{0.1, 1}, at(0.6, 0.6, 0), "<script>&"}).add(Solid{solids::cube(0.1), at(-0.5, 0, 0)});
  const Path<ArmMotion> path = plan_arm(arm, scene, VectorX{{-1.0}}, VectorX{{0.0}}).path;
  const std::string still = picture(arm, scene, path).text();
  CHECK(still.find("&lt;script&gt;&amp;") != std::string::npos);
  CHECK(still.find("<script") == std::string::npos);
  CHECK(still.find("<animate") == std::string::npos);
  CHECK(still.find("nan") == std::string::npos);
  CHECK(picture(arm, scene, path, {.animate = true}).text().find("<animate") != std::string::npos);
  CHECK(to_csv({"=cmd", "a,\"b\""}, std::vector{VectorX{{1.0, 0.5}}}) == "'=cmd,\"a,\"\"b\"\"\"\n1,0.5\n");
}
