// The C interface between Fiftyway and the boards on its expansion connector.
//
// - Life. `create` makes a board and `FW_EVENT_RESET` follows. Any of its other functions may
//   then be called, in any order, and `destroy` comes last.
// - Threads. Calls to one board never overlap, though they may come from any thread. Two boards
//   may be called at once, if they are in different machines. A board calls the host only from
//   inside a call that it is given an `FwHost` in, and on that thread.
// - Looking. `FwPanel.read` and `FwState.save` must change nothing, so they may call only the
//   host's functions that are marked "Only looks". Any other call may use them all.
// - Pointers. A pointer argument, the `FwHost` included, is borrowed for the length of the call.
//   What the host returns is the host's, and valid until the board's own function returns.
//   Descriptors and both sides' extension tables are valid for ever: no library is unloaded.
// - Failure. Return an `FwStatus`. No exception, panic or `longjmp` may leave a board.
// - Text is UTF-8 and ends with a NUL.
// - Time is counted in 4 MHz T-states from the machine's power-on.
// - Growth. Each struct starts with its size, which whoever owns it fills in. Later versions add
//   fields only at the end, where zero means what a shorter struct meant. In an array, the first
//   struct's size is the step. Bits that have no name here must be zero.

#ifndef FIFTYWAY_H
#define FIFTYWAY_H

// Generated from the fiftyway-abi crate: UPDATE_HEADER=1 cargo test -p fiftyway-abi

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Put this before the definition of `fiftyway_plugin`, the library's `FwEntry`.
#ifdef __cplusplus
#define FW_C_LINKAGE extern "C"
#else
#define FW_C_LINKAGE
#endif
#ifdef _WIN32
#define FW_EXPORT FW_C_LINKAGE __declspec(dllexport)
#else
#define FW_EXPORT FW_C_LINKAGE __attribute__((visibility("default")))
#endif

// The ids of the extensions.
#define FW_EXT_CLOCK "fiftyway.clock/1"
#define FW_EXT_FILES "fiftyway.files/1"
#define FW_EXT_FOLDER "fiftyway.folder/1"
#define FW_EXT_GUIDE "fiftyway.guide/1"
#define FW_EXT_IMAGES "fiftyway.images/1"
#define FW_EXT_LOG "fiftyway.log/1"
#define FW_EXT_MEMORY "fiftyway.memory/1"
#define FW_EXT_NETWORK "fiftyway.network/1"
#define FW_EXT_PANEL "fiftyway.panel/1"
#define FW_EXT_POINTER "fiftyway.pointer/1"
#define FW_EXT_SOCKETS "fiftyway.sockets/1"
#define FW_EXT_SOUND "fiftyway.sound/1"
#define FW_EXT_STATE "fiftyway.state/1"
#define FW_EXT_STREAMS "fiftyway.streams/1"

// Addresses, lengths and offsets given to `map` are multiples of this.
#define FW_PAGE_SIZE 8192

// A board's sockets are numbered from zero to one less than this.
#define FW_TCP_SOCKETS 16

// The room in `FwReading.text`, with its NUL.
#define FW_READING_TEXT 256

// The room in `FwReading.points`.
#define FW_READING_POINTS 256

// How many timers a board has, numbered from zero.
#define FW_TIMERS 8

// The time that cancels a timer.
#define FW_NEVER 18446744073709551615ull

// The version of this interface, which rises with each release that adds to it. A host loads
// plugins of its own version and of every earlier one, so a board can count on all that its header
// declares.
#define FW_ABI_VERSION 2

// A set of pins. A bit is set while its signal is active, whether that is high or low.
typedef uint32_t FwPins;

// A set of kinds of bus cycle.
typedef uint32_t FwCycles;

// A set of options for an `FwDecode`.
typedef uint16_t FwDecodeFlags;

// A set of kinds of event. Those up to `FW_EVENT_TRANSFERRED` always come. Ask for the rest, and for
// any that later versions add, with `FwHost.listen`.
typedef uint32_t FwEvents;

// The outcome of a call to `FwHostFolder` or `FwHostNetwork`. After a failure, `FwHost.last_error`
// gives the cause in words. Take a number that is not named here as `FW_FAULT_OTHER`.
typedef uint32_t FwFault;

// The cycles that a mapping takes part in.
typedef uint32_t FwLayers;

// What a socket is doing.
typedef uint32_t FwTcpPhase;

// What an item on the panel is.
typedef uint32_t FwItemKind;

// A set of options for an `FwItem`.
typedef uint32_t FwItemFlags;

// How a call to a board went.
typedef uint32_t FwStatus;

