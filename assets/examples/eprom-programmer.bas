10 REM Burns a ROM whose command is HI, for --board eprom-programmer,file=hi.rom
20 byte=&FAE8:low=byte+1:high=byte+2:control=byte+3
30 PRINT "Erasing a";2^(1+(INP(control) AND 3));"K EPROM":OUT control,128
40 OUT control,1:REM Programming voltage on
50 address=0:READ b$
60 WHILE b$<>"end"
70 OUT low,address MOD 256:OUT high,address\256:OUT byte,VAL("&"+b$)
80 WHILE INP(control) AND 128:WEND
90 IF INP(byte)<>VAL("&"+b$) THEN PRINT "Failed at";address:OUT control,0:END
100 address=address+1:READ b$
110 WEND
120 OUT control,0:PRINT "Burnt";address;"bytes"
200 REM A background ROM, with its names at &C00C
205 DATA 01,01,00,00,0C,C0
210 REM start: scf, ret
215 DATA 37,C9,00
220 REM jp hi
225 DATA C3,12,C0
230 REM "H 1" and "HI"
235 DATA 48,20,B1,48,C9,00
240 REM hi: ld hl,text
245 DATA 21,1F,C0
250 REM loop: ld a,(hl), or a, ret z
255 DATA 7E,B7,C8
260 REM call TXT OUTPUT
265 DATA CD,5A,BB
270 REM inc hl, jr loop
275 DATA 23,18,F7,FF
280 DATA 46,72,65,73,68,20,45,50,52,4F,4D,0D,0A,00,end
