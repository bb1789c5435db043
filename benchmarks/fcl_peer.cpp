#include "fcl_peer.hpp"

#include <fcl/broadphase/broadphase_dynamic_AABB_tree.h>
#include <fcl/geometry/bvh/BVH_model.h>
#include <fcl/geometry/octree/octree.h>
#include <fcl/narrowphase/collision.h>

#include <optional>
#include <ranges>

static_assert(alignof(Eigen::Isometry3d) == 16, "FCL's library lays its objects out for this alignment");

namespace bench {
namespace {

using Geometry = std::shared_ptr<fcl::CollisionGeometryd>;

Eigen::Isometry3d isometry_of(const wend::Pose3& pose) {
  return Eigen::Translation3d{pose.position} * pose.orientation;
}

Geometry geometry_of(const wend::Box3& box) { return std::make_shared<fcl::Boxd>(box.size()); }
Geometry geometry_of(const wend::Sphere& sphere) { return std::make_shared<fcl::Sphered>(sphere.radius); }
Geometry geometry_of(const wend::Cylinder& cylinder) {
  return std::make_shared<fcl::Cylinderd>(cylinder.radius, cylinder.length);
}

Geometry geometry_of(const wend::TriangleMesh& mesh) {
  std::vector<fcl::Triangle> triangles;
  for (const auto& [a, b, c] : mesh.faces()) triangles.emplace_back(a, b, c);
  const auto model = std::make_shared<fcl::BVHModel<fcl::OBBRSSd>>();
  model->beginModel();
  model->addSubModel(mesh.vertices(), triangles);
  model->endModel();
  return model;
}

Geometry geometry_of(const wend::PointCloud&) { throw std::invalid_argument{"give FCL a cloud as its boxes"}; }

struct Object {
  fcl::CollisionObjectd object;
  Eigen::Isometry3d offset;  ///< FCL's primitives have their middles at the origin.
  std::size_t link;

  Object(const wend::Solid& solid, std::size_t owner)
      : object{std::visit([](const auto& shape) { return geometry_of(shape); }, solid.shape)},
        offset{isometry_of(solid.pose)},
        link{owner} {
    if (const auto* const box = std::get_if<wend::Box3>(&solid.shape)) offset.translate(box->centre());
    if (const auto* const sphere = std::get_if<wend::Sphere>(&solid.shape)) offset.translate(sphere->centre);
    place(Eigen::Isometry3d::Identity());
  }

  void place(const Eigen::Isometry3d& pose) {
    object.setTransform(pose * offset);
    object.computeAABB();
  }
};

/// Whether two objects collide, by one of FCL's two solvers.
struct Narrowphase {
  fcl::GJKSolverType solver = fcl::GST_LIBCCD;
  bool touches = false;

  bool collide(const fcl::CollisionObjectd* a, const fcl::CollisionObjectd* b) {
    fcl::CollisionRequestd request;
    request.gjk_solver_type = solver;
    fcl::CollisionResultd result;
    touches = fcl::collide(a, b, request, result) > 0;
    return touches;
  }
};

/// The callback of FCL's broad phase.
bool note_contact(fcl::CollisionObjectd* a, fcl::CollisionObjectd* b, void* narrowphase) {
  return static_cast<Narrowphase*>(narrowphase)->collide(a, b);
}

}  // namespace

struct FclArm::Parts {
  struct Link {
    std::size_t parent;
    Eigen::Isometry3d origin;
    Eigen::Vector3d axis;
    wend::JointType type;
    wend::detail::JointDrive drive;
    std::size_t welded_to;  ///< The first link that only fixed joints join it to.
  };

  std::vector<Link> links;
  std::vector<Eigen::Isometry3d> poses;
  std::vector<Object> solids;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  std::vector<Object> obstacles;
  fcl::DynamicAABBTreeCollisionManagerd world;
  Narrowphase narrow;
};

FclArm::FclArm(const wend::Arm& arm, Solver solver) : parts_{std::make_unique<Parts>()} {
  auto& [links, poses, solids, pairs, obstacles, world, narrow] = *parts_;
  narrow.solver = solver == Solver::own ? fcl::GST_INDEP : fcl::GST_LIBCCD;
  const wend::detail::ArmModel& model = model_of(arm);
  for (const wend::detail::JointDrive& drive : model.drives()) {
    const std::size_t index = links.size();
    const wend::Joint& joint = model.joints[index];
    const bool is_welded = index > 0 && joint.type == wend::JointType::fixed;
    links.push_back({model.parents[index], isometry_of(joint.origin), joint.axis.normalized(), joint.type, drive,
                     is_welded ? links[model.parents[index]].welded_to : index});
    for (const wend::Solid& solid : model.links[index].solids) solids.emplace_back(solid, index);
  }
  poses.assign(links.size(), links[0].origin);
  for (std::size_t later = 0; later < solids.size(); ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      const std::size_t a = solids[earlier].link;
      const std::size_t b = solids[later].link;
      if (links[a].welded_to != links[b].welded_to && !arm.allows_contact(model.links[a].name, model.links[b].name))
        pairs.emplace_back(earlier, later);
    }
  }
}

