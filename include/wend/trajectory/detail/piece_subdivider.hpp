#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/trajectory/detail/speed_profile.hpp"

namespace wend::detail {

/// Subdivides the pieces of a path into segments with their speed limits, and adds the stops between them.
class PieceSubdivider {
 public:
  PieceSubdivider(SpeedProfile& profile, const RobotLimits& limits, double cusp_pause)
      : profile_{&profile}, limits_{limits}, cusp_pause_{cusp_pause} {}

  void subdivide(const Piece& piece) {
    if (piece.on_the_spot) {
      require(limits_.turning_radius == 0, "time_scale: turning_radius", limits_.turning_radius,
              "0 for a path that turns on the spot");
      require_no_curvature_rate_limit(limits_);
      profile_->add_standstill({piece.start, piece.turn()}, 0);
      return;
    }
    require(piece.peak_curvature() * limits_.turning_radius <= 1 + curve_rounding, "time_scale: turning_radius",
            limits_.turning_radius, "no more than that of the path");
    const bool is_cusp = gear_ == -sign(piece.gear);
    constexpr double instant = 1e-9;  // In seconds. A jump of curvature that takes less is a rounding error.
    if (is_cusp || std::abs(piece.curvature - curvature_) > instant * limits_.max_curvature_rate)
      profile_->add_standstill({piece.start, 0, curvature_, piece.curvature},
                               is_cusp ? max_of(cusp_pause_, instant) : 0);
    if (piece.sharpness == 0) add(piece, top_speed(limits_, piece.curvature), top_speed(limits_, piece.curvature));
    else subdivide_clothoid(piece);
    gear_ = sign(piece.gear);
    curvature_ = piece.last_curvature();
  }

 private:
  void add(const Piece& piece, double first_speed, double last_speed) {
    if (piece.distance > 0) profile_->add({piece, piece.distance, first_speed, last_speed});
  }

  /// Splits a clothoid into parts on which the squared speed limit is nearly linear. Up to some curvature the top speed
  /// applies. Beyond it the squared limit falls as 1/κ or 1/κ², and while κ grows by a tenth, a chord stays within 0.7%
  /// of either. The clothoid must bend one way only, as the pieces of a curve do.
  void subdivide_clothoid(const Piece& piece) {
    constexpr double growth = 1.1;         // Of the curvature, from one end of a part to the other.
    constexpr double safe_share = 0.9965;  // Of the speed limit: it lowers the square by that 0.7%.
    const double sharpness = std::abs(piece.sharpness);
    const double fastest = min_of(limits_.max_speed, limits_.max_curvature_rate / sharpness);
    const double free = top_curvature(limits_, fastest);
    const double first = std::abs(piece.curvature);
    const double last = std::abs(piece.last_curvature());
    std::vector<double> curvatures{min_of(first, last)};
    do curvatures.push_back(min_of(max_of(growth * curvatures.back(), free, tiny), max_of(first, last)));
    while (curvatures.back() < max_of(first, last));
    if (last < first) std::reverse(curvatures.begin(), curvatures.end());

    double done = 0;
    for (std::size_t next = 1; next < curvatures.size(); ++next) {
      const double from = curvatures[next - 1];
      const double to = curvatures[next];
      const double begin =
          std::exchange(done, next + 1 < curvatures.size() ? std::abs(to - first) / sharpness : piece.distance);
      const double share = max_of(from, to) > free ? safe_share : 1;
      add(piece.slice(begin, done), share * min_of(fastest, top_speed(limits_, from)),
          share * min_of(fastest, top_speed(limits_, to)));
    }
  }

  SpeedProfile* profile_;
  RobotLimits limits_;
  double cusp_pause_;
  double curvature_ = 0;
  double gear_ = 0;  ///< The sign of the last gear, or 0 before the first piece.
};

}  // namespace wend::detail