// What a board's gates select: a cycle of one of these kinds whose address equals `value` on the
// lines in `mask`. A cycle that several of a board's decodes select is still one call.
typedef struct FwDecode {
    // `sizeof(FwDecode)`.
    uint32_t size;
    // The kinds of cycle. Memory cycles make the host run cycle by cycle; mapped memory does not.
    FwCycles cycles;
    // The address lines that are decoded.
    uint16_t mask;
    // The levels that they must have.
    uint16_t value;
    // In a write, the data lines that are decoded as well.
    uint8_t data_mask;
    // The levels that those must have.
    uint8_t data_value;
    // `FW_DECODE_SETTLED`, or zero.
    FwDecodeFlags flags;
} FwDecode;

// The machine, as one board sees it during one call: do not keep the pointer. Each function takes
// it first. A call that breaks the rules given here gets the board unplugged, with a message that
// says how.
typedef struct FwHost {
    // `sizeof(FwHost)`.
    uint32_t size;
    // The host's table for an `FW_EXT_` id, which may be kept, or null for an id that it does not
    // know. Every host has those of this header. Only looks.
    const void *(*extension)(const struct FwHost *host, const char *id);
    // Gives the reason for the `FW_REFUSED` or `FW_BROKEN` that the board is about to return.
    // Only looks.
    void (*explain)(const struct FwHost *host, const char *reason);
    // Why the host's last call failed. It is also the reason shown if the board gives none.
    // Only looks.
    const char *(*last_error)(const struct FwHost *host);
    // CLOCK: the moment of this call. It runs backwards only when a state is loaded. Only looks.
    uint64_t (*now)(const struct FwHost *host);
    // Sends `FW_EVENT_TIMER` once, at that moment or, if it has come, in the next T-state. It
    // replaces the timer's earlier setting.
    void (*set_timer)(const struct FwHost *host, uint32_t timer, uint64_t at);
    // Replaces the board's address decoding with a copy of these entries, 64 at the most.
    void (*decode)(const struct FwHost *host, const struct FwDecode *decodes, size_t count);
    // Replaces the set of optional events that the board receives.
    void (*listen)(const struct FwHost *host, FwEvents events);
    // Holds or releases lines named in `FwBoard.drives`. A line is active while anyone holds it.
    void (*drive)(const struct FwHost *host, FwPins pins, bool active);
    // The active lines among HALT, BUSAK, CURSOR and `FW_PINS_CONTROL`.
    FwPins (*sense)(const struct FwHost *host);
    // Answers a read that the board has been holding with READY. Call it before letting go.
    void (*answer_late)(const struct FwHost *host, uint8_t data);
    // Runs one read, write, input or output as soon as the board has the bus, and then sends
    // `FW_EVENT_TRANSFERRED`. It takes as long as the CPU's would, and other boards see it. It
    // replaces a transfer that has not begun.
    void (*transfer)(const struct FwHost *host, FwCycles kind, uint16_t address, uint8_t data);
} FwHost;

// One machine cycle. Boards see it in rack order in its second T-state, when the strobes are low.
typedef struct FwCycle {
    // `sizeof(FwCycle)`.
    uint32_t size;
    // One of the `FW_CYCLE_` kinds.
    FwCycles kind;
    // When its first T-state began.
    uint64_t start;
    // When it ends, given the Gate Array's wait states; once settled, given the boards' too.
    uint64_t end;
    // The active pins, with ROMDIS and RAMDIS as boards earlier in the rack have left them.
    FwPins pins;
    // A0 to A15.
    uint16_t address;
    // D0 to D7: the byte written; in a read, what has been driven so far, or &FF.
    uint8_t data;
    // Something already drives D0 to D7. A board that passes an interrupt acknowledge down a
    // daisy chain stays quiet when this is set.
    bool driven;
    // The cycle has ended, and the fields below are ignored.
    bool settled;
    // Set by the board: drive `answer` onto D0 to D7.
    bool answers;
    // Set by the board: its byte.
    uint8_t answer;
    // Set by the board: `FW_PIN_ROMDIS` and `FW_PIN_RAMDIS`, for this cycle.
    FwPins disables;
} FwCycle;

// Something other than a bus cycle.
typedef struct FwEvent {
    // `sizeof(FwEvent)`.
    uint32_t size;
    // One of the `FW_EVENT_` kinds.
    FwEvents kind;
    // As each kind says, or zero.
    uint32_t value;
} FwEvent;

