#include <wend/geometry/detail/surface.hpp>
#include <wend/io/urdf.hpp>

#include "support/arm_files.hpp"
#include "support/files.hpp"
#include "support/test.hpp"

using files::replaced;

namespace {

/// Negative if it is inside out.
double volume_of(const TriangleMesh& mesh) {
  double sum = 0;
  for (const auto& [a, b, c] : mesh.faces())
    sum += mesh.vertices()[a].dot(mesh.vertices()[b].cross(mesh.vertices()[c])) / 6;
  return sum;
}

std::string with_mesh(const std::string& name) {
  return replaced(files::urdf, "<sphere radius=\"0.03\"/>", "<mesh filename=\"" + name + "\"/>");
}

std::string repeated(const std::string& text, std::size_t count) {
  std::string all;
  for (; count > 0; --count) all += text;
  return all;
}

}  // namespace

TEST_CASE("a mesh reads the same in every format and spelling") {
  const Scratch folder;
  const std::string shouted = replaced(replaced(files::text_stl(), "vertex", "VERTEX"), "solid", "SOLID");
  for (const auto& [name, content] : std::vector<std::pair<std::string, std::string>>{
           {"a.obj", files::obj},
           {"b.obj", "\xef\xbb\xbf" + replaced(files::obj, "\n", " # c\r\n")},
           {"a.stl", files::text_stl()},
           {"b.STL", replaced(shouted, "\n", "\r\n")},
           {"c.stl", files::binary_stl()},
           {"d.stl", files::binary_stl() + "\r\n"},
           {"c.obj", replaced(replaced(files::obj, "f 1 4 3", "f 1 2\nf 1 4 \\\n3"), "# c", "# C:\\")},
           {"a.dae", files::collada},
           {"d.dae", replaced(replaced(files::collada, "0.001", "0,001"), "3000", "3000,0")},
           {"e.dae", replaced(files::collada, "<p>0 2 1 0 1 3 0 3 2 1 2 3",
                              "<input semantic='TEXCOORD' source='#s' offset='1'/>"
                              "<p>0 -1 2 -1 1 -1 0 -1 1 -1 3 -1 0 -1 3 -1 2 -1 1 -1 2 -1 3 -1")},
           {"b.dae", replaced(files::collada, "Z_UP", "Y_UP")}}) {
    CAPTURE(name);
    const TriangleMesh mesh = read_mesh(folder.file(name, content));
    const Box3 bounds = detail::bounds_of(mesh.vertices());
    CHECK(mesh.vertices().size() == 4);
    CHECK(bounds.low.norm() < 1e-6);
    CHECK((bounds.high - Vector<3>{1, 2, 3}).norm() < 1e-6);
    CHECK(volume_of(mesh) == about(1, 1e-5));
    CHECK(volume_of(read_mesh(folder.path(name), {-2, 1, 1})) == about(2, 1e-5));
  }
  CHECK(volume_of(read_mesh(folder.file("c.dae", replaced(files::collada, " meter=\"0.001\"", "")))) == about(1e9, 1));
}

TEST_CASE("a concave face is cut into triangles that cover it and no more") {
  const Scratch folder;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    // A skyline of whole numbers, which has many corners on one line, in any plane and from any corner.
    std::vector<Point> outline{{0, 0}, {8, 0}};
    double area = 0;
    for (int column = 8; column > 0; --column) {
      const int height = random.integer(1, 4);
      area += height;
      outline.insert(outline.end(), {Point{column, height}, Point{column - 1, height}});
    }
    std::ranges::rotate(outline, outline.begin() + random.integer(0, 17));
    if (random.chance(0.5)) std::ranges::reverse(outline);
    const auto turn =
        seed % 2 == 0 ? Eigen::Quaterniond::Identity() : Eigen::Quaterniond{random.normal_vector<4>().normalized()};
    std::string text, face = "f";
    for (std::size_t corner = 0; corner < outline.size(); ++corner) {
      text += "v";
      for (const double value : Vector<3>{turn * Vector<3>{outline[corner].x(), outline[corner].y(), 0}})
        text += ' ' + detail::to_text(value);
      text += '\n';
      face += ' ' + std::to_string(corner + 1);
    }
    const TriangleMesh mesh = read_mesh(folder.file("a.obj", text + face));
    double covered = 0;
    for (const auto& [a, b, c] : mesh.faces())
      covered += (mesh.vertices()[b] - mesh.vertices()[a]).cross(mesh.vertices()[c] - mesh.vertices()[a]).norm() / 2;
    REQUIRE(covered == about(area));
  }
}

