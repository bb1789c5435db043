// Another reader of URDF and other kinematics: ROS's own.
#include <wend/io/urdf.hpp>

#include "support/test.hpp"

#ifdef WEND_WITH_KDL
#include <urdf_parser/urdf_parser.h>

#include <kdl/segment.hpp>

namespace {

void check_against_kdl(const std::filesystem::path& file) {
  const Arm arm = read_urdf(file);
  const auto model = urdf::parseURDFFile(file.string());
  const std::vector<std::string> names = arm.planned_joints();
  Random random{0};
  for (int trial = 0; trial < 20; ++trial) {
    const VectorX state =
        arm.joint_space().from_unit_cube(random.in_unit_cube<Eigen::Dynamic>(arm.joint_space().size()));
    const auto value_of = [&](const std::string& joint) {
      return state[std::ranges::find(names, joint) - names.begin()];
    };
    for (const auto& [name, link] : model->links_) {
      KDL::Frame frame;
      for (auto joint = link->parent_joint; joint; joint = model->getLink(joint->parent_link_name)->parent_joint) {
        const auto& [place, turn] = joint->parent_to_joint_origin_transform;
        const KDL::Frame origin{KDL::Rotation::Quaternion(turn.x, turn.y, turn.z, turn.w), {place.x, place.y, place.z}};
        if (joint->type == urdf::Joint::FIXED) {
          frame = origin * frame;
          continue;
        }
        const KDL::Joint moving{origin.p, origin.M * KDL::Vector{joint->axis.x, joint->axis.y, joint->axis.z},
                                joint->type == urdf::Joint::PRISMATIC ? KDL::Joint::TransAxis : KDL::Joint::RotAxis};
        const double value = joint->mimic
                                 ? joint->mimic->multiplier * value_of(joint->mimic->joint_name) + joint->mimic->offset
                                 : value_of(joint->name);
        frame = KDL::Segment{moving, origin}.pose(value) * frame;
      }
      const KDL::Vector expected = frame * KDL::Vector{0.3, -0.2, 0.5};
      REQUIRE((arm.pose_of(name, state) * Vector<3>{0.3, -0.2, 0.5} - Vector<3>{expected.data}).norm() < 1e-9);
    }
  }
}

}  // namespace

TEST_CASE("the Wren's links are where urdfdom and KDL put them") { check_against_kdl(WEND_SCENE_DIR "/arm/wren.urdf"); }

TEST_CASE("the Panda's and the UR5's links are where urdfdom and KDL put them", "[data]") {
  check_against_kdl(data_file("arms/panda/panda.urdf"));
  check_against_kdl(data_file("arms/ur5/ur5.urdf"));
}

#endif
