// Makes the Verilog module `board` a Fiftyway plugin. The host tells of whole machine cycles; this
// plays each one to the module half a T-state at a time, with its edges in the Z80's own order.

#include <cstring>
#include <vector>

#include "Vboard.h"
#include "fiftyway.h"
#include "verilated_save.h"

namespace {

constexpr FwCycles M1_CYCLES = FW_CYCLE_FETCH | FW_CYCLE_ACKNOWLEDGE;
constexpr FwCycles IO_CYCLES = FW_CYCLE_INPUT | FW_CYCLE_OUTPUT;
constexpr FwCycles ALL_CYCLES =
    M1_CYCLES | IO_CYCLES | FW_CYCLE_READ | FW_CYCLE_WRITE | FW_CYCLE_REFRESH;
constexpr FwPins STROBES =
    FW_PIN_MREQ | FW_PIN_IORQ | FW_PIN_RD | FW_PIN_WR | FW_PIN_ROMEN | FW_PIN_RAMRD;
constexpr FwPins LINES = FW_PINS_CONTROL & ~FW_PIN_BUSRQ;

constexpr uint64_t MICROSECOND = 4;
constexpr uint64_t PRINTER_BUSY_FOR = 20 * MICROSECOND;
// The module is not clocked through a longer gap, such as a loaded state leaves.
constexpr uint64_t LONGEST_GAP = 20000 * MICROSECOND;

// All but the module. Edges count half T-states: an even one is CLOCK rising.
struct Bus {
    uint64_t edge = 0;  // the next to be played
    FwCycles kind = 0;  // of the cycle under way
    uint64_t first = 0, last = 0;  // its first edge, and the one that ends its strobes
    FwPins pins = 0, applied = 0, held = 0;
    uint16_t address = 0;
    uint8_t data = 0xFF, strobe_n = 1;
    uint64_t busy_until = 0;
};

// The T-state in which a cycle finds WAIT high.
uint64_t ready_time(const FwCycle &cycle) { return cycle.end - (cycle.kind & M1_CYCLES ? 3 : 2); }

// The pins that are active after an edge, as the Z80's timing diagrams have them.
FwPins pins_at(const Bus &bus, uint64_t edge) {
    const uint64_t since = edge - bus.first;
    if (edge >= bus.last) {
        return bus.pins & ~(STROBES | FW_PIN_M1);
    }
    const uint64_t strobe = bus.kind & IO_CYCLES ? 2 : bus.kind == FW_CYCLE_ACKNOWLEDGE ? 5 : 1;
    const FwPins late = bus.kind == FW_CYCLE_WRITE && since < 3 ? FW_PIN_WR : 0;
    return bus.pins & ~(since < strobe ? STROBES : late);
}

struct Writer : VerilatedSerialize {
    std::vector<uint8_t> bytes;
    void flush() override {
        bytes.insert(bytes.end(), m_bufp, m_cp);
        m_cp = m_bufp;
    }
};

struct Reader : VerilatedDeserialize {
    const uint8_t *next, *end;
    Reader(const uint8_t *first, const uint8_t *last) : next(first), end(last) { m_endp = m_bufp; }
    void fill() override {
        const size_t kept = m_endp - m_cp;
        const size_t taken = std::min<size_t>(end - next, bufferSize() - kept);
        std::memmove(m_bufp, m_cp, kept);
        std::memcpy(m_bufp + kept, next, taken);
        next += taken;
        m_cp = m_bufp;
        m_endp = m_bufp + kept + taken;
    }
};

struct Adapter {
    VerilatedContext context;
    Vboard module{&context};
    Bus bus;
    FwStream printer = 0;

    void apply(FwPins pins) {
        bus.applied = pins;
        module.a = bus.address;
        module.d_in = bus.data;
        module.m1_n = !(pins & FW_PIN_M1);
        module.mreq_n = !(pins & FW_PIN_MREQ);
        module.iorq_n = !(pins & FW_PIN_IORQ);
        module.rd_n = !(pins & FW_PIN_RD);
        module.wr_n = !(pins & FW_PIN_WR);
        module.rfsh_n = !(pins & FW_PIN_RFSH);
        module.halt_n = !(pins & FW_PIN_HALT);
        module.busak_n = !(pins & FW_PIN_BUSAK);
        module.romen_n = !(pins & FW_PIN_ROMEN);
        module.ramrd_n = !(pins & FW_PIN_RAMRD);
        module.printer_busy = !printer || bus.edge / 2 < bus.busy_until;
        module.eval();
    }

