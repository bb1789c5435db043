// A roadmap of 400 samples under each sampler, across a narrow passage.
#include <iostream>
#include <wend/wend.hpp>

template <wend::PlanningDomain D>
wend::Path<wend::Line<2>> show(const wend::Scene& scene, const D& domain, const std::string& name) {
  wend::Roadmap roadmap{domain, {.neighborhood = wend::Neighborhood::nearest(8)}};
  wend::Trace trace;
  roadmap.grow({.iterations = 400}, trace);
  const auto result = roadmap.query({-4, -4}, {4, 4});
  std::cout << name << ": " << result.status << '\n';
  wend::Svg{scene, {.title = name + ": " + std::string{to_string(result.status)}, .size = 400}}
      .draw(trace)
      .draw(result.path)
      .mark_ends({-4, -4}, {4, 4})
      .save("sampler_" + name + ".svg");
  return result.path;
}

int main() {
  wend::Scene scene{wend::Box{{-5, -5}, {5, 5}}};
  scene.add(wend::Box{{-5, -1}, {-0.15, 2}}).add(wend::Box{{0, -1}, {5, 2}});
  const wend::Domain robot{wend::Euclidean{scene.bounds()}, wend::Straight{}, wend::PointChecker{scene}};
  const wend::Weighted uniform{1, wend::UniformSampler{}};

  show(scene, robot, "uniform");
  show(scene, robot.with_sampler(wend::LatticeSampler{}), "lattice");
  show(scene, robot.with_sampler(wend::HaltonSampler{}), "halton");
  show(scene, robot.with_sampler(wend::MixtureSampler{uniform, wend::Weighted{1, wend::NearObstacleSampler{}}}),
       "near_obstacle");
  const wend::Path found = show(
      scene, robot.with_sampler(wend::MixtureSampler{uniform, wend::Weighted{1, wend::BridgeSampler{}}}), "bridge");

  wend::LearnedSampler<wend::Point> learned;
  learned.learn(robot, found);
  return show(scene, robot.with_sampler(wend::MixtureSampler{uniform, wend::Weighted{1, learned}}), "learned").empty()
             ? 1
             : 0;
}
