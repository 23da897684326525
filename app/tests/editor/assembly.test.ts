// One program, as RASM and as sjasmplus have assembled it.

import assert from "node:assert/strict";
import { DebugProtocol } from "@vscode/debugprotocol";
import { Editor, session } from "./editor";

const PROGRAMS = { rasm: "main.sna", sjasmplus: "main.bin" };

for (const [assembler, program] of Object.entries(PROGRAMS)) {
    const stopAt = async (editor: Editor, at: string): Promise<void> => {
        await editor.begin({ program });
        await editor.breakAt("main.asm", { at });
        assert.ok((await editor.firstStop()).includes(at));
        await editor.breakAt("main.asm");
    };

    session(`${assembler}: a line breakpoint, a variable and a step back`, assembler, async (editor) => {
        await editor.hitBreakpoint({ cwd: editor.folder, headless: true, program }, editor.find("main.asm", "xor a"));
        const data = async (): Promise<Record<string, string>> => editor.values(await editor.scope("Data"));
        const [count, title] = ["count", "title"].map((name) => (assembler === "rasm" ? name.toUpperCase() : name));
        assert.deepEqual([(await data())[count], (await data())[title]], ["3", '"Fifty"']);
        assert.equal(await editor.go("stepBack"), "ld (count),hl");
        assert.equal((await data())[count], "0");
        assert.equal(await editor.go("stepBack"), "djnz .again");
        assert.equal(await editor.go("stepBack"), ".again: call add_one");
        assert.equal((await editor.values(await editor.scope("Registers"))).HL, "0x0002");
    });

    session(`${assembler}: steps through an include and a macro`, assembler, async (editor) => {
        await stopAt(editor, "ld hl,0");
        const lines: string[] = [];
        for (const step of ["next", "stepIn", "stepIn", "stepIn", "next", "next"] as const) {
            lines.push(await editor.go(step));
        }
        const call = ".again: call add_one";
        assert.deepEqual(lines, [call, "inc hl", "ret", "djnz .again", call, "djnz .again"]);
        assert.equal(await editor.go("stepBack", "instruction"), "ret");
        assert.deepEqual([(await editor.frames())[0].name.toLowerCase(), await editor.line(1)], ["add_one", call]);
        await editor.breakAt("main.asm", { at: "add_twice 5" });
        assert.equal(await editor.go("continue"), "add_twice 5");
        assert.deepEqual([await editor.go("next"), await editor.number("a")], ["nop", 10]);
    });

    session(`${assembler}: one address stops only in its own bank`, assembler, async (editor) => {
        for (const [at, caller] of [["ld a,6", "#C6"], ["ld a,1", "#C0"], ["ld a,5", "#C5"]]) {
            if (at === "ld a,6") {
                await stopAt(editor, at);
            } else {
                await editor.breakAt("main.asm", { at });
                assert.ok((await editor.go(at === "ld a,1" ? "continue" : "reverseContinue")).endsWith(at));
            }
            assert.deepEqual([await editor.number("pc"), await editor.number("c")], [0x4000, await editor.number(caller)]);
        }
        await editor.setFunctionBreakpointsRequest({ breakpoints: [{ name: "six" }] });
        assert.equal(await editor.go("continue"), "six: ld a,6");
    });
}

session("sjasmplus: a breakpoint in a macro shows both its lines", "sjasmplus", async (editor) => {
    await editor.begin({ program: "main.bin" });
    await editor.breakAt("main.asm", { at: "ld de,#4000", hitCondition: ">= 2" });
    const copy = "ld de,#4000 : ld bc,3 : ldir";
    assert.deepEqual([await editor.firstStop(), await editor.line(1)], [copy, "copy_to #C6"]);
    assert.equal(await editor.go("next"), "copy_to #C0");
    assert.equal(await editor.go("stepIn"), "ld bc,#7F00+banking : out (c),c");
    assert.deepEqual([await editor.go("next"), await editor.line(1)], [copy, "copy_to #C0"]);
});

