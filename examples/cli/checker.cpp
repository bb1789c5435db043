#include "checker.hpp"

namespace cli {
namespace {

template <typename C>
concept Round = requires(const C& checker) { checker.radius(); };

template <typename C>
concept Exact = wend::CollisionChecker<C, wend::Curve>;

/// A checker by reference, as the body of a `CertifiedChecker`.
struct Body {
  const Checker* checker;

  [[nodiscard]] double clearance(const wend::Pose& pose, double enough) const {
    return checker->clearance(pose, enough);
  }
  [[nodiscard]] double travel(const wend::Glide<wend::Pose>& glide) const { return glide.travel(checker->swing()); }
};

}  // namespace

template <wend::PlanarWorld World>
Checker::Choice Checker::choose(const World& world, const wend::Robot& robot) {
  if (robot.footprint) return wend::PolygonChecker{world, *robot.footprint};
  return wend::DiscChecker{world, robot.radius};
}

Checker::Checker(const wend::Scene& scene, const wend::Robot& robot) : choice_{choose(scene, robot)} {}
Checker::Checker(const wend::OccupancyGrid& grid, const wend::Robot& robot) : choice_{choose(grid, robot)} {}

bool Checker::is_free(const wend::Point& point) const { return is_free(wend::Pose{point.x(), point.y(), 0}); }
bool Checker::is_free(const wend::Glide<wend::Pose>& glide) const {
  return wend::CertifiedChecker{Body{this}}.is_free(glide);
}

bool Checker::is_free(const wend::Pose& pose) const {
  return std::visit([&](const Exact auto& checker) { return checker.is_free(pose); }, choice_);
}

bool Checker::is_free(const wend::Curve& curve) const {
  return std::visit([&](const Exact auto& checker) { return checker.is_free(curve); }, choice_);
}

bool Checker::is_free(const wend::Line<2>& line) const {
  return std::visit(
      [&]<Exact C>(const C& checker) {
        if constexpr (Round<C>) return checker.is_free(line);
        else
          return is_free(wend::Glide<wend::Pose>{
              {line.from().x(), line.from().y(), 0}, {line.to().x(), line.to().y(), 0}, line.length()});
      },
      choice_);
}

double Checker::clearance(const wend::Pose& pose, double enough) const {
  return std::visit([&](const Exact auto& checker) { return checker.clearance(pose, enough); }, choice_);
}

double Checker::swing() const {
  return std::visit([](const Exact auto& checker) { return checker.swing(); }, choice_);
}

double Checker::radius() const {
  return std::visit(
      []<Exact C>(const C& checker) {
        if constexpr (Round<C>) return checker.radius();
        else return 0.0;
      },
      choice_);
}

Checker Checker::grown(double margin) const {
  return std::visit([&](const Exact auto& checker) { return Checker{checker.grown(margin)}; }, choice_);
}

Checker Checker::core(double margin) const {
  return std::visit([&](const Exact auto& checker) { return Checker{checker.core(margin)}; }, choice_);
}

bool Checker::is_fenced_off(const wend::detail::FenceQuery& query) const {
  return std::visit([&](const Exact auto& checker) { return checker.is_fenced_off(query); }, choice_);
}

}  // namespace cli
