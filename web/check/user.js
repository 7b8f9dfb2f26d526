// Works the page with a real mouse, keys and fingers. It finds the controls in the outline for screen readers.

import assert from "node:assert/strict";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { OUTPUT, run } from "./stage.js";

export const DESKTOP = { viewport: { width: 1440, height: 900 } };
export const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
const PATIENCE = Number(process.env.SRR_PATIENCE ?? 60) * 1000;

// Returns what `look` gave, once that is true.
export async function until(what, look) {
  for (const start = Date.now(); Date.now() - start < PATIENCE; await pause(50)) {
    const found = await look();
    if (found) return found;
  }
  assert.fail(`it never came: ${what}`);
}

export class User {
  // All that went wrong in the console, and every request to another host.
  complaints = [];

  static async arrive(stage, device = DESKTOP) {
    const user = new User();
    user.context = await stage.browser.newContext({ ...device, permissions: ["clipboard-read", "clipboard-write"] });
    user.context.setDefaultTimeout(PATIENCE);
    user.page = await user.context.newPage();
    // Where the program is: the page, or a frame in it.
    user.frame = user.page;
    user.hasFingers = Boolean(device.hasTouch);

    user.context.on("console", (message) => message.type() === "error" && user.complaints.push(message.text()));
    user.context.on("weberror", (error) => user.complaints.push(String(error.error())));
    user.context.on("request", (request) => {
      if (!request.url().replace("blob:", "").startsWith(new URL(stage.base).origin)) user.complaints.push(request.url());
    });
    return user;
  }

  async open(address) {
    await this.page.goto("about:blank");
    await this.page.goto(address);
    await this.start();
  }

  async reload() {
    await this.page.reload();
    await this.start();
  }

  async start() {
    await this.frame.locator("#cover").waitFor({ state: "hidden" });
    await this.frame.locator("#list-controls").dispatchEvent("click");
    await this.frame.locator("#outline > *").first().waitFor({ state: "attached" });
    await this.settle();
  }

  // For a few frames, so that what was done has been drawn.
  async settle() {
    await this.frame.evaluate(async () => {
      for (let count = 0; count < 4; count++) await new Promise(requestAnimationFrame);
    });
  }

  labels() {
    return this.frame.locator("#outline > *").evaluateAll((all) => all.map((element) => element.ariaLabel));
  }

  async sees(text) {
    return (await this.labels()).some((label) => label.includes(text));
  }

  waitFor(text) {
    return until(text, () => this.sees(text));
  }

  // A menu's entry also has its keys in its name. Of several, the last is on top.
  control(name, role) {
    const exactly = name.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
    return this.frame.getByRole(role, { name: new RegExp(`^${exactly}( (Ctrl|Shift|F\\d).*| \\S)?$`) }).last();
  }

  // A place on a control, by shares of its width and height.
  async place(name, role, across = 0.5, down = 0.5) {
    const { x, y, width, height } = await this.control(name, role).boundingBox();
    return { x: x + across * width, y: y + down * height };
  }

  async number(slider) {
    return Number(await this.control(slider, "slider").getAttribute("aria-valuenow"));
  }

  async click(...names) {
    for (const name of names) {
      // Something may still be unfolding.
      let place;
      await until(`${name} at rest`, async () => {
        const before = JSON.stringify(place);
        await this.settle();
        place = await this.place(name, "button");
        return JSON.stringify(place) === before;
      });

      if (this.hasFingers) await this.page.touchscreen.tap(place.x, place.y);
      else await this.page.mouse.click(place.x, place.y);
      await this.settle();
    }
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.settle();
    }
  }

  // One pair of places for the mouse, or one for each finger.
  async drag(...strokes) {
    const STEPS = 6;
    const places = (share) =>
      strokes.map(([from, to], id) => ({ id, x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }));
    const session = await this.context.newCDPSession(this.page);
    const act = async (touch, mouse, share) => {
      const [{ x, y }] = places(share);
      if (this.hasFingers) {
        await session.send("Input.dispatchTouchEvent", { type: touch, touchPoints: touch === "touchEnd" ? [] : places(share) });
      } else {
        await this.page.mouse.move(x, y);
        if (mouse) await this.page.mouse[mouse]();
      }
      await this.settle();
    };

    await act("touchStart", "down", 0);
    for (let step = 1; step <= STEPS; step++) await act("touchMove", null, step / STEPS);
    await act("touchEnd", "up", 1);
  }

  async slide(slider, from, to) {
    await this.drag([await this.place(slider, "slider", from), await this.place(slider, "slider", to)]);
  }

  // The scene on screen, as the text of a file. Leaving the page is what has it stored at once.
  scene() {
    return this.frame.evaluate(() => {
      dispatchEvent(new Event("pagehide"));
      return localStorage[`srr-explorer:${new URL(".", location.href).pathname}session.toml`];
    });
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  // Returns the path of what `action` downloads.
  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    const file = path.join(OUTPUT, download.suggestedFilename());
    await download.saveAs(file);
    return file;
  }

  pictureFile(name) {
    return path.join(OUTPUT, `${name}.png`);
  }

  async photograph(name) {
    const file = this.pictureFile(name);
    await this.settle();
    await this.page.screenshot({ path: file, scale: "css" });
    return file;
  }

  // The share of a picture that is tinted teal, as the region's faces are.
  async tint(picture, name) {
    const { x, y, width, height } = await this.control(picture, "img").boundingBox();
    const crop = [width, "x", height, "+", x, "+", y].map((part) => (isNaN(part) ? part : Math.round(part))).join("");
    const file = await this.photograph(name);
    return Number(run("convert", file, "-crop", crop, "-scale", "25%", "-fx", "g - r > 0.08 && g > b - 0.02", "-format", "%[fx:mean]", "info:"));
  }
}

// Makes a test in which a new user arrives, and nothing may go wrong in the console.
export function visit(stage, device, actions) {
  return async (test) => {
    const user = await User.arrive(stage, device);
    try {
      await actions(user);
      assert.deepEqual(user.complaints, []);
    } catch (error) {
      await user.page.screenshot({ path: user.pictureFile(`failed ${test.name}`) });
      throw error;
    } finally {
      await user.context.close();
    }
  };
}
