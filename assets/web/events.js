// Passes the keyboard, the pointer and files on to the program.

/** @import { Program } from "./fiftyway.js" */
import { admit } from "./fiftyway.js";
import { canvas, complain, life, picker } from "./page.js";
import * as sound from "./sound.js";

/** Every stored file is held in memory. */
const LARGEST_FILE = 256 << 20;

/**
 * @template {Event} E
 * @param {EventTarget} target
 * @param {string} type
 * @param {(event: E) => unknown} listener
 * @returns {void}
 */
export function on(target, type, listener) {
  const options = { signal: life.signal, passive: false };
  target.addEventListener(type, /** @type {EventListener} */ (listener), options);
}

/**
 * @param {Program} program
 * @param {KeyboardEvent | MouseEvent} event
 * @returns {void}
 */
function passModifiers(program, event) {
  // Windows reports AltGr as Ctrl with Alt.
  const plain = !event.getModifierState("AltGraph");
  program.set_modifiers(event.shiftKey, event.ctrlKey && plain, event.altKey && plain, event.metaKey);
}

/**
 * @param {Program} program
 * @returns {void}
 */
export function passKeys(program) {
  /** @param {KeyboardEvent} event */
  const pass = (event) => {
    passModifiers(program, event);
    const { code, key, repeat, type } = event;
    // A Mac sends one event each time that its Caps Lock goes on or off.
    const toggles = code === "CapsLock" && navigator.userAgent.includes("Mac");
    for (const pressed of toggles ? [true, false] : [type === "keydown"]) {
      if (program.key(code, key, pressed, repeat)) event.preventDefault();
    }
  };
  on(window, "keydown", pass);
  on(window, "keyup", pass);
  on(window, "focus", () => program.set_focused(true));
  on(window, "blur", () => program.set_focused(false));
  on(window, "copy", () => program.copy(false));
  on(window, "cut", () => program.copy(true));
  on(window, "pasted", (/** @type {CustomEvent<string>} */ event) => program.paste(event.detail));
  on(window, "paste", (/** @type {ClipboardEvent} */ event) =>
    program.paste(event.clipboardData?.getData("text/plain") ?? ""),
  );
  for (const type of ["keydown", "pointerdown", "pointerup", "drop"]) on(window, type, sound.allow);
}

/**
 * @param {Program} program
 * @returns {void}
 */
export function passPointer(program) {
  /** @param {PointerEvent} event */
  const pass = (event) => {
    if (!event.isPrimary) return;
    passModifiers(program, event);
    const { left, top, width } = canvas.getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top].map((at) => (at * canvas.width) / width);
    const isTouch = event.pointerType === "touch";
    // `buttons` has the middle and the second the other way round.
    const pressed = Boolean(event.buttons & [1, 4, 2][event.button]);
    const button = event.type === "pointercancel" ? 0 : event.button;
    program.point(x, y, button < 0 ? undefined : button, pressed, isTouch);
    if (document.pointerLockElement) program.move_mouse(event.movementX, event.movementY);
    else if (event.type === "pointerdown" && event.isTrusted) canvas.setPointerCapture(event.pointerId);
  };
  for (const type of ["down", "move", "up", "cancel"]) on(canvas, `pointer${type}`, pass);
  on(canvas, "pointerleave", () => program.lose_pointer());
  on(window, "contextmenu", (event) => event.preventDefault());
  on(document, "pointerlockchange", () => document.pointerLockElement || program.free_mouse());
  on(canvas, "wheel", (/** @type {WheelEvent} */ event) => {
    if (event.ctrlKey) return;
    event.preventDefault();
    program.scroll(event.deltaX, event.deltaY, event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL);
  });
}

/**
 * @param {Program} program
 * @returns {void}
 */
export function passFiles(program) {
  /** @param {File[]} files */
  const receive = async (files) => {
    const paths = [];
    for (const file of files) {
      try {
        if (file.size > LARGEST_FILE) throw new Error("it is too large for a browser");
        paths.push(admit(file.name, new Uint8Array(await file.arrayBuffer())));
      } catch (error) {
        complain(`cannot read ${file.name}`)(error);
      }
    }
    program.receive(paths);
  };
  on(window, "dragover", (event) => {
    event.preventDefault();
    program.set_hovering(true);
  });
  on(window, "dragleave", () => program.set_hovering(false));
  on(window, "drop", (/** @type {DragEvent} */ event) => {
    event.preventDefault();
    program.set_hovering(false);
    void receive([...(event.dataTransfer?.files ?? [])]);
  });
  on(picker, "change", () => {
    void receive([...(picker.files ?? [])]);
    picker.value = "";
  });
}
