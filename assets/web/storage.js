// Keeps the program's files in IndexedDB. They are all in memory while it runs.

import { restore, take_changes } from "./fiftyway.js";
import { complain, life } from "./page.js";

/**
 * A path, when it was written, and its contents. A folder has no contents, and what is gone no time.
 * @typedef {[string, number | undefined, Uint8Array | undefined]} Change
 */

/** Each page of a site has files of its own. */
const NAME = `fiftyway:${new URL(".", import.meta.url).pathname}`;
const FILES = "files";
const SOONEST_MS = 100;
/** A long file that keeps changing, such as a recording, is stored less often. */
const BYTES_PER_MS = 5_000;
const RETRY_MS = 5_000;

/** Tells this page's other tabs, which would otherwise write over what they had not seen. */
const tabs = new BroadcastChannel(NAME);
/** @type {Map<string, Change>} */
const unstored = new Map();
/** @type {IDBDatabase | undefined} */
let database;
/** @type {unknown} */
let refusal;
let failing = false;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function answer(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/**
 * Gives the program what was stored. Without storage it still runs.
 * @returns {Promise<void>}
 */
export async function load() {
  try {
    const opening = indexedDB.open(NAME, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(FILES);
    const opened = await answer(opening);
    takeIn(await answer(opened.transaction(FILES).objectStore(FILES).getAll()));
    database = opened;
  } catch (error) {
    refusal = error;
  }
  tabs.onmessage = (message) => takeIn(message.data);
}

/**
 * @param {Change[]} changes
 * @returns {void}
 */
function takeIn(changes) {
  for (const change of changes) restore(...change);
}

/**
 * Stores what has changed.
 * @returns {Promise<number>} How long to wait before the next time, in milliseconds.
 */
export async function store() {
  for (const change of /** @type {Change[]} */ (take_changes())) unstored.set(change[0], change);
  const changes = [...unstored.values()];
  if (changes.length === 0) return SOONEST_MS;
  try {
    await write(changes);
  } catch (error) {
    if (!failing) complain("this browser is not keeping your files, so download them")(error);
    failing = true;
    return RETRY_MS;
  }
  failing = false;
  for (const change of changes) if (unstored.get(change[0]) === change) unstored.delete(change[0]);
  tabs.postMessage(changes);
  const bytes = changes.reduce((sum, [, , contents]) => sum + (contents?.length ?? 0), 0);
  return Math.max(SOONEST_MS, bytes / BYTES_PER_MS);
}

/**
 * All of them are written, or none.
 * @param {Change[]} changes
 * @returns {Promise<unknown>}
 */
function write(changes) {
  return new Promise((resolve, reject) => {
    if (!database) throw refusal;
    const transaction = database.transaction(FILES, "readwrite");
    const files = transaction.objectStore(FILES);
    for (const change of changes) {
      if (change[1] === undefined) files.delete(change[0]);
      else files.put(change, change[0]);
    }
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
    transaction.commit();
  });
}

/** @returns {Promise<void>} */
export async function keepStoring() {
  while (!life.signal.aborted) {
    const wait = await store();
    await new Promise((resolve) => setTimeout(resolve, wait));
  }
}

/**
 * Whether closing the page would lose something that the browser has refused.
 * @returns {boolean}
 */
export function isFailing() {
  return failing;
}
