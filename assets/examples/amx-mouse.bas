10 ' Draws where the mouse goes, in dots while the left button is up.
20 DEFINT a-z:MODE 1:x=320:y=200:PLOT x,y
25 PRINT "Move the mouse. The left button draws,":PRINT "and the right one ends."
30 WHILE (j AND 32)=0:CALL &BD19:j=JOY(0)
40 x=x+(j AND 8)\2-(j AND 4):y=y+(j AND 1)*4-(j AND 2)*2
50 IF j AND 16 THEN DRAW x,y,1 ELSE PLOT x,y,2
60 WEND:PRINT "Ended at";x;y
