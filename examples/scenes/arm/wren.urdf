<?xml version="1.0"?>
<!-- Wend's own small arm: six joints, the last without limits, and a hand whose second finger mimics the first. -->
<robot name="wren">
  <link name="base">
    <collision><origin xyz="0 0 0.04"/><geometry><cylinder radius="0.09" length="0.08"/></geometry></collision>
  </link>
  <link name="turret">
    <collision><origin xyz="0 0 0.04"/><geometry><cylinder radius="0.055" length="0.08"/></geometry></collision>
    <collision><origin xyz="0 0 0.1"/><geometry><sphere radius="0.06"/></geometry></collision>
  </link>
  <link name="upper_arm">
    <collision><origin xyz="0 0 0.175"/><geometry><box size="0.07 0.08 0.35"/></geometry></collision>
    <collision><origin xyz="0 0 0.35" rpy="1.5708 0 0"/><geometry><cylinder radius="0.05" length="0.1"/></geometry></collision>
  </link>
  <link name="forearm">
    <collision><geometry><mesh filename="forearm.obj" scale="0.001 0.001 0.001"/></geometry></collision>
  </link>
  <link name="wrist">
    <collision><origin xyz="0 0 0.04"/><geometry><sphere radius="0.035"/></geometry></collision>
  </link>
  <link name="flange">
    <collision><origin xyz="0 0 0.04"/><geometry><cylinder radius="0.025" length="0.06"/></geometry></collision>
  </link>
  <link name="palm">
    <collision><origin xyz="0 0 0.015"/><geometry><box size="0.04 0.12 0.03"/></geometry></collision>
  </link>
  <link name="left_finger">
    <collision><origin xyz="0 0.005 0.04"/><geometry><box size="0.02 0.01 0.08"/></geometry></collision>
  </link>
  <link name="right_finger">
    <collision><origin xyz="0 -0.005 0.04"/><geometry><box size="0.02 0.01 0.08"/></geometry></collision>
  </link>
  <link name="grasp"/>

  <joint name="waist" type="revolute">
    <parent link="base"/><child link="turret"/><origin xyz="0 0 0.08"/><axis xyz="0 0 1"/>
    <limit lower="-3" upper="3" velocity="2" acceleration="4" effort="40"/>
  </joint>
  <joint name="shoulder" type="revolute">
    <parent link="turret"/><child link="upper_arm"/><origin xyz="0 0 0.1"/><axis xyz="0 1 0"/>
    <limit lower="-1.8" upper="1.8" velocity="2" acceleration="4" effort="40"/>
  </joint>
  <joint name="elbow" type="revolute">
    <parent link="upper_arm"/><child link="forearm"/><origin xyz="0 0 0.35"/><axis xyz="0 1 0"/>
    <limit lower="-2.6" upper="2.6" velocity="2" acceleration="4" effort="20"/>
  </joint>
  <joint name="twist" type="revolute">
    <parent link="forearm"/><child link="wrist"/><origin xyz="0 0 0.3"/><axis xyz="0 0 1"/>
    <limit lower="-3" upper="3" velocity="3" acceleration="6" effort="5"/>
  </joint>
  <joint name="bend" type="revolute">
    <parent link="wrist"/><child link="flange"/><origin xyz="0 0 0.04"/><axis xyz="0 1 0"/>
    <limit lower="-2" upper="2" velocity="3" acceleration="6" effort="5"/>
  </joint>
  <joint name="roll" type="continuous">
    <parent link="flange"/><child link="palm"/><origin xyz="0 0 0.07"/><axis xyz="0 0 1"/>
    <limit velocity="4" acceleration="8" effort="5"/>
  </joint>
  <joint name="grip" type="prismatic">
    <parent link="palm"/><child link="left_finger"/><origin xyz="0 0 0.03"/><axis xyz="0 1 0"/>
    <limit lower="0" upper="0.05" velocity="0.1" acceleration="0.5" effort="20"/>
  </joint>
  <joint name="other_grip" type="prismatic">
    <parent link="palm"/><child link="right_finger"/><origin xyz="0 0 0.03"/><axis xyz="0 1 0"/>
    <limit lower="-0.05" upper="0" velocity="0.1" acceleration="0.5" effort="20"/>
    <mimic joint="grip" multiplier="-1"/>
  </joint>
  <joint name="palm_to_grasp" type="fixed">
    <parent link="palm"/><child link="grasp"/><origin xyz="0 0 0.08"/>
  </joint>
</robot>
