// Makes the Verilog module `board` a Fiftyway plugin. The host tells of whole machine cycles; this
// plays each one to the module half a T-state at a time, with its edges in the Z80's own order.

#include <cstdlib>
#include <cstring>
#include <string_view>
#include <vector>

#include "Vboard.h"
#include "Vboard___024root.h"
#include "fiftyway.h"
#include "verilated_save.h"

void Vboard___024root___eval(Vboard___024root *);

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
constexpr int64_t LONGEST_GAP = 2 * 20000 * MICROSECOND;

// The Makefile lists the inputs that the module never looks at. No time is spent on those.
constexpr bool uses(std::string_view input) {
    const std::string_view unused[] = {
#include "unused.inc"
        ""};
    for (const std::string_view name : unused) {
        if (name == input) {
            return false;
        }
    }
    return true;
}

constexpr bool CLOCKED = uses("clk");
constexpr FwPins USED_PINS =
    uses("m1_n") * FW_PIN_M1 | uses("mreq_n") * FW_PIN_MREQ | uses("iorq_n") * FW_PIN_IORQ |
    uses("rd_n") * FW_PIN_RD | uses("wr_n") * FW_PIN_WR | uses("rfsh_n") * FW_PIN_RFSH |
    uses("halt_n") * FW_PIN_HALT | uses("busak_n") * FW_PIN_BUSAK |
    uses("romen_n") * FW_PIN_ROMEN | uses("ramrd_n") * FW_PIN_RAMRD;

// All but the module. Edges count half T-states: an even one is CLOCK rising.
struct Bus {
    int64_t edge = 0;  // the last to have been played
    uint64_t busy_until = 0;
    FwPins pins = 0;  // the CPU's, as last applied
    FwPins held = 0;  // the module's
    bool strobe_n = true;
};

