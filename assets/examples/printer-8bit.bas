10 REM Styles and a bit image, for --board printer-8bit,output=page.png
20 WIDTH 255:e$=CHR$(27)
30 PRINT #8,e$"W1Eight bits"e$"W0"
40 PRINT #8,"Pica, "e$"Eemphasised"e$"F, "e$"-1underlined"e$"-0, "CHR$(15)"condensed"CHR$(18)
50 REM Bit 7 makes a letter italic
60 w$="Italic":FOR i=1 TO LEN(w$):PRINT #8,CHR$(ASC(MID$(w$,i))+128);:NEXT:PRINT #8
70 REM In a bit image it fires the top pin
80 PRINT #8,e$"K"CHR$(200)CHR$(0);
90 FOR x=0 TO 199:PRINT #8,CHR$(2^CINT(3.5+3.5*SIN(x/5)));:NEXT:PRINT #8
100 PRINT "Printed"
