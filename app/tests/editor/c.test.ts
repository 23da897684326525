// A program in C, built here by SDCC.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { after } from "node:test";
import { Editor, session } from "./editor";

const CONFIGURATION = { args: ["--binary", "0x1000=obj/game.bin"] };
const built: string = fs.mkdtempSync(path.join(os.tmpdir(), "fiftyway-"));
after(() => fs.rmSync(built, { recursive: true }));

/** It lies beneath the lower ROM, whose own code at the same addresses must meet no breakpoint. */
function build(editor: Editor): void {
    if (fs.readdirSync(built).length === 0) {
        fs.mkdirSync(editor.path("obj"));
        editor.run("sdasz80", "-oy", "obj/start.rel", "start.s");
        editor.run("sdcc", "-mz80", "--debug", "-c", "main.c", "-o", "obj/");
        editor.run("sdcc", "-mz80", "--debug", "-c", "lib/sums.c", "-o", "obj/");
        const link = "-mz80 --debug --no-std-crt0 --code-loc 0x1000 --data-loc 0x3000 -o obj/game.ihx";
        editor.run("sdcc", ...link.split(" "), "obj/start.rel", "obj/main.rel", "obj/sums.rel");
        editor.run("makebin", "-p", "-o", "4096", "obj/game.ihx", "obj/game.bin");
        fs.cpSync(editor.path("obj"), built, { recursive: true });
    }
    fs.cpSync(built, editor.path("obj"), { recursive: true });
}

async function stopAt(editor: Editor, file: string, at: string): Promise<void> {
    build(editor);
    await editor.begin(CONFIGURATION);
    await editor.breakAt(file, { at });
    assert.ok((await editor.firstStop()).includes(at));
}

session("a line breakpoint, a variable and a step back", "c", async (editor) => {
    build(editor);
    const place = editor.find("main.c", "turns++");
    await editor.hitBreakpoint({ cwd: editor.folder, headless: true, ...CONFIGURATION }, place);
    const total = async (): Promise<string> => (await editor.values(await editor.scope("Globals"))).total;
    assert.equal(await total(), "1");
    assert.equal(await editor.go("continue"), "turns++;");
    assert.equal(await total(), "5");
    assert.equal(await editor.go("stepBack"), "total += square(side);");
    assert.equal(await total(), "1");
    assert.equal(await editor.go("stepBack"), "volatile int side = i;");
    assert.equal(await editor.go("reverseContinue"), "turns++;");
    assert.deepEqual([await total(), await editor.value("turns")], ["1", "0"]);
});

session("steps go into, over and out of functions", "c", async (editor) => {
    await stopAt(editor, "main.c", "total += square");
    assert.equal(await editor.go("stepIn"), "int square(int n)");
    assert.equal(await editor.go("next"), "turns += 100;");
    const names = (await editor.frames()).map((frame) => frame.name);
    assert.deepEqual(names.slice(0, 2), ["square", "main"]);
    assert.deepEqual([await editor.line(1), await editor.line(2)], ["total += square(side);", "call _main"]);
    assert.equal((await editor.values(await editor.scope("Locals", 1))).side, "1");
    assert.equal(await editor.go("next"), "return n * n;");
    assert.equal(await editor.value("turns"), "100");
    assert.equal(await editor.value("turns", (await editor.frames())[1].id), "0");
    assert.equal(await editor.go("stepOut"), "total += square(side);");
    assert.equal(await editor.go("next"), "turns++;");
    await editor.breakAt("main.c");
    await editor.setFunctionBreakpointsRequest({ breakpoints: [{ name: "add_three" }] });
    assert.equal(await editor.go("continue"), "volatile int two = a + b;");
    await editor.go("next");
    const { two, third } = await editor.values(await editor.scope("Locals"));
    assert.deepEqual([two, third], ["50", "300"]);
    await editor.go("stepOut");
    assert.equal(await editor.go("next"), "finished = true;");
    assert.equal(await editor.value("total"), "350");
});

