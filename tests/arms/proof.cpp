// Tests of continuous collision detection, in the cases that are hardest for it.
#include <wend/arms/detail/proof/prepared_arm.hpp>

#include "support/arms.hpp"

using arms::at;
using arms::V3;

namespace {

/// The greatest fraction between 0 and 1 that passes a test, by bisection. The test must hold at 0 and fail at 1.
template <typename Test>
double last_passing(const Test& passes) {
  double share = 0;
  for (double step = 0.5; step > 1e-7; step /= 2) share += passes(share + step) ? step : 0;
  return share;
}

VectorX angle(double value) { return VectorX{{value}}; }

bool swings_freely(const Arm& arm, const Scene3& scene, double from, double to) {
  return ArmChecker{arm, scene}.is_free(ArmMotion{angle(from), angle(to)});
}

/// In metres. It exceeds the rounding bound plus the error of the judge's cylinders, which are too thin.
constexpr double close_shave = 1.2e-3;

}  // namespace

TEST_CASE("an obstacle pushed as far into an arm's sweep as is accepted all but touches it", "[soak]") {
  unsigned judged = 0;
  for (unsigned seed = 0; judged < case_count("WEND_ARMS", 25); ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Arm arm = arms::any_arm(random);
    const VectorX from = arms::any_state(arm, random);
    const ArmMotion motion = ArmMotion{from, arms::any_state(arm, random)}.slice(0, random.uniform(0.1, 3));
    const V3 target = arm.poses(motion.at(motion.length() / 2)).back() * arm.links().back().solids[0].pose.position;
    const V3 away = 2 * random.normal_vector<3>().normalized();
    const Solid obstacle = solids::any_solid(random, random.chance(0.5) ? 0.02 : 0.4);
    const auto scene_at = [&](double share) {
      return Scene3{}.add(Solid{obstacle.shape, {target + (1 - share) * away, obstacle.pose.orientation}});
    };
    const auto is_free = [&](double share) {
      const Scene3 scene = scene_at(share);
      return ArmChecker{arm, scene}.is_free(motion);
    };
    if (!is_free(0) || is_free(1)) continue;
    const double share = last_passing(is_free);
    const Scene3 beyond = scene_at(share + 3e-7);
    if (const auto contact = ArmChecker{arm, beyond}.contact(from);
        contact && preparation_of(arm)->kinematic_tree.part_of(std::stoul(contact->first)) == 0)
      continue;
    const double gap = arms::Judge{arm, scene_at(share)}.clearance(motion.from(), motion.to(), 2 * close_shave, true);
    REQUIRE(gap > 0);
    REQUIRE(gap < close_shave);
    ++judged;
  }
}

TEST_CASE("a motion pushed as close to the arm's own links as is accepted all but touches them", "[soak]") {
  const Scene3 nothing;
  unsigned judged = 0;
  for (unsigned seed = 0; judged < case_count("WEND_ARMS", 25); ++seed) {
    CAPTURE(seed);
    Random random{seed};
    Arm arm = arms::any_arm(random);
    // The judge leaves out whole links where the checker exempts only some of their solids.
    for (const auto& pairs : {arm.unchecked_neighbors(), arm.always_touching()}) {
      for (const auto& [first, second] : pairs) arm.allow_contact(first, second);
    }
    const ArmChecker checker{arm, nothing};
    VectorX blocked = arms::any_state(arm, random);
    for (int tries = 0; tries < 100 && checker.is_free(blocked); ++tries) blocked = arms::any_state(arm, random);
    const VectorX clear = arms::any_state(arm, random);
    const VectorX half = (arms::any_state(arm, random) - clear).normalized() * random.uniform(0.02, 0.4);
    const JointSpace space = arm.joint_space();
    const auto motion_at = [&](double share) {
      const VectorX middle = clear + share * (blocked - clear);
      const auto within = [&](const VectorX& state) -> VectorX {
        return state.cwiseMax(space.low()).cwiseMin(space.high());
      };
      return ArmMotion{within(middle - half), within(middle + half)};
    };
    if (!checker.is_free(motion_at(0)) || checker.is_free(motion_at(1))) continue;
    const ArmMotion motion = motion_at(last_passing([&](double share) { return checker.is_free(motion_at(share)); }));
    const double gap = arms::Judge{arm, nothing}.clearance(motion.from(), motion.to(), 2 * close_shave);
    CAPTURE(gap);
    REQUIRE(gap > 0);
    REQUIRE(gap < close_shave);
    ++judged;
  }
}

