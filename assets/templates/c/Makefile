CFLAGS ?= -O2 -std=c99 -Wall -Wextra -pedantic

LIBRARY_FILE: board.c fiftyway.h
	$(CC) $(CFLAGS) -shared -fPIC -fvisibility=hidden -o $@ board.c
