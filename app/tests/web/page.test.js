// The pages that scripts/web makes, in Chromium. scripts/test-web runs this.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { unpack } from "../../../assets/web/lzma.js";
import { PHONE, Visitor, WEBGPU, launch, serve } from "./visitor.js";

const SCRIPT = fileURLToPath(new URL("../../../scripts/web", import.meta.url));
/** The whole program's page is in `whole`. */
const site = process.env.FIFTYWAY_SITE ?? assert.fail("FIFTYWAY_SITE names no folder");
const address = await serve(site);
const whole = `${address}/whole/`;
const browser = await launch();
after(() => browser.close());

/** Shows the joystick's switches for ever. */
const JOYSTICK = '20 locate 1,20:?"joy";joy(0):goto 20';

const [GREEN, BLUE] = [1, 2];

/**
 * Unlocks a Plus's ASIC, and fills the screen with a green that no older CPC has.
 * @returns {Buffer}
 */
function greenCartridge() {
  /** @type {(port: number, value: number) => number[]} LD BC,nn: OUT (C),C */
  const out = (port, value) => [0x01, value, port, 0xed, 0x49];
  const unlock = [0xff, 0, 0xff, 0x77, 0xb3, 0x51, 0xa8, 0xd4, 0x62, 0x39, 0x9c, 0x46, 0x2b, 0x15, 0x8a, 0xcd, 0xee];
  const crtc = [63, 0, 46, 0x8e, 38, 0, 0, 30, 0, 7];
  const code = [
    ...unlock.flatMap((byte) => out(0xbc, byte)),
    ...crtc.flatMap((value, register) => [...out(0xbc, register), ...out(0xbd, value)]),
    ...out(0x7f, 0xb8),
    // LD HL,&0C01: LD (&6420),HL, which is the border: JR $
    ...[0x21, 0x01, 0x0c, 0x22, 0x20, 0x64, 0x18, 0xfe],
  ];
  const file = Buffer.alloc(20 + 0x4000);
  file.write("RIFF\x0c\x40\0\0AMS!cb00\0\x40", "latin1");
  file.set(code, 20);
  return file;
}

test("the page is under 4 MB compressed", () => {
  const files = readdirSync(path.join(site, "whole")).map((name) => path.join(site, "whole", name));
  const size = files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  assert(size > 1e6 && size < 4e6, `${size} bytes`);
});

test("the program unpacks as xz unpacks it, unless it is cut short", () => {
  const input = readFileSync(path.join(site, "whole/fiftyway.lzma"));
  assert(execFileSync("xz", ["--format=lzma", "-d"], { input, maxBuffer: 1e9 }).equals(unpack(input)));
  assert.throws(() => unpack(input.subarray(0, 5000)), /cut short/);
});

