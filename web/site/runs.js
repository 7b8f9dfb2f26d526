// Which runs of the program are open in other tabs. Each holds a Web Lock, which the browser releases even after a
// crash. There are no locks without https, and every other run then counts as ended.

const PREFIX = "srr-explorer/run-";

// The locks can only be listed asynchronously, so the program is answered from the latest list.
let held = new Set();
// The time of that list in microseconds. A run's name is its start time, so a later run cannot be on it.
let listedAt = Infinity;

async function listRuns() {
  const time = Date.now() * 1000;
  try {
    held = new Set((await navigator.locks.query()).held.map((lock) => lock.name));
    listedAt = time;
  } catch {
    // The browser has no locks, or keeps them from this frame.
  }
}

export function watchRuns() {
  addEventListener("focus", listRuns);
  return listRuns();
}

export function beginRun(run) {
  let release;
  const hold = () => navigator.locks?.request(PREFIX + run, () => new Promise((end) => (release = end))).catch(() => {});
  hold();

  // A page that the browser only keeps for its Back button is not running.
  addEventListener("pagehide", (event) => event.persisted && release?.());
  addEventListener("pageshow", (event) => event.persisted && hold());
}

export const isRunning = (run) => held.has(PREFIX + run) || Number(run) > listedAt;
