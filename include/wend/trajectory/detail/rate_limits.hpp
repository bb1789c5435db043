#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/core/state.hpp"

namespace wend::detail {

/// A limit on a vector, such as a velocity: on each of its coordinates, and on its norm. Any may be infinite.
template <int N>
struct RateLimit {
  Coordinates<N> each;
  double norm = infinity;

  /// The greatest t for which `base + t * direction` keeps the limit. The base must keep it, but for rounding.
  [[nodiscard]] double reach(const Coordinates<N>& base, const Coordinates<N>& direction) const {
    double most = infinity;
    for (int axis = 0; axis < each.size(); ++axis) {
      if (direction[axis] != 0)
        most = min_of(most, (std::copysign(each[axis], direction[axis]) - base[axis]) / direction[axis]);
    }
    if (const double squared = direction.squaredNorm(); norm < infinity && squared > 0) {
      const double along = base.dot(direction);
      most = min_of(
          most, (std::sqrt(along * along + squared * max_of(norm * norm - base.squaredNorm(), 0.0)) - along) / squared);
    }
    return max_of(most, 0.0);
  }

  /// The greatest multiple of a vector that keeps the limit.
  [[nodiscard]] double most_of(const Coordinates<N>& vector) const {
    return 1 / max_of(vector.cwiseAbs().cwiseQuotient(each).maxCoeff(), vector.norm() / norm);
  }
};

/// The limit on each of `size` coordinates, from a list that has none, one for all, or one for each.
template <int N>
[[nodiscard]] Coordinates<N> limit_on_each(const std::string& name, const std::vector<double>& given, Eigen::Index size,
                                           const std::string& what) {
  require(given.size() <= 1 || std::ssize(given) == size, "the number of values in " + name,
          static_cast<double>(given.size()), "1, or " + std::to_string(size) + ": one for each " + what);
  Coordinates<N> each = Coordinates<N>::Constant(size, infinity);
  for (int axis = 0; axis < size && !given.empty(); ++axis)
    each[axis] = require_positive(name, given[static_cast<std::size_t>(axis) % given.size()]);
  return each;
}

}  // namespace wend::detail
