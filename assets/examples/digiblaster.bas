10 ' A square wave of 500 Hz for half a second: each half of it lasts 1000 microseconds.
20 MEMORY &7FFF:FOR a=&8000 TO &801A:READ b$:POKE a,VAL("&"+b$):NEXT
30 CALL &8000:PRINT "Played"
35 ' DI: LD HL,500: LD E,&40
40 DATA F3,21,F4,01,1E,40
45 ' half: LD B,&EF: OUT (C),E: LD A,E: CPL: LD E,A
50 DATA 06,EF,ED,59,7B,2F,5F
55 ' LD B,245: DJNZ $: three NOPs
60 DATA 06,F5,10,FE,00,00,00
65 ' DEC HL: LD A,H: OR L: JR NZ,half: EI: RET
70 DATA 2B,7C,B5,20,ED,FB,C9
