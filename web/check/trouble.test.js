// What the page says when a link, the browser or the program is at fault.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { deflateSync } from "node:zlib";
import { setStage } from "./stage.js";
import { DESKTOP, until, visit } from "./user.js";

const stage = await setStage();
after(stage.close);
const atDesk = (name, actions) => test(name, visit(stage, DESKTOP, actions));
const cover = (user, text) => user.page.locator("#cover").getByText(text).waitFor();

// Takes those complaints as expected, of which there must be one at least.
function expectComplaints(user, pattern) {
  assert.ok(user.complaints.some((complaint) => pattern.test(complaint)));
  user.complaints = user.complaints.filter((complaint) => !pattern.test(complaint));
}

atDesk("a cut-off, damaged or oversize link gets a message", async (user) => {
  const address = stage.link("figure-4");
  const oversize = deflateSync(Buffer.alloc(50 << 20, " ")).toString("base64url");
  for (const [bad, message] of [
    [address.slice(0, -30), "the link is cut off"],
    [address.slice(0, -30) + address.slice(-26), "the link is damaged"],
    [`${stage.base}#v1.${oversize}.end`, "limit of 1 MiB"],
    [address.replace("#v1.", "#v2."), "later release"],
  ]) {
    await user.open(bad);
    await user.waitFor(message);
  }
  await user.photograph("bad-link");
});

atDesk("text from a link stays text", async (user) => {
  const title = `</title><img src=x onerror="window.ran=1"> & "λ"`;
  await user.open(stage.link("figure-4", "--title", title));
  assert.equal(await user.page.title(), `${title} – SRR Explorer`);
  assert.ok(await user.sees(title));
  assert.deepEqual(await user.page.evaluate(() => [window.ran, document.images.length]), [undefined, 1]);
});

atDesk("while it loads, the page shows progress", async (user) => {
  const network = await user.context.newCDPSession(user.page);
  await network.send("Network.emulateNetworkConditions", { offline: false, latency: 0, downloadThroughput: 500_000, uploadThroughput: -1 });
  await user.page.goto(stage.base, { waitUntil: "commit" });
  const share = () => user.page.locator("progress").evaluate((bar) => bar.position);
  await until("part of the way", async () => (await share()) > 0.1 && (await share()) < 0.9);
  await user.page.screenshot({ path: user.pictureFile("loading") });
  await user.start();
});

atDesk("with no WebGL, it says so", async (user) => {
  await user.page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await user.page.goto(stage.base);
  await cover(user, "It draws with WebGL");
});

atDesk("with only WebGL 1, the solid is still drawn", async (user) => {
  await user.page.addInitScript(() => {
    const getContext = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === "webgl2" ? null : getContext.call(this, kind, options);
    };
  });
  await user.open(stage.link("-n", "5", "-k", "3"));
  assert.ok((await user.tint("Region picture", "webgl-1")) > 0.04);
});

atDesk("with half a download, it says so", async (user) => {
  await user.page.route(/srr\.wasm/, async (route) => {
    const body = await (await route.fetch()).body();
    await route.fulfill({ body: body.subarray(0, body.length / 2) });
  });
  await user.page.goto(stage.base);
  await cover(user, "could not be loaded");
});

atDesk("after a panic it says what happened, and the work is still there", async (user) => {
  await user.open(stage.link("-n", "7", "-k", "3"));
  await user.press("Shift+I");
  await user.scene();

  // three-d unwraps each new buffer.
  await user.page.evaluate(() => (WebGL2RenderingContext.prototype.createBuffer = () => null));
  await user.page.mouse.move(700, 400);
  await cover(user, "panicked at");
  await user.photograph("panic");
  await until("the trap", () => user.complaints.length > 1);
  expectComplaints(user, /panicked at|unreachable/);

  await Promise.all([user.page.waitForEvent("load"), user.page.locator("#reload").click()]);
  await user.start();
  assert.match(await user.page.title(), /S₂\(7, 3\)/);
});

atDesk("a worker that cannot start is reported, and the page goes on", async (user) => {
  await user.context.route(/worker\.js/, (route) => route.fulfill({ contentType: "text/javascript", body: "throw Error('broken')" }));
  await user.open(stage.link("--code", "golay"));
  await user.waitFor("the computation stopped");
  await user.click("MDS code of this size");
  await user.waitFor("n servers");
  user.complaints = user.complaints.filter((complaint) => !complaint.includes("broken"));
});

atDesk("where the clipboard is refused, as without https, a link is still copied", async (user) => {
  const address = stage.link("figure-5");
  await user.open(address);
  await user.page.evaluate(() => {
    Clipboard.prototype.writeText = () => Promise.reject(new Error("denied"));
  });
  await user.click("Share", "Copy link");
  await until("the link", async () => (await user.clipboard()) === address);
  assert.equal(await user.page.locator("dialog[open]").count(), 0);
});

atDesk("with no storage or clipboard, it runs and says what it cannot do", async (user) => {
  await user.page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get: refuse });
    Object.defineProperty(navigator, "clipboard", { value: undefined });
    document.execCommand = () => false;
  });
  const address = stage.link("figure-4");
  await user.open(address);
  await user.waitFor("Unsaved work is not being kept");
  await user.click("Share", "Copy link");
  assert.equal(await user.page.locator("dialog[open] textarea").inputValue(), address);
});
