10 ' Asks the M4 for its version, the time and the network, and lists its card.
20 MEMORY &7FFF:FOR a=&8000 TO &8014:READ b$:POKE a,VAL("&"+b$):NEXT
30 FOR i=1 TO 3:READ c:GOSUB 80:PRINT a$;:NEXT
40 c=&25:GOSUB 80
50 c=6:GOSUB 80:IF PEEK(&8100)>2 THEN PRINT a$:GOTO 50
60 END
70 ' Sends command &43 c, and puts the text of its answer in a$
80 OUT &FE00,2:OUT &FE00,c:OUT &FE00,&43:OUT &FC00,0:CALL &8000
90 a$="":a=&8103:WHILE PEEK(a):a$=a$+CHR$(PEEK(a) AND 127):a=a+1:WEND
100 RETURN
110 ' Select ROM 6, copy 64 bytes from where &FF02 points to &8100, deselect
120 DATA 0E,06,CD,0F,B9,C5,2A,02,FF,11,00,81,01,40,00,ED,B0,C1,C3,18,B9
130 ' C_VERSION, C_TIME, C_NETSTAT
140 DATA &26,&24,&23
