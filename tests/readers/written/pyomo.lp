\* Source Pyomo model name=unknown *\

max 
x1:
+10 x2
+7 x3
+5 x4

s.t.

c_u_x5_:
+2 x3
+1 x4
<= 26

c_u_x6_:
+1 x3
+1 x4
<= 17

bounds
   1 <= x2 <= 1
   0 <= x3 <= +inf
   0 <= x4 <= 8
end
