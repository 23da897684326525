10 ' Shows the type and version of the ROM in each of slots 0 to 7.
20 MEMORY &7FFF:FOR a=&8000 TO &8014:READ b$:POKE a,VAL("&"+b$):NEXT
30 FOR slot=0 TO 7:POKE &8001,slot:CALL &8000
40 PRINT "Slot";slot;"type";PEEK(&8100);"version";PEEK(&8101);PEEK(&8102);PEEK(&8103)
50 NEXT
55 ' LD C,slot: CALL KL ROM SELECT: PUSH BC
60 DATA 0E,00,CD,0F,B9,C5
65 ' Copy 4 bytes from &C000 to &8100
70 DATA 21,00,C0,11,00,81,01,04,00,ED,B0
75 ' POP BC: JP KL ROM DESELECT
80 DATA C1,C3,18,B9
