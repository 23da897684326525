10 ' The second Z80 is told a length. By stealing cycles it reads that much text from &9000 and
20 ' writes it backwards at &9100; then it sends the text's checksum with an interrupt.
30 MEMORY &7FFF:port=&FBE8
40 OUT port+2,0:OUT port+3,0:FOR i=1 TO 42:READ b$:OUT port+4,VAL("&"+b$):NEXT
50 FOR a=&8000 TO &800A:READ b$:POKE a,VAL("&"+b$):NEXT
60 POKE &3C,0:POKE &3D,&80:POKE &3B,&C3:' The firmware calls &003B for other devices' interrupts
70 t$="stressed":FOR i=1 TO LEN(t$):POKE &8FFF+i,ASC(MID$(t$,i)):NEXT
80 POKE &8100,0:OUT port+1,3:OUT port,LEN(t$)
90 WHILE PEEK(&8100)=0:WEND
100 FOR i=0 TO LEN(t$)-1:PRINT CHR$(PEEK(&9100+i));:NEXT:PRINT PEEK(&8100)
110 ' For the second Z80:
115 ' wait: IN A,(1): RRA: JR NC,wait
120 DATA DB,01,1F,30,FB
125 ' IN A,(0): LD B,A: LD D,A: LD E,0
130 DATA DB,00,47,57,1E,00
135 ' CPC address = &9000
140 DATA AF,D3,02,3E,90,D3,03
145 ' read: IN A,(4): PUSH AF: ADD A,E: LD E,A: DJNZ read
150 DATA DB,04,F5,83,5F,10,F9
155 ' CPC address = &9100: LD B,D
160 DATA AF,D3,02,3E,91,D3,03,42
165 ' write: POP AF: OUT (4),A: DJNZ write
170 DATA F1,D3,04,10,FB
175 ' LD A,E: OUT (0),A: HALT
180 DATA 7B,D3,00,76
190 ' For the CPC:
195 ' PUSH BC: LD BC,&FBE8: IN A,(C): POP BC
200 DATA C5,01,E8,FB,ED,78,C1
205 ' LD (&8100),A: RET
210 DATA 32,00,81,C9
