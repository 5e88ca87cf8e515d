import assert from "node:assert/strict";
import type { Route } from "playwright-core";
import { type Playground, scenario } from "./playground.ts";

async function underlined(it: Playground): Promise<string> {
  return (await it.texts(".cm-lintRange-error")).join("");
}

scenario("a fault is underlined, and has its backtrace", async (it: Playground): Promise<void> => {
  await it.run('(define (f x)\r\n  (list "😀😀" (car x)))\r\n(list (f 5))', "Failed");
  assert.equal(await underlined(it), "(car x)");
  assert.match(await it.output.innerText(), /^car: .*5/);
  assert.deepEqual(await it.texts(".backtrace li"), ["in f at line 2", "at line 3"]);
  await it.page.locator(".cm-lintRange-error").first().hover();
  await it.shows(".cm-tooltip", "car: ");

  await it.press("line 3");
  await it.page.keyboard.insertText("0");
  assert.match(await it.program(), /\n\(list 0\)$/);
  await it.press("Run");
  assert.equal(await it.ending(), "Finished");
  assert.equal(await underlined(it), "");
});

scenario(
  "mistakes of reading, syntax and spelling are underlined",
  async (it: Playground): Promise<void> => {
    await it.run("(display 1)\n(list 2", "Failed");
    assert.equal(await underlined(it), "(");
    assert.match(await it.output.innerText(), /^unclosed bracket.* line 2/);

    await it.run("(define (f)\n  (if)\n  (lambda))", "Failed");
    assert.equal(await underlined(it), "(if)(lambda)");
    assert.equal((await it.texts(".problem")).length, 2);

    await it.run("(lenght '(1))", "Failed");
    assert.equal(await underlined(it), "lenght");
    assert.deepEqual(await it.texts(".problem .note"), ["help: did you mean `length`?"]);
  },
);

scenario(
  "an error after much output is scrolled into view",
  async (it: Playground): Promise<void> => {
    await it.run("(do ((i 0 (+ i 1))) ((= i 1500)) (display i) (newline)) (car 0)", "Failed");
    await it.page.waitForFunction((): boolean => {
      const [pane, problem] = ["#output", ".problem"].map((selector: string): DOMRect | undefined =>
        document.querySelector(selector)?.getBoundingClientRect(),
      );
      return Boolean(pane && problem && problem.top >= pane.top && problem.bottom <= pane.bottom);
    });
  },
);

scenario("deep nesting is an ordinary error", async (it: Playground): Promise<void> => {
  await it.run("(list\n".repeat(20_000) + ")".repeat(20_000), "Failed");
  assert.match(await it.output.innerText(), /nest/);
});

scenario("a trap is explained, and the next run works", async (it: Playground): Promise<void> => {
  // No program is known to trap, so this worker's clock does it from within the instance.
  await it.page.route("**/worker.js", async (route: Route): Promise<void> => {
    const response = await route.fetch();
    const trap = "performance.now = () => { throw new WebAssembly.RuntimeError('unreachable') };";
    await route.fulfill({ response, body: trap + (await response.text()) });
  });
  await it.run("1", "Failed");
  assert.match(await it.output.innerText(), /engine crashed[^]*unreachable/);
  await it.page.unrouteAll();
  await it.run("2");
  assert.deepEqual(await it.texts("#output .value"), ["2"]);
});

scenario(
  "a failed download is explained, and tried again",
  async (it: Playground): Promise<void> => {
    await it.page.route("**/*.wasm", (route: Route): Promise<void> =>
      route.fulfill({ status: 503 }),
    );
    await it.page.reload();
    await it.shows(".problem", /could not be loaded.*503/);
    await it.page.unrouteAll();
    await it.run("2");
    assert.deepEqual(await it.texts("#output .value"), ["2"]);
  },
);
