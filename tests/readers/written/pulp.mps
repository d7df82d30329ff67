*SENSE:Maximize
NAME          farm
ROWS
 N  OBJ
 L  oven
 L  _C1
COLUMNS
    oat       oven       1.000000000000e+00
    oat       _C1        1.000000000000e+00
    oat       OBJ        5.000000000000e+00
    rye       oven       2.000000000000e+00
    rye       _C1        1.000000000000e+00
    rye       OBJ        7.000000000000e+00
RHS
    RHS       oven       2.600000000000e+01
    RHS       _C1        1.700000000000e+01
BOUNDS
 UP BND       oat        8.000000000000e+00
ENDATA
