10 REM Three notes from a wavetable, for --board dac
20 MEMORY &7FFF:code=&8000:table=&8100
25 PRINT "Making a wave":REM A sine and its octave, four quarters at once
30 FOR i=0 TO 64:x=i*PI/128:a=100*SIN(x):b=25*SIN(x+x)
32 POKE table+i,128+a+b:POKE table+128-i,128+a-b
34 POKE table+128+i,128-a+b:POKE table+256-i,128-a-b:NEXT
40 FOR i=0 TO 27:READ b$:POKE code+i,VAL("&"+b$):NEXT
50 FOR note=1 TO 3:READ hz:PRINT hz;"Hz"
60 REM A sample takes 26 microseconds, and a cycle 65536 steps of the phase
70 CALL code,hz*65536*0.000026
80 NEXT:PRINT "Played"
100 REM di: ld bc,&F9E0: ld ix,38400 (one second). CALL left the step in DE
105 DATA F3,01,E0,F9,DD,21,00,96
110 REM loop: add hl,de (the phase): ld a,h: ld (get+1),a
115 DATA 19,7C,32,0E,80
120 REM get: ld a,(table): out (c),a
125 DATA 3A,00,81,ED,79
130 REM dec ix: ld a,ixh: or ixl: jr nz,loop: ei: ret
135 DATA DD,2B,DD,7C,DD,B5,20,EE,FB,C9
300 DATA 440,550,660