TEST_CASE("no plate is too thin to stop an arm and no slot a millimetre too wide") {
  const TriangleMesh blade{{{0.1, 0, 0}, {1, 0, 0.01}, {1, 0, -0.01}}, {{0, 1, 2}}};
  for (const Solid& rod : {Solid{blade}, Solid{Box3{{0.1, 0, -0.01}, {1, 0, 0.01}}}}) {
    const Arm arm = arms::pendulum(rod);
    for (int place = 0; place < 40; ++place) {
      const Pose3 turned{V3::Zero(), Eigen::Quaterniond{Eigen::AngleAxisd{-2.9 + 0.147 * place, V3::UnitZ()}}};
      CHECK_FALSE(swings_freely(arm, Scene3{}.add(Solid{Box3{{0.999, 0, -1}, {2, 0, 1}}, turned}), -3, 3));
      CHECK_FALSE(swings_freely(arm, Scene3{}.add(Solid{blade, turned * at(0.899, 0, 0)}), 3, -3));
      CHECK_FALSE(swings_freely(arm, Scene3{}.add(Sphere{turned * V3{0.9, 0, 0}, 0}), -3, 3));
    }
    CHECK(swings_freely(
        arm, Scene3{}.add(Box3{{-2, -2, 0.0101}, {2, 2, 0.0101}}).add(Box3{{-2, -2, -1}, {2, 2, -0.0101}}), -3, 3));
  }
}

TEST_CASE("a small body wholly inside a link is a collision however the link's mesh was made") {
  const TriangleMesh whole = solids::star(5, 0.2, 0.12, 0.4);
  const auto altered = [&](const auto& change) {
    std::vector<TriangleMesh::Face> faces = whole.faces();
    change(faces);
    return TriangleMesh{whole.vertices(), faces};
  };
  const TriangleMesh holed = altered([](auto& faces) { faces.erase(faces.begin() + 2); });
  const TriangleMesh inverted = altered([](auto& faces) {
    for (auto& face : faces) std::swap(face[0], face[1]);
  });
  const TriangleMesh muddled = altered([](auto& faces) {
    for (std::size_t face = 0; face < faces.size(); face += 3) std::swap(faces[face][0], faces[face][1]);
  });
  const TriangleMesh two_specks{{{5, 0, 0}, {5, 0.01, 0}, {5, 0, 0.01}, {0, 0, 0}, {0, 0.004, 0}, {0, 0, 0.004}},
                                {{0, 1, 2}, {3, 4, 5}}};
  for (const TriangleMesh& mesh : {whole, holed, inverted, muddled}) {
    const Arm arm = arms::pendulum({mesh, at(0.5, 0, 0)});
    for (Solid speck : {Solid{Sphere{V3::Zero(), 0.002}}, Solid{centred_box(0.004, 0.004, 0.004)},
                        Solid{solids::cube(0.004)}, Solid{two_specks}}) {
      // In a point of the star, and in the notch opposite.
      speck.pose = at(0.66, 0, 0.17);
      const Scene3 inside = Scene3{}.add(speck);
      CHECK(ArmChecker{arm, inside}.contact(angle(0)) == NamePair{"rod", ""});
      CHECK_FALSE(swings_freely(arm, inside, -0.01, 0.01));
      speck.pose = at(0.36, 0, 0.17);
      CHECK(swings_freely(arm, Scene3{}.add(speck), -0.01, 0.01));
    }
  }
}

TEST_CASE("a link wholly inside another link or a closed obstacle collides but not in an open bin or a hollow") {
  const Solid speck{solids::cube(0.02), at(0.5, 0, 0)};
  const TriangleMesh box = solids::cube(0.4);
  Arm nested{{"housing", {{box, at(0.65, 0.15, 0.15)}}}};
  nested.add({"bracket", JointType::fixed, "housing"}, {"bracket", {{Sphere{{-1, 0, 0}, 0.01}}}});
  nested.add({"swing", JointType::revolute, "bracket", {}, V3::UnitZ(), -3, 3}, {"rod", {speck}});
  CHECK_FALSE(swings_freely(nested, Scene3{}, -0.01, 0.01));
  CHECK(swings_freely(nested, Scene3{}, 2, 3));

  std::vector<TriangleMesh::Face> sheet, hollow = box.faces();
  std::vector<V3> both = box.vertices();
  for (const V3& vertex : box.vertices()) both.emplace_back(0.9 * vertex);
  const auto count = static_cast<std::uint32_t>(box.vertices().size());
  for (const auto& [a, b, c] : box.faces()) {
    if (both[a].z() + both[b].z() + both[c].z() < 0.5) sheet.push_back({a, b, c});
    hollow.push_back({count + b, count + a, count + c});
  }
  const auto swings_in = [&](const TriangleMesh& mesh) {
    return swings_freely(arms::pendulum(speck), Scene3{}.add(Solid{mesh, at(0.6, 0.1, 0.13)}), -0.01, 0.01);
  };
  CHECK_FALSE(swings_in(box));
  CHECK(swings_in({both, sheet}));
  CHECK(swings_in({both, hollow}));
}

