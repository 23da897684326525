// What the page does for the program: the other side of app/src/host/page.rs.

export const canvas = /** @type {HTMLCanvasElement} */ (element("screen"));
export const picker = /** @type {HTMLInputElement} */ (element("picker"));
export const status = element("status");

/** Long enough for a browser that asks where to save. */
const DOWNLOAD_LIFE_MS = 600_000;

/** Aborted when the program cannot go on, so that nothing calls it again. */
export const life = new AbortController();

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} reason
 * @returns {void}
 */
export function failed(reason) {
  if (life.signal.aborted) return;
  life.abort();
  status.textContent = `Fiftyway cannot go on: ${reason}`;
  status.hidden = false;
}

/**
 * @param {string} panic
 * @returns {void}
 */
export function crashed(panic) {
  console.error(panic);
  failed(`an internal error. Reload the page: what was saved is still there.\n\n${panic}`);
}

/**
 * Has the program show an error that the browser has given.
 * @param {string} what
 * @returns {(error: unknown) => void}
 */
export function complain(what) {
  return (error) => {
    const reason = error instanceof Error ? error.message : String(error);
    dispatchEvent(new CustomEvent("complaint", { detail: `${what}: ${reason}` }));
  };
}

/**
 * @param {string} title
 * @returns {void}
 */
export function setTitle(title) {
  document.title = title;
}

/**
 * @param {string} name
 * @returns {void}
 */
export function setCursor(name) {
  canvas.style.cursor = name;
}

/**
 * @param {boolean} on
 * @returns {void}
 */
export function setFullScreen(on) {
  attempt("cannot fill the screen", () =>
    on ? document.documentElement.requestFullscreen() : document.exitFullscreen(),
  );
}

/**
 * @param {boolean} on
 * @returns {void}
 */
export function captureMouse(on) {
  attempt("cannot capture the mouse", () =>
    on ? canvas.requestPointerLock() : document.exitPointerLock(),
  );
}

/**
 * @param {string} text
 * @returns {void}
 */
export function copy(text) {
  attempt("cannot copy", () => navigator.clipboard.writeText(text));
}

/** @returns {void} */
export function askForPaste() {
  attempt("cannot read the clipboard (try Ctrl+Shift+V)", async () => {
    dispatchEvent(new CustomEvent("pasted", { detail: await navigator.clipboard.readText() }));
  });
}

/** @returns {void} */
export function askForFiles() {
  attempt("cannot ask for a file", () => picker.click());
}

/**
 * @param {string} name
 * @param {Uint8Array} contents
 * @returns {void}
 */
export function download(name, contents) {
  const link = document.createElement("a");
  const file = new Blob([contents.slice()], { type: "application/octet-stream" });
  link.href = URL.createObjectURL(file);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFE_MS);
}

/**
 * Acts once the program's call has returned, since an action may raise events that call it again.
 * @param {string} failure
 * @param {() => unknown} action
 * @returns {void}
 */
function attempt(failure, action) {
  Promise.resolve().then(action).catch(complain(failure));
}