// A kind of board. A machine may hold several of a kind, so keep no state in globals.
typedef struct FwBoard {
    // `sizeof(FwBoard)`.
    uint32_t size;
    // The control lines that the board is wired to drive, out of `FW_PINS_CONTROL`, `FW_PIN_A15`
    // and `FW_PIN_IEO`.
    FwPins drives;
    // The name for `--board`: lower-case letters, digits and hyphens.
    const char *id;
    // The name for people.
    const char *name;
    // What it is, in a sentence. May be null.
    const char *description;
    // Makes a board and stores it in `*board`, which the host passes to every later call.
    // If it fails, it frees what it has made: `destroy` is not called. Required.
    FwStatus (*create)(const struct FwHost *host, void **board);
    // Frees a board. The host then releases its lines, memories and streams. Required.
    void (*destroy)(void *board);
    // A bus cycle matches what the board gave to `FwHost.decode`. May be null.
    FwStatus (*cycle)(void *board, const struct FwHost *host, struct FwCycle *cycle);
    // Something other than a bus cycle has happened. May be null.
    FwStatus (*event)(void *board, const struct FwHost *host, const struct FwEvent *event);
    // The board's table for `FW_EXT_PANEL`, `FW_EXT_STATE` or `FW_EXT_GUIDE`, or null for an id
    // that it does not know. Called from any thread, before any board is made. May be null.
    const void *(*extension)(const char *id);
} FwBoard;

// The boards of one library.
typedef struct FwPlugin {
    // `sizeof(FwPlugin)`.
    uint32_t size;
    // The `FW_ABI_VERSION` that the library was built against.
    uint32_t abi_version;
    // The number of entries in `boards`: at least one.
    size_t board_count;
    // One descriptor for each kind of board.
    const struct FwBoard *const *boards;
} FwPlugin;

// The one function that a library exports, under the name `fiftyway_plugin`. It is given the
// host's `FW_ABI_VERSION`, and may be called more than once, from any thread. To serve an earlier
// host, a library may answer with that host's version, and then use only what that version has.
typedef const struct FwPlugin *(*FwEntry)(uint32_t host_version);

// A board's table for `FW_EXT_GUIDE`. Any of its texts may be null.
typedef struct FwGuide {
    // `sizeof(FwGuide)`.
    uint32_t size;
    // How to use the board, in Markdown.
    const char *help;
    // A BASIC listing, which the host runs on a machine that has just been switched on.
    const char *example;
    // The settings that the example relies on, as `KEY=VALUE` with commas between. The host makes
    // them first, but leaves a permission as it is, and a stream or a folder that the user has chosen.
    // No value means the preset.
    const char *settings;
    // Words that the example prints by itself when the board works, for `fiftyway boards check`.
    const char *success;
} FwGuide;

// A date and a time, as a clock on the user's wall shows them.
typedef struct FwTimeOfDay {
    // `sizeof(FwTimeOfDay)`, set by the board.
    uint32_t size;
    // In full, such as 2000.
    uint16_t year;
    // From 1 to 12.
    uint8_t month;
    // From 1 to 31.
    uint8_t day;
    // From 0 for Sunday to 6.
    uint8_t weekday;
    // From 0 to 23.
    uint8_t hour;
    // From 0 to 59.
    uint8_t minute;
    // From 0 to 59.
    uint8_t second;
    // From 0 to 999,999.
    uint32_t microsecond;
} FwTimeOfDay;

// The host's table for `FW_EXT_CLOCK`. Since version 2.
typedef struct FwHostClock {
    // `sizeof(FwHostClock)`.
    uint32_t size;
    // Fills in `*time`, as far as its `size` goes. It runs with `FwHost.now`. In a window it is
    // kept near the computer's local time, so it may jump either way. With no window it is
    // 1 January 2000 at power-on, so that every run is the same. Only looks.
    void (*time_of_day)(const struct FwHost *host, struct FwTimeOfDay *time);
} FwHostClock;

// A memory of one board, which lasts until it or the board is destroyed. Zero is none.
typedef uint32_t FwMemory;

// The host's table for `FW_EXT_FILES`. A path is usually the text of a setting. `builtin:NAME` is a
// ROM that comes with the host, `firmware:NAME` an installed firmware image, and `home:NAME` a file
// in the user's folder for boards. After a failure, `FwHost.last_error` names the file and the cause.
typedef struct FwHostFiles {
    // `sizeof(FwHostFiles)`.
    uint32_t size;
    // A whole file, with its length stored in `*length`, or null.
    const uint8_t *(*read)(const struct FwHost *host, const char *path, size_t *length);
    // Like `read`, for a ROM image: 1 to 16,384 bytes, with any AMSDOS header taken off.
    const uint8_t *(*read_rom)(const struct FwHost *host, const char *path, size_t *length);
    // Gives a RAM a battery: it is filled from the start of the file, if there is one, and the
    // host writes it back whenever it has changed. Fails for a file longer than the memory.
    bool (*keep)(const struct FwHost *host, FwMemory memory, const char *path);
} FwHostFiles;

// A file or a folder in a list.
typedef struct FwFolderEntry {
    // `sizeof(FwFolderEntry)`.
    uint32_t size;
    // Whether it is a folder.
    bool is_folder;
    // Whether the system marks it as not to be changed.
    bool is_read_only;
    // Its name, as the host spells it.
    const char *name;
    // The bytes in a file.
    uint64_t length;
    // When it was last changed, in seconds from the start of 1970, UTC.
    uint64_t modified;
} FwFolderEntry;

