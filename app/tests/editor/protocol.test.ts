// Launches, endings, and messages that are not as they should be.

import assert from "node:assert/strict";
import { once } from "node:events";
import * as fs from "node:fs";
import { Editor, FIFTYWAY, session } from "./editor";

/** Stops a machine that has just saved a file, while the drive's motor is still on. */
async function save(editor: Editor): Promise<void> {
    editor.run(FIFTYWAY, "disc", "new", "work.dsk");
    await editor.begin({ program: "work.dsk", args: ["--type", '10 rem\\nsave"kept":poke &8000,77\\n', "--print-screen"] });
    await editor.setFunctionBreakpointsRequest({ breakpoints: [{ name: "write &8000 if value == 77" }] });
    await editor.firstStop();
}

function isSaved(editor: Editor): boolean {
    return editor.run(FIFTYWAY, "disc", "list", "work.dsk").includes("KEPT");
}

session("a malformed message is refused, and costs nothing", "rasm", async (editor) => {
    await save(editor);
    const framed = (body: string): string => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
    const refusals = (): number => editor.written.stdout.split('"success":false').length - 1;
    const bad = [
        "hello\r\n\r\n",
        "Content-Length: many\r\n\r\n",
        "Content-Length: 99999999999999999999\r\n\r\n",
        'Content-Length: 500\r\n\r\n{"seq":900}',
        'Content-Length: 5\r\n\r\n{"seq":901,"type":"request","command":"disconnect"}',
        ...["", "{", "[]", "null", "[".repeat(100_000), '{"seq":902,"type":"request"}'].map(framed),
        framed('{"seq":903,"type":"request","command":"disconnect","arguments":7}'),
    ];
    for (const [index, message] of bad.entries()) {
        editor.adapter.stdin!.write(message);
        assert.equal(await editor.number("[&8000]"), 77);
        assert.equal(refusals(), index + 1, message.slice(0, 60));
    }
    const refused: [string, object, RegExp][] = [
        ["fly", {}, /no request `fly`/],
        ["launch", {}, /running already/],
        ["variables", { variablesReference: 999 }, /no such variable/],
        ["scopes", { frameId: -1 }, /`frameId` must be/],
        ["setBreakpoints", { source: { path: "a" }, breakpoints: [{ line: "1" }] }, /`line` must be/],
        ["readMemory", { memoryReference: "x", count: 1 }, /not a number/],
        ["writeMemory", { memoryReference: "0xFFFF", data: "AAAA" }, /does not all fit/],
        ["disassemble", { memoryReference: "0", instructionCount: 4e9 }, /more than memory/],
        ["evaluate", { expression: "(".repeat(9000) }, /longer than/],
    ];
    for (const [command, args, cause] of refused) {
        await assert.rejects(editor.send(command, args), cause);
    }
    assert.match(await editor.value("!screen"), /save"kept"/);
    editor.adapter.stdin!.end();
    await once(editor.adapter, "close");
    assert.ok(isSaved(editor));
    assert.match(editor.written.stderr, /save"kept"/);
});

session("a disc is written by the time that the machine is said to have stopped", "rasm", async (editor) => {
    await save(editor);
    assert.ok(isSaved(editor));
});

session("a launch that fails says why, and another may follow", "rasm", async (editor) => {
    const failures: [object, RegExp][] = [
        [{ program: "absent.dsk" }, /absent\.dsk/],
        [{ args: ["--modle", "464"] }, /--modle/],
        [{ args: "--model 464" }, /`args` must be a list/],
        [{ symbols: "main.asm" }, /cannot read symbols from main\.asm/],
        [{ cwd: "/no/such/folder" }, /cannot enter/],
    ];
    for (const [configuration, cause] of failures) {
        await assert.rejects(editor.launch({ cwd: editor.folder, headless: true, ...configuration }), cause);
    }
    await editor.begin({ args: ["--model", "464", "--type", "?6*7\\n", "--until", "42", "--screenshot", "end.png"] });
    const [exit] = await Promise.all([editor.waitForEvent("exited"), editor.configurationDoneRequest()]);
    assert.deepEqual([exit.body.exitCode, fs.existsSync(editor.path("end.png"))], [0, true]);
});

session("breakpoints may come before the launch, counted from zero", "rasm", async (editor) => {
    await editor.initializeRequest({ adapterID: "fiftyway", linesStartAt1: false, pathFormat: "path" });
    await editor.waitForEvent("initialized");
    const { path, line } = editor.find("lib/add.asm", "add_one:");
    const early = await editor.setBreakpointsRequest({ source: { path }, breakpoints: [{ line: line - 1 }] });
    assert.equal(early.body.breakpoints[0].verified, false);
    await editor.configurationDoneRequest();
    const changed = editor.waitForEvent("breakpoint");
    await editor.until(editor.send("launch", { cwd: editor.folder, headless: true, program: "main.sna" }));
    const { verified, line: moved } = (await changed).body.breakpoint;
    assert.deepEqual([verified, moved, (await editor.frames())[0].line], [true, line, line]);
});

session("a running machine is paused, and ended", "rasm", async (editor) => {
    await editor.begin({ program: "main.sna" });
    await editor.breakAt("main.asm", { at: "done:", logMessage: "there", hitCondition: "1" });
    await Promise.all([editor.waitForEvent("output"), editor.configurationDoneRequest()]);
    await assert.rejects(editor.nextRequest({ threadId: 1 }), /has not stopped/);
    assert.equal(await editor.go("pause"), "done: jr done");
    await Promise.all([editor.waitForEvent("terminated"), editor.terminateRequest({})]);
    await editor.disconnectRequest({});
});
