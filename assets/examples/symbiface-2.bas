10 ' Reads the clock, asks the hard disc what it is, and then draws with the mouse.
20 MODE 1:DEFINT a-r
30 FOR i=0 TO 9:OUT &FD15,i:t$(i)=HEX$(INP(&FD14),2):NEXT
40 PRINT "It is ";t$(4);":";t$(2);":";t$(0);" on 20";t$(9);"-";t$(8);"-";t$(7)
50 OUT &FD0E,&E0:OUT &FD0F,&EC
60 IF INP(&FD0F)<>&58 THEN PRINT "There is no hard disc":GOTO 110
70 FOR i=0 TO 255:low=INP(&FD08):high=INP(&FD08)
80 IF i>=27 AND i<37 THEN name$=name$+CHR$(high)+CHR$(low)
90 IF i=60 THEN size=low+256*high ELSE IF i=61 THEN size=size+65536*(low+256*high)
100 NEXT:PRINT name$;ROUND(size/2048);"MB"
110 PRINT "Move the mouse; hold a button to draw"
120 x=320:y=200:MOVE x,y
130 m=INP(&FD10):d=(m AND 31)-(m AND 32)
140 IF m\64=1 THEN x=MAX(0,MIN(639,x+2*d)) ELSE IF m\64=2 THEN y=MAX(0,MIN(399,y+2*d))
150 IF m\32=6 THEN buttons=m AND 7
160 IF m=0 THEN IF buttons THEN DRAW x,y,2 ELSE PLOT x,y,3
170 GOTO 130