test("a program is typed, heard through the D/A converter, saved, and found after a reload", async () => {
  const user = await Visitor.of(browser, whole);
  const swing = () => user.page.evaluate(() => window.swing);
  await user.sees(/Ready/);
  await user.until(() => user.share(BLUE), (share) => share > 0.5);
  await user.types("10 for i=1 to 400:out &f9e0,255");
  await user.types("20 out &f9e0,0:next:print 6*7");
  await user.types("run");
  await user.sees(/ 42\s+Ready/);
  assert((await swing()) < 0.001, "with no converter, it is silent");

  await user.page.keyboard.press("F4");
  await user.clicks("Fit a board…", "D/A converter");
  await user.finds("1 board");
  await user.types("cls:run");
  await user.until(swing, (swing) => swing > 0.05);

  await user.page.keyboard.press("Shift+F2");
  await user.clicks("Blank disc in A", "Save");
  await user.finds("A: blank.dsk");
  await user.types('save"tone":print 7*8');
  await user.sees(/ 56\s+Ready/);
  await user.page.keyboard.press("F5");
  await user.finds("Saved state cpc6128");

  await user.reloads();
  assert.doesNotMatch(await user.sees(/Ready/), /tone/i);
  await user.finds("1 board");
  await user.types("cat");
  await user.sees(/TONE\s*\.BAS\s+1K/);
  await user.types('load"tone"');
  await user.sees(/tone"\s+Ready/);
  await user.types("list");
  await user.sees(/10 FOR i=1 TO 400:OUT &F9E0,255/);
  await user.clicks("File", "Files in this browser…", "Open cpc6128.fws");
  await user.sees(/ 56\s+Ready/);

  assert((await user.downloads("blank.dsk")).includes("TONE    BAS"));
  assert((await user.downloads("settings.toml")).includes('"dac"'));
  assert((await user.downloads("cpc6128.fws")).length > 1000);
  await user.leave();
});

test("files are dropped and picked, a bad one is refused, a gamepad steers, and a cartridge plays", async () => {
  const user = await Visitor.of(browser, whole);
  await user.sees(/Ready/);
  await user.drops("<b>.dsk", Buffer.alloc(0));
  await user.finds("Cannot open /files/<b>.dsk: it is empty");
  await user.drops("sum.bas", Buffer.from("10 PRINT 111*3\n"));
  await user.sees(/ 333/);

  await user.page.keyboard.press("F2");
  const chooser = user.page.waitForEvent("filechooser");
  await user.clicks("From this device…");
  const buffer = Buffer.from(JOYSTICK);
  await (await chooser).setFiles({ name: "joy.bas", mimeType: "text/plain", buffer });
  await user.sees(/joy 0/);
  await user.page.evaluate(() => {
    const pad = { id: "Pad", index: 3, mapping: "standard", axes: [-1, 0], buttons: [{ pressed: true }] };
    Object.assign(navigator, { getGamepads: () => [null, pad] });
  });
  await user.sees(/joy 20/);

  await user.drops("green.cpr", greenCartridge());
  await user.until(() => user.share(GREEN), (share) => share > 0.5);
  await user.leave();
});

test("a page plays one title on a phone, and its name is only text", async () => {
  const name = `-a "b" <img src=x onerror=alert(1)> & 'c' #$(é)%20`;
  const maker = await Visitor.of(browser, whole);
  await maker.sees(/Ready/);
  await maker.types('10 save"copy":?"saved"');
  await maker.types(JOYSTICK);
  await maker.page.keyboard.press("Shift+F2");
  await maker.clicks("Blank disc in A", "Save");
  await maker.finds("A: blank.dsk");
  await maker.types('save"game":print 7*8');
  await maker.sees(/ 56\s+Ready/);
  writeFileSync(path.join(site, `${name}.dsk`), await maker.downloads("blank.dsk"));
  await maker.leave();
  execFileSync(SCRIPT, ["title", `${name}.dsk`], { cwd: site });

  const user = await Visitor.of(browser, `${address}/title/`, PHONE);
  await user.sees(/saved[^]*joy 0/);
  assert.equal(await user.page.title(), name);
  assert.equal(await user.page.locator("img").count(), 0);
  await user.finds(name);

  const fingers = await user.page.context().newCDPSession(user.page);
  const [stick, fire] = await Promise.all(["#stick", "#fire"].map((id) => user.page.locator(id).boundingBox()));
  assert(stick && fire);
  const up = { x: stick.x + stick.width / 2, y: stick.y + 10, id: 0 };
  const touchPoints = [up, { x: fire.x + 40, y: fire.y + 40, id: 1 }];
  await fingers.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
  await user.sees(/joy 17/);
  await fingers.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await user.sees(/joy 0/);
  await user.clicks("On-screen keyboard");
  /** @type {() => Promise<string | undefined>} */
  const escape = async () => {
    await user.clicks("ESC key");
    return user.page.evaluate(() => window.fiftyway?.screen_text());
  };
  await user.until(escape, (screen) => screen?.includes("Break"));
  await user.leave();
});

test("the tube is drawn with WebGPU too", async (t) => {
  const modern = await launch(WEBGPU);
  t.after(() => modern.close());
  const user = await Visitor.of(modern, whole, { viewport: { width: 640, height: 480 } });
  await user.sees(/Ready/);
  assert(await user.page.evaluate(() => Boolean(document.querySelector("canvas")?.getContext("webgpu"))));
  await user.clicks("Display", "CTM644 colour monitor");
  await user.until(() => user.share(BLUE), (share) => share > 0.3);
  await user.leave();
});
