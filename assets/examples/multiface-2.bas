10 ' Something to interrupt. The Multiface needs no help from the program that it stops.
20 MODE 1:PRINT "Press Stop in the rack to freeze this,":PRINT "and then R to let it go on."
30 ORIGIN 320,170,0,639,350,0:DEG
40 WHILE INKEY$=""
50 a=(a+7) MOD 360:MOVE 300*SIN(a),160*COS(a*2):DRAW 300*COS(a*3),160*SIN(a),1+a MOD 3
60 WEND
