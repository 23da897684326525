// A web server on a free port, and a person at Chromium who works the page by the names on it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { chromium } from "playwright-core";

/** @import { Browser, BrowserContextOptions, Page } from "playwright-core" */
/** @import { AddressInfo } from "node:net" */

/** Only a failure waits so long. */
const PATIENCE_MS = 180_000;
/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

export const DESKTOP = { viewport: { width: 1024, height: 720 } };
export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };
/** Chromium's own renderer in software, for machines with no GPU. */
export const WEBGPU = ["--enable-unsafe-webgpu", "--enable-features=Vulkan", "--use-vulkan=swiftshader", "--use-webgpu-adapter=swiftshader"];

/**
 * Serves a folder with no header but the type, until the process ends.
 * @param {string} folder
 * @returns {Promise<string>} Its address.
 */
export async function serve(folder) {
  const server = createServer(async (request, response) => {
    const name = new URL(request.url ?? "", "http://localhost").pathname.replace(/\/$/, "/index.html");
    const body = await readFile(path.join(folder, name)).catch(() => undefined);
    response.writeHead(body ? 200 : 404, { "Content-Type": TYPES[path.extname(name)] ?? "text/plain" });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${/** @type {AddressInfo} */ (server.address()).port}`;
}

/**
 * @param {string[]} flags
 * @returns {Promise<Browser>}
 */
export function launch(flags = []) {
  const onPath = () => execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({
    executablePath: process.env.FIFTYWAY_CHROMIUM || onPath(),
    args: ["--disable-quic", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", ...flags],
  });
}

/**
 * Runs in the page, and notes the widest swing of the sound that is queued.
 * @returns {void}
 */
function listen() {
  const start = AudioBufferSourceNode.prototype.start;
  window.swing = 0;
  AudioBufferSourceNode.prototype.start = function (when) {
    const samples = this.buffer?.getChannelData(0) ?? [0];
    window.swing = Math.max(window.swing, Math.max(...samples) - Math.min(...samples));
    start.call(this, when);
  };
}

export class Visitor {
  /**
   * Errors in the page, and requests for anything outside its folder.
   * @type {string[]}
   */
  faults = [];

  /** @param {Page} page */
  constructor(page) {
    this.page = page;
  }

  /**
   * @param {Browser} browser
   * @param {string} address
   * @param {BrowserContextOptions} device
   * @returns {Promise<Visitor>}
   */
  static async of(browser, address, device = DESKTOP) {
    const page = await (await browser.newContext(device)).newPage();
    const visitor = new Visitor(page);
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => visitor.faults.push(error.message));
    page.on("console", (line) => {
      const isFault = line.type() === "error" || line.text().includes("restarting the graphics");
      if (isFault) visitor.faults.push(line.text());
    });
    page.on("request", (it) => it.url().startsWith(address) || visitor.faults.push(it.url()));
    await page.addInitScript(listen);
    await page.goto(address);
    return visitor;
  }

  /** @returns {Promise<void>} */
  async leave() {
    await this.page.context().close();
    assert.deepEqual(this.faults, []);
  }

  /**
   * @template T
   * @param {() => Promise<T>} look
   * @param {(seen: T) => unknown} suits
   * @returns {Promise<T>}
   */
  async until(look, suits) {
    for (const deadline = Date.now() + PATIENCE_MS; ; await this.page.waitForTimeout(100)) {
      const seen = await look();
      if (suits(seen)) return seen;
      assert.deepEqual(this.faults, []);
      assert(Date.now() < deadline, `waited in vain, and saw ${JSON.stringify(seen)}`);
    }
  }

  /**
   * Waits for text on the CPC's screen.
   * @param {RegExp} text
   * @returns {Promise<string>}
   */
  sees(text) {
    const screen = () => this.page.evaluate(() => window.fiftyway?.screen_text() ?? "");
    return this.until(screen, (seen) => text.test(seen));
  }

  /**
   * Types a line, and waits for the CPC to show each key, as its buffer is short.
   * @param {string} line
   * @returns {Promise<void>}
   */
  async types(line) {
    for (let at = 0; at < line.length; at += 8) {
      await this.page.keyboard.type(line.slice(at, at + 8));
      const typed = line.slice(0, at + 8).trim();
      await this.sees(new RegExp(typed.replace(/[^\w ]/g, "\\$&"), "i"));
    }
    await this.page.keyboard.press("Enter");
  }

  /**
   * Waits for a part of the interface to come and to stand still.
   * @param {string} name
   * @returns {Promise<[number, number]>} Where it is.
   */
  async finds(name) {
    const widgets = () =>
      this.page.evaluate(async () => {
        window.fiftyway?.widgets();
        for (const _ of "two") await new Promise(requestAnimationFrame);
        return window.fiftyway?.widgets() ?? [];
      });
    /** @type {[number, number]} */
    let place = [NaN, NaN];
    await this.until(widgets, (all) => {
      const [before, [, x, y]] = [place, all.find(([found]) => found === name) ?? [name, NaN, NaN]];
      place = [x, y];
      return x === before[0] && y === before[1];
    });
    return place;
  }

  /**
   * @param {string[]} names
   * @returns {Promise<void>}
   */
  async clicks(...names) {
    for (const name of names) {
      const [x, y] = await this.finds(name);
      const [box, scale, isTouched] = await this.page.locator("canvas").evaluate((it) => {
        const scale = it.clientWidth / Number(it.getAttribute("width"));
        return /** @type {const} */ ([it.getBoundingClientRect(), scale, navigator.maxTouchPoints > 0]);
      });
      const [left, top] = [box.x + x * scale, box.y + y * scale];
      await (isTouched ? this.page.touchscreen.tap(left, top) : this.page.mouse.click(left, top));
    }
  }

  /**
   * @param {string} name
   * @param {Uint8Array} contents
   * @returns {Promise<void>}
   */
  async drops(name, contents) {
    const dataTransfer = await this.page.evaluateHandle(
      ({ name, bytes }) => {
        const files = new DataTransfer();
        files.items.add(new File([new Uint8Array(bytes)], name));
        return files;
      },
      { name, bytes: [...contents] },
    );
    await this.page.dispatchEvent("canvas", "drop", { dataTransfer });
  }

  /**
   * @param {string} name
   * @returns {Promise<Buffer>}
   */
  async downloads(name) {
    const download = this.page.waitForEvent("download");
    await this.clicks("File", "Files in this browser…", `Download ${name}`, "Close");
    assert.equal((await download).suggestedFilename(), name);
    return readFile(await (await download).path());
  }

  /**
   * The page asks whether to leave for as long as the drive may still be writing.
   * @returns {Promise<void>}
   */
  async reloads() {
    await this.until(() => this.page.evaluate(() => window.fiftyway?.is_saving()), (is) => !is);
    await this.page.reload();
  }

  /**
   * The share of the page that has only one of red, green and blue.
   * @param {number} primary From 0.
   * @returns {Promise<number>}
   */
  async share(primary) {
    const png = [...(await this.page.screenshot())];
    return this.page.evaluate(async ({ png, primary }) => {
      const picture = await createImageBitmap(new Blob([new Uint8Array(png)]));
      const sheet = new OffscreenCanvas(100, 100).getContext("2d");
      sheet?.drawImage(picture, 0, 0, 100, 100);
      const bytes = sheet?.getImageData(0, 0, 100, 100).data ?? new Uint8ClampedArray();
      /** @type {(red: number, at: number) => boolean} */
      const isPure = (red, at) => {
        const [own, all] = [bytes[at + primary], red + bytes[at + 1] + bytes[at + 2]];
        return at % 4 === 0 && own > 70 && all - own < 50;
      };
      return bytes.filter(isPure).length / 10_000;
    }, { png, primary });
  }
}
