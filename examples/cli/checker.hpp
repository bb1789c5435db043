#pragma once

#include <utility>
#include <variant>
#include <wend/io/problem.hpp>
#include <wend/wend.hpp>

namespace cli {

/// One of the exact checkers, chosen at run time, so that each planner is compiled once and not for each of them.
class Checker {
 public:
  Checker(const wend::Scene& scene, const wend::Robot& robot);
  Checker(const wend::OccupancyGrid& grid, const wend::Robot& robot);

  [[nodiscard]] bool is_free(const wend::Point& point) const;
  [[nodiscard]] bool is_free(const wend::Pose& pose) const;
  [[nodiscard]] bool is_free(const wend::Line<2>& line) const;
  [[nodiscard]] bool is_free(const wend::Curve& curve) const;
  [[nodiscard]] bool is_free(const wend::Glide<wend::Pose>& glide) const;
  [[nodiscard]] double clearance(const wend::Pose& pose, double enough) const;
  [[nodiscard]] double swing() const;
  [[nodiscard]] Checker grown(double margin) const;
  [[nodiscard]] Checker core(double margin) const;
  [[nodiscard]] bool is_fenced_off(const wend::detail::FenceQuery& query) const;

  /// Of a round robot; else 0.
  [[nodiscard]] double radius() const;

 private:
  using Choice = std::variant<wend::DiscChecker<wend::Scene>, wend::DiscChecker<wend::OccupancyGrid>,
                              wend::PolygonChecker<wend::Scene>, wend::PolygonChecker<wend::OccupancyGrid>>;

  explicit Checker(Choice choice) : choice_{std::move(choice)} {}

  template <wend::PlanarWorld World>
  static Choice choose(const World& world, const wend::Robot& robot);

  Choice choice_;
};

}  // namespace cli
