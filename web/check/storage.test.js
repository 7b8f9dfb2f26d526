// Unsaved work in the browser's storage: with two tabs, two sites, a frame, and no space left.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { ROOT, setStage } from "./stage.js";
import { DESKTOP, until, visit } from "./user.js";

const stage = await setStage();
after(stage.close);
const atDesk = (name, actions) => test(name, visit(stage, DESKTOP, actions));

const EMPTY_PAGE = `<!doctype html><link rel="icon" href="icon.svg">`;
const storage = (user) => user.page.evaluate(() => ({ ...localStorage }));

// Returns the number of stops in each stored lecture, least first.
async function storedStops(user) {
  await user.scene();
  const drafts = Object.entries(await storage(user)).filter(([key]) => key.includes("draft-"));
  return drafts.map(([, text]) => text.split("[[stop]]").length - 1).filter(Boolean).sort();
}

async function addStops(user, count) {
  for (let stop = 0; stop < count; stop++) await user.click("Lecture", "Add this scene");
}

// Leaves the site, and returns once the browser has ended its run.
async function leave(user) {
  stage.pages.set("away.html", EMPTY_PAGE);
  await user.page.goto(`${stage.base}away.html`);
  await until("the end of the run", () => user.page.evaluate(async () => (await navigator.locks.query()).held.length === 0));
}

atDesk("a second tab leaves the first one's draft alone", async (user) => {
  await user.open(stage.base);
  await addStops(user, 3);
  assert.deepEqual(await storedStops(user), [3]);

  user.frame = user.page = await user.context.newPage();
  await user.open(stage.base);
  assert.equal(await user.sees("3 / 3"), false);
  await addStops(user, 1);
  assert.deepEqual(await storedStops(user), [1, 3]);
});

atDesk("what version 0.1 stored comes back, and another site of the origin then starts afresh", async (user) => {
  const folder = path.join(ROOT, "tests/fixtures/store-v2");
  const old = readdirSync(folder).map((name) => [`srr-explorer/${name}`, readFileSync(path.join(folder, name), "utf8")]);
  await leave(user);
  await user.page.evaluate((old) => old.forEach(([key, text]) => localStorage.setItem(key, text)), old);

  await user.open(stage.base);
  await user.waitFor("2 / 2");
  await addStops(user, 1);
  await user.click("File", "Unsaved work");
  await user.waitFor("My own title");
  await leave(user);

  await user.open(stage.otherBase);
  assert.equal(await user.sees(" / 3"), false);
  await addStops(user, 1);
  assert.deepEqual(await storedStops(user), [1, 3]);
  await leave(user);

  await user.open(stage.base);
  await user.waitFor("3 / 3");
});

atDesk("viewing a frame leaves alone what the site last had open", async (user) => {
  await user.open(stage.base);
  await addStops(user, 2);
  await leave(user);
  const before = await storage(user);

  const frame = `<iframe src="${stage.link("figure-4", "--present")}" width="1000" height="640"></iframe>`;
  stage.pages.set("framed.html", EMPTY_PAGE + frame);
  await user.page.goto(`${stage.base}framed.html`);
  user.frame = user.page.frames()[1];
  await user.start();
  await leave(user);
  assert.deepEqual(await storage(user), before);
});

atDesk("a download leaves the draft, and Ctrl+S works while a stop is being typed", async (user) => {
  await user.open(stage.base);
  await addStops(user, 1);
  const { x, y } = await user.place("Stop text", "textbox");
  await user.page.mouse.click(x, y);
  await user.settle();
  await user.page.keyboard.type("Typed last");
  await user.press("Control+s");
  await user.waitFor("Save the lecture");

  const saved = await user.download(() => user.press("Enter"));
  assert.match(readFileSync(saved, "utf8"), /Typed last/);
  await user.waitFor("Check that it arrives");
  assert.deepEqual(await storedStops(user), [1]);
  assert.match(await user.page.title(), /^• lecture\.toml/);
});

atDesk("a full storage is reported until there is space again", async (user) => {
  await user.open(stage.base);
  await user.page.evaluate(() => {
    let filler = "";
    for (let size = 1 << 23; size >= 1; size >>= 1) {
      try {
        localStorage.setItem("filler", filler + "x".repeat(size));
        filler = localStorage.getItem("filler");
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
  await addStops(user, 1);
  await user.waitFor("Drafts are not being kept");

  await user.page.evaluate(() => localStorage.removeItem("filler"));
  await until("the next try", async () => !(await user.sees("Drafts are not being kept")));
  assert.deepEqual(await storedStops(user), [1]);
});