TEST_CASE("what Assimp would drop or misplace is refused") {
  const Scratch folder;
  const auto with = [&](const std::string& old_part, const std::string& new_part) {
    return read_mesh(folder.file("a.dae", replaced(files::collada, old_part, new_part)));
  };
  const std::string shift = "<translate>-1000 0 0</translate>";
  CHECK_ERROR("has a <trifans>", with("triangles", "trifans"));
  CHECK_ERROR("has a <skew>", with(shift, "<skew>45 0 0 1 0 1 0</skew>"));
  CHECK(detail::bounds_of(with(shift, "<rotate>0 0 2 90</rotate>").vertices()).high.y() == about(2));
  CHECK_ERROR("the row 0 0 0 1", with(shift, "<matrix>1 0 0 0 0 1 0 0 0 0 1 0 5 0 0 1</matrix>"));
  CHECK_ERROR("X, Y and Z", with("\"Y\"", "\"V\""));
  CHECK_ERROR("different units", with(shift, "<asset><unit meter='1'/></asset>"));
  CHECK_ERROR("uses the geometry '#h'", with("url=\"#g", "url=\"#h"));
  CHECK_ERROR("has 8 triangles, but Assimp reads 4",
              read_mesh(folder.file(
                  "a.dae", replaced(replaced(files::collada, "<node id=\"n\"><instance_geometry url=\"#g\"/></node>",
                                             "<node><node id='n'><instance_geometry url='#g'/></node></node>"),
                                    shift, "<instance_geometry url='#g'/>"))));
  CHECK(with("<node id=\"m\"", "<node name='n'").faces().size() == 4);
  const std::string joined = replaced(files::text_stl(), "endsolid a\n", "endsolid a") + files::text_stl();
  CHECK_ERROR("has 8 triangles, but Assimp reads 4", read_mesh(folder.file("a.stl", joined)));
  CHECK(read_mesh(folder.file("a.stl", files::text_stl() + files::text_stl())).faces().size() == 8);
}

TEST_CASE("a broken mesh is refused with its file and the cause") {
  const Scratch folder;
  const auto read = [&](const std::string& name, const std::string& content) {
    return read_mesh(folder.file(name, content));
  };
  CHECK_ERROR("a.obj:5: a coordinate is 'nan'", read("a.obj", replaced(files::obj, "v 1 0", "v nan 0")));
  CHECK_ERROR("a face names vertex 9", read("a.obj", replaced(files::obj, "f 1 4 3", "f 1 9 3")));
  CHECK_ERROR("begins with 'ff'", read("a.obj", replaced(files::obj, "f 1 4 3", "ff 1 4 3")));
  CHECK_ERROR("a.stl:6: a coordinate is 'nan'", read("a.stl", replaced(files::text_stl(), "vertex 1", "vertex nan")));
  CHECK_ERROR("a.stl: is cut short", read("a.stl", files::text_stl().substr(0, 200)));
  CHECK_ERROR("says that it has 4 triangles, but is as long as 2", read("a.stl", files::binary_stl().substr(0, 200)));
  CHECK_ERROR("limit of 4,000,000", read("a.stl", files::binary_stl().replace(80, 4, "\xff\xff\xff\x7f")));
  CHECK_ERROR("nodes hold each other", read("a.dae", replaced(files::collada, "<instance_geometry url=\"#g\"/>",
                                                              "<instance_node url=\"#n\"/>")));
  CHECK_ERROR("more than the file can hold",
              read("a.dae", replaced(files::collada, "count=\"12\"", "count=\"2000000000\"")));
  CHECK_ERROR("<p> holds 'nan'", read("a.dae", replaced(files::collada, "<p>0", "<p>nan")));
  CHECK_ERROR("<p> holds 12 values, but should hold 15",
              read("a.dae", replaced(files::collada, "triangles count=\"4", "triangles count=\"5")));
  CHECK_ERROR("Git LFS", read("a.stl", "version https://git-lfs.github.com/spec/v1\n"));
  CHECK_ERROR(".stl, .obj or .dae", read("a.ply", "ply\n"));
  std::filesystem::resize_file(folder.path("a.stl"), limits::mesh_bytes + 1);
  CHECK_ERROR("limit of 256 MiB", read_mesh(folder.path("a.stl")));
}

