#pragma once

#include "support/arms.hpp"

// What a controller would see of an arm's motion, measured from positions alone by the judge's kinematics.
namespace arms {

inline Eigen::Isometry3d pose_by_judge(const Arm& arm, const Judge& judge, const std::string& link,
                                       const VectorX& state) {
  const auto index = std::ranges::find(arm.links(), link, &Link::name) - arm.links().begin();
  return judge.poses(state).at(static_cast<std::size_t>(index));
}

inline Path<ArmMotion> path_through(const JointTrajectory& samples) {
  std::vector<VectorX> positions;
  for (const JointSample& sample : samples) positions.push_back(sample.position);
  return connect_all(Straight{}, positions);
}

/// The poses of a link at the ends of each motion, and at many states between them.
inline std::vector<Eigen::Isometry3d> track_of(const Arm& arm, const std::string& link, const Path<ArmMotion>& path) {
  const Judge judge{arm, Scene3{}};
  std::vector<Eigen::Isometry3d> track;
  for (const ArmMotion& motion : path.motions()) {
    const int steps = 8 + static_cast<int>(motion.length() / 0.005);
    for (int step = 0; step <= steps; ++step)
      track.push_back(pose_by_judge(arm, judge, link, motion.from() + (motion.to() - motion.from()) * step / steps));
  }
  return track;
}

inline double angle_between(const Eigen::Matrix3d& a, const Eigen::Matrix3d& b) {
  return Eigen::AngleAxisd{a.transpose() * b}.angle();
}

/// The greatest finite difference of an order, over all joints. The arm rests after the samples, and before them too if
/// it starts from rest.
inline double greatest_rate(const JointTrajectory& samples, int order, bool from_rest = true) {
  const double dt = samples.at(1).t - samples.at(0).t;
  std::vector<VectorX> values(from_rest ? 3 : 0, samples.front().position);
  for (const JointSample& sample : samples) values.push_back(sample.position);
  values.insert(values.end(), 3, samples.back().position);
  for (int pass = 0; pass < order; ++pass) {
    for (std::size_t index = 0; index + 1 < values.size(); ++index)
      values[index] = (values[index + 1] - values[index]) / dt;
    values.pop_back();
  }
  double greatest = 0;
  for (const VectorX& value : values) greatest = std::max(greatest, value.cwiseAbs().maxCoeff());
  return greatest;
}

}  // namespace arms