// The host's table for `FW_EXT_FOLDER`. A board has one folder. A path in it is names with `/`
// between them, or empty for the folder itself, and may be whatever a CPC program asked for: the
// host refuses one that leads outside by `..` or by a link. A name matches in any letter case, its
// own first. Devices, pipes and names that begin with a dot cannot be seen or made.
typedef struct FwHostFolder {
    // `sizeof(FwHostFolder)`.
    uint32_t size;
    // Takes the text of an `FW_ITEM_FOLDER` as the board's folder, or none if that is null or empty.
    // `home:NAME` is made in the user's folder for boards. After a failure the old one stays.
    bool (*open)(const struct FwHost *host, const char *place, bool writable);
    // Stores an array of what a folder holds, in order of name, and its length.
    FwFault (*list)(const struct FwHost *host,
                    const char *path,
                    const struct FwFolderEntry **entries,
                    size_t *count);
    // Stores up to `most` bytes of a file from `offset` on, and their number. There are fewer only
    // at its end, or beyond 16 MB.
    FwFault (*read)(const struct FwHost *host,
                    const char *path,
                    uint64_t offset,
                    size_t most,
                    const uint8_t **bytes,
                    size_t *length);
    // Stores a whole file as a CPC would have written it: text in any usual encoding comes in the
    // CPC's characters, with CR LF after each line. Anything else comes as it is.
    FwFault (*read_text)(const struct FwHost *host,
                         const char *path,
                         const uint8_t **bytes,
                         size_t *length);
    // Makes or replaces a file in one step: whatever happens, it holds the old bytes or the new.
    FwFault (*write)(const struct FwHost *host,
                     const char *path,
                     const uint8_t *bytes,
                     size_t length);
    // Removes a file, or a folder that is empty.
    FwFault (*remove)(const struct FwHost *host, const char *path);
    // Moves a file or a folder to a path that is free.
    FwFault (*rename)(const struct FwHost *host, const char *from, const char *to);
    // Makes a folder.
    FwFault (*make_folder)(const struct FwHost *host, const char *path);
} FwHostFolder;

// An image of one board, which lasts until it is closed or the board is destroyed. Zero is none.
typedef uint32_t FwImage;

// The host's table for `FW_EXT_IMAGES`: files of a fixed length, such as a hard disc's. The board
// sees an image go back with a rewind or a state, wherever the host still knows what it held. The
// file itself never does: the host sends later changes to a copy, as it does if the file cannot be
// written. After a failure, `FwHost.last_error` gives the cause. Since version 2.
typedef struct FwHostImages {
    // `sizeof(FwHostImages)`.
    uint32_t size;
    // Opens a file that exists and stores its length in `*length`, or returns zero. The path is as
    // for `FwHostFiles`. States know images by number, so open them in a fixed order.
    FwImage (*open)(const struct FwHost *host, const char *path, uint64_t *length);
    // Closes an image.
    void (*close)(const struct FwHost *host, FwImage image);
    // Copies bytes out of an image. Fails past its end. Only looks.
    bool (*read)(const struct FwHost *host,
                 FwImage image,
                 uint64_t offset,
                 uint8_t *bytes,
                 size_t length);
    // Copies bytes into an image. Fails past its end.
    bool (*write)(const struct FwHost *host,
                  FwImage image,
                  uint64_t offset,
                  const uint8_t *bytes,
                  size_t length);
} FwHostImages;

// The host's table for `FW_EXT_LOG`.
typedef struct FwHostLog {
    // `sizeof(FwHostLog)`.
    uint32_t size;
    // Shows a line, under the board's id, in the window or on standard error. Only looks.
    void (*log)(const struct FwHost *host, bool warning, const char *text);
} FwHostLog;

// The host's table for `FW_EXT_MEMORY`.
typedef struct FwHostMemory {
    // `sizeof(FwHostMemory)`.
    uint32_t size;
    // Makes a memory, or returns zero. RAM starts as zeros and is saved in states, so make it in
    // `FwBoard.create`. ROM starts as &FF and is not saved, so it must follow from the settings.
    FwMemory (*create)(const struct FwHost *host, size_t length, bool ram);
    // Unmaps and frees a memory.
    void (*destroy)(const struct FwHost *host, FwMemory memory);
    // Copies bytes out of a memory. Only looks.
    void (*read)(const struct FwHost *host,
                 FwMemory memory,
                 size_t offset,
                 uint8_t *bytes,
                 size_t length);
    // Copies bytes into a memory.
    void (*write)(const struct FwHost *host,
                  FwMemory memory,
                  size_t offset,
                  const uint8_t *bytes,
                  size_t length);
    // Puts a memory, from `offset` on, behind `length` bytes of the CPU's addresses, in place of
    // whatever the board had there in these layers. A memory of zero leaves nothing there.
    void (*map)(const struct FwHost *host,
                FwLayers layers,
                uint16_t address,
                size_t length,
                FwMemory memory,
                size_t offset);
    // Says whether the board answers to an upper ROM number, so that the rack can show clashes.
    void (*claim_rom)(const struct FwHost *host, uint8_t number, bool claimed);
} FwHostMemory;

