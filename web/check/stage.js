// The built site on a plain loopback server, a headless Chromium, and the desktop program to compare with.

import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TARGET = path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
export const SITE = path.join(TARGET, "web");
// Screenshots and downloads, to be looked at.
export const OUTPUT = path.join(TARGET, "web-check");
mkdirSync(OUTPUT, { recursive: true });

const FOLDER = "/a%20course/week-3/";
// The same files are also served here, as a second site of the same origin.
const OTHER_FOLDER = "/a%20course/week-4/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".svg": "image/svg+xml" };

export function run(program, ...flags) {
  return execFileSync(program, flags, { cwd: OUTPUT, encoding: "utf8", maxBuffer: 1 << 26 }).trim();
}

export const srr = (...flags) => run(process.env.SRR ?? path.join(TARGET, "debug/srr"), ...flags);

// From a subfolder, with no header but the type. `pages` has more pages by path, and `requests` lists what was asked.
async function serve() {
  const requests = [];
  const pages = new Map();
  const server = createServer(async (request, response) => {
    requests.push(request.url);
    const url = request.url.replace(OTHER_FOLDER, FOLDER);
    const name = url.slice(FOLDER.length) || "index.html";
    try {
      if (!url.startsWith(FOLDER) || name.includes("..")) throw new Error("not of the site");
      const body = pages.get(name) ?? (await readFile(path.join(SITE, name)));
      response.writeHead(200, { "Content-Type": TYPES[path.extname(name)] ?? "application/octet-stream" }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });

  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { server, requests, pages, base: origin + FOLDER, otherBase: origin + OTHER_FOLDER };
}

export async function setStage() {
  const { server, ...site } = await serve();
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? run("which", "chromium"),
    args: ["--enable-unsafe-swiftshader", "--disable-quic"],
  });

  return {
    ...site,
    browser,
    link: (...flags) => srr("link", ...flags, "--base", site.base),
    async close() {
      await browser.close();
      server.close();
    },
  };
}
