// A worker. Its first message is the program, and each later one is a task.

import init from "./srr.js";
import { reply } from "./workers.js";

let started;

onmessage = async ({ data }) => {
  try {
    started ??= init({ module_or_path: data });
    await started;
    if (data instanceof Uint8Array) reply(data);
  } catch (error) {
    postMessage({ trouble: String(error) });
  }
};
