#include "kdl_peer.hpp"

#include <kdl/chainfksolverpos_recursive.hpp>
#include <kdl/chainiksolverpos_lma.hpp>
#include <kdl/chainiksolverpos_nr_jl.hpp>
#include <kdl/chainiksolvervel_pinv.hpp>
#include <wend/core/angle.hpp>
#include <wend/core/random.hpp>

namespace bench {
namespace {

KDL::Frame kdl_frame(const wend::Pose3& pose) {
  const Eigen::Quaterniond& turn = pose.orientation;
  return {KDL::Rotation::Quaternion(turn.x(), turn.y(), turn.z(), turn.w()),
          {pose.position.x(), pose.position.y(), pose.position.z()}};
}

KDL::JntArray kdl_state(const wend::VectorX& state) {
  KDL::JntArray values{static_cast<unsigned>(state.size())};
  values.data = state;
  return values;
}

/// Fixed joints are merged into the segments before them, which makes KDL quicker.
KDL::Chain kdl_chain(const wend::Arm& arm, const std::string& link) {
  std::vector<KDL::Segment> segments;
  KDL::Frame tail;
  for (auto index = std::ranges::find(arm.links(), link, &wend::Link::name) - arm.links().begin(); index > 0;) {
    const wend::Joint& joint = arm.joints()[static_cast<std::size_t>(index - 1)];
    const KDL::Frame origin = kdl_frame(joint.origin);
    tail = origin * tail;
    if (joint.type != wend::JointType::fixed) {
      const auto kind = joint.type == wend::JointType::prismatic ? KDL::Joint::TransAxis : KDL::Joint::RotAxis;
      segments.emplace_back(
          KDL::Joint{origin.p, origin.M * KDL::Vector{joint.axis.x(), joint.axis.y(), joint.axis.z()}, kind},
          std::exchange(tail, {}));
    }
    index = std::ranges::find(arm.links(), joint.parent, &wend::Link::name) - arm.links().begin();
  }
  KDL::Chain chain;
  if (tail != KDL::Frame{}) chain.addSegment(KDL::Segment{KDL::Joint{KDL::Joint::Fixed}, tail});
  for (auto segment = segments.rbegin(); segment != segments.rend(); ++segment) chain.addSegment(*segment);
  return chain;
}

}  // namespace

struct KdlChain::Parts {
  KDL::Chain chain;
  wend::JointSpace space;
  KDL::ChainFkSolverPos_recursive forwards{chain};
  KDL::ChainIkSolverVel_pinv velocities{chain};
  std::optional<KDL::ChainIkSolverPos_NR_JL> newton{};
  std::optional<KDL::ChainIkSolverPos_LMA> levenberg{};
  unsigned iterations = 0;
  wend::Random random{0};
};

KdlChain::KdlChain(const wend::Arm& arm, const std::string& link)
    : parts_{new Parts{kdl_chain(arm, link), arm.joint_space()}} {}

KdlChain::~KdlChain() = default;

wend::Pose3 KdlChain::pose_at(const wend::VectorX& state) const {
  KDL::Frame frame;
  parts_->forwards.JntToCart(kdl_state(state), frame);
  return {wend::Vector<3>{frame.p.data},
          Eigen::Quaterniond{Eigen::Matrix3d{Eigen::Matrix3d{frame.M.data}.transpose()}}};
}

bool KdlChain::reaches(const wend::VectorX& state, const wend::Pose3& pose) const {
  const wend::Pose3 reached = pose_at(state);
  return parts_->space.contains(state) && (reached.position - pose.position).norm() <= 2e-5 &&
         reached.orientation.angularDistance(pose.orientation) <= 2e-4;
}

std::optional<wend::VectorX> KdlChain::solve(const wend::Pose3& pose, Solver solver, unsigned iterations) {
  constexpr int most_restarts = 200;
  constexpr double precision = 1e-5;
  auto& [chain, space, forwards, velocities, newton, levenberg, prepared_for, random] = *parts_;
  if (std::exchange(prepared_for, iterations) != iterations) {
    newton.emplace(chain, kdl_state(space.low()), kdl_state(space.high()), forwards, velocities, iterations, precision);
    levenberg.emplace(chain, Eigen::Matrix<double, 6, 1>{1, 1, 1, 0.1, 0.1, 0.1}, precision,
                      static_cast<int>(iterations));
  }
  KDL::ChainIkSolverPos& own =
      solver == Solver::newton_with_limits ? static_cast<KDL::ChainIkSolverPos&>(newton.value()) : levenberg.value();
  KDL::JntArray found{chain.getNrOfJoints()};
  for (int restart = 0; restart < most_restarts; ++restart) {
    if (own.CartToJnt(kdl_state(space.from_unit_cube(random.in_unit_cube<Eigen::Dynamic>(space.size()))),
                      kdl_frame(pose), found) < 0)
      continue;
    // Levenberg-Marquardt knows no limits, so each joint is turned to the middle of its range.
    wend::VectorX state = found.data;
    for (int joint = 0; joint < state.size(); ++joint) {
      const double middle = (space.sampled(joint).first + space.sampled(joint).second) / 2;
      state[joint] = middle + wend::wrap_angle(state[joint] - middle);
    }
    if (space.contains(state)) return state;
  }
  return std::nullopt;
}

}  // namespace bench
