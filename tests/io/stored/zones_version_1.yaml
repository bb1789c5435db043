version: 1
zones:
  - {polygon: [[4, 0], [16, 0], [16, 3], [4, 3]], one_way: 0}
  - polygon: [[8, 5], [12, 5], [10, 9]]
    one_way: -1.5708
    max_speed: 0.3
