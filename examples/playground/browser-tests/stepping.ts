import assert from "node:assert/strict";
import type { Locator } from "playwright-core";
import { PHONE, type Playground, scenario } from "./playground.ts";

const DEEP = "(define (down n) (if (= n 0) 0 (+ 1 (down (- n 1))))) (down 30)";

async function isInside(inner: Locator, outer: Locator): Promise<boolean> {
  const [a, b] = [await inner.boundingBox(), await outer.boundingBox()];
  assert.ok(a && b);
  const isAcross = a.x >= b.x && a.x + a.width <= b.x + b.width;
  return isAcross && a.y >= b.y && a.y + a.height <= b.y + b.height;
}

scenario(
  "the slider, its buttons and its keys step through the calls",
  async (it: Playground): Promise<void> => {
    await it.run("(define (twice x) (* x 2)) (twice 21) (twice 4)");
    await it.shows("#picture svg", "f2");
    assert.deepEqual(await it.texts("#stepper span"), ["5 of 5", "The final state"]);
    assert.ok(await it.page.getByRole("button", { name: "Next step" }).isDisabled());

    await it.slider.press("Home");
    await it.shows("#picture .current", "f1");
    assert.deepEqual(await it.texts("#stepper span"), ["1 of 5", "Call (twice 21): new frame f1"]);
    assert.doesNotMatch((await it.picture.textContent()) ?? "", /f2|42/);

    await it.press("Next step");
    await it.shows("#picture .current", "42");
    await it.slider.press("ArrowRight");
    await it.shows("#picture .current", "f2");
    await it.press("Previous step");
    await it.shows("#picture .current", "f1");
    assert.deepEqual(await it.texts("#caption"), ["f1: twice returns 42"]);
  },
);

scenario(
  "the diagram has its colours under the page's policy",
  async (it: Playground): Promise<void> => {
    const frame = it.page.locator("#picture .frame").first();
    const fill = await frame.evaluate((box: Element): string => getComputedStyle(box).fill);
    assert.notEqual(fill, "rgb(0, 0, 0)");
  },
);

scenario(
  "a quick drag ends on the last step that it reached",
  async (it: Playground): Promise<void> => {
    await it.run(DEEP);
    await it.picture.waitFor();
    await it.slider.evaluate((slider: HTMLInputElement): void => {
      for (let step = 0; step <= 20; step++) {
        slider.valueAsNumber = step;
        slider.dispatchEvent(new Event("input"));
      }
    });
    await it.shows("#picture .current", "f21");
    assert.deepEqual(await it.texts("#caption"), ["Call (down 10): new frame f21"]);
  },
);

scenario(
  "a large diagram scrolls to the current frame, or is fitted",
  async (it: Playground): Promise<void> => {
    const pane = it.page.locator("#diagram");
    await it.run(DEEP);
    await it.picture.waitFor();
    for (const step of [30, 0]) {
      await it.slider.fill(String(step));
      await it.shows("#picture .current", `f${step + 1}:`);
      assert.ok(await isInside(it.page.locator("#picture .current"), pane));
    }
    await it.slider.fill("30");
    await it.shows("#picture .current", "f31");
    assert.ok(!(await isInside(it.picture, pane)));
    await it.page.getByLabel("Fit to pane").check();
    assert.ok(await isInside(it.picture, pane));
  },
);

scenario("a huge diagram leaves the page usable", async (it: Playground): Promise<void> => {
  const names = Array.from(
    { length: 100 },
    (_: unknown, n: number): string => `(${"long-".repeat(8)}${n} n)`,
  );
  await it.run(`(define (wide n) (let (${names.join("\n")}) n)) (for-each wide (iota 500))`);
  await it.shows("#no-diagram", "too large");
  await it.slider.press("Home");
  await it.shows("#picture .current", "f1");
  assert.ok(await it.page.locator("#no-diagram").isHidden());
});

scenario(
  "a phone shows every part, and never scrolls sideways",
  async (it: Playground): Promise<void> => {
    const long = "w".repeat(300);
    await it.run(
      `${DEEP} (define (${long} x) (display x) (error x)) (${long} "${long}")`,
      "Failed",
    );
    await it.picture.waitFor();
    await it.share();
    await it.press("Previous step");
    await it.shows("#picture .current", "f32");
    const width = await it.page.evaluate((): number => document.documentElement.scrollWidth);
    assert.equal(width, PHONE.width);
    for (const part of await it.page.locator("section, select, .bar button, input").all()) {
      assert.ok(await isInside(part, it.page.locator("body")));
    }
  },
  PHONE,
);
