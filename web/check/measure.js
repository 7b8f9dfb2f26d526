// Prints the figures of docs/measurements.md for the browser. It asserts nothing, since times vary.

import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { SITE, setStage } from "./stage.js";
import { User, until } from "./user.js";

const RUNS = 7;
const median = (numbers) => numbers.sort((a, b) => a - b)[numbers.length >> 1];

// A new browser each time, so that nothing is cached or compiled.
async function firstPicture() {
  const stage = await setStage();
  const user = await User.arrive(stage);
  await user.page.goto(stage.link("-n", "6", "-k", "3", "--point", "1,1,1"));
  const mark = () => performance.getEntriesByName("first picture")[0]?.startTime;
  const time = await until("the first picture", () => user.page.evaluate(mark));
  await stage.close();
  return time;
}

// What the program itself takes for each frame, without the painting of pixels.
function timeFrames() {
  const request = requestAnimationFrame;
  window.frameTimes = [];
  window.requestAnimationFrame = (draw) =>
    request((now) => {
      const start = performance.now();
      draw(now);
      frameTimes.push(performance.now() - start);
    });
}

async function framesOfADrag(stage, flags, slider) {
  const user = await User.arrive(stage);
  await user.page.addInitScript(timeFrames);
  await user.open(stage.link(...flags));
  if (!flags.includes("lrc:24,4,4")) await until("the result", async () => !(await user.sees("Working")));

  await user.page.evaluate(() => (frameTimes = []));
  await user.slide(slider, 0.2, 0.6);
  const IDLE = 0.5;
  const times = (await user.page.evaluate(() => frameTimes)).filter((time) => time > IDLE);
  await user.context.close();
  return `median ${median(times).toFixed(1)} ms, longest ${Math.max(...times).toFixed(0)} ms`;
}

const files = readdirSync(SITE, { recursive: true }).map((name) => statSync(path.join(SITE, name)));
console.log("bytes in the site:", files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0));

const times = [];
for (let run = 0; run < RUNS; run++) times.push(Math.round(await firstPicture()));
console.log("ms to the first picture:", median(times), times);

const stage = await setStage();
for (const [slider, ...flags] of [["n servers", "-n", "6", "-k", "3"], ["λ₁", "--code", "golay"], ["λ₁", "--code", "lrc:24,4,4"]]) {
  console.log(`frames while ${slider} is dragged in ${flags.join(" ")}:`, await framesOfADrag(stage, flags, slider));
}
await stage.close();
