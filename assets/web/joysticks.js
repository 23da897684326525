// Gamepads, and the touch controls, which are one more way to work the first.

/** @import { Program } from "./fiftyway.js" */
import { element, life } from "./page.js";

const PADS = 2;
const AXES = 4;
/** In the standard layout. */
const FIRE_BUTTONS = { fire: 0, "second-fire": 1 };
/** How far the knob goes, in pixels. */
const THROW = 34;

const touch = { buttons: 0, x: 0, y: 0 };
/**
 * The index of the gamepad that is each joystick. Unplugging one does not move the other.
 * @type {(number | undefined)[]}
 */
const sockets = Array(PADS).fill(undefined);

/**
 * Tells the program what is pressed now.
 * @param {Program} program
 * @returns {void}
 */
export function poll(program) {
  const [buttons, axes] = [new Uint32Array(PADS), new Float32Array(PADS * AXES).fill(NaN)];
  for (const [socket, pad] of plugIn(program).entries()) {
    pad?.buttons.forEach((button, bit) => (buttons[socket] |= Number(button.pressed) << bit));
    axes.set(pad?.axes.slice(0, pad.mapping === "standard" ? AXES : 2) ?? [], socket * AXES);
  }
  buttons[0] |= touch.buttons;
  if (touch.x || touch.y) axes.set([touch.x, touch.y]);
  program.set_gamepads(buttons, axes);
}

/**
 * @param {Program} program
 * @returns {(Gamepad | undefined)[]} The gamepad in each socket.
 */
function plugIn(program) {
  const pads = connected();
  const inSocket = () => sockets.map((index) => pads.find((pad) => pad.index === index));
  for (const pad of pads.filter((pad) => !sockets.includes(pad.index))) {
    const free = inSocket().indexOf(undefined);
    if (free < 0) break;
    sockets[free] = pad.index;
    program.tell(`${pad.id} is joystick ${free}`, false);
  }
  return inSocket();
}

/** @returns {Gamepad[]} */
function connected() {
  try {
    return [...navigator.getGamepads()].filter((pad) => pad !== null);
  } catch {
    // A frame in another site's page, or a page without HTTPS, may be allowed none.
    return [];
  }
}

/**
 * Shows the touch controls on a touch screen, and makes them work.
 * @param {Program} program
 * @returns {void}
 */
export function offerTouch(program) {
  const show = () => document.body.classList.add("touched");
  if (matchMedia("(pointer: coarse)").matches) show();
  addEventListener("touchend", show);

  const [stick, knob] = [element("stick"), element("knob")];
  follow(program, stick, (finger) => {
    const { left, top, width, height } = stick.getBoundingClientRect();
    const x = finger ? finger.clientX - left - width / 2 : 0;
    const y = finger ? finger.clientY - top - height / 2 : 0;
    const reach = Math.max(THROW, Math.hypot(x, y));
    [touch.x, touch.y] = [x / reach, y / reach];
    knob.style.translate = `${touch.x * THROW}px ${touch.y * THROW}px`;
  });
  for (const [id, bit] of Object.entries(FIRE_BUTTONS)) {
    follow(program, element(id), (finger) => {
      element(id).classList.toggle("down", Boolean(finger));
      touch.buttons = (touch.buttons & ~(1 << bit)) | (Number(Boolean(finger)) << bit);
    });
  }
}

/**
 * @param {Program} program
 * @param {HTMLElement} control
 * @param {(finger?: PointerEvent) => void} moved Is given no finger once that has left.
 * @returns {void}
 */
function follow(program, control, moved) {
  /** @type {number | undefined} */
  let holder;
  /** @param {PointerEvent} event */
  const take = (event) => {
    if (event.type === "pointerdown") {
      holder = event.pointerId;
      event.preventDefault();
      if (event.isTrusted) control.setPointerCapture(holder);
    }
    if (event.pointerId !== holder) return;
    if (event.type === "pointerup" || event.type === "pointercancel") holder = undefined;
    moved(holder === undefined ? undefined : event);
    poll(program);
  };
  for (const type of /** @type {const} */ (["down", "move", "up", "cancel"])) {
    control.addEventListener(`pointer${type}`, take, { signal: life.signal });
  }
}
