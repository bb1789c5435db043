#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "wend/arms/detail/proof/simd_kinematics.hpp"
#include "wend/collision/detail/separation_proof.hpp"
#include "wend/core/detail/interrupted.hpp"

namespace wend::detail {

/// Two parts that are checked for self-collision.
struct PartPair {
  std::size_t moving;
  std::size_t still;
  JointChain chain;
  BodyPairMask bodies;
};

/// A precomputed grid over the one or two joints between two parts, which marks the cells that are proved free of
/// self-collision. Such parts are always close to each other, so checking them anew would take most of the time.
class SelfCollisionTable {
 public:
  /// Whether a table can cover a chain: at most two variables move it, and no cell would be too wide.
  [[nodiscard]] static bool suits(const KinematicTree& tree, const JointChain& chain) {
    return axes_for(tree, chain).has_value();
  }

  /// Builds the table, if one suits the pair.
  [[nodiscard]] static std::optional<SelfCollisionTable> of(const KinematicTree& tree, const PartPair& pair,
                                                            const StopToken& stop) {
    const std::optional<std::pair<Axis, Axis>> axes = axes_for(tree, pair.chain);
    if (!axes) return std::nullopt;
    return SelfCollisionTable{tree, pair, axes->first, axes->second, stop};
  }

  /// The lanes that lie wholly in free cells. The arguments are those of `SimdKinematics::evaluate`.
  [[nodiscard]] LaneMask covered(const VectorX& middle, const VectorX& step, const VectorX& half_interval) const {
    const int x = columns_.variable;
    const int y = rows_.variable;
    LaneMask lanes = 0;
    for (std::size_t lane = 0; lane < SimdFloats::count; ++lane) {
      const double place = SimdKinematics::offsets[lane];
      if (covers(middle[x] + place * step[x], std::abs(half_interval[x]), middle[y] + place * step[y],
                 std::abs(half_interval[y])))
        lanes |= 1U << lane;
    }
    return lanes;
  }

 private:
  using Cells = std::uint64_t;  ///< A row of cells, with a bit for each.
  static constexpr int cells = 64;
  /// How often an undecided cell of a one-joint table is split into eight. Adjacent links are often only a millimetre
  /// or two apart.
  static constexpr int splits_for_one_joint = 2;

  struct Axis {
    int variable;
    double low;
    double density;  ///< Cells per radian or per metre.
    bool wraps;

    [[nodiscard]] double width() const { return density > 0 ? 1 / density : 0; }

    /// The cells that a range of values overlaps, or nothing if it leaves the table.
    [[nodiscard]] std::optional<Cells> cells_within(double middle, double half_interval) const {
      const double first = std::floor((middle - half_interval - low) * density);
      const double last = std::floor((middle + half_interval - low) * density);
      if (!wraps && (first < 0 || last >= cells)) return std::nullopt;
      if (last - first >= cells - 1) return ~Cells{0};
      return std::rotl((Cells{2} << static_cast<int>(last - first)) - 1,
                       static_cast<int>(static_cast<std::int64_t>(first) & (cells - 1)));
    }
  };

  [[nodiscard]] static std::optional<std::pair<Axis, Axis>> axes_for(const KinematicTree& tree,
                                                                     const JointChain& chain) {
    std::vector<Axis> axes;
    for (const JointChain::Step& step : chain.steps) {
      const int variable = tree.parts()[step.part].drive.variable;
      if (std::any_of(axes.begin(), axes.end(), [&](const Axis& axis) { return axis.variable == variable; })) continue;
      const std::optional<Axis> axis = axis_for(variable, tree, chain);
      if (!axis || axes.size() == 2) return std::nullopt;
      axes.push_back(*axis);
    }
    // With one joint, there is only the first row.
    return std::pair{axes[0], axes.size() == 2 ? axes[1] : Axis{axes[0].variable, 0, 0, false}};
  }