TEST_CASE("a base may rest on the floor but not be sunk in it and a checker follows its scene") {
  Arm arm = arms::six_joints();
  Scene3 scene = arms::walled_floor();
  const ArmChecker checker{arm, scene};
  const VectorX state = arms::left_of_wall();
  CHECK(checker.is_free(state));
  const Solid step{centred_box(0.3, 0.3, 0.02), at(0, 0, 0.01), "step"};
  scene.add(step);
  CHECK(checker.contact(state) == NamePair{"base", "step"});
  CHECK_FALSE(checker.is_free(ArmMotion{state, state}));
  CHECK(ArmChecker{arm.allow_contact("step", "base"), scene}.is_free(state));
  scene.remove(step);
  CHECK(checker.is_free(ArmMotion{state, state}));
  CHECK_FALSE(checker.is_free(VectorX{{0.0}}));
  CHECK_FALSE(checker.is_free(VectorX{state * not_a_number}));
}

TEST_CASE("links that always touch are left out and named and others are checked until they are allowed") {
  Arm arm = arms::pendulum();
  arm.add({"collar", JointType::fixed, "rod"}, {"collar", {{Sphere{V3::Zero(), 0.1}}}});
  arm.add({"post", JointType::fixed, "base"}, {"post", {{Cylinder{0.05, 0.5}, at(0, 0.8, 0)}}});
  arm.add({"axle", JointType::fixed, "base"}, {"axle", {{Cylinder{0.005, 0.1}, at(0, 0, 0.1)}}});
  CHECK(arm.unchecked_neighbors() == std::vector<NamePair>{{"collar", "axle"}});

  const Scene3 nothing;
  CHECK(ArmChecker{arm, nothing}.contact(angle(pi / 2)) == NamePair{"post", "rod"});
  CHECK(swings_freely(arm.allow_contact("rod", "post"), nothing, 0, 3));
  CHECK_FALSE(swings_freely(arm.allow_contact("post", "rod", false), nothing, 0, 3));
  CHECK(swings_freely(arm.allow_any_contact("post"), nothing, 0, 3));
}

TEST_CASE("only the solids that always touch are left out and the rest of their links are checked") {
  const Solid hub{centred_box(0.1, 0.1, 0.1)}, pillar{centred_box(0.04, 0.04, 0.4), at(0.4, 0, 0)};
  const Solid beam{centred_box(0.5, 0.04, 0.04), at(0.25, 0, 0)};
  const Solid plate{centred_box(2, 2, 0.02), at(0, 0, -0.0305)}, wide_wall{centred_box(0.5, 3, 0.1), at(0.31, 0, 0.06)};
  const auto on = [](const std::vector<Solid>& base, const Link& link) {
    return Arm{{"base", base}}.add({"turn", JointType::revolute, "base", {}, V3::UnitZ(), -3, 3}, link);
  };
  const Scene3 nothing;
  for (const Arm& arm :
       {on({pillar}, {"beam", {beam}}), on({hub, pillar}, {"beam", {beam}}), on({plate, pillar}, {"beam", {beam}}),
        on({wide_wall}, {"beam", {beam}}), on({pillar}, {"flange"}).attach("flange", {"pole", {beam}})}) {
    CHECK(swings_freely(arm, nothing, 2.8, 3));
    CHECK_FALSE(swings_freely(arm, nothing, -2.8, 2.8));
  }
  CHECK(on({pillar}, {"beam", {beam}}).unchecked_neighbors().empty());
  CHECK(on({hub, pillar}, {"beam", {beam}}).unchecked_neighbors() == std::vector<NamePair>{{"base", "beam"}});
  const Arm gimbal = on({hub}, {"ring", {pillar}})
                         .add({"tilt", JointType::revolute, "ring", {}, V3::UnitY(), -1, 1}, {"beam", {beam}});
  CHECK(gimbal.always_touching() == std::vector<NamePair>{{"base", "beam"}});
  CHECK(swings_freely(on({pillar}, {"beam", {beam}}).allow_contact("base", "beam"), nothing, -1, 1));
}

