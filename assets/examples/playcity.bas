10 ' Plays 440 Hz on the left chip. Then counts, for 50 frames, the CTC's 1 kHz interrupts in
20 ' mode 2 and the NMIs that the CRTC's cursor causes once a frame.
30 MEMORY &7FFF:FOR a=&8000 TO &8043:READ b$:POKE a,VAL("&"+b$):NEXT
40 FOR i=1 TO 4:READ r,v:OUT &F988,r:OUT &F888,v:NEXT
50 OUT &F880,&7F:OUT &F880,1:' The sound chips run at the CPC's own 1 MHz
60 OUT &F880,&10:POKE &9014,&2D:POKE &9015,&80:' Channel 2's vector is &14
70 POKE &90FF,&2B:POKE &9100,&80:' The Gate Array's interrupt reads &FF from the bus
80 POKE &66,&C3:POKE &67,&39:POKE &68,&80
90 FOR i=1 TO 4:READ r,v:OUT &BC00,r:OUT &BD00,v:NEXT
100 CALL &8000:OUT &F8FF,0:PRINT "Timer";PEEK(&8100)+256*PEEK(&8101);"raster";PEEK(&8102)
105 ' DI: LD A,&90: LD I,A: IM 2
110 DATA F3,3E,90,ED,47,ED,5E
115 ' Channel 1 counts each rise of CURSOR
120 DATA 01,81,F8,3E,57,ED,79,3E,01,ED,79
125 ' Channel 2 interrupts at 4 MHz/16/250: EI
130 DATA 0C,3E,87,ED,79,3E,FA,ED,79,FB
135 ' Wait for 50 NMIs
140 DATA 3A,02,81,FE,32,38,F9
145 ' DI: reset the board: IM 1
150 DATA F3,01,FF,F8,ED,79,ED,56
155 ' EI: RET, which is also the Gate Array's handler
160 DATA FB,C9
165 ' Count an interrupt: EI: RETI
170 DATA E5,2A,00,81,23,22,00,81,E1,FB,ED,4D
175 ' Count an NMI: RETN
180 DATA F5,3A,02,81,3C,32,02,81,F1,ED,45
190 DATA 0,142,1,0,7,&3E,8,15
200 DATA 10,0,11,0,14,&30,15,200
