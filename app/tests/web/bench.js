// How fast the machine runs in Chromium, with its rewind history: node bench.js PAGE [TITLE...]
// It goes by the CPU time of the page's thread, so other work on the computer counts for little.

import { readFileSync } from "node:fs";
import path from "node:path";

import { Visitor, launch, serve } from "./visitor.js";

const FRAMES_TO_LOAD = 1500;
const FRAMES = 1500;
const BUSY = "10 MODE 0\n20 DRAW RND*640,RND*400,RND*15:SOUND 129,RND*500:GOTO 20\n";

const [folder, ...files] = process.argv.slice(2);
const [address, browser] = await Promise.all([serve(folder), launch()]);
const titles = new Map([["lines.bas", Buffer.from(BUSY)]]);
for (const file of files) titles.set(path.basename(file), readFileSync(file));

for (const [name, contents] of titles) {
  const user = await Visitor.of(browser, `${address}/`, { viewport: { width: 320, height: 240 } });
  await user.sees(/Ready/);
  await user.drops(name, contents);
  await user.until(() => user.page.title(), (title) => title !== "Fiftyway");
  const meter = await user.page.context().newCDPSession(user.page);
  await meter.send("Performance.enable");
  /** @type {() => Promise<number>} */
  const cpuTime = async () => {
    const { metrics } = await meter.send("Performance.getMetrics");
    return metrics.find((metric) => metric.name === "ThreadTime")?.value ?? NaN;
  };
  /** @type {(frames: number) => Promise<number>} */
  const hurry = (frames) => user.page.evaluate((it) => window.fiftyway?.hurry(it) ?? NaN, frames);
  // In two parts, since the browser optimises only between calls.
  for (const _ of [0, 1]) await hurry(FRAMES_TO_LOAD / 2);
  const begun = await cpuTime();
  const emulated = await hurry(FRAMES);
  console.log(`${name}: ${(emulated / ((await cpuTime()) - begun)).toFixed(1)} x real time`);
  await user.leave();
}
await browser.close();
