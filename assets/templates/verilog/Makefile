SOURCE ?= board.v

# Verilator itself knows what is out of date.
.PHONY: LIBRARY_FILE
LIBRARY_FILE:
	verilator --cc --exe --build --savable -O3 --top-module board --Mdir obj \
		-CFLAGS "-fPIC -fvisibility=hidden -I.." -LDFLAGS -shared -MAKEFLAGS OPT_FAST=-O2 \
		-o ../$@ $(SOURCE) adapter.cpp
