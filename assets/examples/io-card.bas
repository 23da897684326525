10 REM Shows the switches of port A on the lamps of port B, for --board io-card,a0=on
20 a=&FAE0:b=a+1:MODE 1
25 LOCATE 1,4:PRINT "Work the switches in the rack."
30 WHILE INKEY$=""
40 REM A closed switch pulls its line low
50 OUT b,255-INP(a)
60 LOCATE 1,1:PRINT "Port A ";BIN$(INP(a),8):PRINT "Port B ";BIN$(INP(b),8)
70 WEND
