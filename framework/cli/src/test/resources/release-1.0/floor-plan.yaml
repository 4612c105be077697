# The mean time that a Levy flight takes to leave a floor: to land in a wall, in the stairwell or outdoors.
# A jump may cross a wall and land in the next room. Lengths are in metres, and the plan is made up.
# Check the answer with: fpinn verify DIR
domain: {type: polygon, file: data/floor-plan.geojson}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.2}
  source: 1
