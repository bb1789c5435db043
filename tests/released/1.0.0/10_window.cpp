// A rod of spheres in space must turn lengthways to pass a window. The picture is from above.
#include <iostream>
#include <wend/wend.hpp>

int main() {
  wend::Scene3 house{wend::Box3{{0, 0, 0}, {10, 6, 4}}};
  house.add(wend::Box3{{4.9, -2, -2}, {5.1, 2.4, 6}}).add(wend::Box3{{4.9, 3.6, -2}, {5.1, 8, 6}});
  house.add(wend::Box3{{4.9, 2.4, -2}, {5.1, 3.6, 1.4}}).add(wend::Box3{{4.9, 2.4, 2.6}, {5.1, 3.6, 6}});
  std::vector<wend::Sphere> rod;
  for (int sphere = -4; sphere <= 4; ++sphere) rod.push_back({{0, 0.25 * sphere, 0}, 0.2});
  const wend::Domain body{wend::SE3{house.bounds()}, wend::SlideAndTurn{1.2},
                          wend::CertifiedChecker{wend::SphereBody{house, rod}}};

  const auto result = wend::rrt_connect(body, {.position = {1.5, 2, 1}}, {.position = {8.5, 4, 3}});
  std::cout << result.status << " with " << result.stats.nodes << " nodes\n";
  if (!result) return 1;
  const wend::Path path = wend::shortcut(body, result.path, {.cut_corners = true});

  wend::Scene section{wend::Box{{0, 0}, {10, 6}}};
  for (const auto& [low, high] : house.boxes()) {
    if (low.z() < 2 && high.z() > 2) section.add(wend::Box{low.head<2>(), high.head<2>()});
  }
  wend::Svg picture{section, {.title = "A rod through a window, from above"}};
  for (int step = 0; step <= 10; ++step) {
    const wend::Pose3 pose = path.at(path.length() * step / 10);
    for (const auto& [centre, radius] : rod)
      picture.draw(wend::Circle{(pose.position + pose.orientation * centre).head<2>(), radius}, {"body", "#7a8591", 1});
  }
  picture.draw(path).save("window.svg");
  return 0;
}
