\ LP format - for model browsing. Use MPS format to capture full model detail.
Minimize
  - 24 x[0] + 144 Constant + [ 2 x[0] ^2 + 2 x[0] * x[1] + 2 x[1] ^2 ] / 2 
Subject To
 oven: 2 x[0] + x[1] <= 26
 R1: x[0] + x[1] <= 17
Bounds
\ Note: variable lower bounds are 0 unless specified otherwise
 x[1] <= 8
 Constant = 1
End