session("steps back pass a whole LDIR, and the setting of a new stack", "stack", async (editor) => {
    await editor.begin({ program: "main.bin" });
    await editor.breakAt("main.asm", { at: "halt" });
    assert.equal(await editor.firstStop(), "halt");
    const lines: string[] = [];
    for (let count = 0; count < 6; count++) {
        lines.push(await editor.go("stepBack"));
    }
    assert.deepEqual(lines, ["di", "ldir", "fill: ld hl,#4000 : ld de,#4001 : ld bc,#3FFF", "jp fill", "nop", "start: ld sp,#C000"]);
    assert.equal(await editor.go("continue"), "halt");
    await editor.nextRequest({ threadId: 1 });
    assert.equal(await editor.go("pause"), "halt");
});

session("a ROM's lines stop only in the slot that its file is in", "rom", async (editor) => {
    await editor.begin({ args: ["--rom", "5=main.rom", "--type", "|hello\\n"] });
    await editor.breakAt("main.asm", { at: "hello:" });
    assert.equal(await editor.firstStop(), "hello: ld a,'!'");
    assert.equal((await editor.frames())[0].name, "HELLO (ROM 5)");
});

session("a cartridge's lines stop only in their page", "cartridge", async (editor) => {
    await editor.begin({ program: "main.cpr.gz", symbols: "main.map" });
    await editor.breakAt("main.asm", { at: "ld a,5" }, { at: "ld a,1" }, { at: "ld sp" });
    assert.equal(await editor.firstStop(), "ld sp,#C000");
    assert.deepEqual([await editor.go("continue"), await editor.go("continue")], ["ld a,1", "ld a,5"]);
    assert.equal(await editor.number("a"), 4);
});

session("registers, chips, memory and disassembly", "rasm", async (editor) => {
    await editor.begin({ program: "main.sna" });
    await editor.breakAt("main.asm", { at: "ld sp," });
    assert.equal(await editor.firstStop(), "start: ld sp,#8000");
    assert.equal((await editor.values(await editor.scope("Data"))).MARK, "66");

    const listing = { memoryReference: "0x8008", instructionOffset: -2, instructionCount: 4 };
    const { instructions } = ((await editor.send("disassemble", listing)) as DebugProtocol.DisassembleResponse).body!;
    assert.deepEqual(
        instructions.map(({ address, instruction, line }) => [address, instruction, line]),
        [["0x8003", "LD HL,&0000", 11], ["0x8006", "LD B,&03", 11], ["0x8008", "CALL ADD_ONE", 12], ["0x800B", "DJNZ START.AGAIN", 13]],
    );
    const edge = await editor.send("disassemble", { memoryReference: "0x0", instructionOffset: -50, instructionCount: 60 });
    assert.deepEqual([edge.body.instructions.length, edge.body.instructions[50].address], [60, "0x0000"]);

    await editor.send("writeMemory", { memoryReference: "0x8006", offset: 1, data: btoa("\x07") });
    const read = await editor.send("readMemory", { memoryReference: "0x8006", count: 2 });
    assert.equal(atob(read.body.data), "\x06\x07");
    assert.equal((await editor.send("readMemory", { memoryReference: "0xFFFE", count: 5 })).body.unreadableBytes, 3);
    await editor.send("setInstructionBreakpoints", { breakpoints: [{ instructionReference: "0x8008", offset: 3, condition: "b == 1" }] });
    assert.deepEqual([await editor.go("continue"), await editor.number("hl")], ["djnz .again", 7]);

    await editor.setVariableRequest({ variablesReference: await editor.scope("Registers"), name: "HL", value: "hl * 256" });
    await editor.go("next");
    await editor.go("next");
    assert.equal(await editor.number("word[count]"), 0x700);

    const chips = await editor.variables(await editor.scope("Chips"));
    for (const [chip, name] of [["CRTC", "R1 H displayed"], ["PSG", "R8 A volume"], ["Gate Array", "Border"]]) {
        const { variablesReference } = chips[chip];
        await editor.setVariableRequest({ variablesReference, name, value: "12" });
        assert.equal((await editor.values(variablesReference))[name], "0x0C");
    }

    const { path, line } = editor.find("main.asm", "done:");
    const { targets } = (await editor.gotoTargetsRequest({ source: { path }, line })).body;
    await editor.until(editor.gotoRequest({ threadId: 1, targetId: targets[0].id }));
    assert.equal(await editor.go("next"), "done: jr done");
});