FclArm::~FclArm() = default;

void FclArm::set_world(const wend::Scene3& scene) {
  parts_->world.clear();
  parts_->obstacles.clear();
  for (const wend::Solid& solid : scene.solids()) parts_->obstacles.emplace_back(solid, 0);
  for (Object& obstacle : parts_->obstacles) parts_->world.registerObject(&obstacle.object);
  parts_->world.setup();
}

bool FclArm::is_free(std::span<const double> state) {
  auto& [links, poses, solids, pairs, obstacles, world, narrow] = *parts_;
  for (std::size_t index = 1; index < links.size(); ++index) {
    const auto& [parent, origin, axis, type, drive, welded_to] = links[index];
    const double value =
        drive.offset + (drive.variable < 0 ? 0 : drive.multiplier * state[static_cast<std::size_t>(drive.variable)]);
    poses[index] = poses[parent] * origin;
    if (type == wend::JointType::prismatic) poses[index].translate(value * axis);
    else if (type != wend::JointType::fixed) poses[index].rotate(Eigen::AngleAxisd{value, axis});
  }
  narrow.touches = false;
  for (Object& solid : solids | std::views::reverse) {
    solid.place(poses[solid.link]);
    if (links[solid.link].welded_to != 0) world.collide(&solid.object, &narrow, note_contact);
    if (narrow.touches) return false;
  }
  return std::none_of(pairs.begin(), pairs.end(), [&](const auto& pair) {
    const fcl::CollisionObjectd& a = parts_->solids[pair.first].object;
    const fcl::CollisionObjectd& b = parts_->solids[pair.second].object;
    return a.getAABB().overlap(b.getAABB()) && parts_->narrow.collide(&a, &b);
  });
}

bool FclArm::is_free(const std::vector<wend::VectorX>& states, double spacing) {
  for (std::size_t index = 1; index < states.size(); ++index) {
    const wend::VectorX change = states[index] - states[index - 1];
    const int steps = static_cast<int>(change.norm() / spacing) + 1;
    for (int step = 0; step <= steps; ++step) {
      const wend::VectorX state = states[index - 1] + change * step / steps;
      if (!is_free({state.data(), static_cast<std::size_t>(state.size())})) return false;
    }
  }
  return true;
}

std::function<bool(std::span<const double>)> fcl_ball_test(const wend::PointCloud& voxels, double radius,
                                                           bool as_octree) {
  struct World {
    std::vector<Object> boxes;
    std::optional<fcl::CollisionObjectd> octree;
    fcl::DynamicAABBTreeCollisionManagerd manager;
  };
  const auto world = std::make_shared<World>();
  if (as_octree) {
    const auto tree = std::make_shared<octomap::OcTree>(voxels.side());
    for (const wend::Vector<3>& centre : voxels.points()) tree->updateNode(centre.x(), centre.y(), centre.z(), true);
    world->manager.registerObject(&world->octree.emplace(std::make_shared<fcl::OcTreed>(tree)));
  } else {
    for (const wend::Vector<3>& centre : voxels.points())
      world->boxes.emplace_back(wend::Solid{wend::Box3{centre, centre}.grown(voxels.side() / 2)}, 0);
    std::vector<fcl::CollisionObjectd*> all;
    for (Object& box : world->boxes) all.push_back(&box.object);
    world->manager.registerObjects(all);
  }
  world->manager.setup();

  const auto ball = std::make_shared<Object>(wend::Solid{wend::Sphere{wend::Vector<3>::Zero(), radius}}, 0);
  return [world, ball](std::span<const double> position) {
    ball->place(Eigen::Isometry3d{Eigen::Translation3d{position[0], position[1], position[2]}});
    Narrowphase narrow;
    world->manager.collide(&ball->object, &narrow, note_contact);
    return !narrow.touches;
  };
}

}  // namespace bench
