#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "wend/geometry/detail/box_tree.hpp"
#include "wend/geometry/detail/obb_tree.hpp"

namespace wend::detail {

/// The closed connected components of a surface, each with its own containment test. The winding number of the whole
/// surface misses an interior where crossings cancel, as in a two-sided component, or where a mirrored component
/// overlaps another. It is also meaningless if some component is open. For a surface with none of these faults, this is
/// empty.
class ClosedComponents {
 public:
  explicit ClosedComponents(const Surface& surface) {
    std::vector<Surface> closed = split(surface);
    const std::size_t count = closed.size();
    std::erase_if(closed, [](const Surface& component) { return closure_of(component) == Closure::open; });
    const auto has_winding = [&](int way) {
      return std::all_of(closed.begin(), closed.end(),
                         [&](const Surface& component) { return winding_of(component) == way; });
    };
    if (closed.size() == count && (has_winding(1) || has_winding(-1))) return;

    std::vector<BoxTree<std::size_t, 3>::Entry> entries;
    std::vector<Surface> kept;
    for (Surface& component : closed) {
      const int winding = winding_of(component);
      if (winding == 0 && closure_of(component) == Closure::wound) keep_one_side(component);
      if (component.faces.size() < 4 || closure_of(component) == Closure::open) continue;
      entries.push_back({bounds_of(component.vertices), components_.size()});
      components_.push_back({ObbTree{component}, winding});
      kept.push_back(std::move(component));
    }
    if (!entries.empty()) index_.add(entries);
    for (std::size_t component = 0; component < kept.size(); ++component)
      components_[component].is_cavity = is_cavity(component, kept[component].vertices);
  }

  [[nodiscard]] bool empty() const { return components_.empty(); }

  /// Whether a point, in the coordinates of the surface, lies in more solid components than cavities.
  [[nodiscard]] bool surround(const Vector<3>& point) const {
    int depth = 0;
    static_cast<void>(index_.any({point, point}, [&](std::size_t component) {
      if (components_[component].surrounds(point)) depth += components_[component].is_cavity ? -1 : 1;
      return false;
    }));
    return depth > 0;
  }

 private:
  struct Component {
    ObbTree tree;
    int winding;
    bool is_cavity = false;

    [[nodiscard]] bool surrounds(const Vector<3>& point) const {
      return tree.surrounds(vec3_of(point - tree.origin()));
    }
  };

  [[nodiscard]] static std::vector<Surface> split(const Surface& surface) {
    const std::vector<std::uint32_t> numbers = component_labels(surface);
    std::vector<Surface> components;
    std::vector<std::uint32_t> own(numbers.size());
    for (std::size_t vertex = 0; vertex < numbers.size(); ++vertex) {
      std::vector<Vector<3>>& vertices =
          (numbers[vertex] < components.size() ? components[numbers[vertex]] : components.emplace_back()).vertices;
      own[vertex] = static_cast<std::uint32_t>(vertices.size());
      vertices.push_back(surface.vertices[vertex]);
    }
    for (const auto& [a, b, c] : surface.faces) components[numbers[a]].faces.push_back({own[a], own[b], own[c]});
    return components;
  }

  [[nodiscard]] static Vector<3> normal_of(const Surface& component, const Face& face) {
    const std::vector<Vector<3>>& vertices = component.vertices;
    return (vertices[face[1]] - vertices[face[0]]).cross(vertices[face[2]] - vertices[face[0]]);
  }

  /// 1 if the normals point outwards, -1 if inwards, and 0 if they disagree or the signed volumes cancel.
  [[nodiscard]] static int winding_of(const Surface& component) {
    constexpr double cancelled = 1e-5;  // A share of the volume that rounding in a file can explain.
    double sum = 0;
    double magnitude = 0;
    for (const Face& face : component.faces) {
      const double volume = normal_of(component, face).dot(component.vertices[face[0]] - component.vertices[0]);
      sum += volume;
      magnitude += std::abs(volume);
    }
    if (closure_of(component) != Closure::wound || std::abs(sum) <= cancelled * magnitude) return 0;
    return sum > 0 ? 1 : -1;
  }

  /// Drops one of the two sides of each face: the side that looks away from a generic direction.
  static void keep_one_side(Surface& component) {
    const Vector<3> generic{0.8317, 0.4129, 0.3713};  // It lies in no plane that a designer would choose.
    std::erase_if(component.faces, [&](const Face& face) { return normal_of(component, face).dot(generic) <= 0; });
  }

  /// A cavity lies wholly inside a component with the opposite winding. A component in a cavity is solid again.
  [[nodiscard]] bool is_cavity(std::size_t component, const std::vector<Vector<3>>& vertices) const {
    const int winding = components_[component].winding;
    int opposed = 0;
    int alike = 0;
    static_cast<void>(index_.any({vertices[0], vertices[0]}, [&](std::size_t other) {
      const auto is_inside = [&](const Vector<3>& vertex) { return components_[other].surrounds(vertex); };
      if (other != component && std::all_of(vertices.begin(), vertices.end(), is_inside))
        ++(winding != 0 && components_[other].winding == winding ? alike : opposed);
      return false;
    }));
    return winding == 0 ? opposed % 2 == 1 : opposed > alike;
  }

  std::vector<Component> components_;
  BoxTree<std::size_t, 3> index_;
};

}  // namespace wend::detail
