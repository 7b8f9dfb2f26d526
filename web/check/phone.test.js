// The site at 390 × 844, with fingers.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { run, setStage } from "./stage.js";
import { PHONE, until, visit } from "./user.js";

const stage = await setStage();
after(stage.close);
const onPhone = (name, actions) => test(name, visit(stage, PHONE, actions));

// On the boundary, λ is a disc.
const SCENES = { solid: ["-n", "5", "-k", "3", "--point", "1.9,0.6,1/2"], plot: ["-n", "4", "-k", "2", "--point", "1.9,1.1"] };
const PICTURE = ["Region picture", "img"];
const valueOf = async (user, key) => Number((await user.scene()).match(new RegExp(`${key} = (-?[\\d.]+)`))?.[1]);

// λ is the one dark dot that is wider than any line or letter.
async function findPoint(user) {
  const { y, height } = await user.control(...PICTURE).boundingBox();
  const flags = ["-crop", `390x${Math.floor(height)}+0+${Math.ceil(y)}`, "-threshold", "20%", "-morphology", "Dilate", "Disk:2"];
  const box = run("convert", await user.photograph("phone-search"), "-colorspace", "Gray", ...flags, "-trim", "-format", "%X %Y %w %h", "info:");
  const [left, top, wide, high] = box.split(" ").map(Number);
  assert.ok(wide > 1 && wide < 12 && high < 12, box);
  return { x: left + wide / 2, y: top + high / 2 };
}

onPhone("the picture and the sliders share the screen, and the panels fold away", async (user) => {
  await user.open(stage.link(...SCENES.solid));
  assert.ok((await user.tint(PICTURE[0], "phone")) > 0.02);
  await user.click("Steps", "Step forward", "Step forward", "Step forward");
  await until("the end of the step", async () => (await user.number("Time")) === 2);
  await user.photograph("phone-steps");

  await user.click("Sliders");
  await user.slide("i systematic", 0.95, 0.05);
  await user.click("Facts");
  await user.waitFor("λ₁ + λ₂ + λ₃ ≤ 5/3");
  await user.photograph("phone-facts");

  await user.click("Facts");
  const { width, height } = await user.control(...PICTURE).boundingBox();
  assert.ok(width > 375 && width < 390 && height > 720, `${width} × ${height}`);
});

for (const [kind, flags] of Object.entries(SCENES)) {
  onPhone(`a finger drags λ in a ${kind}, even from beside it`, async (user) => {
    await user.open(stage.link(...flags));
    const before = await user.number("λ₂");
    const { x, y } = await findPoint(user);
    await user.drag([{ x: x - 18, y }, { x: x + 70, y: y - 40 }]);
    assert.ok((await user.number("λ₂")) > before);
    assert.doesNotMatch(await user.scene(), /camera/);
  });

  onPhone(`two fingers zoom a ${kind}, and do nothing else`, async (user) => {
    await user.open(stage.link(...flags));
    const { x, y } = await findPoint(user);
    await user.drag([{ x, y }, { x, y: y + 40 }], [{ x, y: y - 80 }, { x, y: y - 120 }]);
    assert.ok(Math.abs((await valueOf(user, "zoom")) - 2) < 0.1, await user.scene());
    assert.deepEqual([await valueOf(user, "azimuth"), await user.number("λ₁")], [64, 1.9]);

    await user.click("Reset view");
    assert.doesNotMatch(await user.scene(), /camera/);
  });
}

onPhone("two fingers on a dialog leave the picture beneath it alone", async (user) => {
  await user.open(stage.link(...SCENES.solid));
  const { x, y } = await user.place(...PICTURE);
  await user.press("Control+e");
  await user.waitFor("Format");
  await user.drag([{ x, y: y + 150 }, { x, y: y + 190 }], [{ x, y: y + 100 }, { x, y: y + 60 }]);
  assert.doesNotMatch(await user.scene(), /camera/);
});

onPhone("a finger scrolls the drawer from beside its sliders", async (user) => {
  await user.open(stage.link(...SCENES.solid));
  await user.click("More");
  const { y } = await user.place("λ₁", "slider");
  await user.drag([{ x: 370, y }, { x: 370, y: y - 150 }]);
  assert.ok((await user.place("λ₁", "slider")).y < y - 100);
  assert.equal(await user.number("λ₁"), 1.9);
});

onPhone("a finger turns the solid", async (user) => {
  await user.open(stage.link(...SCENES.solid));
  await user.drag([await user.place(...PICTURE, 0.1, 0.1), await user.place(...PICTURE, 0.4, 0.1)]);
  assert.ok((await valueOf(user, "azimuth")) < 20, await user.scene());
});

onPhone("a lecture goes on by taps, one step for each", async (user) => {
  await user.open(stage.link("--tour", "--stop", "4", "--present"));
  await user.click("Next");
  await user.waitFor("5 / ");
  await user.photograph("phone-lecture");
  await user.click("Explore", "Next");
  await user.waitFor("6 / ");
  await user.photograph("phone-tour");

  await user.click("Menu", "Share", "Copy link");
  assert.equal(await user.clipboard(), stage.link("--tour", "--stop", "6"));
});
