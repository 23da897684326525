10 ' Greets whoever calls on channel A, then answers each line in capitals, until "bye".
20 FOR c=0 TO 1:OUT &FBDF,&36+64*c:OUT &FBDC+c,13:OUT &FBDC+c,0:NEXT:' 2 MHz/13/16 = 9615 baud
30 FOR i=1 TO 7:READ b:OUT &FADD,b:NEXT
35 ' Reset; clock x16, 1 stop bit; receive and send 8 bits
40 DATA &18,4,&44,3,&C1,5,&EA
50 PRINT "Waiting for a call":WAIT &FADD,8
60 hello$="Hello from the CPC":a$=hello$:GOSUB 130
70 WHILE a$<>"BYE":a$="":c=0
80 WHILE c<>13 AND c<>10 OR a$=""
90 WAIT &FADD,1:c=INP(&FADC):IF c>31 THEN a$=a$+CHR$(c)
100 WEND:PRINT a$:IF a$=hello$ THEN PRINT "That was me: the line is looped back":END
105 a$=UPPER$(a$):GOSUB 130
110 WEND:OUT &FADD,1:WHILE (INP(&FADD) AND 1)=0:OUT &FADD,1:WEND:' Until all is sent
120 PRINT "Call ended":END
130 b$=a$+CHR$(13)+CHR$(10)
140 FOR i=1 TO LEN(b$):WAIT &FADD,4:OUT &FADC,ASC(MID$(b$,i)):NEXT:RETURN