TEST_CASE("a URDF and its SRDF read as their makers write them") {
  const Scratch folder;
  std::string warnings;
  const RosOptions options{
      .srdf = folder.file(
          "r.srdf", replaced(files::srdf, "</robot>", "<disable_collisions link1='b' link2='gone'/><odd/></robot>")),
      .warn = [&](const std::string& text) { warnings += text + '\n'; }};
  const Arm arm = read_urdf(folder.file("r.urdf", "\xef\xbb\xbf" + replaced(files::urdf, "\n", "\r\n")), options);
  using Names = std::vector<std::string>;
  CHECK(arm.planned_joints() == Names{"lift", "turn"});
  CHECK(arm.joint_space().low() == VectorX{{0.1, -infinity}});
  CHECK(arm.joint_space().high() == VectorX{{0.5, infinity}});
  CHECK(arm.held("lift") == about(0.3));
  CHECK(arm.joint("lift").max_velocity == infinity);
  CHECK(arm.joint("turn").max_velocity == 2);
  // Roll, pitch and yaw are about fixed axes, in that order; the mimic then turns back about x, the default axis.
  const Vector<3> ahead = arm.pose_of("c", VectorX{{0.4, 0.1}}) * Vector<3>{0, 0, 1};
  const Vector<3> expected{0.5 * std::cos(0.1) + std::sin(0.2) * std::cos(0.4),
                           0.5 * std::sin(0.1) + std::sin(0.2) * std::sin(0.4), 0.4 + std::cos(0.2)};
  CHECK((ahead - expected).norm() < 1e-12);
  CHECK(arm.groups().at("arm").joints == Names{"lift", "turn"});
  CHECK(arm.groups().at("arm").tip == "c");
  CHECK(arm.groups().at("top").joints == Names{"turn"});
  CHECK(arm.groups().at("both").joints.size() == 2);
  CHECK(arm.allows_contact("base", "c"));
  CHECK_FALSE(arm.allows_contact("base", "b"));
  CHECK(warnings.find("link 'gone'") != std::string::npos);
}

