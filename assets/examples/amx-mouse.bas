10 ' Draws where the mouse goes. The left button lowers the pen, and the right one ends.
20 MODE 1:x=320:y=200
30 WHILE (j AND 32)=0:CALL &BD19:j=JOY(0)
40 x=x+(j AND 8)\2-(j AND 4):y=y+(j AND 1)*4-(j AND 2)*2
50 IF j AND 16 THEN DRAW x,y ELSE MOVE x,y
60 WEND:PRINT "Ended at";x;y
