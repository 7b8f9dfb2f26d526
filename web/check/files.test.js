// Downloads, the clipboard, and files that are picked or dropped.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { OUTPUT, ROOT, run, setStage, srr } from "./stage.js";
import { DESKTOP, until, visit } from "./user.js";

const stage = await setStage();
after(stage.close);
const atDesk = (name, actions) => test(name, visit(stage, DESKTOP, actions));
const textOf = (file) => readFileSync(path.resolve(OUTPUT, file), "utf8");

async function exported(user, format) {
  await user.press("Control+e");
  await user.click("Format", format);
  return user.download(() => user.click("Save…"));
}

async function drop(user, name, text) {
  await user.page.evaluate(([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
  }, [name, text]);
}

atDesk("every export downloads, and a real program reads it", async (user) => {
  const address = stage.link("-n", "4", "-k", "2", "--point", "3/2,1", "--title", "Two objects");
  await user.open(address);

  const pdf = await exported(user, "PDF");
  assert.match(run("pdftotext", pdf, "-"), /Two objects/);
  assert.match(run("pdffonts", pdf), /Inter.* yes /);
  run("rsvg-convert", await exported(user, "SVG"), "-o", "from-svg.png");
  assert.equal(run("identify", "-format", "%m %w", await exported(user, "PNG")), "PNG 1417");
  assert.ok(run("identify", await exported(user, "GIF")).split("\n").length > 5);

  for (const [format, ...flags] of [["TikZ"], ["Beamer overlays", "--beamer", "--view", "region"], ["Inequalities (LaTeX)", "--inequalities"]]) {
    srr("export", address, "-o", "desktop.tex", "--width", "120mm", ...flags);
    assert.equal(textOf(await exported(user, format)), textOf("desktop.tex"), format);
  }
});

// A browser's words have 32 bits, and its big numbers other limbs.
atDesk("a downloaded .ine equals the desktop's", async (user) => {
  for (const flags of [["-n", "6", "-k", "4"], ["--code", "simplex:4"], ["-n", "256", "-k", "3", "-i", "2"], ["--code", "rs:3+3", "--field", "65521"]]) {
    await user.open(stage.link(...flags));
    srr("export", ...flags, "-o", "desktop.ine");
    assert.equal(textOf(await exported(user, "Inequalities (.ine)")), textOf("desktop.ine"));
  }
});

atDesk("a lecture opens by the picker, is saved whole, and gives its handout", async (user) => {
  const lecture = path.join(ROOT, "tests/fixtures/lecture-v1.toml");
  await user.open(stage.base);
  const [chooser] = await Promise.all([user.page.waitForEvent("filechooser"), user.click("File", "Open…")]);
  await chooser.setFiles(lecture);
  await until("its name", async () => (await user.page.title()).startsWith("lecture-v1.toml"));

  const saved = await user.download(() => user.press("Control+s"));
  assert.equal(stage.link(saved), stage.link(lecture));
  const handout = await user.download(() => user.click("Lecture", "Export handout…"));
  assert.match(run("pdfinfo", handout), /Pages: +[1-9]/);
});

atDesk("a scene is saved under a name that the user types", async (user) => {
  await user.open(stage.link("figure-4"));
  await user.press("Control+s", "Control+a");
  await user.page.keyboard.type("week 3");
  await user.settle();
  const saved = await user.download(() => user.press("Enter"));
  assert.equal(path.basename(saved), "week 3.toml");
  assert.equal(stage.link(saved), stage.link("figure-4"));
});

atDesk("a dropped scene or matrix opens, and a bad file is refused", async (user) => {
  await user.open(stage.base);
  await drop(user, "mine.toml", "system = { n = 9, k = 2 }");
  await until("the scene", async () => (await user.page.title()).startsWith("mine.toml – S₂(9, 2)"));

  await drop(user, "bad.toml", "system = { n = 2, k = 9 }");
  await user.waitFor("bad.toml: ");
  await drop(user, "huge.toml", "#".repeat(3 << 20));
  await user.waitFor("limit of 1 MiB");
  assert.equal(await user.number("n servers"), 9);

  await drop(user, "code.txt", "1 0 1\n0 1 1");
  await user.waitFor("2 objects on 3 servers");
});

atDesk("a picture goes to the clipboard", async (user) => {
  await user.open(stage.link("figure-4"));
  await user.press("Control+i");
  await user.waitFor("as an image");
  assert.deepEqual(await user.page.evaluate(async () => (await navigator.clipboard.read())[0].types), ["image/png"]);
});
