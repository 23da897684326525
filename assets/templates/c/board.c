// A counter on the expansion connector: writing to its port sets it, and each read adds one.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fiftyway.h"

typedef struct {
    uint8_t count;
} Counter;

static FwStatus create(const FwHost *host, void **board) {
    const FwHostPanel *settings = host->extension(host, FW_EXT_PANEL);
    int64_t port = 0;
    settings->number(host, "port", &port);
    const FwDecode decode = {
        .size = sizeof decode,
        .cycles = FW_CYCLE_INPUT | FW_CYCLE_OUTPUT,
        .mask = 0xFFFF,
        .value = (uint16_t)port,
    };
    host->decode(host, &decode, 1);
    *board = calloc(1, sizeof(Counter));
    return *board ? FW_OK : FW_BROKEN;
}

static FwStatus on_cycle(void *board, const FwHost *host, FwCycle *cycle) {
    Counter *counter = board;
    (void)host;
    if (cycle->pins & FW_PIN_WR) {
        counter->count = cycle->data;
    } else {
        cycle->answers = true;
        cycle->answer = counter->count++;
    }
    return FW_OK;
}

static FwStatus on_event(void *board, const FwHost *host, const FwEvent *event) {
    Counter *counter = board;
    (void)host;
    if (event->kind == FW_EVENT_RESET) {
        counter->count = 42;
    }
    return FW_OK;
}

static FwStatus read_out(void *board, const FwHost *host, const char *key, FwReading *reading) {
    const Counter *counter = board;
    (void)host, (void)key;
    snprintf(reading->text, sizeof reading->text, "%d", counter->count);
    return FW_OK;
}

static FwStatus save(void *board, const FwHost *host, void *state, FwAppend append) {
    const Counter *counter = board;
    (void)host;
    append(state, &counter->count, 1);
    return FW_OK;
}

static FwStatus load(void *board, const FwHost *host, const uint8_t *bytes, size_t length) {
    Counter *counter = board;
    if (length != 1) {
        host->explain(host, "its state is not one byte");
        return FW_REFUSED;
    }
    counter->count = bytes[0];
    return FW_OK;
}

static const FwItem items[] = {
    {.size = sizeof(FwItem), .kind = FW_ITEM_ADDRESS, .key = "port", .label = "Port",
     .preset = "0xF8E0", .max = 0xFFFF},
    {.size = sizeof(FwItem), .kind = FW_ITEM_TEXT, .key = "count", .label = "Count"},
};

// What the rack offers as Help and Run example.
static const FwGuide guide = {
    .size = sizeof guide,
    .help = "# My board\n\n"
            "A counter that starts at 42. A write to its port sets it, and each read adds one.\n\n"
            "Try `PRINT INP(&F8E0)`.\n",
    .example = "10 port=&F8E0:OUT port,7\n"
               "20 PRINT \"It counts\";INP(port);INP(port);INP(port)\n",
    .settings = "port=0xF8E0",
    .success = "It counts 7 8 9",
};

static const void *extension(const char *id) {
    static const FwPanel panel = {
        .size = sizeof panel,
        .item_count = sizeof items / sizeof *items,
        .items = items,
        .read = read_out,
    };
    static const FwState state = {.size = sizeof state, .save = save, .load = load};
    if (strcmp(id, FW_EXT_GUIDE) == 0) {
        return &guide;
    }
    if (strcmp(id, FW_EXT_PANEL) == 0) {
        return &panel;
    }
    return strcmp(id, FW_EXT_STATE) == 0 ? &state : NULL;
}

static const FwBoard board = {
    .size = sizeof board,
    .id = "my-board",
    .name = "My board",
    .description = "Counts the reads of its port.",
    .create = create,
    .destroy = free,
    .cycle = on_cycle,
    .event = on_event,
    .extension = extension,
};

FW_EXPORT const FwPlugin *fiftyway_plugin(uint32_t host_version) {
    static const FwBoard *const boards[] = {&board};
    static const FwPlugin plugin = {
        .size = sizeof plugin,
        .abi_version = FW_ABI_VERSION,
        .board_count = 1,
        .boards = boards,
    };
    (void)host_version;
    return &plugin;
}
