SOURCE ?= board.v
VERILATOR = verilator --top-module board $(SOURCE)

# Verilator itself knows what is out of date.
.PHONY: LIBRARY_FILE obj/unused.inc
LIBRARY_FILE: obj/unused.inc
	$(VERILATOR) --cc --exe --build --savable -O3 --Mdir obj -o ../$@ adapter.cpp \
		-CFLAGS "-std=c++17 -fPIC -fvisibility=hidden -I.." -LDFLAGS "-shared -O2 -flto" \
		-MAKEFLAGS "OPT_FAST='-O2 -flto'"

# The inputs that the module never looks at, each in quotes, for adapter.cpp to leave alone.
obj/unused.inc:
	mkdir -p obj
	$(VERILATOR) --lint-only -Wno-fatal -Wwarn-UNUSED 2>&1 | tr -d "'" | \
		awk '/connector.vh.*Signal is not used/ { name = $$NF; getline; \
			if ($$NF == "board") print "\"" name "\"," }' >$@
