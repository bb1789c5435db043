#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "wend/navigation/detail/cost/map_costs.hpp"
#include "wend/navigation/detail/map/nearest_wall_field.hpp"
#include "wend/navigation/detail/robot_model.hpp"
#include "wend/objectives/clearance.hpp"

namespace wend::detail::routing {

/// What a part of a route costs beyond its length, for low clearance and by the map's costs, and where its clearance is
/// least.
struct CostEstimate {
  double extra = 0;
  double least = infinity;  ///< The body's least clearance; negative where it penetrates an obstacle.
  Pose tightest{};
};

/// The navigator's objective: the penalty of `Clearance` and the map's costs. It reads clearances from a
/// `NearestWallField`, which is quick but approximate, so it proves nothing. The field, the model and the costs must
/// outlive it.
///
/// Each rise and fall of the penalty has a cost too. Without that a near miss, being brief, would cost almost nothing.
class ApproximateCost {
 public:
  /// With an empty `hull`, the body is a disc of the model's half width.
  ApproximateCost(const NearestWallField& field, const RobotModel& model, const Polygon& hull, const MapCosts& costs)
      : field_{&field},
        model_{&model},
        costs_{&costs},
        surroundings_{field.source().bounds.grown(field.range())},
        swing_{hull.vertices.empty() ? 0 : model.reach} {
    if (hull.vertices.empty()) return;
    const Box box = box_around(hull);
    middle_ = box.centre();
    const auto is_corner = [&](const Point& vertex) {
      return (vertex - box.low).cwiseProduct(vertex - box.high).isZero(0);
    };
    if (hull.vertices.size() == 4 && std::all_of(hull.vertices.begin(), hull.vertices.end(), is_corner))
      half_box_ = box.size() / 2;
    any_edge(hull, [&](const Segment& edge) {
      const Point along = edge.to - edge.from;
      sides_.push_back({PreparedWall{Wall{edge}}, Point{along.y(), -along.x()}.normalized()});
      extent_ = max_of(extent_, (edge.to - middle_).norm());
      const int parts = min_of(
          1 + static_cast<int>(along.norm() / (probe_spacing * model.half_width + 1e-3 * model.reach)), most_probes);
      for (int part = 0; part < parts; ++part) probes_.emplace_back(edge.from + along * part / parts);
      return false;
    });
  }

  /// Adds a piece to an estimate, by the trapezoidal rule. It stops early, and returns false, once the extra cost is
  /// over `allowed`. Inlining all of it buys a good part of a query's time, since nearly all look-ups are made here.
  [[gnu::flatten]] bool add(const Piece& piece, double allowed, CostEstimate& estimate) const {
    estimate.extra += costs_->extra_cost(piece);
    if (costs_->traffic.is_directed()) add_wrong_way(piece, estimate);
    if (piece.on_the_spot && sides_.empty()) return estimate.extra <= allowed;
    const PieceSampler sampler{piece};
    const double per_move = 1 / ((piece.on_the_spot ? 0 : 1) + swing_ * piece.peak_curvature());
    const double per_change = change_cost * model_->preferred_radius;
    double last_weight = 0;
    for (double left = piece.distance, step = 0; estimate.extra <= allowed; left -= step) {
      const double s = piece.distance - left;
      const auto [position, facing] = sampler.at(s);
      // A loop far beyond the bounds is not followed, since that would compute tiles all along it.
      const bool is_far_outside = !surroundings_.contains(position);
      const double gap = is_far_outside ? -field_->range() : clearance(position, facing);
      if (gap < estimate.least)
        estimate = {estimate.extra, gap,
                    pose_at(position, piece.start.heading + sign(piece.gear) * s * piece.curvature_at(s / 2))};
      const double weight = penalty_at(gap);
      if (step > 0) estimate.extra += step * (last_weight + weight) / 2 + per_change * std::abs(weight - last_weight);
      last_weight = weight;
      if (left == 0) return estimate.extra <= allowed;
      step = is_far_outside ? left : min_of(step_at(gap) * per_move, left);
    }
    return false;
  }

  /// The length and the extra cost, which makes it an `Objective`.
  [[nodiscard]] double cost(const Curve& curve) const {
    CostEstimate estimate;
    for (const Piece& piece : curve.pieces()) add(piece, infinity, estimate);
    return curve.length() + estimate.extra;
  }

  [[nodiscard]] double clearance(const Pose& pose) const { return clearance(pose.position(), direction(pose.heading)); }

  /// What a unit of length costs extra at a clearance. It keeps rising inside an obstacle, so that its gradient leads
  /// out.
  [[nodiscard]] double penalty_at(double gap) const {
    return clearance_weight *
           (clearance_penalty(gap / model_->margin) + penetration_weight * max_of(-gap, 0.0) / model_->spacing);
  }

