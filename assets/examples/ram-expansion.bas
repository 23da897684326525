10 ' Counts the 16K blocks of extra RAM, by marking each and reading the marks back.
20 MEMORY &3FFF
30 FOR pass=1 TO 2:FOR block=31 TO 0 STEP -1
40 OUT &7F00,&C4+(block AND 3)+8*(block\4)
50 IF pass=1 THEN POKE &4000,block+1 ELSE IF PEEK(&4000)=block+1 THEN found=found+1
60 NEXT:OUT &7F00,&C0:IF pass=1 THEN POKE &4000,0
70 NEXT
80 PRINT "Extra RAM:";16*found;"K"
