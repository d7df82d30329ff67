\ File written by HiGHS .lp file handler
min
 obj: -7 var1(0) -5 var1(1) 
st
 r0: +2 var1(0) +1 var1(1) <= +26
 r1: +1 var1(0) +1 var1(1) <= +17
 r2: +1 var1(1) <= +8
bounds
end
