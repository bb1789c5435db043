#pragma once

#include <cstdint>
#include <optional>

#include "wend/core/concepts.hpp"

namespace wend {

/// A sequence of Sukharev grids: the centres of lattices with 1, 2, 4, ... cells along each axis. Each lattice is
/// visited coarsest digit first, so that stopping early still leaves an even spread.
class LatticeSampler {
 public:
  /// The next state of the sequence.
  template <PlanningDomain D>
  [[nodiscard]] std::optional<typename D::State> next(const D& domain, Random&) {
    const int dimension = dimension_of(domain);
    if (level_ * dimension < 64 && index_ >> (level_ * dimension) != 0) {
      ++level_;
      index_ = 0;
    }
    std::uint64_t digits = index_++;
    Coordinates<D::dimension> unit = Coordinates<D::dimension>::Zero(dimension);
    double side = 1;
    for (int level = 0; level < level_; ++level) {
      side /= 2;
      for (int axis = 0; axis < dimension; ++axis, digits >>= 1) unit[axis] += side * static_cast<double>(digits & 1);
    }
    return domain.space.from_unit_cube(unit.array() + side / 2);
  }

 private:
  int level_ = 0;
  std::uint64_t index_ = 0;
};

}  // namespace wend
