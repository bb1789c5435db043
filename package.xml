<?xml version="1.0"?>
<package format="3">
  <name>wend</name>
  <version>1.1.0</version>
  <description>Motion planning, from a map to a moving robot: a header-only C++20 library.</description>
  <!-- The format demands an address, and the project has none. -->
  <maintainer email="none@wend.invalid">The Wend authors</maintainer>
  <license file="LICENSE">MIT</license>

  <buildtool_depend>cmake</buildtool_depend>
  <depend>eigen</depend>
  <depend>libnanoflann-dev</depend>
  <!-- For wend::io and wend::urdf. -->
  <depend>yaml-cpp</depend>
  <depend>libpng-dev</depend>
  <depend>assimp-dev</depend>
  <depend>tinyxml2</depend>
  <depend>liboctomap-dev</depend>

  <export>
    <build_type>cmake</build_type>
  </export>
</package>
