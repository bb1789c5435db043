#pragma once

#include <concepts>
#include <cstddef>

#include "wend/core/state.hpp"
#include "wend/geometry/detail/simd.hpp"

namespace wend::detail {

/// A point or a direction in space, or one in each SIMD lane. Eigen cannot mix floats with `SimdFloats`.
template <Real T>
struct Vec3 {
  T x;
  T y;
  T z;
};

/// The type that arithmetic on an `A` and a `B` yields.
template <Real A, Real B>
using Promoted = decltype(std::declval<A>() * std::declval<B>());

template <Real A, Real B>
[[nodiscard]] inline Vec3<Promoted<A, B>> operator+(const Vec3<A>& a, const Vec3<B>& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}

template <Real A, Real B>
[[nodiscard]] inline Vec3<Promoted<A, B>> operator-(const Vec3<A>& a, const Vec3<B>& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}

template <Real T>
[[nodiscard]] inline Vec3<T> operator-(const Vec3<T>& a) {
  return {-a.x, -a.y, -a.z};
}

template <Real A, Real B>
[[nodiscard]] inline Vec3<Promoted<A, B>> operator*(const A& factor, const Vec3<B>& b) {
  return {factor * b.x, factor * b.y, factor * b.z};
}

template <Real A, Real B>
[[nodiscard]] inline Promoted<A, B> dot(const Vec3<A>& a, const Vec3<B>& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

template <Real A, Real B>
[[nodiscard]] inline Vec3<Promoted<A, B>> cross(const Vec3<A>& a, const Vec3<B>& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

template <Real T>
[[nodiscard]] inline T norm(const Vec3<T>& a) {
  return square_root(dot(a, a));
}

template <Real T>
[[nodiscard]] inline Vec3<T> absolute(const Vec3<T>& a) {
  return {absolute(a.x), absolute(a.y), absolute(a.z)};
}

template <Real To, std::floating_point From>
[[nodiscard]] inline Vec3<To> as(const Vec3<From>& a) {
  return {static_cast<To>(a.x), static_cast<To>(a.y), static_cast<To>(a.z)};
}

[[nodiscard]] inline Vec3<double> vec3_of(const Vector<3>& vector) { return {vector.x(), vector.y(), vector.z()}; }
[[nodiscard]] inline Vec3<float> to_floats(const Vector<3>& vector) { return as<float>(vec3_of(vector)); }

template <std::floating_point T>
[[nodiscard]] Vector<3> vector_of(const Vec3<T>& a) {
  return {a.x, a.y, a.z};
}

[[nodiscard]] inline Vec3<float> in_lane(const Vec3<SimdFloats>& a, std::size_t lane) {
  return {a.x[lane], a.y[lane], a.z[lane]};
}

inline void set_lane(Vec3<SimdFloats>& a, std::size_t lane, const Vec3<float>& value) {
  a = {a.x.with(lane, value.x), a.y.with(lane, value.y), a.z.with(lane, value.z)};
}

/// A rigid transform, as a frame's orthonormal axes and origin in the coordinates of its parent. The `transform_`
/// functions map local coordinates to the parent's, and the `local_` functions are their inverses.
template <Real T>
struct Frame3 {
  Vec3<T> x;
  Vec3<T> y;
  Vec3<T> z;
  Vec3<T> origin;

  template <Real U>
  [[nodiscard]] Vec3<Promoted<T, U>> transform_direction(const Vec3<U>& own) const {
    return own.x * x + own.y * y + own.z * z;
  }
  template <Real U>
  [[nodiscard]] Vec3<Promoted<T, U>> transform_point(const Vec3<U>& own) const {
    return origin + own.x * x + own.y * y + own.z * z;
  }
  template <Real U>
  [[nodiscard]] Frame3<Promoted<T, U>> transform_frame(const Frame3<U>& own) const {
    return {transform_direction(own.x), transform_direction(own.y), transform_direction(own.z),
            transform_point(own.origin)};
  }

  template <Real U>
  [[nodiscard]] Vec3<Promoted<T, U>> local_direction(const Vec3<U>& outer) const {
    return {dot(x, outer), dot(y, outer), dot(z, outer)};
  }
  template <Real U>
  [[nodiscard]] Vec3<Promoted<T, U>> local_point(const Vec3<U>& outer) const {
    return local_direction(outer - origin);
  }
  template <Real U>
  [[nodiscard]] Frame3<Promoted<T, U>> local_frame(const Frame3<U>& outer) const {
    return {local_direction(outer.x), local_direction(outer.y), local_direction(outer.z), local_point(outer.origin)};
  }
};

inline constexpr Frame3<float> identity_frame{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}};

template <Real To, std::floating_point From>
[[nodiscard]] inline Frame3<To> as(const Frame3<From>& a) {
  return {as<To>(a.x), as<To>(a.y), as<To>(a.z), as<To>(a.origin)};
}

[[nodiscard]] inline Frame3<float> in_lane(const Frame3<SimdFloats>& a, std::size_t lane) {
  return {in_lane(a.x, lane), in_lane(a.y, lane), in_lane(a.z, lane), in_lane(a.origin, lane)};
}

}  // namespace wend::detail
