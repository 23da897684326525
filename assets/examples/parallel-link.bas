10 REM Swaps greetings with another computer that runs this program, for
20 REM --board parallel-link,link=listen:4640 and link=connect:4640; or with itself, for link=loop:
30 control=&FBE0:byte=control+1
40 name$="the CPC":PRINT "Calling the other computer"
50 send$="Hello from "+name$+CHR$(13):got$=""
60 WHILE send$<>"" OR RIGHT$(got$,1)<>CHR$(13)
70 status=INP(control)
80 IF send$<>"" AND (status AND 1)=0 THEN GOSUB 200
90 IF status AND 2 THEN GOSUB 300
100 WEND
110 PRINT "Received: ";got$
120 END
200 REM Latch a byte and pulse STROBE
210 OUT byte,ASC(send$):OUT control,2:OUT control,3:send$=MID$(send$,2):RETURN
300 REM Take a byte and pulse ACK
310 got$=got$+CHR$(INP(byte)):OUT control,1:OUT control,3:RETURN
