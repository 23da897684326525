10 ' Counts how often it has been run, in the last byte of the RAM in slot 4.
20 MEMORY &7FFF:FOR a=&8000 TO &8010:READ b$:POKE a,VAL("&"+b$):NEXT
30 CALL &8000:PRINT "Run number";PEEK(&8100)
35 ' LD C,4: CALL KL ROM SELECT
40 DATA 0E,04,CD,0F,B9
45 ' LD HL,&FFFF: INC (HL): LD A,(HL)
50 DATA 21,FF,FF,34,7E
55 ' INC A, since new RAM holds &FF: LD (&8100),A
60 DATA 3C,32,00,81
65 ' JP KL ROM DESELECT
70 DATA C3,18,B9
