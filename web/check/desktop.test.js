// The site at a laptop's size, with a mouse and keys.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { setStage, srr } from "./stage.js";
import { DESKTOP, until, visit } from "./user.js";

const stage = await setStage();
after(stage.close);
const atDesk = (name, actions) => test(name, visit(stage, DESKTOP, actions));

const SOLID = ["-n", "5", "-k", "3", "--point", "1.9,0.6,1/2"];
// Its slice has thousands of facets, and takes far longer than a test.
const SLOW = ["--code", "lrc:24,4,4"];
const isFullScreen = (user) => user.page.evaluate(() => Boolean(document.fullscreenElement));

atDesk("a link opens, a slider moves, the solid turns, and a reload keeps it all", async (user) => {
  await user.open(stage.link(...SOLID));
  assert.ok(await user.sees("25/6"));
  assert.ok((await user.tint("Region picture", "desktop")) > 0.04);

  await user.slide("i systematic", 0.98, 0.02);
  await user.waitFor("125/162");
  await user.drag([await user.place("Region picture", "img", 0.1), await user.place("Region picture", "img", 0.2, 0.6)]);
  await user.photograph("desktop-turned");

  // At once, before the store's own second has passed.
  await user.press("i");
  await user.reload();
  assert.equal(await user.page.title(), "• S₁(5, 3) – SRR Explorer");
  assert.match(await user.scene(), /camera = /);

  await user.open(stage.link(...SOLID));
  assert.equal(await user.number("i systematic"), 3);
  await user.click("File", "Unsaved work");
  await user.waitFor("S₁(5, 3) at λ");
  assert.ok(stage.requests.every((request) => !request.includes("v1.")));
});

// If a shader did not compile, egui's painter would draw the solid and hide the fault.
atDesk("the solid is drawn by our shaders, on WebGL 2", async (user) => {
  await user.page.addInitScript(() => {
    const gl = WebGL2RenderingContext.prototype;
    const drawArrays = gl.drawArrays;
    window.uniforms = new Set();
    gl.drawArrays = function (...given) {
      for (const name of ["light", "pixels_per_point"]) {
        if (this.getUniformLocation(this.getParameter(this.CURRENT_PROGRAM), name)) uniforms.add(name);
      }
      drawArrays.apply(this, given);
    };
  });
  await user.open(stage.link(...SOLID));
  assert.equal(await user.page.evaluate(() => uniforms.size), 2);
});

atDesk("the tour steps through every stop in full screen, and a reload keeps its place", async (user) => {
  await user.open(stage.base);
  await user.click("Take the tour", "Next");
  await user.reload();
  const [, stops] = (await user.labels()).join("\n").match(/^2 \/ (\d+)$/m);

  await user.press("F5");
  await until("full screen", () => isFullScreen(user));
  for (let stop = 3; stop <= stops; stop++) {
    await until(`stop ${stop}`, async () => {
      await user.press("PageDown");
      await until("the result", async () => !(await user.sees("Working")));
      return (await user.labels()).includes(`${stop} / ${stops}`);
    });
    assert.ok(!(await user.sees("No result")));
    if (stop === 8) await user.photograph("desktop-lecture");
  }

  // As the browser does for Escape, which it keeps from the page.
  await user.page.evaluate(() => document.exitFullscreen());
  await user.waitFor("Gallery");
});

atDesk("every view draws, and the queues run", async (user) => {
  await user.open(stage.link(...SOLID));
  const views = ["Storage", "Hypergraph", "Region", "Chain", "Atlas", "Steps", "Serving", "Servers", "By hand", "Duality", "Design", "Queues"];
  assert.equal(srr("--help").match(/--view.*?values: (.*?)]/s)[1].split(",").length, views.length);

  for (const view of views) {
    await user.click("View", view);
    await until(view, async () => !(await user.sees("Working")));
    assert.ok((await user.sees(" picture")) && !(await user.sees("No result")), view);
    await user.photograph(`view-${view}`);
  }

  const time = async () => Number((await user.labels()).join().match(/time ([\d.]+)/)[1]);
  await user.click("To the start", "Play or pause");
  const early = await time();
  await until("a later time", async () => (await time()) > early + 1);
});

atDesk("long work shows progress in a page that stays alive, and Cancel ends its worker", async (user) => {
  await user.open(stage.link(...SLOW));
  await until("progress", async () => (await user.labels()).some((label) => /^[A-Z][a-z ]+: \d+$/.test(label)));
  await user.photograph("desktop-working");
  await user.click("Help", "Keys and symbols", "Close");

  // The other workers compute the bounds, and may be idle by now.
  const ended = Promise.any(user.page.workers().map((worker) => new Promise((closed) => worker.once("close", closed))));
  await user.click("Cancel");
  await user.waitFor("the work was cancelled");
  await ended;

  // A new worker takes the next task.
  await user.page.evaluate((address) => navigator.clipboard.writeText(address), stage.link("--code", "golay"));
  await user.press("Control+v");
  await until("the next result", async () => (await user.page.title()).includes("Golay [23,12]") && user.sees("Servable"));
});

