# Costs for office.yaml: the corridor where people stand about.
image: office_crowds.png
mode: scale
resolution: 0.5
origin: [0, 0, 0]
negate: 0
occupied_thresh: 1
free_thresh: 0
