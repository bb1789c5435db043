// An arm of two links, and the same motion among the obstacles of its configuration space.
#include <iostream>
#include <wend/wend.hpp>

int main() {
  wend::Scene room{wend::Box{{-2.2, -2.2}, {2.2, 2.2}}};
  room.add(wend::Circle{{0, 1.6}, 0.35}).add(wend::Box{{-2.2, -1}, {2.2, -0.7}}).add(wend::Circle{{1.3, 1}, 0.2});
  const wend::PlanarArm arm{room, {0, 0}, wend::Vector<2>{1, 1}, 0.04};
  const wend::Box joint_limits{{-3, -3}, {3, 3}};
  const wend::Domain domain{wend::Euclidean{joint_limits}, wend::Straight{}, wend::CertifiedChecker{arm}};

  const auto result = wend::rrt_connect(domain, {0, 0}, {2.9, 0});
  std::cout << result.status << '\n';
  if (!result) return 1;
  const wend::Path path = wend::shortcut(domain, result.path, {.cut_corners = true});

  wend::Svg workspace{room, {.title = "The arm", .size = 440}};
  std::vector<wend::Point> tips;
  for (int step = 0; step <= 200; ++step) {
    const auto joints = arm.joints(path.at(path.length() * step / 200));
    if (step % 10 == 0) workspace.draw({joints.begin(), joints.end()}, {"arm", "#7a8591", step % 200 == 0 ? 6.0 : 1.5});
    tips.push_back(joints.back());
  }
  workspace.draw(tips, {"tip"}).mark_ends(tips.front(), tips.back()).save("arm.svg");

  wend::OccupancyGrid angles{300, 300, wend::GridFrame{0.02, {-3, -3, 0}}};
  for (int index = 0; index < 300 * 300; ++index) {
    const wend::Cell cell{index % 300, index / 300};
    if (!domain.is_free(angles.frame().centre(cell))) angles.set(cell, wend::occupancy::occupied);
  }
  wend::Svg{angles, {.title = "Its elbow's angle against its shoulder's", .size = 440}}.draw(path).save(
      "arm_angles.svg");
  return 0;
}