session("each type is shown and set as C has it", "c", async (editor) => {
    await stopAt(editor, "main.c", "finished = true");
    const globals = await editor.scope("Globals");
    const { motto, ...rest } = await editor.values(globals);
    assert.match(motto, /^0x1... "Fifty ways"$/);
    assert.deepEqual(rest, {
        distance: "-100000",
        finished: "false",
        grid: "{{…}, {…}}",
        name: '"Hi"',
        ratio: "1.5",
        sprites: "{{…}, {…}}",
        total: "350",
        "turns in main": "4",
        "turns in sums": "400",
    });
    const { sprites, grid } = await editor.variables(globals);
    assert.deepEqual([sprites.type, grid.type], ["struct sprite[2]", "int16_t[2][3]"]);
    const first = await editor.variables((await editor.variables(sprites.variablesReference))["[0]"].variablesReference);
    const second = first.next.variablesReference;
    assert.deepEqual(await editor.values(second), { x: "-5", y: "40000", frame: "5", speed: "-3", next: "0x0000" });
    assert.equal((await editor.variables(second)).y.evaluateName, "sprites[0].next->y");

    await editor.setVariableRequest({ variablesReference: second, name: "speed", value: "-8" });
    await editor.setVariableRequest({ variablesReference: globals, name: "ratio", value: "-0.25" });
    await editor.send("setExpression", { expression: "grid[0][turns - 3]", value: "total * 2" });
    for (const [expression, value] of Object.entries({
        "sprites[1].speed * sprites[0].next->frame": "-40",
        ratio: "-0.25",
        "grid[0]": "{0, 700, 0}",
        "grid[1][2] < 0 && *motto == 'F'": "1",
        "&total == _total and word[&total] & &FF == 94": "1",
    })) {
        assert.equal(await editor.value(expression), value, expression);
    }
    await assert.rejects(editor.setVariableRequest({ variablesReference: second, name: "frame", value: "8" }), /fit/);
    await assert.rejects(editor.value("sprites[0].z"), /no member `z`/);
});

session("conditions, hit counts and log points", "c", async (editor) => {
    build(editor);
    await editor.begin(CONFIGURATION);
    const [log, , , wrong] = await editor.breakAt(
        "main.c",
        { at: "turns++", logMessage: "{side} squared makes {total}, or {total:x}" },
        { at: "turns++", condition: "side == 2 && total > 4" },
        { at: "total += square", hitCondition: "4" },
        { at: "finished = true", condition: "nobody == 1" },
    );
    assert.deepEqual([log.verified, wrong.verified, wrong.message], [true, false, "there is no label `nobody`"]);
    assert.deepEqual([await editor.firstStop(), await editor.value("total")], ["turns++;", "5"]);
    assert.deepEqual([await editor.go("continue"), await editor.value("side")], ["total += square(side);", "4"]);
    await editor.breakAt("lib/sums.c", { at: "turns += 100", logMessage: "on the way" });
    assert.equal(await editor.go("next"), "turns++;");
    const logged = ["1 squared makes 1, or 0x0001", "2 squared makes 5, or 0x0005", "3 squared makes 14, or 0x000E"];
    assert.deepEqual(editor.console.slice(-5), [...logged, "on the way", "4 squared makes 30, or 0x001E"]);
    assert.equal(await editor.go("reverseContinue"), "total += square(side);");
    assert.equal(editor.console.at(-1), "4 squared makes 30, or 0x001E");
});

session("a data breakpoint finds who wrote a variable, in the past too", "c", async (editor) => {
    await stopAt(editor, "main.c", "total += square");
    await editor.breakAt("main.c");
    const watch = async (name: string, condition?: string): Promise<void> => {
        const dataId = (await editor.dataBreakpointInfoRequest({ name })).body.dataId!;
        await editor.setDataBreakpointsRequest({ breakpoints: [{ dataId, accessType: "write", condition }] });
    };
    await watch("turns", "value == 3");
    assert.equal((await editor.until(editor.continueRequest({ threadId: 1 }))).reason, "data breakpoint");
    assert.equal(await editor.value("total"), "14");
    await watch("sprites[1].y");
    await editor.go("reverseContinue");
    assert.equal((await editor.frames())[0].name, "prepare");
    assert.deepEqual([await editor.value("sprites[1].y"), await editor.value("distance")], ["40000", "0"]);
});

session("it stops on entry at the first line that it has", "c", async (editor) => {
    build(editor);
    await editor.begin({ ...CONFIGURATION, stopOnEntry: true });
    assert.equal((await editor.until(editor.configurationDoneRequest())).reason, "entry");
    assert.equal(await editor.line(), "call _main");
});
