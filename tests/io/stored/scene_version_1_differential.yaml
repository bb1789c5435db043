# The vehicle that release 1.1.0 added, and a single keep-out zone without a list.
bounds: [[0, 0], [6, 4]]
robot: {vehicle: differential}
keep_out: release_1_1/pond.yaml