for (const code of ["lrc:24,4,4", "bch:63,51"]) {
  atDesk(`${code} has its verdict and bounds long before its slice, and Cancel keeps them`, async (user) => {
    await user.open(stage.link("--code", code));
    await user.waitFor("✓ Servable");
    await user.waitFor("Only bounds on the region are known");
    assert.ok(await user.sees("Cancel"), "the slice is still being computed");

    await user.click("Cancel");
    await user.waitFor("the work was cancelled");
    await user.photograph(`desktop-bounds-${code.split(":")[0]}`);
    assert.ok((await user.sees("Only bounds on the region are known")) && (await user.sees("Region picture")));
    assert.ok(!(await user.sees("Volume")) && !(await user.sees("Facet")));

    // A new λ is judged, and does not start the slice again.
    await user.slide("λ₁", 0.1, 0.3);
    await until("the new verdict", async () => (await user.sees("headroom")) || user.sees("Not servable"));
    assert.ok((await user.sees("the work was cancelled")) && (await user.sees("Region picture")));
  });
}

atDesk("Copy link gives the link that srr link gives, and the desktop reads it", async (user) => {
  await user.open(stage.link(...SOLID));
  await user.press("Shift+I");
  await user.click("Share", "Copy link");
  const address = await user.clipboard();
  assert.equal(address, stage.link(...SOLID, "-i", "2"));
  assert.equal(JSON.parse(srr("region", address, "--json")).volume, "155/54");
});

atDesk("a shortcut acts within its key's event, as WebKit demands, and Ctrl+L stays the browser's", async (user) => {
  await user.open(stage.link(...SOLID));
  await user.page.evaluate(() => {
    Clipboard.prototype.writeText = async () => (window.copiedDuring = window.event?.type);
    addEventListener("keydown", (event) => (window.lastKey = event), { capture: true });
  });
  const wasClaimed = () => user.page.evaluate(() => window.lastKey.defaultPrevented);

  await user.press("Control+k");
  assert.equal(await user.page.evaluate(() => window.copiedDuring), "keydown");
  assert.ok(await wasClaimed());

  await user.press("Control+l");
  assert.equal(await wasClaimed(), false);
  assert.equal(await user.sees("1 / 1"), false);
  await user.click("Lecture", "Add this scene");
  await user.waitFor("1 / 1");
});

atDesk("the outline for screen readers works buttons and sliders", async (user) => {
  await user.open(stage.link(...SOLID));
  await user.control("i systematic", "slider").press("ArrowLeft");
  await user.waitFor("155/54");
  await user.control("Atlas", "button").press("Enter");
  await user.waitFor("Atlas picture");
});

atDesk("a seed and a step past 32 bits open as on the desktop", async (user) => {
  const address = stage.link("queues", "--seed", "9000000000000000000", "--step", "5000000000");
  await user.open(address);
  await user.waitFor("Queues picture");
  assert.match(await user.scene(), /seed = 9000000000000000000\n/);
});

atDesk("a second link in the same tab opens, and Back returns to the work on the first", async (user) => {
  await user.open(stage.link(...SOLID));
  await user.press("Shift+I");
  const titleAfter = async (script) => {
    await Promise.all([user.page.waitForEvent("load"), user.page.evaluate(script)]);
    await user.start();
    return user.page.title();
  };
  assert.equal(await titleAfter(`location.href = "${stage.link("-n", "9", "-k", "2")}"`), "S₂(9, 2) – SRR Explorer");
  assert.equal(await titleAfter("history.back()"), "• S₂(5, 3) – SRR Explorer");
});

atDesk("a link in a frame starts in lecture mode, and can go to full screen and back", async (user) => {
  await user.open(stage.link("--tour", "--stop", "5"));
  await user.click("Share", "Copy frame for a web page");
  const head = `<!doctype html><link rel="icon" href="icon.svg"><h1>Week 3</h1>`;
  stage.pages.set("course.html", head + (await user.clipboard()));

  await user.page.goto(`${stage.base}course.html`);
  user.frame = user.page.frames()[1];
  await user.start();
  await user.photograph("desktop-frame");
  await user.click("Next");
  await user.waitFor("6 / ");

  await user.click("Full screen");
  await until("full screen", () => isFullScreen(user));
  await user.page.evaluate(() => document.exitFullscreen());
  await user.waitFor("Full screen");
  await user.click("Explore");
  await user.waitFor("Gallery");
});
