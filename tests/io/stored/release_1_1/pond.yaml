bounds: [[0, 0], [6, 4]]
circles: [[5, 2, 0.5]]