// How a socket stands.
typedef struct FwTcpStatus {
    // `sizeof(FwTcpStatus)`, set by the board.
    uint32_t size;
    // One of the `FW_TCP_` phases.
    FwTcpPhase phase;
    // Why it failed.
    FwFault fault;
    // The other end's address, or the one that was looked up.
    uint32_t address;
    // The other end's port.
    uint16_t port;
    // The bytes that wait to be read.
    uint32_t received;
    // The bytes that wait to be sent.
    uint32_t unsent;
} FwTcpStatus;

// The host's table for `FW_EXT_NETWORK`. No call waits. Addresses are IPv4, with 127.0.0.1 as
// 0x7F000001. Sockets reach as far as the board's `FW_ITEM_NETWORK` says, and nowhere without one.
// The host closes them all when that changes, and when a state is loaded.
typedef struct FwHostNetwork {
    // `sizeof(FwHostNetwork)`.
    uint32_t size;
    // Closes a socket, and starts a call from it.
    FwFault (*connect)(const struct FwHost *host, uint32_t socket, uint32_t address, uint16_t port);
    // Closes a socket, and has it take the next call to this port. An address of zero is every one
    // that is allowed. Several sockets may wait at one port.
    FwFault (*listen)(const struct FwHost *host, uint32_t socket, uint32_t address, uint16_t port);
    // Closes a socket, and has it look up the address of a name.
    FwFault (*look_up)(const struct FwHost *host, uint32_t socket, const char *name);
    // Moves what data can be moved, and fills in `*status` as far as its `size` goes. Call it now
    // and then for each socket that is in use.
    void (*poll)(const struct FwHost *host, uint32_t socket, struct FwTcpStatus *status);
    // Takes up to `length` bytes that have arrived, and returns how many.
    size_t (*read)(const struct FwHost *host, uint32_t socket, uint8_t *bytes, size_t length);
    // Sends all of these bytes, or none: it is `FW_FAULT_FULL` if over 1 MB would be waiting.
    FwFault (*write)(const struct FwHost *host, uint32_t socket, const uint8_t *bytes, size_t length);
    // Closes a socket.
    void (*close)(const struct FwHost *host, uint32_t socket);
} FwHostNetwork;

// The host's table for `FW_EXT_PANEL`. A key must be one of the board's settings. Only looks.
typedef struct FwHostPanel {
    // `sizeof(FwHostPanel)`.
    uint32_t size;
    // Stores a number, address, switch or choice in `*value`, or returns false if it is unset.
    bool (*number)(const struct FwHost *host, const char *key, int64_t *value);
    // A setting as text, or null if it is unset.
    const char *(*text)(const struct FwHost *host, const char *key);
} FwHostPanel;

// The mouse.
typedef struct FwPointer {
    // `sizeof(FwPointer)`, set by the board.
    uint32_t size;
    // Whether it is over the picture.
    bool present;
    // Bit 0 is the left button, bit 1 the right and bit 2 the middle.
    uint8_t buttons;
    // From the left edge.
    uint16_t x;
    // From the top edge.
    uint16_t y;
    // All its motion to the right so far, wrapping round.
    int32_t travel_x;
    // All its motion downwards so far, wrapping round.
    int32_t travel_y;
} FwPointer;

// The host's table for `FW_EXT_POINTER`. Places are in the pixels of a 768 by 544 screenshot.
typedef struct FwHostPointer {
    // `sizeof(FwHostPointer)`.
    uint32_t size;
    // Fills in `*pointer`, as far as its `size` goes. Only looks.
    void (*pointer)(const struct FwHost *host, struct FwPointer *pointer);
    // When the beam, at its present pace, will next have just drawn this place.
    uint64_t (*beam_time)(const struct FwHost *host, uint16_t x, uint16_t y);
    // How bright the beam has left this place, from 0 to 1. Ask at `beam_time`.
    float (*brightness)(const struct FwHost *host, uint16_t x, uint16_t y);
} FwHostPointer;

// The host's table for `FW_EXT_SOCKETS`: the inputs of the printer and joystick sockets. Their
// outputs come as `FW_EVENT_PRINTER` and `FW_EVENT_KEYBOARD_ROW`.
typedef struct FwHostSockets {
    // `sizeof(FwHostSockets)`.
    uint32_t size;
    // Pulls the printer socket's BUSY line low, or lets it float high.
    void (*printer_ready)(const struct FwHost *host, bool ready);
    // Closes switches of joystick 0 or 1. From bit 0: up, down, left, right, fire 2 (the usual
    // button), fire 1, spare.
    void (*joystick)(const struct FwHost *host, uint8_t joystick, uint8_t switches);
} FwHostSockets;

