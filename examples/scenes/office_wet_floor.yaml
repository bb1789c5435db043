# A keep-out zone for office.yaml.
bounds: [[0, 0], [26, 15]]
polygons: [[[8.6, 2.6], [10.8, 2.9], [10.6, 5.6], [8.9, 5.2]]]
