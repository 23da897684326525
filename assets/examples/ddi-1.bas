10 ' Asks the disc controller what is in drive A, and lists the disc if there is one.
20 status=&FB7E:byte=&FB7F
30 IF INP(status)=255 THEN PRINT "There is no disc controller":END
40 PRINT "The disc controller answers"
50 OUT &FA7E,1:t=TIME:WHILE TIME<t+300:WEND:' The motor takes a second
60 OUT byte,4:OUT byte,0:st3=INP(byte):OUT &FA7E,0:' Sense Drive Status
70 PRINT "Drive A's status is ";BIN$(st3,8)
80 IF st3 AND 32 THEN |DISC:CAT ELSE PRINT "It holds no disc"