// The host's table for `FW_EXT_SOUND`.
typedef struct FwHostSound {
    // `sizeof(FwHostSound)`.
    uint32_t size;
    // Holds the board's output at these levels, each from -1 to 1, from the moment `at`. Give
    // moments in order, between the last `FW_EVENT_SOUND_DUE` and now. The host band-limits the
    // steps and blocks DC.
    void (*output)(const struct FwHost *host, uint64_t at, float left, float right);
    // SOUND (pin 1): the PSG's three channels together, from 0 to 1.
    float (*level)(const struct FwHost *host);
} FwHostSound;

// A stream of one board, which lasts until it is closed or the board is destroyed. Zero is none.
typedef uint32_t FwStream;

// The host's table for `FW_EXT_STREAMS`. No call waits. An address is a file to write,
// `listen:[HOST:]PORT` (on loopback unless a host is given), `connect:[HOST:]PORT`, `pty` for a
// new pseudo-terminal, or `loop:`, which gives back what is sent.
typedef struct FwHostStreams {
    // `sizeof(FwHostStreams)`.
    uint32_t size;
    // Opens a stream, or returns zero. With `printer`, a file's extension chooses between raw
    // bytes, text and printed pages, and an empty address is the window's paper, if there is a
    // window.
    FwStream (*open)(const struct FwHost *host, const char *address, bool printer);
    // Closes a stream.
    void (*close)(const struct FwHost *host, FwStream stream);
    // Whether anything is at the other end. Only looks.
    bool (*connected)(const struct FwHost *host, FwStream stream);
    // Takes up to `length` bytes that have arrived, and returns how many.
    size_t (*read)(const struct FwHost *host, FwStream stream, uint8_t *bytes, size_t length);
    // Sends bytes. What is repeated after a rewind is not sent a second time.
    void (*write)(const struct FwHost *host, FwStream stream, const uint8_t *bytes, size_t length);
} FwHostStreams;

// One setting, control or read-out.
typedef struct FwItem {
    // `sizeof(FwItem)`.
    uint32_t size;
    // One of the `FW_ITEM_` kinds.
    FwItemKind kind;
    // Any of the `FW_ITEM_FLAG_` options.
    FwItemFlags flags;
    // The name for `--board ID,KEY=VALUE`: lower-case letters, digits and hyphens.
    const char *key;
    // The name for people.
    const char *label;
    // A sentence of help. May be null.
    const char *help;
    // The value until the user gives one, as a user would write it. Null leaves it unset.
    const char *preset;
    // For a choice, its names with `|` between them.
    const char *choices;
    // The least that a number may be.
    int64_t min;
    // The most that a number may be.
    int64_t max;
} FwItem;

// What a read-out shows. It arrives with its size, and zeros after that.
typedef struct FwReading {
    // `sizeof(FwReading)`.
    uint32_t size;
    // For a lamp or a meter.
    float level;
    // For text.
    char text[FW_READING_TEXT];
    // For a trace, how many of `points` it has.
    uint32_t point_count;
    // For a trace, levels from 0 to 1, oldest first.
    float points[FW_READING_POINTS];
} FwReading;

// A board's table for `FW_EXT_PANEL`.
typedef struct FwPanel {
    // `sizeof(FwPanel)`.
    uint32_t size;
    // The number of `items`.
    size_t item_count;
    // The items, in the order to show them.
    const struct FwItem *items;
    // A live setting has a new value, or a button was pressed. After `FW_REFUSED` the setting goes
    // back. Required if there is such an item.
    FwStatus (*changed)(void *board, const struct FwHost *host, const char *key);
    // Fills in a read-out, and changes nothing. Required if there is one.
    FwStatus (*read)(void *board,
                     const struct FwHost *host,
                     const char *key,
                     struct FwReading *reading);
} FwPanel;

// Appends a copy of some bytes to the state being saved, which is the `state` given with it.
typedef void (*FwAppend)(void *state, const uint8_t *bytes, size_t length);

// A board's table for `FW_EXT_STATE`, for saved states and rewind. The host saves the board's
// decoding, lines, timers, mappings, RAM and sound level. The board saves the rest, in a form that
// its later versions can still read.
typedef struct FwState {
    // `sizeof(FwState)`.
    uint32_t size;
    // Passes the board's state to `append`, in any number of pieces, and changes nothing. Required.
    FwStatus (*save)(void *board, const struct FwHost *host, void *state, FwAppend append);
    // Takes a state back, after the host has restored its own part. The bytes come from a file and
    // may be anything: check them. Required.
    FwStatus (*load)(void *board, const struct FwHost *host, const uint8_t *bytes, size_t length);
} FwState;