TEST_CASE("links of many spheres bend at their joint but not through each other and can be stopped while preparing") {
  const auto tube = [](const std::string& name, double from, double to) {
    Link link{name};
    for (int sphere = 0; sphere <= 400; ++sphere)
      link.solids.push_back({Sphere{{from + (to - from) * sphere / 400, 0, 0}, 0.04}});
    return link;
  };
  Arm arm{tube("upper", -0.5, -0.04)};
  arm.add({"elbow", JointType::revolute, "upper", {}, V3::UnitZ(), -3.1, 3.1}, tube("lower", 0.04, 0.5));
  StopSource source;  // NOLINT(misc-const-correctness)
  source.request_stop();
  CHECK(plan_arm(arm, Scene3{}, angle(0), angle(0), {.budget = {.stop = source.get_token()}}).status ==
        Status::cancelled);
  CHECK(swings_freely(arm, Scene3{}, -2, 2));
  CHECK_FALSE(swings_freely(arm, Scene3{}, 0, 3));
}

TEST_CASE("a thing in the hand collides like a link but with those that it may touch") {
  Arm arm = arms::six_joints();
  const Scene3 scene = arms::walled_floor();
  const VectorX state = arms::left_of_wall();
  arm.attach("tool", {"pole", {{Cylinder{0.01, 0.6}, at(0, 0, 0.3)}}});
  CHECK(ArmChecker{arm, scene}.contact(state) == NamePair{"pole", "floor"});
  arm.detach("pole").attach("tool", {"sleeve", {{Cylinder{0.03, 0.1}, at(0, 0, -0.05)}}});
  CHECK(ArmChecker{arm, scene}.contact(state) == NamePair{"flange", "sleeve"});
  arm.detach("sleeve").attach("tool", {"sleeve", {{Cylinder{0.03, 0.1}, at(0, 0, -0.05)}}}, {"flange"});
  CHECK(ArmChecker{arm, scene}.is_free(state));
  CHECK(ArmChecker{arm.attach("tool", {"band", {{Cylinder{0.03, 0.02}, at(0, 0, -0.01)}}}), scene}.is_free(state));
}

TEST_CASE("a cloud stops an arm where its points do as separate solids", "[soak]") {
  unsigned judged = 0;
  for (unsigned seed = 0; judged < case_count("WEND_ARMS", 25); ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Arm arm = arms::any_arm(random);
    const ArmMotion motion = ArmMotion{arms::any_state(arm, random), arms::any_state(arm, random)}.slice(0, 2);
    const V3 target = arm.poses(motion.at(motion.length() / 2)).back() * arm.links().back().solids[0].pose.position;
    const V3 away = 2 * random.normal_vector<3>().normalized();
    const Eigen::Quaterniond turn = solids::any_turn(random);
    const double size = random.uniform(0.001, 0.05);
    std::vector<V3> points(60);
    for (V3& point : points) point = 0.3 * random.in_unit_ball<3>();
    const PointCloud cloud = seed % 2 == 0 ? PointCloud{points, size} : PointCloud::voxels(points, size);
    const auto is_free = [&](double share, double growth) {
      const Pose3 pose{target + (1 - share) * away, turn};
      Scene3 scene;
      if (growth == 0) scene.add(Solid{cloud, pose});
      for (std::size_t index = 0; index < points.size() && growth != 0; ++index) {
        if (seed % 2 == 0) scene.add(Solid{Sphere{points[index], size + growth}, pose});
        else scene.add(Solid{Box3{points[index], points[index]}.grown(size / 2 + growth), pose});
      }
      return ArmChecker{arm, scene}.is_free(motion);
    };
    if (!is_free(0, 0) || is_free(1, 0)) continue;
    const double share = last_passing([&](double tried) { return is_free(tried, 0); });
    REQUIRE(is_free(share, -3e-4));
    REQUIRE_FALSE(is_free(share + 3e-7, 5e-4));
    ++judged;
  }
}

TEST_CASE("a point of a cloud inside a link's mesh is a collision, and a cloud is no link") {
  const Arm arm = arms::pendulum({solids::cube(0.4), at(1, 0, 0)});
  const PointCloud cloud{std::vector<V3>{{1, 0, 0}, {-3, -3, -3}, {3, 3, 3}}, 0.01};
  const Scene3 scene = Scene3{}.add(Solid{cloud, {}, "scan"});
  CHECK(ArmChecker{arm, scene}.contact(angle(0)) == NamePair{"rod", "scan"});
  CHECK_FALSE(swings_freely(arm, scene, -0.02, 0.02));
  CHECK(swings_freely(arm, scene, 0.5, 2));
  CHECK_ERROR("only be an obstacle", arms::pendulum({cloud}));
}
