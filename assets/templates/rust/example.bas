10 REM Sets the counter, and reads it three times
20 port=&F8E0:OUT port,7
30 PRINT "It counts";INP(port);INP(port);INP(port)