TEST_CASE("a package's mesh is found above the URDF or beside it or by its package.xml or where the user says") {
  const Scratch folder;
  for (const char* const path : {"ws/arm/urdf", "ws/arm/meshes", "ws/hand", "ws/renamed", "elsewhere/src/far"})
    std::filesystem::create_directories(folder.path(path));
  for (const std::string path : {"ws/arm/meshes", "ws/hand", "ws/renamed", "elsewhere/src/far"})
    std::ignore = folder.file(path + "/m.obj", files::obj);
  std::ignore = folder.file("ws/renamed/package.xml", "<package><name> tool </name></package>");
  const auto read = [&](const std::string& name, const RosOptions& options = {}) {
    return read_urdf(folder.file("ws/arm/urdf/r.urdf", with_mesh(name)), options);
  };
  for (const std::string& name : std::vector<std::string>{
           "package://arm/meshes/m.obj", "package://meshes/m.obj", "package://hand/m.obj", "package://tool/m.obj",
           "../meshes/m.obj", "file://" + folder.path("ws/hand/m.obj").string()})
    CHECK(std::holds_alternative<TriangleMesh>(read(name).links().back().solids[0].shape));
  CHECK_NOTHROW(read("package://far/m.obj", {.package_paths = {folder.path("elsewhere")}}));
  CHECK_ERROR("r.urdf:7: the mesh 'package://far/m.obj' is missing", read("package://far/m.obj"));
  CHECK_ERROR(folder.path("ws/far/m.obj").string(), read("package://far/m.obj"));
  CHECK_ERROR("nothing is downloaded", read("https://example.invalid/m.obj"));
  CHECK_ERROR("is only 0.0003 m across", read("../meshes/m.obj\" scale=\"0.0001"));
  std::ignore = folder.file("ws/hand/a b.obj", files::obj);
  CHECK_NOTHROW(read("file://" + folder.path("ws/hand/a%20b.obj").string()));

  // A folder that nothing names may be one package, but not two, nor another than its package.xml says.
  CHECK_NOTHROW(read("package://copied/meshes/m.obj"));
  CHECK_ERROR("the package 'copied' is missing",
              read("package://copied/meshes/m.obj\"/></geometry></collision><collision><geometry><mesh "
                   "filename=\"package://arm/meshes/m.obj"));
  std::ignore = folder.file("ws/arm/package.xml", "<package><name>arm</name></package>");
  CHECK_ERROR("is missing", read("package://copied/meshes/m.obj"));

  std::string warning;
  std::ignore =
      read("../meshes/m.obj\" scale=\"100 100 100", {.warn = [&](const std::string& text) { warning += text; }});
  CHECK(warning.find("link 'c' has a mesh 300 m across") != std::string::npos);
}