// Pin 29: an opcode fetch or, with IORQ, an interrupt acknowledge.
#define FW_PIN_M1 (1 << 0)

// Pin 28: a memory cycle.
#define FW_PIN_MREQ (1 << 1)

// Pin 31: an I/O cycle.
#define FW_PIN_IORQ (1 << 2)

// Pin 32: a read.
#define FW_PIN_RD (1 << 3)

// Pin 33: a write.
#define FW_PIN_WR (1 << 4)

// Pin 30: the address is I and R, for refreshing dynamic memory.
#define FW_PIN_RFSH (1 << 5)

// Pin 34: the CPU is halted.
#define FW_PIN_HALT (1 << 6)

// Pin 38: the CPU has given up the bus.
#define FW_PIN_BUSAK (1 << 7)

// Pin 42: a read of the lower or the upper ROM. A15 tells which.
#define FW_PIN_ROMEN (1 << 8)

// Pin 44: a read of RAM.
#define FW_PIN_RAMRD (1 << 9)

// Pin 46: the CRTC is at its cursor address.
#define FW_PIN_CURSOR (1 << 10)

// Pin 43: keeps the CPC's own ROMs off the bus for this cycle.
#define FW_PIN_ROMDIS (1 << 11)

// Pin 45: keeps the CPC's own RAM out of this cycle, be it a read or a write.
#define FW_PIN_RAMDIS (1 << 12)

// Pin 35: asks for an interrupt, for as long as it is held.
#define FW_PIN_INT (1 << 16)

// Pin 36: causes one non-maskable interrupt as it becomes active.
#define FW_PIN_NMI (1 << 17)

// Pin 37: asks for the bus, which the CPU grants at the end of a machine cycle.
#define FW_PIN_BUSRQ (1 << 18)

// Pin 39: active means pulled low, which holds the current cycle in wait states.
#define FW_PIN_READY (1 << 19)

// Pin 40: resets the machine, and keeps the CPU stopped while it is held.
#define FW_PIN_BUS_RESET (1 << 20)

// Pin 47: latches the CRTC's address into R16 and R17 as it becomes active.
#define FW_PIN_LIGHT_PEN (1 << 21)

// Pin 48: pulls bit 5 of PPI port B low.
#define FW_PIN_EXP (1 << 22)

// The open-collector lines, which any board may hold with `FwHost.drive`.
#define FW_PINS_CONTROL (127 << 16)

// Pin 3, overdriven: while a board holds this, memory cycles at &4000 to &7FFF reach what the CPC
// has at &C000 to &FFFF, be it RAM or an upper ROM. A 6128's own banking prevails. Since version 2.
#define FW_PIN_A15 (1 << 23)

// The interrupt daisy chain, which runs down the rack through the boards that have this in their
// `drives`. Hold it while an interrupt is being served: later boards on the chain then raise no INT,
// and see no acknowledge and no RETI. Since version 2.
#define FW_PIN_IEO (1 << 24)

// An opcode fetch: M1, MREQ and RD.
#define FW_CYCLE_FETCH (1 << 0)

// Any other memory read: MREQ and RD.
#define FW_CYCLE_READ (1 << 1)

// A memory write: MREQ and WR.
#define FW_CYCLE_WRITE (1 << 2)

// The last two T-states of a fetch or an acknowledge: MREQ and RFSH.
#define FW_CYCLE_REFRESH (1 << 3)

// An I/O read: IORQ and RD.
#define FW_CYCLE_INPUT (1 << 4)

// An I/O write: IORQ and WR.
#define FW_CYCLE_OUTPUT (1 << 5)

// An interrupt acknowledge: M1 and IORQ. The answer is the mode 2 vector.
#define FW_CYCLE_ACKNOWLEDGE (1 << 6)

// Call the board when the cycle has ended, with its final data and length, and not as it begins.
// Such a call cannot answer.
#define FW_DECODE_SETTLED (1 << 0)

// RESET (pin 41): the machine was reset, or the board has just been fitted. The host changes
// nothing of the board's: its lines, timers and mapped memory are its own to clear.
#define FW_EVENT_RESET (1 << 0)

// A program wrote to &F8FF, which asks all peripherals to reset.
#define FW_EVENT_SOFT_RESET (1 << 1)

// The timer whose number is `value` is due.
#define FW_EVENT_TIMER (1 << 2)

// BUSAK: the bus is this board's until it lets go of BUSRQ.
#define FW_EVENT_GRANTED (1 << 3)

// The cycle given to `FwHost.transfer` has ended, with `value` on the data bus.
#define FW_EVENT_TRANSFERRED (1 << 4)

// The CPU has run RETI.
#define FW_EVENT_RETI (1 << 5)

// HALT became active (`value` is 1) or inactive (0).
#define FW_EVENT_HALT (1 << 6)

