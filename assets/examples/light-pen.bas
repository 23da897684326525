10 REM Paint with the pen, for --board light-pen
20 MODE 1:INK 0,26:INK 1,0:INK 2,15:BORDER 0
25 LOCATE 1,25:PRINT "Move the mouse over the picture.";
30 WHILE INKEY$=""
35 CALL &BD19:REM Wait for flyback, so that the pen cannot fire between two reads
40 OUT &BC00,16:high=INP(&BF00):OUT &BC00,17:low=INP(&BF00)
50 REM The CRTC counts two bytes at a time: one MODE 1 character
60 REM It is three characters ahead of the beam
70 place=(high*256+low-3) AND 1023:column=place MOD 40+1:row=place\40+1
80 IF row>1 AND row<25 THEN LOCATE column,row:PEN 2:PRINT CHR$(143);:PEN 1
90 LOCATE 1,1:PRINT USING "Column ## row ## R16/R17 #####";column;row;high*256+low
100 WEND
