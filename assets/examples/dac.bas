10 REM Three notes from a wavetable, for --board dac
20 MEMORY &7FFF:code=&8000:table=&8100
30 FOR i=0 TO 255:POKE table+i,128+100*SIN(i*PI/128)+25*SIN(i*PI/64):NEXT
40 FOR i=0 TO 27:READ b$:POKE code+i,VAL("&"+b$):NEXT
50 FOR note=1 TO 3:READ hz:PRINT hz;"Hz"
60 REM A sample takes 26 microseconds, and a cycle 65536 steps of the phase
70 CALL code,hz*65536*0.000026
80 NEXT:PRINT "Played"
100 DATA F3:REM        di           ; CALL left the step in DE
110 DATA 01,E0,F9:REM  ld bc,&F9E0
120 DATA DD,21,00,96:REM ld ix,38400 ; one second
130 DATA 19:REM  loop: add hl,de    ; the phase
140 DATA 7C:REM        ld a,h
150 DATA 32,0E,80:REM  ld (get+1),a
160 DATA 3A,00,81:REM get: ld a,(table)
170 DATA ED,79:REM     out (c),a
180 DATA DD,2B:REM     dec ix
190 DATA DD,7C:REM     ld a,ixh
200 DATA DD,B5:REM     or ixl
210 DATA 20,EE:REM     jr nz,loop
220 DATA FB:REM        ei
230 DATA C9:REM        ret
300 DATA 440,550,660
