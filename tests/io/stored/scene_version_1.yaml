version: 1
bounds: [[-5, -5], [5, 5]]
segments: [[-3, -3, -1, -3]]          # x1, y1, x2, y2: a wall of no thickness
boxes: [[2, 2, 4, 3]]                 # low corner, high corner
circles: [[0, 0, 0.5]]                # x, y, radius
polygons: [[[1, 1], [2, 1], [1, 2]]]  # either winding, convex or not
start: [-4, 4, 0]
goal: [4, -4]                         # without a heading, any will do
robot:
  vehicle: reeds-shepp                # point, dubins, reeds-shepp or left-only
  turning_radius: 0.5
  footprint: [[-0.1, -0.1], [0.3, -0.1], [0.3, 0.1], [-0.1, 0.1]]  # or radius: 0.2
