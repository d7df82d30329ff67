\* farm *\
Maximize
OBJ: 5 oat + 7 rye
Subject To
_C1: oat + rye <= 17
oven: oat + 2 rye <= 26
Bounds
 oat <= 8
End
