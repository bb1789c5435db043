# Parallel parking between two cars. The bounds hold the rear axle, not the body.
version: 1
bounds: [[-5, 0], [5, 4]]
segments: [[-8, 0, 8, 0]]
boxes: [[3.5, 0.5, 7.5, 2.3], [-7.5, 0.5, -3.5, 2.3]]
start: [-5, 3.6, 0]
goal: [-1, 1.4, 0]
robot:
  vehicle: reeds-shepp
  turning_radius: 10
  footprint: [[-1, -0.9], [3, -0.9], [3, 0.9], [-1, 0.9]]
