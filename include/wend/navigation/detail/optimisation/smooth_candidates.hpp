#pragma once

#include <array>
#include <concepts>
#include <optional>
#include <utility>

#include "wend/navigation/detail/optimisation/move_sequence.hpp"
#include "wend/steering/detail/near_words.hpp"
#include "wend/steering/detail/vehicle_kinematics.hpp"
#include "wend/steering/smooth_reeds_shepp.hpp"

namespace wend::detail::routing {

/// The candidate curves between two knots for a car with a limit on its curvature rate. Every curve begins and ends
/// with a curvature of 0, so any two can be joined.
class SmoothCandidates {
 public:
  explicit SmoothCandidates(const VehicleKinematics& kinematics)
      : radius_{kinematics.min_useful_radius()},
        shape_{turn_shape(radius_, kinematics.sharpness)},
        forwards_{enlarged(kinematics, scales[0]), enlarged(kinematics, scales[1]), enlarged(kinematics, scales[2])},
        reversing_{kinematics.radius, kinematics.sharpness} {}

  /// Offers a few curves, from wide to tight. The wider ones are shorter or gentler, and the tighter ones leave more
  /// room.
  template <std::invocable<const Curve&> Offer>
  void offer(const Pose& from, const Knot& to, bool may_reverse, const Offer& offer) const {
    const Pose end = to.any_heading ? pose_at(to.pose.position(), heading_to(from, to.pose.position())) : to.pose;
    if (const std::optional<Curve> tight = one_turn(from, end, 1)) {
      for (const double widest : single_turn_scales) offer(one_turn(from, end, widest).value_or(*tight));
      offer(*tight);
      return;
    }
    const Curve tightest = forwards_[0].connect(from, end);
    for (const SmoothDubins& wider : {forwards_[2], forwards_[1]}) {
      if (wider.distance(from, end) < tightest.length() + radius_) offer(wider.connect(from, end));
    }
    offer(tightest);
    if (may_reverse) offer(reversing_.connect(from, to.any_heading ? backed_to(from, end.position()) : end));
  }

 private:
  /// In minimum turning radii: the sizes of turn that are tried. Steps of under a factor of two lose little length.
  static constexpr std::array scales{1.0, 1.7, 3.0};
  static constexpr std::array single_turn_scales{4.0, 2.0, 1.4};

  /// The same curves at a larger scale, within the range of sizes that `SmoothDubins` takes.
  [[nodiscard]] static SmoothDubins enlarged(const VehicleKinematics& kinematics, double factor) {
    return {min_of(factor * kinematics.min_useful_radius(), 1e10),
            max_of(kinematics.sharpness / (factor * factor), 1e-20)};
  }

  [[nodiscard]] std::optional<Curve> one_turn(const Pose& from, const Pose& to, double widest) const {
    const CarQuery query = CarQuery::between(from, to, radius_);
    ShortestWord word;
    NearWords{shape_, query, 1, word}.offer_one_turn(query.heading < 0 ? -1 : 1, widest);
    if (word.length() == infinity) return std::nullopt;
    return Curve::of_pieces(from, to, radius_, word.word().pieces(shape_, radius_), End::solved);
  }

  /// The heading at which to reach a place: that of the straight after one turn towards it, or that of an even turn all
  /// the way there, whichever is shorter.
  [[nodiscard]] double heading_to(const Pose& from, const Point& place) const {
    const Point way = place - from.position();
    std::pair best{infinity, from.heading};
    const auto consider = [&](double heading) {
      const double length = forwards_[0].distance(from, pose_at(place, heading));
      if (length < best.first * (1 - 1e-9)) best = {length, wrap_angle(heading)};
    };
    consider(from.heading);
    const Knot turning{advance(from, radius_ * shape_.centre().x(), 0), radius_ * shape_.centre().y()};
    const Knot there{pose_at(place, 0), 0, true};
    for (const int side : {1, -1}) {
      if (const std::optional<MoveSequence> sequence =
              CircleTangents{turning, there, TangentGears::forwards, 0}.with_sides(side, 1))
        consider(from.heading + sequence->moves[0].turn);
    }
    consider(2 * angle_of(way) - from.heading);
    return best.second;
  }

  [[nodiscard]] Pose backed_to(const Pose& from, const Point& place) const {
    return pose_at(place, wrap_angle(heading_to(advance(from, 0, pi), place) + pi));
  }

  double radius_;
  TurnShape shape_;
  std::array<SmoothDubins, 3> forwards_;
  SmoothReedsShepp reversing_;
};

}  // namespace wend::detail::routing
