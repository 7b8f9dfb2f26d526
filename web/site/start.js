// Loads the program, and starts it in the page.

import init from "./srr.js";
import { progressBar, showTrouble } from "./cover.js";
import { canvas, prepare } from "./page.js";
import { watchRuns } from "./runs.js";
import { guardDrafts } from "./storage.js";
import { useModule } from "./workers.js";

async function download(name, onPiece) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`The server answered ${response.status} for ${response.url}`);

  const pieces = [];
  const reader = response.body.getReader();
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    pieces.push(piece.value);
    onPiece?.(piece.value);
  }
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

// The page unpacks the program itself, so that the download is small from a server that compresses nothing.
async function load() {
  const [packed, unpacker] = await Promise.all([
    download("srr.wasm.bin", (piece) => (progressBar().value += piece.length)),
    download("unpack.wasm").then((bytes) => WebAssembly.instantiate(bytes)),
  ]);
  const { memory, make_room, unpack, address } = unpacker.instance.exports;

  const room = make_room(packed.length);
  new Uint8Array(memory.buffer, room).set(packed);
  const length = unpack();
  if (length === 0) throw new Error("srr.wasm.bin arrived damaged");
  return WebAssembly.compile(new Uint8Array(memory.buffer, address(), length));
}

function hasWebGl() {
  // The first request decides the options. Our edges are smoothed in a shader, which is far cheaper.
  const options = { antialias: false, depth: false, alpha: false };
  return Boolean(canvas().getContext("webgl2", options) ?? canvas().getContext("webgl", options));
}

async function start() {
  if (!globalThis.WebAssembly) {
    return showTrouble("This browser is too old, or has WebAssembly switched off. Try a current one.");
  }

  const compiled = load();
  compiled.catch(() => {}); // It is reported below.
  if (!hasWebGl()) {
    return showTrouble(
      "It draws with WebGL, which this browser does not offer. " +
        "Switch on graphics acceleration in the browser’s settings, or try another browser.",
    );
  }

  try {
    const module = await compiled;
    useModule(module);
    prepare();
    guardDrafts();
    await watchRuns();
    await init({ module_or_path: module });
  } catch (error) {
    showTrouble("The program could not be loaded. Check the connection, and reload the page.", String(error));
  }
}

start();
