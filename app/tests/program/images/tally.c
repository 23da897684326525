// Port &F8E0 counts its reads in the last byte of an image, and &F8E1 gives the weekday.

#include "fiftyway.h"

#include <stdlib.h>
#include <string.h>

typedef struct Tally {
    FwImage image;
    uint64_t length;
} Tally;

static FwStatus create(const FwHost *host, void **board) {
    const FwHostPanel *panel = host->extension(host, FW_EXT_PANEL);
    const FwHostImages *images = host->extension(host, FW_EXT_IMAGES);
    Tally tally;
    tally.image = images->open(host, panel->text(host, "disc"), &tally.length);
    if (!tally.image || !(*board = malloc(sizeof tally))) return FW_REFUSED;
    *(Tally *)*board = tally;
    FwDecode ports = {.size = sizeof ports, .cycles = FW_CYCLE_INPUT, .mask = 0xFFFE, .value = 0xF8E0};
    host->decode(host, &ports, 1);
    return FW_OK;
}

static FwStatus on_cycle(void *board, const FwHost *host, FwCycle *cycle) {
    const FwHostImages *images = host->extension(host, FW_EXT_IMAGES);
    const FwHostClock *clock = host->extension(host, FW_EXT_CLOCK);
    const Tally *tally = board;
    cycle->answers = true;
    if (cycle->address & 1) {
        FwTimeOfDay time = {.size = sizeof time};
        clock->time_of_day(host, &time);
        cycle->answer = time.weekday;
        return FW_OK;
    }
    uint8_t *count = &cycle->answer;
    if (images->read(host, tally->image, tally->length, count, 1)) return FW_BROKEN;
    images->read(host, tally->image, tally->length - 1, count, 1);
    ++*count;
    return images->write(host, tally->image, tally->length - 1, count, 1) ? FW_OK : FW_BROKEN;
}

static const FwItem DISC = {.size = sizeof DISC, .kind = FW_ITEM_HARD_DISC, .key = "disc", .label = "Disc"};
static const FwPanel PANEL = {.size = sizeof PANEL, .item_count = 1, .items = &DISC};

static const void *extension(const char *id) {
    return strcmp(id, FW_EXT_PANEL) ? NULL : &PANEL;
}

static const FwBoard BOARD = {
    .size = sizeof BOARD,
    .id = "tally",
    .name = "Tally",
    .create = create,
    .destroy = free,
    .cycle = on_cycle,
    .extension = extension,
};
static const FwBoard *const BOARDS[] = {&BOARD};
static const FwPlugin PLUGIN = {sizeof PLUGIN, FW_ABI_VERSION, 1, BOARDS};

FW_EXPORT const FwPlugin *fiftyway_plugin(uint32_t host_version) {
    return host_version < FW_ABI_VERSION ? NULL : &PLUGIN;
}