// CURSOR became active (`value` is 1) or inactive (0).
#define FW_EVENT_CURSOR (1 << 7)

// The printer latch was written with `value`: seven data bits, and STROBE in bit 7.
#define FW_EVENT_PRINTER (1 << 8)

// Keyboard row `value` was selected. Rows 9 and 6 are the joystick socket's two commons.
#define FW_EVENT_KEYBOARD_ROW (1 << 9)

// The host is about to mix sound up to now, so a board that makes sound lazily must catch up.
#define FW_EVENT_SOUND_DUE (1 << 10)

// The CPU has fetched one prefix, DD or FD, straight after another, and will next fetch an opcode.
// `value` has the earlier in its high byte. A board that takes such a run for a command need watch
// no cycle until then. Since version 2.
#define FW_EVENT_PREFIXES (1 << 11)

// It was done.
#define FW_FAULT_NONE 0

// It failed for a reason that has no number.
#define FW_FAULT_OTHER 1

// Nothing has that name.
#define FW_FAULT_NOT_FOUND 2

// The name is taken.
#define FW_FAULT_EXISTS 3

// The user or the system does not allow it.
#define FW_FAULT_DENIED 4

// No file can have that name.
#define FW_FAULT_BAD_NAME 5

// There is no room.
#define FW_FAULT_FULL 6

// The folder has something in it.
#define FW_FAULT_NOT_EMPTY 7

// Nothing takes calls at that address.
#define FW_FAULT_REFUSED 8

// Reads while ROMEN is low, raising ROMDIS.
#define FW_LAYER_ROM (1 << 0)

// Reads while RAMRD is low, raising RAMDIS.
#define FW_LAYER_RAM (1 << 1)

// Writes, raising RAMDIS.
#define FW_LAYER_WRITE (1 << 2)

// Writes, which reach the CPC's own RAM as well.
#define FW_LAYER_WRITE_THROUGH (1 << 3)

// Nothing: it was never opened, or has been closed.
#define FW_TCP_CLOSED 0

// There is no answer yet.
#define FW_TCP_WAITING 1

// It is connected, or the name has been found.
#define FW_TCP_OPEN 2

// The other end will send no more. What has arrived can still be read.
#define FW_TCP_ENDED 3

// It has failed, with `FwTcpStatus.fault`.
#define FW_TCP_FAILED 4

// A whole number from `min` to `max`.
#define FW_ITEM_NUMBER 1

// A port or an address from `min` to `max`, shown in hexadecimal.
#define FW_ITEM_ADDRESS 2

// On (1) or off (0).
#define FW_ITEM_SWITCH 3

// One of `choices`. Its number counts from zero.
#define FW_ITEM_CHOICE 4

// The path of a file to read.
#define FW_ITEM_FILE 5

// The path of a file to write, or to keep memory in.
#define FW_ITEM_OUTPUT_FILE 6

// The address of a stream.
#define FW_ITEM_STREAM 7

// A push button. Each press is a call to `changed`.
#define FW_ITEM_BUTTON 8

// A read-out that is lit when `FwReading.level` is above zero.
#define FW_ITEM_LAMP 9

// A read-out of `FwReading.level`, from 0 to 1.
#define FW_ITEM_METER 10

// A read-out of `FwReading.text`.
#define FW_ITEM_TEXT 11

// The path of a sideways ROM image, for `FwHostFiles.read_rom`.
#define FW_ITEM_ROM 12

// A read-out of `FwReading.points`, drawn as on an oscilloscope.
#define FW_ITEM_TRACE 13

// The path of a folder, for `FwHostFolder.open`.
#define FW_ITEM_FOLDER 14

// How far `FwHostNetwork` may reach: `off`, `loopback` or `on`. It is a permission, and off at first.
#define FW_ITEM_NETWORK 15

// The path of a hard disc's raw image, for `FwHostImages.open`. The host offers to make a blank one.
#define FW_ITEM_HARD_DISC 16

// A change goes to the running board through `changed`. Without this the board is made anew.
#define FW_ITEM_FLAG_LIVE (1 << 0)

// Rarely wanted, so shown only when asked for or set.
#define FW_ITEM_FLAG_ADVANCED (1 << 1)

// It allows something outside the machine, so only the user sets it, and never a state or an example.
#define FW_ITEM_FLAG_PERMISSION (1 << 2)

// All is well.
#define FW_OK 0

// `create`, `changed` or `load` turns down a setting or a state, and leaves all as it was. From any
// other function it counts as `FW_BROKEN`. Give the reason to `FwHost.explain` first.
#define FW_REFUSED 1

// The board cannot go on. The host reports it, calls `destroy` and runs on without it. Any status
// that has no name here counts as this.
#define FW_BROKEN 2

#endif  /* FIFTYWAY_H */