// The T-state in which a cycle finds WAIT high.
uint64_t ready_time(const FwCycle &cycle) { return cycle.end - (cycle.kind & M1_CYCLES ? 3 : 2); }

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
    Vboard model{&context};
    Vboard___024root &module = *model.rootp;
    Bus bus;
    FwStream printer = 0;

    void set_pins(FwPins pins) {
        const auto set = [pins](CData &input, FwPins pin) {
            if (pin & USED_PINS) {
                input = !(pins & pin);
            }
        };
        bus.pins = pins;
        set(module.m1_n, FW_PIN_M1);
        set(module.mreq_n, FW_PIN_MREQ);
        set(module.iorq_n, FW_PIN_IORQ);
        set(module.rd_n, FW_PIN_RD);
        set(module.wr_n, FW_PIN_WR);
        set(module.rfsh_n, FW_PIN_RFSH);
        set(module.halt_n, FW_PIN_HALT);
        set(module.busak_n, FW_PIN_BUSAK);
        set(module.romen_n, FW_PIN_ROMEN);
        set(module.ramrd_n, FW_PIN_RAMRD);
    }

    void hold(const FwHost *host, FwPins lines, FwPins active) {
        if (const FwPins changed = (bus.held ^ active) & lines) {
            bus.held ^= changed;
            host->drive(host, changed & active, true);
            host->drive(host, changed & ~active, false);
        }
    }

    void print(const FwHost *host) {
        auto streams = static_cast<const FwHostStreams *>(host->extension(host, FW_EXT_STREAMS));
        streams->write(host, printer, &module.printer_data, 1);
        bus.busy_until = bus.edge / 2 + PRINTER_BUSY_FOR;
    }

    void follow_outputs(const FwHost *host) {
        const bool is_quiet =
            module.int_n & module.nmi_n & module.exp_n & module.bus_reset_n & ~module.light_pen;
        if (!is_quiet || bus.held) {
            hold(host, LINES & ~FW_PIN_READY,
                 !module.int_n * FW_PIN_INT | !module.nmi_n * FW_PIN_NMI |
                     !module.exp_n * FW_PIN_EXP | !module.bus_reset_n * FW_PIN_BUS_RESET |
                     module.light_pen * FW_PIN_LIGHT_PEN);
        }
        if (bus.strobe_n != module.printer_strobe_n) {
            bus.strobe_n = module.printer_strobe_n;
            if (!bus.strobe_n && !module.printer_busy) {
                print(host);
            }
        }
    }

    // Once model.eval() has run the initial blocks, this is the only part of it that is needed.
    void evaluate(const FwHost *host) {
        Vboard___024root___eval(&module);
        follow_outputs(host);
    }

    // Plays the clock's edges up to and including this one, just after which other inputs may change.
    void play(const FwHost *host, int64_t edge) {
        if (!CLOCKED || std::abs(edge - bus.edge) > LONGEST_GAP) {
            bus.edge = edge;
        }
        while (bus.edge < edge) {
            module.clk = ++bus.edge % 2 == 0;
            evaluate(host);
        }
    }

    void change_pins(const FwHost *host, uint64_t edge, FwPins pins) {
        play(host, edge);
        if ((pins ^ bus.pins) & USED_PINS) {
            set_pins(pins);
            evaluate(host);
        }
    }

    // A cycle's first edge brings its address and M1 or RFSH, but not yet its strobes.
    void open(const FwHost *host, const FwCycle &cycle) {
        const int64_t first = 2 * cycle.start;
        if (bus.pins & USED_PINS & FW_PIN_RFSH && first > bus.edge + 1) {
            change_pins(host, bus.edge + 1, bus.pins & ~FW_PIN_RFSH);
        }
        play(host, first);
        module.a = cycle.address;
        module.d_in = cycle.data;
        module.printer_busy = !printer || cycle.start < bus.busy_until;
        set_pins(cycle.pins & ~STROBES);
        evaluate(host);
    }

    // Plays to the end of this T-state, and holds the CPU for a microsecond more if READY is low.
    bool is_ready(const FwHost *host, uint64_t time) {
        play(host, 2 * time + 1);
        if (!module.ready) {
            host->set_timer(host, 0, time + MICROSECOND);
        }
        hold(host, FW_PIN_READY, !module.ready * FW_PIN_READY);
        return module.ready;
    }

    // The strobes come in the order of the Z80's timing diagrams.
    void begin(const FwHost *host, FwCycle &cycle) {
        const uint64_t first = 2 * cycle.start;
        open(host, cycle);
        if (cycle.kind == FW_CYCLE_REFRESH) {
            change_pins(host, first + 1, cycle.pins);
            change_pins(host, first + 3, cycle.pins & ~STROBES);
            return;
        }
        if (cycle.kind == FW_CYCLE_WRITE) {
            change_pins(host, first + 1, cycle.pins & ~FW_PIN_WR);
        }
        const uint64_t delay = cycle.kind & (FW_CYCLE_FETCH | FW_CYCLE_READ) ? 1
                               : cycle.kind & IO_CYCLES                      ? 2
                               : cycle.kind == FW_CYCLE_WRITE                ? 3
                                                                             : 5;
        change_pins(host, first + delay, cycle.pins);
        cycle.answers = is_ready(host, ready_time(cycle)) && module.d_oe;
        cycle.answer = module.d_out;
        cycle.disables = module.romdis * FW_PIN_ROMDIS | module.ramdis * FW_PIN_RAMDIS;
    }

    // An M1 cycle's strobes end as its refresh begins, and any other's half way through T3.
    void settle(const FwHost *host, const FwCycle &cycle) {
        play(host, 2 * ready_time(cycle) + 1);
        if (module.d_in != cycle.data) {
            module.d_in = cycle.data;
            evaluate(host);
        }
        if (!(cycle.kind & M1_CYCLES)) {
            change_pins(host, 2 * cycle.end - 1, bus.pins & ~STROBES);
        }
    }

    void reset(const FwHost *host) {
        bus = Bus{2 * static_cast<int64_t>(host->now(host)) - 1};
        host->set_timer(host, 0, FW_NEVER);
        host->drive(host, LINES, false);
        module.a = 0;
        module.d_in = 0xFF;
        module.printer_busy = !printer;
        set_pins(0);
        for (int edge = 0; edge <= 8; ++edge) {
            module.reset_n = edge == 0 || edge == 8;
            module.clk = edge % 2;
            model.eval();
        }
        follow_outputs(host);
    }

    std::vector<uint8_t> state() {
        Writer writer;
        writer << model;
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
    host->listen(host, uses("cursor") * FW_EVENT_CURSOR);
    auto adapter = new Adapter;
    adapter->printer = printer;
    *board = adapter;
    return FW_OK;
}

void destroy(void *board) { delete static_cast<Adapter *>(board); }

[[gnu::flatten]] FwStatus on_cycle(void *board, const FwHost *host, FwCycle *cycle) {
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
        if (!CLOCKED) {
            adapter.evaluate(host);
        }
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
    reader >> adapter.model;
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