    void hold(const FwHost *host, FwPins lines, FwPins active) {
        if (const FwPins changed = (bus.held ^ active) & lines) {
            bus.held ^= changed;
            host->drive(host, changed & active, true);
            host->drive(host, changed & ~active, false);
        }
    }

    void follow_outputs(const FwHost *host) {
        hold(host, LINES & ~FW_PIN_READY,
             !module.int_n * FW_PIN_INT | !module.nmi_n * FW_PIN_NMI | !module.exp_n * FW_PIN_EXP |
                 !module.bus_reset_n * FW_PIN_BUS_RESET | module.light_pen * FW_PIN_LIGHT_PEN);
        if (bus.strobe_n && !module.printer_strobe_n && !module.printer_busy) {
            auto streams = static_cast<const FwHostStreams *>(host->extension(host, FW_EXT_STREAMS));
            streams->write(host, printer, &module.printer_data, 1);
            bus.busy_until = bus.edge / 2 + PRINTER_BUSY_FOR;
        }
        bus.strobe_n = module.printer_strobe_n;
    }

    // Plays every edge before this one. The CPU's pins change just after the clock does.
    void play_to(const FwHost *host, uint64_t edge) {
        if (edge - bus.edge + LONGEST_GAP > 3 * LONGEST_GAP) {
            bus.edge = edge;
        }
        for (; bus.edge < edge; ++bus.edge) {
            module.clk = bus.edge % 2 == 0;
            module.eval();
            const FwPins pins = pins_at(bus, bus.edge);
            if (pins != bus.applied || bus.edge == bus.first) {
                apply(pins);
            }
            follow_outputs(host);
        }
    }

    // Plays to the end of this T-state, and holds the CPU for a microsecond more if READY is low.
    bool is_ready(const FwHost *host, uint64_t time) {
        play_to(host, 2 * time + 2);
        if (!module.ready) {
            host->set_timer(host, 0, time + MICROSECOND);
        }
        hold(host, FW_PIN_READY, !module.ready * FW_PIN_READY);
        return module.ready;
    }

    void begin(const FwHost *host, FwCycle &cycle) {
        play_to(host, 2 * cycle.start);
        bus.kind = cycle.kind;
        bus.first = 2 * cycle.start;
        bus.last = FW_NEVER;
        bus.pins = cycle.pins;
        bus.address = cycle.address;
        bus.data = cycle.data;
        if (cycle.kind == FW_CYCLE_REFRESH) {
            bus.last = 2 * cycle.end - 1;
            play_to(host, 2 * cycle.end);
            bus.pins &= ~FW_PIN_RFSH;
            return;
        }
        cycle.answers = is_ready(host, ready_time(cycle)) && module.d_oe;
        cycle.answer = module.d_out;
        cycle.disables = module.romdis * FW_PIN_ROMDIS | module.ramdis * FW_PIN_RAMDIS;
    }

    // An M1 cycle's strobes end as T3 begins, and any other's half way through T3.
    void settle(const FwHost *host, const FwCycle &cycle) {
        play_to(host, 2 * ready_time(cycle) + 2);
        bus.data = cycle.data;
        apply(bus.pins);
        bus.last = bus.edge + (cycle.kind & M1_CYCLES ? 0 : 1);
        play_to(host, cycle.kind & M1_CYCLES ? bus.edge : 2 * cycle.end);
    }

    void reset(const FwHost *host) {
        bus = Bus{2 * host->now(host)};
        host->set_timer(host, 0, FW_NEVER);
        host->drive(host, LINES, false);
        for (int edge = 0; edge <= 8; ++edge) {
            module.reset_n = edge == 0 || edge == 8;
            module.clk = edge % 2;
            apply(0);
        }
        follow_outputs(host);
    }