 private:
  /// The factor on the penalty for low clearance. With it, a route keeps its margin to about a tenth.
  static constexpr double clearance_weight = 1.1;
  /// The penalty for each lattice spacing of penetration. It is steep enough to outweigh the length that a cut corner
  /// saves.
  static constexpr double penetration_weight = 4;
  /// What a unit of length against a one-way zone costs: about as much as touching does.
  static constexpr double wrong_way_weight = 8;
  /// In preferred radii: the cost of a change of 1 in the penalty. That is about what a radian of turning costs.
  static constexpr double change_cost = 0.4;
  /// In half widths, between the probes along a side. A wall that is near the side is then the nearest to some probe.
  static constexpr double probe_spacing = 3;
  static constexpr int most_probes = 8;  ///< On one side. It bounds the work for a very thin body.
  /// The share of the clearance that a step may cover. Under 1, so that no step passes through an obstacle.
  static constexpr double step_share = 0.6;

  struct Side {
    PreparedWall wall;
    Point outwards;
  };

  /// Gives a piece's positions and directions, with at most one sine and cosine each unless it is a clothoid.
  struct PieceSampler {
    const Piece& piece;
    Point facing = direction(piece.start.heading);

    [[nodiscard]] std::pair<Point, Point> at(double s) const {
      if (piece.sharpness != 0) {
        const Pose pose = piece.at(s);
        return {pose.position(), direction(pose.heading)};
      }
      const double ahead = sign(piece.gear) * s;
      if (piece.curvature == 0) return {piece.start.position() + ahead * facing, facing};
      const Point turned = direction(piece.start.heading + ahead * piece.curvature);
      const Point chord = Point{turned.y() - facing.y(), facing.x() - turned.x()} / piece.curvature;
      return {piece.on_the_spot ? piece.start.position() : Point{piece.start.position() + chord}, turned};
    }
  };

  /// Going against a one-way zone counts as touching, and to come near doing so has a cost. That leaves room for
  /// tracking error, and its gradient leads back to the rule.
  [[gnu::noinline]] void add_wrong_way(const Piece& piece, CostEstimate& estimate) const {
    const double wrong_way = costs_->traffic.wrong_way(piece, max_of(model_->half_width / 2, model_->spacing));
    estimate.extra += wrong_way_weight * wrong_way;
    if (wrong_way > 0 && estimate.least > 0 && !costs_->traffic.allows(piece))
      estimate = {estimate.extra, 0, piece.at(piece.distance / 2)};
  }

  /// How far to go to the next sample: in the open, as far as the margin surely holds, and else a share of the
  /// clearance. A step is at most half of the margin, so that the penalty is resolved, and no finer than the lattice
  /// can tell.
  [[nodiscard]] double step_at(double gap) const {
    return max_of(gap - model_->margin, min_of(step_share * gap, max_of(model_->margin / 2, 2 * model_->spacing)),
                  model_->spacing / 4);
  }

  /// For a footprint, it is the least distance from the hull to those points of walls that are nearest to its middle
  /// and to its probes.
  [[nodiscard]] double clearance(const Point& position, const Point& facing) const {
    if (sides_.empty()) return field_->distance(position) - model_->half_width;
    const Point middle = position + rotated(middle_, facing);
    const double around = field_->distance(middle);
    if (around <= 0) return around - model_->half_width;
    if (const double gap = around - extent_ - model_->padding; gap >= model_->margin) return gap;
    double least = field_->range() - extent_;
    const auto probe = [&](const Point& point) {
      if (const PreparedWall* const wall = field_->wall_near(point))
        least = min_of(least, distance_to_hull(unrotated(wall->foot(point) - position, facing)) - wall->radius);
    };
    probe(middle);
    for (const Point& offset : probes_) probe(position + rotated(offset, facing));
    return least - model_->padding;
  }

  /// Negative inside.
  [[nodiscard]] double distance_to_hull(const Point& point) const {
    if (half_box_) {
      const Point beyond = (point - middle_).cwiseAbs() - *half_box_;
      return beyond.cwiseMax(0.0).norm() + min_of(beyond.maxCoeff(), 0.0);
    }
    const Side* farthest = sides_.data();
    double beyond = -infinity;
    for (const Side& side : sides_) {
      const double own = (point - side.wall.from).dot(side.outwards);
      farthest = own > beyond ? &side : farthest;
      beyond = max_of(beyond, own);
    }
    return beyond <= 0 ? beyond : farthest->wall.distance(point);
  }

  const NearestWallField* field_;
  const RobotModel* model_;
  const MapCosts* costs_;
  Box surroundings_;
  double swing_;
  Point middle_{0, 0};
  double extent_ = 0;              ///< How far the hull extends from its middle.
  std::optional<Point> half_box_;  ///< Half the size of a hull that is a rectangle, which is quicker to measure from.
  std::vector<Side> sides_;
  std::vector<Point> probes_;
};

/// The piece that goes straight from one point to another.
[[nodiscard]] inline Piece straight_between(const Point& from, const Point& to) {
  return {pose_at(from, wrap_angle(angle_of(to - from))), (to - from).norm()};
}

}  // namespace wend::detail::routing
