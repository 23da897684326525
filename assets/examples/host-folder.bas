10 ' Lists the folder, and shows the start of a text file from it.
20 |FOLDER:CAT
30 LINE INPUT "Text file to show, or RETURN: ",n$
40 IF n$="" THEN END
50 OPENIN n$
60 FOR i=1 TO 15:IF NOT EOF THEN LINE INPUT #9,l$:PRINT l$
70 NEXT:CLOSEIN