TEST_CASE("a broken URDF is refused with its file and line and the cause") {
  const Scratch folder;
  const auto with = [&](const std::string& old_part, const std::string& new_part) {
    return read_urdf(folder.file("r.urdf", replaced(files::urdf, old_part, new_part)));
  };
  CHECK_ERROR("r.urdf:3: joint 'lift': the length of its axis is 0", with("0 0 2", "0 0 0"));
  CHECK_ERROR("r.urdf:9: <origin>: 'xyz' is 'nan 0 0'", with("0.5 0 0", "nan 0 0"));
  CHECK_ERROR("is in a loop of joints", with("<parent link=\"base\"/>", "<parent link=\"c\"/>"));
  CHECK_ERROR("both lead to link 'a'", with("<child link=\"c\"/>", "<child link=\"a\"/>"));
  CHECK_ERROR("no joints join link 'stray'", with("<transmission>", "<link name='stray'/><transmission>"));
  CHECK_ERROR("joint 'turn' is 'floating'", with("continuous", "floating"));
  CHECK_ERROR("r.urdf: is not UTF-8", with("<", {"<\0", 2}));
  CHECK_NOTHROW(with("before the declaration", "in Latin-1: caf\xe9"));
  CHECK_ERROR("has a <cone>", with("<sphere", "<cone"));
  CHECK_ERROR("mimics 'gone'", with("mimic joint=\"turn\"", "mimic joint=\"gone\""));
  CHECK_ERROR("r.urdf:7: is a xacro file", with("0.03", "${radius}"));
  CHECK_ERROR("'xacro r.urdf.xacro > r.urdf'", read_urdf(folder.file("r.urdf.xacro", files::urdf)));
  CHECK_ERROR("declares XML entities",
              with("<robot ", "<!DOCTYPE robot [<!ENTITY a SYSTEM 'other.xml'><!ENTITY b '&a;&a;'>]><robot "));
  for (const std::size_t depth : {std::size_t{70}, std::size_t{100'000}})
    CHECK_ERROR("deeper than the limit of 64",
                with("<gazebo>", repeated("<a>", depth) + repeated("</a>", depth) + "<gazebo>"));
  std::filesystem::resize_file(folder.path("r.urdf"), limits::xml_bytes + 1);
  CHECK_ERROR("limit of 16 MiB", read_urdf(folder.path("r.urdf")));
}

TEST_CASE("what a link or a joint holds is used or harmless or refused") {
  const Scratch folder;
  const auto with = [&](const std::string& old_part, const std::string& new_part, const RosOptions& options = {}) {
    return read_urdf(folder.file("r.urdf", replaced(files::urdf, old_part, new_part)), options);
  };
  CHECK_ERROR("<link> has <colision>", with("<inertial>", "<colision/><inertial>"));
  CHECK_ERROR("<origin> has 'rpi'", with("rpy=\"0.1", "rpi=\"0.1"));
  CHECK_ERROR("<limit> has 'uper'", with("lower=\"0\" upper=\"0\" effort", "uper='1' effort"));
  CHECK_ERROR("has an <origin>", with("<inertial>", "<origin xyz='1 0 0'/><inertial>"));
  CHECK_ERROR("<collision> is outside any <link>", with("<gazebo>", "<collision/><gazebo>"));
  CHECK_ERROR("only a mesh can have", with("<box ", "<box scale='2 2 2' "));
  CHECK_ERROR("which ROS ignores", with("rpy=\"0.1 0.2 0.3\"", "quat_xyzw='0 0 1 0'"));
  CHECK_NOTHROW(with("<inertial>", "<contact><stiffness value='1'/></contact><drake:mesh a='1'/><inertial>"));
  CHECK_NOTHROW(with("<axis xyz=\"0 0 1\"/>", "<axis xyz='0 0 1'/><axis xyz='0 0 1'/><dynamics damping='1'/>"));

  const Arm seen = with("<inertial>", "<visual><geometry><sphere radius='0.2'/></geometry></visual><inertial>");
  CHECK(std::get<Sphere>(seen.links()[1].solids.at(0).shape).radius == 0.2);
  CHECK_ERROR("its <visual> cannot stand in",
              with("<inertial>", "<visual><geometry><mesh filename='no.stl'/></geometry></visual><inertial>"));

  const Joint turn = with("velocity=\"2\"", "velocity='-3' acceleration='5' deceleration='4' jerk='6'").joint("turn");
  CHECK(turn.max_velocity == 3);
  CHECK(turn.max_acceleration == 4);
  CHECK(turn.max_jerk == 6);
  CHECK(with("upper=\"5E-01\"", "upper='1e16'").joint_space().high()[0] == 100);
  CHECK(with("upper=\"0\" effort", "upper='1.5' effort").joint_space().low()[1] == -1.5);
  const std::string soft = "<safety_controller soft_upper_limit='0.4' k_velocity='1'/><axis xyz='0 0 2'/>";
  CHECK(with("<axis xyz=\"0 0 2\"/>", soft).joint_space().high()[0] == 0.4);
  CHECK(with("<axis xyz=\"0 0 2\"/>", soft, {.hard_limits = true}).joint_space().high()[0] == 0.5);
}

TEST_CASE("an SRDF's tips and virtual and passive joints are used or refused") {
  const Scratch folder;
  const auto with = [&](const std::string& more) {
    return read_urdf(folder.file("r.urdf", files::urdf),
                     {.srdf = folder.file("r.srdf", replaced(files::srdf, "</robot>", more + "</robot>"))});
  };
  CHECK(with("<end_effector name='e' parent_link='b' parent_group='arm'/>").groups().at("arm").tip == "c");
  Arm mobile = with(
      "<virtual_joint name='wheels' type='planar'/><group name='all'><joint name='wheels'/><group "
      "name='arm'/></group>");
  CHECK_ERROR("the virtual joint 'wheels'", mobile.plan_for(mobile.groups().at("all").joints));
  const JointSpace passive = with("<passive_joint name='lift'/>").joint_space();
  CHECK(passive.low()[0] == passive.high()[0]);
  CHECK_ERROR("did you mean 'lift'", with("<passive_joint name='lfit'/>"));
  CHECK_ERROR("did you mean <enable_collisions>", with("<enable_collision link1='b' link2='c'/>"));
  CHECK_ERROR("names the link 'd'", with("<enable_collisions link1='b' link2='d'/>"));
}
