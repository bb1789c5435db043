# A request as MoveIt writes them: from above the table to the can on the shelf.
group_name: arm
start_state:
  joint_state:
    name: [waist, shoulder, elbow, twist, bend, roll]
    position: [-1.1, 0.5, 1.6, 0, 1.04, 0]
goal_constraints:
  - joint_constraints:
      - {joint_name: waist, position: 0.38}
      - {joint_name: shoulder, position: 0.38}
      - {joint_name: elbow, position: 1.52}
      - {joint_name: twist, position: 0}
      - {joint_name: bend, position: -0.33}
      - {joint_name: roll, position: 0}
