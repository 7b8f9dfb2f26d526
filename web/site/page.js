// The browser's side of src/app/platform/web. A worker loads this too, so it touches nothing until it is called.

import { showTrouble, uncover } from "./cover.js";

export const isWorker = () => typeof document === "undefined";
export const canvas = () => document.querySelector("canvas");
export const address = () => location.href;
export const later = (milliseconds, action) => void setTimeout(action, milliseconds);

export function prepare() {
  mendImitatedPixels();

  // Another link, or Back to the last one. The work so far is stored as the page goes.
  addEventListener("hashchange", () => location.reload());

  canvas().addEventListener("webglcontextlost", () =>
    showTrouble("The browser has taken its graphics away from this page. Reload it: your work is kept."),
  );
  // Running out of memory or of stack is no panic, and shows only as this.
  addEventListener("error", ({ error }) => {
    if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) fail(String(error));
  });

  // eframe would take a second finger for the first one jumping. It has that finger from the touch events.
  for (const kind of ["pointerdown", "pointerup"]) {
    addEventListener(kind, (event) => event.isPrimary || event.stopPropagation(), { capture: true });
  }
}

// When a browser imitates a phone, it gives the canvas's size in the pixels of the real screen, and all comes out huge.
function mendImitatedPixels() {
  const name = "devicePixelContentBoxSize";
  const real = Object.getOwnPropertyDescriptor(ResizeObserverEntry.prototype, name);
  if (!real) return;

  Object.defineProperty(ResizeObserverEntry.prototype, name, {
    get() {
      const sizes = real.get.call(this);
      const [inlineSize, blockSize] = [this.contentRect.width, this.contentRect.height].map((side) => side * devicePixelRatio);
      if (Math.abs(sizes[0].inlineSize - inlineSize) < 2) return sizes;

      // eframe checks its class.
      return [Object.create(ResizeObserverSize.prototype, { inlineSize: { value: inlineSize }, blockSize: { value: blockSize } })];
    },
  });
}

export function ready() {
  uncover();
  // It is on the screen once the frame after this one has begun.
  requestAnimationFrame(() => requestAnimationFrame(() => performance.mark("first picture")));
  // A frame must not take the keys from the page around it.
  if (window === window.top) canvas().focus();
}

export function fail(message) {
  if (isWorker()) return postMessage({ trouble: message });
  showTrouble(
    "It has stopped, through a fault of its own. Your work is kept, but for the last second. " +
      "Please report this, with the words below.",
    message,
    { offersFreshStart: true },
  );
}

export function setTitle(title) {
  document.title = title;
}

export const isFullScreen = () => Boolean(document.fullscreenElement);
export const canFillScreen = () => Boolean(document.fullscreenEnabled);

// Where it is refused, lecture mode fills the page and no more.
export function setFullScreen(isWanted) {
  if (!canFillScreen() || isWanted === isFullScreen()) return;
  const change = isWanted ? document.documentElement.requestFullscreen() : document.exitFullscreen();
  change.catch(() => {});
}

export function claimKeys(isOurs) {
  const claim = (event) => {
    // While a text is typed, eframe has a hidden input in focus, which needs the plain keys.
    const isTyping = event.target instanceof HTMLInputElement;
    const isForTheProgram = isTyping ? event.ctrlKey || event.metaKey || /^(F\d|Page)/.test(event.key) : event.target === canvas();
    if (isForTheProgram && isOurs(event)) event.preventDefault();
  };
  addEventListener("keydown", claim, { capture: true });
}

// It is deprecated, but works without https, and in a frame that was not given the clipboard.
function copyByCommand(text) {
  let isCopied = false;
  const fill = (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
    // eframe would take it for the user's Ctrl+C.
    event.stopPropagation();
    isCopied = true;
  };

  addEventListener("copy", fill, { capture: true });
  document.execCommand("copy");
  removeEventListener("copy", fill, { capture: true });
  return isCopied;
}

export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (copyByCommand(text)) return;

    const field = document.querySelector("dialog textarea");
    field.value = text;
    document.querySelector("dialog").showModal();
    field.select();
  }
}

export async function copyImage(width, height, rgba) {
  if (!navigator.clipboard) throw new Error("only a site with https may use it");
  const picture = new OffscreenCanvas(width, height);
  picture.getContext("2d").putImageData(new ImageData(new Uint8ClampedArray(rgba), width, height), 0, 0);
  await navigator.clipboard.write([new ClipboardItem({ "image/png": picture.convertToBlob() })]);
}

export function pickFile() {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement("input"), { type: "file" });
    input.onchange = input.oncancel = () => resolve(input.files[0] ?? null);
    input.click();
  });
}

export const readFile = (file, most) => file.slice(0, most).arrayBuffer();

export function download(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // Some browsers read it only after they have asked where to put it.
  setTimeout(() => URL.revokeObjectURL(href), 10 * 60 * 1000);
}
