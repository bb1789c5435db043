#pragma once

#include <algorithm>
#include <iterator>
#include <stdexcept>
#include <string>
#include <vector>

#include "wend/arms/arm.hpp"
#include "wend/worlds/scene3.hpp"

namespace wend {

/// Takes the solids of a name out of a scene, and attaches them to a link where they stand. The object's frame is at
/// its first solid and has the world's axes, so `within_cone(name, angle)` keeps it as upright as it is now.
inline void pick_up(Arm& arm, Scene3& scene, const VectorX& state, const std::string& name, const std::string& link,
                    const std::vector<std::string>& may_touch = {}) {
  std::vector<Solid> solids;
  std::ranges::copy_if(scene.solids(), std::back_inserter(solids),
                       [&](const Solid& solid) { return solid.name == name; });
  if (solids.empty()) throw std::invalid_argument{"pick_up: the scene has no solid " + detail::quoted_name(name)};
  const Pose3 frame{solids[0].pose.position};
  Link object{name, solids};
  for (Solid& solid : object.solids) solid.pose = frame.inverse() * solid.pose;
  arm.attach(link, object, may_touch, arm.pose_of(link, state).inverse() * frame);
  for (const Solid& solid : solids) scene.remove(solid);
}

/// Detaches an object, and adds its solids to a scene where they are.
inline void put_down(Arm& arm, Scene3& scene, const VectorX& state, const std::string& name) {
  const Pose3 frame = arm.pose_of(name, state);
  const Link object = *std::ranges::find(arm.links(), name, &Link::name);
  arm.detach(name);
  for (const Solid& solid : object.solids) scene.add(Solid{solid.shape, frame * solid.pose, name});
}

}  // namespace wend