  [[nodiscard]] static std::optional<Axis> axis_for(int variable, const KinematicTree& tree, const JointChain& chain) {
    const double low = tree.space().low()[variable] - KinematicTree::excess;
    const double range = tree.space().high()[variable] + KinematicTree::excess - low;
    bool is_periodic = true;
    double quickest = 0;
    for (const JointChain::Step& step : chain.steps) {
      const RigidPart& part = tree.parts()[step.part];
      if (part.drive.variable != variable) continue;
      is_periodic = is_periodic && part.is_periodic();
      quickest = max_of(quickest, part.slides ? 0 : std::abs(part.drive.multiplier));
    }
    const bool wraps = is_periodic && range >= 2 * pi;
    const double width = (wraps ? 2 * pi : range) / cells;
    if (!std::isfinite(width) || width * quickest > SimdKinematics::longest_step) return std::nullopt;
    return Axis{variable, wraps ? -pi : low, 1 / width, wraps};
  }

  SelfCollisionTable(const KinematicTree& tree, const PartPair& pair, const Axis& columns, const Axis& rows,
                     const StopToken& stop)
      : columns_{columns}, rows_{rows} {
    const VectorX none = VectorX::Zero(tree.space().size());
    const VectorX across = columns.width() * VectorX::Unit(none.size(), columns.variable);
    const VectorX down = rows.width() * VectorX::Unit(none.size(), rows.variable);
    const int splits = rows.density > 0 ? 0 : splits_for_one_joint;
    for (int row = 0; row < (rows.density > 0 ? cells : 1); ++row) {
      for (int column = 0; column < cells; column += int{SimdFloats::count}) {
        VectorX middle = (column + SimdFloats::count / 2.0) * across + (row + 0.5) * down;
        middle[columns.variable] += columns.low;
        middle[rows.variable] += rows.low;
        apart_[static_cast<std::size_t>(row)] |= Cells{cells_apart(tree, pair, middle, across, down, splits, stop)}
                                                 << column;
      }
    }
  }

  /// Which of eight cells in a row about `middle` are free. A cell has a twist along each of its sides. An undecided
  /// cell is split into eight, up to `splits` times.
  [[nodiscard]] static LaneMask cells_apart(const KinematicTree& tree, const PartPair& pair, const VectorX& middle,
                                            const VectorX& across, const VectorX& down, int splits,
                                            const StopToken& stop) {
    throw_if_stopped(stop);
    SimdKinematics kinematics{tree};
    const auto twist_along = [&](const VectorX& side) {
      kinematics.evaluate(middle, across, side / 2);
      return kinematics.twist(pair.moving, pair.still);
    };
    const std::array twists{twist_along(across), twist_along(down)};
    kinematics.evaluate(middle, across, (across + down) / 2);
    const SweptMotion<2> motion{kinematics.pose(pair.moving, pair.still),
                                twists,
                                pair.chain.taylor_remainder(kinematics.joint_moves()),
                                {kinematics.rounding_with_twists(pair.chain.rounding)},
                                norm(twists[0].angular) + norm(twists[1].angular)};
    LaneMask undecided = 0;
    LaneMask apart =
        pair.bodies.for_each_near(motion, SimdFloats::all, [&](std::size_t moving, std::size_t still, LaneMask lanes) {
          const Verdict verdict =
              SeparationProof<2>::of(tree.parts()[pair.moving].bodies[moving], tree.parts()[pair.still].bodies[still],
                                     motion, lanes, LaneLayout::independent);
          undecided |= verdict.undecided;
          return verdict.touching | verdict.undecided;
        });
    for (; undecided != 0 && splits > 0; undecided &= undecided - 1) {
      const std::size_t lane = first_lane(undecided);
      const VectorX cell = middle + SimdKinematics::offsets[lane] * across;
      if (cells_apart(tree, pair, cell, across / SimdFloats::count, down, splits - 1, stop) == SimdFloats::all)
        apart |= 1U << lane;
    }
    return apart;
  }

  [[nodiscard]] bool covers(double x, double x_reach, double y, double y_reach) const {
    const std::optional<Cells> columns = columns_.cells_within(x, x_reach);
    const std::optional<Cells> rows = rows_.cells_within(y, y_reach);
    if (!columns || !rows) return false;
    for (Cells left = *rows; left != 0; left &= left - 1) {
      if ((*columns & ~apart_[static_cast<std::size_t>(std::countr_zero(left))]) != 0) return false;
    }
    return true;
  }

  Axis columns_;
  Axis rows_;
  std::array<Cells, cells> apart_{};  ///< The free cells of each row.
};

}  // namespace wend::detail
