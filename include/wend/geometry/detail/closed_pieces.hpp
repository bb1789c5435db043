#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "wend/geometry/detail/box_tree.hpp"
#include "wend/geometry/detail/mesh_tree.hpp"

namespace wend::detail {

/// The closed connected components of a surface, each with its own containment test. The winding number of the whole
/// surface misses an interior where crossings cancel, as in a two-sided component, or where a mirrored component
/// overlaps another. It is also meaningless if some component is open. For a surface with none of these faults, this is
/// empty.
class ClosedPieces {
 public:
  explicit ClosedPieces(const Surface& surface) {
    std::vector<Surface> closed = split(surface);
    const std::size_t count = closed.size();
    std::erase_if(closed, [](const Surface& piece) { return closure_of(piece) == Closure::open; });
    const auto has_winding = [&](int way) {
      return std::all_of(closed.begin(), closed.end(), [&](const Surface& piece) { return winding_of(piece) == way; });
    };
    if (closed.size() == count && (has_winding(1) || has_winding(-1))) return;

    std::vector<BoxTree<std::size_t, 3>::Entry> entries;
    std::vector<Surface> kept;
    for (Surface& piece : closed) {
      const int winding = winding_of(piece);
      if (winding == 0 && closure_of(piece) == Closure::wound) keep_one_side(piece);
      if (piece.faces.size() < 4 || closure_of(piece) == Closure::open) continue;
      entries.push_back({bounds_of(piece.vertices), pieces_.size()});
      pieces_.push_back({MeshTree{piece}, winding});
      kept.push_back(std::move(piece));
    }
    if (!entries.empty()) index_.add(entries);
    for (std::size_t piece = 0; piece < kept.size(); ++piece)
      pieces_[piece].is_cavity = is_cavity(piece, kept[piece].vertices);
  }

  [[nodiscard]] bool empty() const { return pieces_.empty(); }

  /// Whether a point, in the coordinates of the surface, lies in more solid components than cavities.
  [[nodiscard]] bool surround(const Vector<3>& point) const {
    int depth = 0;
    static_cast<void>(index_.any({point, point}, [&](std::size_t piece) {
      if (pieces_[piece].surrounds(point)) depth += pieces_[piece].is_cavity ? -1 : 1;
      return false;
    }));
    return depth > 0;
  }

 private:
  struct Piece {
    MeshTree tree;
    int winding;
    bool is_cavity = false;

    [[nodiscard]] bool surrounds(const Vector<3>& point) const {
      return tree.surrounds(triple_of(point - tree.origin()));
    }
  };

  [[nodiscard]] static std::vector<Surface> split(const Surface& surface) {
    const std::vector<std::uint32_t> numbers = piece_numbers(surface);
    std::vector<Surface> pieces;
    std::vector<std::uint32_t> own(numbers.size());
    for (std::size_t vertex = 0; vertex < numbers.size(); ++vertex) {
      std::vector<Vector<3>>& vertices =
          (numbers[vertex] < pieces.size() ? pieces[numbers[vertex]] : pieces.emplace_back()).vertices;
      own[vertex] = static_cast<std::uint32_t>(vertices.size());
      vertices.push_back(surface.vertices[vertex]);
    }
    for (const auto& [a, b, c] : surface.faces) pieces[numbers[a]].faces.push_back({own[a], own[b], own[c]});
    return pieces;
  }

  [[nodiscard]] static Vector<3> normal_of(const Surface& piece, const Face& face) {
    const std::vector<Vector<3>>& vertices = piece.vertices;
    return (vertices[face[1]] - vertices[face[0]]).cross(vertices[face[2]] - vertices[face[0]]);
  }

  /// 1 if the normals point outwards, -1 if inwards, and 0 if they disagree or the signed volumes cancel.
  [[nodiscard]] static int winding_of(const Surface& piece) {
    constexpr double cancelled = 1e-5;  // A share of the volume that rounding in a file can explain.
    double sum = 0;
    double magnitude = 0;
    for (const Face& face : piece.faces) {
      const double volume = normal_of(piece, face).dot(piece.vertices[face[0]] - piece.vertices[0]);
      sum += volume;
      magnitude += std::abs(volume);
    }
    if (closure_of(piece) != Closure::wound || std::abs(sum) <= cancelled * magnitude) return 0;
    return sum > 0 ? 1 : -1;
  }

  /// Drops one of the two sides of each face: the side that looks away from a generic direction.
  static void keep_one_side(Surface& piece) {
    const Vector<3> generic{0.8317, 0.4129, 0.3713};  // It lies in no plane that a designer would choose.
    std::erase_if(piece.faces, [&](const Face& face) { return normal_of(piece, face).dot(generic) <= 0; });
  }

  /// A cavity lies wholly inside a component with the opposite winding. A component in a cavity is solid again.
  [[nodiscard]] bool is_cavity(std::size_t piece, const std::vector<Vector<3>>& vertices) const {
    const int winding = pieces_[piece].winding;
    int opposed = 0;
    int alike = 0;
    static_cast<void>(index_.any({vertices[0], vertices[0]}, [&](std::size_t other) {
      const auto is_inside = [&](const Vector<3>& vertex) { return pieces_[other].surrounds(vertex); };
      if (other != piece && std::all_of(vertices.begin(), vertices.end(), is_inside))
        ++(winding != 0 && pieces_[other].winding == winding ? alike : opposed);
      return false;
    }));
    return winding == 0 ? opposed % 2 == 1 : opposed > alike;
  }

  std::vector<Piece> pieces_;
  BoxTree<std::size_t, 3> index_;
};

}  // namespace wend::detail
