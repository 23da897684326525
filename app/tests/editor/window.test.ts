// The same adapter, with the machine in a window. It needs a display.

import assert from "node:assert/strict";
import { session } from "./editor";

session("a machine in a window stops, steps back and ends", "sjasmplus", async (editor) => {
    await editor.begin({ program: "main.bin", headless: false });
    await editor.breakAt("main.asm", { at: "xor a" });
    assert.deepEqual([await editor.firstStop(), await editor.number("word[count]")], ["xor a", 3]);
    assert.deepEqual([await editor.go("stepBack"), await editor.number("word[count]")], ["ld (count),hl", 0]);
    assert.equal(await editor.go("next"), "xor a");
    await Promise.all([editor.waitForEvent("terminated"), editor.terminateRequest({})]);
});
