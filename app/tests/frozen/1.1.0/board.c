// A board as a stranger wrote it for this release, against the header beside it. Its three ports
// are a latch, a byte of battery-backed memory and a count of timer ticks.

#include <stdlib.h>
#include <string.h>

#include "fiftyway.h"

enum { LATCH, BATTERY, TICKS, PORT_LINES };
enum { TICK = 1600000 };  // 0.4 s

typedef struct {
    FwMemory battery;
    uint8_t registers[PORT_LINES + 1];
} Keepsake;

static FwStatus create(const FwHost *host, void **made) {
    const FwHostPanel *panel = host->extension(host, FW_EXT_PANEL);
    const FwHostMemory *memory = host->extension(host, FW_EXT_MEMORY);
    const FwHostFiles *files = host->extension(host, FW_EXT_FILES);
    const FwHostLog *log = host->extension(host, FW_EXT_LOG);
    const FwMemory battery = memory->create(host, 16, true);
    const char *file = panel->text(host, "file");
    int64_t port;
    if (!panel->number(host, "port", &port) || (file && !files->keep(host, battery, file))) {
        return FW_REFUSED;
    }
    const FwDecode gates = {sizeof gates, FW_CYCLE_INPUT | FW_CYCLE_OUTPUT, 0xFFFF & ~PORT_LINES,
                            (uint16_t)port, 0, 0, 0};
    host->decode(host, &gates, 1);
    log->log(host, false, "fitted");

    Keepsake *board = *made = calloc(1, sizeof *board);
    if (!board) {
        return FW_BROKEN;
    }
    board->battery = battery;
    return FW_OK;
}

static FwStatus cycle(void *self, const FwHost *host, FwCycle *bus) {
    const FwHostMemory *memory = host->extension(host, FW_EXT_MEMORY);
    Keepsake *board = self;
    const int port = bus->address & PORT_LINES;
    bus->answers = bus->kind == FW_CYCLE_INPUT;
    if (port == BATTERY && bus->answers) {
        memory->read(host, board->battery, 15, &bus->answer, 1);
    } else if (port == BATTERY) {
        memory->write(host, board->battery, 15, &bus->data, 1);
    } else if (bus->answers) {
        bus->answer = board->registers[port];
    } else {
        board->registers[port] = bus->data;
    }
    return FW_OK;
}

static FwStatus event(void *self, const FwHost *host, const FwEvent *what) {
    Keepsake *board = self;
    if (what->kind == FW_EVENT_RESET || what->kind == FW_EVENT_TIMER) {
        board->registers[TICKS] = what->kind == FW_EVENT_RESET ? 0 : board->registers[TICKS] + 1;
        host->set_timer(host, 0, host->now(host) + TICK);
    }
    return FW_OK;
}

static FwStatus save(void *self, const FwHost *host, void *state, FwAppend append) {
    Keepsake *board = self;
    append(state, board->registers, sizeof board->registers);
    return FW_OK;
}

static FwStatus load(void *self, const FwHost *host, const uint8_t *bytes, size_t length) {
    Keepsake *board = self;
    if (length != sizeof board->registers) {
        host->explain(host, "its state is the wrong size");
        return FW_REFUSED;
    }
    memcpy(board->registers, bytes, length);
    return FW_OK;
}

static const void *extension(const char *id) {
    static const FwItem items[] = {
        {sizeof(FwItem), FW_ITEM_ADDRESS, 0, "port", "Port", NULL, "0xFAF0", NULL, 0, 0xFFFF},
        {sizeof(FwItem), FW_ITEM_OUTPUT_FILE, 0, "file", "Memory", NULL, NULL, NULL, 0, 0},
    };
    static const FwPanel panel = {sizeof panel, 2, items, NULL, NULL};
    static const FwState state = {sizeof state, save, load};
    if (!strcmp(id, FW_EXT_STATE)) {
        return &state;
    }
    return strcmp(id, FW_EXT_PANEL) ? NULL : &panel;
}

FW_EXPORT const FwPlugin *fiftyway_plugin(uint32_t host_version) {
    static const FwBoard keepsake = {sizeof keepsake, 0,    "keepsake", "Keepsake", NULL,
                                     create,          free, cycle,      event,      extension};
    static const FwBoard *const boards[] = {&keepsake};
    static const FwPlugin plugin = {sizeof plugin, FW_ABI_VERSION, 1, boards};
    return host_version >= FW_ABI_VERSION ? &plugin : NULL;
}
