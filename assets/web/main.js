// Starts the program, and gives it its turns.

import { on, passFiles, passKeys, passPointer } from "./events.js";
import init, { Program, Screen, admit } from "./fiftyway.js";
import * as joysticks from "./joysticks.js";
import { unpack } from "./lzma.js";
import { canvas, failed, life, setTitle, status } from "./page.js";
import * as sound from "./sound.js";
import * as storage from "./storage.js";

/** More pixels than this for each of the page's only cost a phone its battery. */
const LARGEST_SCALE = 2;
/** Gamepads are read at least this often. */
const LONGEST_REST_MS = 20;
const RETRY_MS = 1000;

/**
 * @param {string} path
 * @returns {Promise<Uint8Array>}
 */
async function fetchOwn(path) {
  const response = await fetch(new URL(path, import.meta.url), { cache: "no-cache" });
  if (!response.ok) throw new Error(`the server gives error ${response.status} for ${path}`);
  return new Uint8Array(await response.arrayBuffer());
}

/**
 * The names and contents of the title's files, if this page has one. The first is to be opened.
 * @returns {Promise<[string, Uint8Array][]>}
 */
async function fetchTitle() {
  // A slash is the one thing that no name can hold.
  const names = new TextDecoder().decode(await fetchOwn("title.txt")).split("/").slice(0, -1);
  /** @type {(name: string, number: number) => Promise<[string, Uint8Array]>} */
  const file = async (name, number) => [name, await fetchOwn(`title-${number}.bin`)];
  return Promise.all(names.map(file));
}

/**
 * @param {Program} program
 * @returns {void}
 */
function keepRunning(program) {
  // A timer set from a message is spared the least delay that nested timers have.
  const { port1, port2 } = new MessageChannel();
  const next = () => port2.postMessage(undefined);
  port1.onmessage = () => {
    if (life.signal.aborted) return;
    joysticks.poll(program);
    setTimeout(next, Math.ceil(Math.min(program.run(), LONGEST_REST_MS)));
  };
  next();

  const noteHiding = () => {
    program.set_hidden(document.hidden);
    void storage.store();
  };
  if (document.hidden) noteHiding();
  on(document, "visibilitychange", noteHiding);
  on(window, "beforeunload", (event) => {
    program.keep_everything();
    void storage.store();
    if (program.is_saving() || storage.isFailing()) event.preventDefault();
  });
}

/**
 * @param {Program} program
 * @returns {Promise<void>}
 */
async function keepDrawing(program) {
  let lost = false;
  on(canvas, "webglcontextlost", (event) => event.preventDefault());
  on(canvas, "webglcontextrestored", () => (lost = true));
  for (;;) {
    await new Promise(requestAnimationFrame);
    if (life.signal.aborted) return;
    if (lost || program.is_blind()) {
      lost = false;
      program.set_screen(await Screen.open(canvas));
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
    const scale = Math.min(devicePixelRatio, LARGEST_SCALE);
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.max(1, Math.round(side * scale)),
    );
    if (width !== canvas.width || height !== canvas.height) {
      Object.assign(canvas, { width, height });
      program.redraw();
    }
    program.draw(scale, Boolean(document.fullscreenElement));
  }
}

/** @returns {Promise<void>} */
async function start() {
  status.textContent = "Loading…";
  // Left alone, a browser would leave the page to show a file that is dropped on it.
  for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
  const [title, packed] = await Promise.all([fetchTitle(), fetchOwn("fiftyway.lzma")]);
  await init({ module_or_path: unpack(packed) });
  const [screen] = await Promise.all([Screen.open(canvas), storage.load()]);
  const [path] = title.map(([name, contents]) => admit(name, contents));
  const program = new Program(screen, path);

  passKeys(program);
  passPointer(program);
  if (path) setTitle(title[0][0].replace(/(?<=.)\.[^.]*$/, ""));
  else passFiles(program);
  joysticks.offerTouch(program);
  on(window, "complaint", (/** @type {CustomEvent<string>} */ { detail }) => program.tell(detail, true));
  if (path && !matchMedia("(pointer: coarse)").matches) {
    program.tell("With no gamepad, click the joystick below to steer with the cursor keys.", false);
  }
  if (navigator.userActivation?.hasBeenActive) sound.allow();
  canvas.focus({ preventScroll: true });
  program.set_focused(document.hasFocus());
  status.hidden = true;
  // For tests, and for the browser's console.
  Object.assign(window, { fiftyway: program });

  keepRunning(program);
  await Promise.all([keepDrawing(program), storage.keepStoring()]);
}

start().catch((error) => failed(error instanceof Error ? error.message : String(error)));
