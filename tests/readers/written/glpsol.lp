\* Problem: model *\

Maximize
 profit: + 7 rye + 5 oat
\* constant term = 10 *\

Subject To
 oven: + 2 rye + oat <= 26
 land: + rye + oat <= 17

Bounds
 0 <= oat <= 8

End
