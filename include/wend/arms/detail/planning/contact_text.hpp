#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <variant>

#include "wend/arms/arm_checker.hpp"
#include "wend/worlds/detail/obstacle3.hpp"

// Messages that say why a state of an arm is not free, and what may mend it.
namespace wend::detail {

/// A message such as "'a' touches 'b'", with advice if the cause is a common one.
[[nodiscard]] inline std::string contact_text(const ArmModel& model, const NamePair& pair) {
  const auto& [link, other] = pair;
  const std::size_t index = model.link_index(link);
  const std::string touched = other.empty() ? "an obstacle" : quoted_name(other);
  std::string text = quoted_name(link) + " touches " + touched;
  if (const std::optional<std::size_t> second = model.find_link(other)) {
    const bool may_be_meant = model.allowed.empty() && !model.is_attached[index] && !model.is_attached[*second];
    return text + (may_be_meant ? "; if they overlap by design, let them touch in an SRDF" : "");
  }
  if (const double padding = model.padding_of(index); padding > 0)
    return quoted_name(link) + " is within its padding, " + to_text(padding) + " m, of " + touched;
  return text;
}

/// Whether an obstacle is a mesh that surrounds the middle of every solid of a link.
[[nodiscard]] inline bool is_enclosed(const Link& link, const Pose3& pose, const Solid& obstacle) {
  return std::holds_alternative<TriangleMesh>(obstacle.shape) &&
         std::all_of(link.solids.begin(), link.solids.end(), [&, mesh = Obstacle3{obstacle}](const Solid& solid) {
           return mesh.surrounds(pose * (solid.pose * middle_of(solid)));
         });
}

/// The message for the contact in a state. Proofs with different planes may disagree about a gap at the limit of what
/// floats resolve.
[[nodiscard]] inline std::string contact_in(const ArmModel& model, const Scene3& scene, const ArmChecker& checker,
                                            const VectorX& state) {
  const std::optional<NamePair> pair = checker.contact(state);
  if (!pair) return "the arm all but touches something";
  const std::size_t link = model.link_index(pair->first);
  const Pose3 pose = model.poses(state, model.drives())[link];
  for (const Solid& solid : scene.solids()) {
    if (solid.name == pair->second && is_enclosed(model.links[link], pose, solid))
      return quoted_name(pair->first) + " is inside the closed mesh " + quoted_name(solid.name) +
             ", which counts as solid; give a room as separate walls, or leave one face out";
  }
  return contact_text(model, *pair);
}

}  // namespace wend::detail
