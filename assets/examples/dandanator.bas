10 ' Pages the flash in at &4000, and asks it what it is.
20 MEMORY &3FFF:a=&9000
30 ' DI, and IY points at a spare byte. A command is FD FD and a store through IY.
40 code$="F3FD21FF90":GOSUB 190
50 n=2:GOSUB 170
60 ' The chip's &5555 is in slot 1, and its &2AAA in slot 0.
70 n=1:GOSUB 180:code$="3EAA325555":GOSUB 190
80 n=0:GOSUB 180:code$="3E5532AA6A":GOSUB 190
90 n=1:GOSUB 180:code$="3E90325555":GOSUB 190
100 ' Fetch its two numbers, and put all back.
110 code$="2A004022F0903EF0320040":GOSUB 190
120 n=0:GOSUB 170:n=32:GOSUB 180:code$="FBC9":GOSUB 190
130 CALL &9000:id$=HEX$(PEEK(&90F0),2)+HEX$(PEEK(&90F1),2)
140 IF id$="BFB7" THEN PRINT "The flash is an SST39SF040" ELSE PRINT "No flash answers"
150 END
160 ' These add the commands that set the options and zone 1, and any other code.
170 code$="3E"+HEX$(n,2)+"FDFDFD7700":GOTO 190
180 code$="0E"+HEX$(n,2)+"FDFDFD7100"
190 FOR i=1 TO LEN(code$) STEP 2:POKE a,VAL("&"+MID$(code$,i,2)):a=a+1:NEXT:RETURN
