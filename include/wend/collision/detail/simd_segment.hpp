#pragma once

#include "wend/geometry/detail/simd.hpp"

namespace wend::detail {

template <Real T>
struct FloatPoint {
  T x;
  T y;
};

/// A segment in floats, or one for each SIMD lane, with the values that its distance tests need.
template <Real T>
class FloatSegment {
 public:
  FloatSegment() = default;
  FloatSegment(const FloatPoint<T>& from, const FloatPoint<T>& to)
      : from_{from},
        to_{to},
        along_{to.x - from.x, to.y - from.y},
        low_{lesser(from.x, to.x), lesser(from.y, to.y)},
        high_{greater(from.x, to.x), greater(from.y, to.y)},
        inverse_square_{1 / (along_.x * along_.x + along_.y * along_.y + min_square)} {}

  /// A quick lower bound on the distance between two segments, from their bounding boxes.
  template <Real Other>
  [[nodiscard]] SimdFloats box_gap(const FloatSegment<Other>& other) const {
    return greater(greater(low_.x - other.high_.x, other.low_.x - high_.x),
                   greater(low_.y - other.high_.y, other.low_.y - high_.y));
  }

  /// The lanes in which the segments certainly cross: each has the other's ends more than `error` to either side. Two
  /// that cross by less have an end about that near to the other segment.
  template <Real Other>
  [[nodiscard]] LaneMask crosses(const FloatSegment<Other>& other, float error) const {
    return lesser(straddling(other, error), other.straddling(*this, error)) > 0;
  }

  /// The least squared distance from an end of either segment to the other segment.
  template <Real Other>
  [[nodiscard]] SimdFloats squared_end_gap(const FloatSegment<Other>& other) const {
    return lesser(lesser(squared_distance(other.from_), squared_distance(other.to_)),
                  lesser(other.squared_distance(from_), other.squared_distance(to_)));
  }

 private:
  template <Real Other>
  friend class FloatSegment;

  template <Real Other>
  [[nodiscard]] SimdFloats squared_distance(const FloatPoint<Other>& point) const {
    const SimdFloats x = point.x - from_.x;
    const SimdFloats y = point.y - from_.y;
    const SimdFloats share = lesser(greater((x * along_.x + y * along_.y) * inverse_square_, 0), 1);
    return (x - share * along_.x) * (x - share * along_.x) + (y - share * along_.y) * (y - share * along_.y);
  }

  /// Positive in the lanes in which the ends of `other` lie more than `error` to either side of this segment's line.
  template <Real Other>
  [[nodiscard]] SimdFloats straddling(const FloatSegment<Other>& other, float error) const {
    const auto side = [&](const FloatPoint<Other>& end) {
      return (end.y - from_.y) * along_.x - (end.x - from_.x) * along_.y;
    };
    const SimdFloats a = side(other.from_);
    const SimdFloats b = side(other.to_);
    return lesser(greater(a, b), -lesser(a, b)) - error * (absolute(along_.x) + absolute(along_.y));
  }

  static constexpr float min_square = 1e-30F;  ///< Keeps a segment of no length from dividing by 0.

  FloatPoint<T> from_;
  FloatPoint<T> to_;
  FloatPoint<T> along_;
  FloatPoint<T> low_;
  FloatPoint<T> high_;
  T inverse_square_;
};

}  // namespace wend::detail
