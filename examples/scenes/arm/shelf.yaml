# A planning scene as MoveIt writes them: the Wren on a table, with a can on a shelf and a post in the way.
robot_state:
  joint_state: {name: [grip], position: [0.045]}
world:
  collision_objects:
    - id: table
      primitives: [{type: box, dimensions: [1.1, 1.3, 0.04]}]
      primitive_poses: [{position: [0.3, 0, -0.02], orientation: [0, 0, 0, 1]}]
    - id: shelf
      pose: {position: [0.62, 0.25, 0], orientation: [0, 0, 0.1494, 0.9888]}
      primitives:
        - {type: box, dimensions: [0.26, 0.44, 0.02]}
        - {type: box, dimensions: [0.26, 0.44, 0.02]}
        - {type: box, dimensions: [0.26, 0.02, 0.6]}
        - {type: box, dimensions: [0.26, 0.02, 0.6]}
      primitive_poses:
        - {position: [0, 0, 0.3]}
        - {position: [0, 0, 0.59]}
        - {position: [0, -0.23, 0.3]}
        - {position: [0, 0.23, 0.3]}
    - id: can
      primitives: [{type: cylinder, dimensions: [0.12, 0.03]}]
      primitive_poses: [{position: [0.62, 0.25, 0.37]}]
    - id: post
      primitives: [{type: cylinder, dimensions: [0.55, 0.03]}]
      primitive_poses: [{position: [0.42, -0.18, 0.275]}]
