NAME 
OBJSENSE MAX
ROWS
 N  OBJ
 L  oven    
 L  R1      
COLUMNS
    x[0]      OBJ       7
    x[0]      oven      2
    x[0]      R1        1
    x[1]      OBJ       5
    x[1]      oven      1
    x[1]      R1        1
RHS
    RHS1      OBJ       -10
    RHS1      oven      26
    RHS1      R1        17
BOUNDS
* Note: variable lower bounds are 0 unless specified otherwise
 UP BND1      x[1]      8
ENDATA
