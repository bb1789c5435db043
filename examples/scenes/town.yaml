# A full-size car in a small town, in metres. Its wheel takes five metres, or 1.3 seconds, from straight to full lock.
version: 1
bounds: [[0, 0], [150, 100]]
boxes:
  - [0, 14, 34, 44]
  - [0, 56, 34, 100]
  - [46, 0, 84, 44]
  - [46, 56, 84, 86]
  - [96, 56, 150, 86]
  - [126, 0, 150, 44]
circles: [[104, 24, 9]]
start: [6, 7, 0]
goal: [140, 93, 0]
robot:
  vehicle: dubins
  turning_radius: 5
  sharpness: 0.04
  max_lateral_accel: 3
  max_curvature_rate: 0.15
  footprint: [[-1, -0.9], [3.5, -0.9], [3.5, 0.9], [-1, 0.9]]
