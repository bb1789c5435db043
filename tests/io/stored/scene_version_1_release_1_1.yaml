# Version 1 of the format, with every key that release 1.1.0 added to it.
version: 1
bounds: [[0, 0], [6, 4]]
boxes: [[2, 3, 3, 4]]
start: [0.5, 0.5]
goal: [5.5, 0.5, 1.5]
robot:
  vehicle: dubins
  turning_radius: 0.5
  sharpness: 8
  max_lateral_accel: 1.5
  max_curvature_rate: 3
  radius: 0.2
costs: release_1_1/crowds.yaml
cost_scale: 2
keep_out: [release_1_1/pond.yaml, release_1_1/wet_floor.yaml]