    std::vector<uint8_t> state() {
        Writer writer;
        writer << module;
        writer.flush();
        return writer.bytes;
    }
};

FwStatus create(const FwHost *host, void **board) {
    auto settings = static_cast<const FwHostPanel *>(host->extension(host, FW_EXT_PANEL));
    auto streams = static_cast<const FwHostStreams *>(host->extension(host, FW_EXT_STREAMS));
    const char *output = settings->text(host, "output");
    const FwStream printer = streams->open(host, output ? output : "", true);
    if (output && !printer) {
        return FW_REFUSED;
    }
    const FwDecode decodes[] = {
        {sizeof(FwDecode), ALL_CYCLES, 0, 0, 0, 0, 0},
        {sizeof(FwDecode), ALL_CYCLES & ~FW_CYCLE_REFRESH, 0, 0, 0, 0, FW_DECODE_SETTLED},
    };
    host->decode(host, decodes, 2);
    host->listen(host, FW_EVENT_CURSOR);
    auto adapter = new Adapter;
    adapter->printer = printer;
    *board = adapter;
    return FW_OK;
}

void destroy(void *board) { delete static_cast<Adapter *>(board); }

FwStatus on_cycle(void *board, const FwHost *host, FwCycle *cycle) {
    auto &adapter = *static_cast<Adapter *>(board);
    cycle->settled ? adapter.settle(host, *cycle) : adapter.begin(host, *cycle);
    return FW_OK;
}

FwStatus on_event(void *board, const FwHost *host, const FwEvent *event) {
    auto &adapter = *static_cast<Adapter *>(board);
    if (event->kind == FW_EVENT_RESET) {
        adapter.reset(host);
    } else if (event->kind == FW_EVENT_CURSOR) {
        adapter.module.cursor = event->value;
    } else if (event->kind == FW_EVENT_TIMER && adapter.is_ready(host, host->now(host)) &&
               adapter.module.d_oe) {
        host->answer_late(host, adapter.module.d_out);
    }
    return FW_OK;
}

FwStatus save(void *board, const FwHost *, void *state, FwAppend append) {
    auto &adapter = *static_cast<Adapter *>(board);
    const std::vector<uint8_t> bytes = adapter.state();
    append(state, bytes.data(), bytes.size());
    append(state, reinterpret_cast<const uint8_t *>(&adapter.bus), sizeof adapter.bus);
    return FW_OK;
}

FwStatus load(void *board, const FwHost *host, const uint8_t *bytes, size_t length) {
    auto &adapter = *static_cast<Adapter *>(board);
    // Verilator ends the process on a state of another design, so that is looked for first.
    const std::vector<uint8_t> own = adapter.state();
    if (length != own.size() + sizeof adapter.bus || std::memcmp(bytes, own.data(), 8) != 0) {
        host->explain(host, "its state was saved by another design");
        return FW_REFUSED;
    }
    Reader reader(bytes, bytes + own.size());
    reader >> adapter.module;
    std::memcpy(&adapter.bus, bytes + own.size(), sizeof adapter.bus);
    return FW_OK;
}

const void *extension(const char *id) {
    static const FwItem output = {sizeof output, FW_ITEM_STREAM, 0, "output", "Print to"};
    static const FwPanel panel = {sizeof panel, 1, &output};
    static const FwState state = {sizeof state, save, load};
    static const FwGuide guide = {
        sizeof guide,
        "# My board\n\nA circuit in Verilog. In `board.v` it counts the reads of port &F8E0.\n",
        "10 OUT &F8E0,7:PRINT \"It counts\";INP(&F8E0);INP(&F8E0);INP(&F8E0)\n",
    };
    if (std::strcmp(id, FW_EXT_GUIDE) == 0) {
        return &guide;
    }
    if (std::strcmp(id, FW_EXT_PANEL) == 0) {
        return &panel;
    }
    return std::strcmp(id, FW_EXT_STATE) == 0 ? &state : nullptr;
}

}  // namespace

FW_EXPORT const FwPlugin *fiftyway_plugin(uint32_t) {
    static const FwBoard board = {
        sizeof board, LINES,   "my-board", "My board", "A circuit in Verilog.",
        create,       destroy, on_cycle,   on_event,   extension,
    };
    static const FwBoard *const boards[] = {&board};
    static const FwPlugin plugin = {sizeof plugin, FW_ABI_VERSION, 1, boards};
    return &plugin;
}
