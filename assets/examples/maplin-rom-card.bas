10 REM A tour of the test ROM, for --board maplin-rom-card,rom1=builtin:test
20 MODE 1:b%=0:name$=""
30 REM The word at &C004 points to the ROM's name, whose last letter has bit 7 set
40 |ROMP,&C004,@b%:at=b%:|ROMP,&C005,@b%:at=at+256*b%
50 |ROMP,at,@b%:name$=name$+CHR$(b% AND 127):at=at+1:IF b%<128 THEN 50
60 PRINT name$
70 REM Send the name down ten rows and up three, and read it back from there
80 |SCROLD,10:|WAIT,50:|SCROLU,3
90 copy$="":FOR x=1 TO LEN(name$):|COPYC,x,8,@b%:copy$=copy$+CHR$(b%):NEXT
100 LOCATE 1,10:PRINT "Row 8 holds ";copy$
110 INK 0,6:INK 1,26:start=TIME:|WAIT,100:waited=(TIME-start)/300:|RINK
120 PRINT USING "Waited #.# s";waited
