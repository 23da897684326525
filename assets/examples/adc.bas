10 REM A voltmeter by successive approximation, for --board adc,level=173
20 DEFINT a-z:port=&F9E2:MODE 1
25 LOCATE 1,3:PRINT "Slide the input level in the rack."
30 WHILE INKEY$=""
40 level=0
50 FOR bit=7 TO 0 STEP -1
60 trial=level+2^bit:OUT port,trial
70 IF INP(port) AND 1 THEN level=trial
80 NEXT
90 LOCATE 1,1:PRINT USING "Level ### is #.## V";level;level*5/256
100 WEND
