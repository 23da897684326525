10 ' Counts the 16K blocks of extra RAM, by marking each and reading the marks back.
20 MEMORY &3FFF:DEFINT a-z
30 FOR pass=1 TO 2:FOR block=255 TO 0 STEP -1
40 OUT &7F00-256*(block\32),&C4+(block AND 3)+2*(block AND 28)
50 IF pass=1 THEN POKE &4000,block:POKE &4001,1 ELSE IF PEEK(&4000)=block THEN found=found+PEEK(&4001)
60 NEXT:OUT &7F00,&C0:IF pass=1 THEN POKE &4001,0
70 NEXT
80 PRINT "Extra RAM:";16*found;"K"
