import assert from "node:assert/strict";
import { type Playground, scenario } from "./playground.ts";

/** The page takes typing while the program runs. */
async function typeMeanwhile(it: Playground): Promise<void> {
  await it.editor.press("ControlOrMeta+End");
  await it.editor.pressSequentially(" ; alive");
  assert.match(await it.program(), /; alive$/);
  assert.deepEqual(await it.texts("#status"), ["Running…"]);
}

async function runsAgain(it: Playground): Promise<void> {
  await it.run("(* 6 7)");
  assert.equal(await it.output.innerText(), "42");
}

scenario(
  "an endless loop stops, and keeps its output and steps",
  async (it: Playground): Promise<void> => {
    // A slow machine must not turn this stop into the end of the worker.
    await it.page.clock.install();
    await it.start('(define (spin n) (if (= n 200) (display "on")) (spin (+ n 1))) (spin 0)');
    await it.shows("#output", "on");
    await typeMeanwhile(it);
    await it.page.clock.pauseAt(Date.now() + 3_600_000);
    await it.press("Stop");
    assert.equal(await it.ending(), "Stopped");
    await it.page.clock.resume();
    await it.shows("#picture svg", "f100");
    assert.equal(await it.output.innerText(), "on");
    assert.deepEqual(await it.texts("#caption"), ["The state when the program was stopped"]);
    await runsAgain(it);
  },
);

scenario(
  "Run takes the place of a program that is running",
  async (it: Playground): Promise<void> => {
    await it.start('(let loop () (display "old") (loop))');
    await it.shows("#output", "old");
    await runsAgain(it);
  },
);

scenario("an endless recursion ends in an error", async (it: Playground): Promise<void> => {
  await it.run("(define (deeper n) (+ 1 (deeper n))) (deeper 0)", "Failed");
  assert.match(await it.output.innerText(), /recursion that never ends/);
  await it.shows("#picture svg", "deeper");
  await runsAgain(it);
});

scenario("endless output is cut, and can be stopped", async (it: Playground): Promise<void> => {
  await it.start("(let loop ((n 0)) (display n) (newline) (loop (+ n 1)))");
  await it.shows(".remark", "output is cut");
  await typeMeanwhile(it);
  await it.press("Stop");
  assert.equal(await it.ending(), "Stopped");
  assert.match((await it.texts(".written")).join(""), /^0\n1\n[^]*\n1999\n$/);
});

scenario(
  "an endless line of mixed scripts is shown in short blocks",
  async (it: Playground): Promise<void> => {
    await it.start('(let loop () (display "λ😀 中 ") (loop))');
    await it.shows(".remark", "output is cut");
    await typeMeanwhile(it);
    const blocks = await it.texts(".written");
    assert.equal(blocks.join(""), "λ😀 中 ".repeat(20_000));
    assert.ok(blocks.every((block: string): boolean => block.length <= 2_001));
  },
);

scenario("an endless macro ends in an error", async (it: Playground): Promise<void> => {
  await it.run("(define-syntax again (syntax-rules () ((_ x) (again x))))\n(again 1)", "Failed");
  assert.match(await it.output.innerText(), /macro|expan/);
  await runsAgain(it);
});

scenario("one huge step is stopped by ending the worker", async (it: Playground): Promise<void> => {
  await it.start('(display "before") (do ((n 40000000 (+ n 1))) (#f) (expt 7 n))');
  await it.shows("#output", "before");
  await typeMeanwhile(it);
  await it.press("Stop");
  assert.equal(await it.ending(), "Stopped");
  await it.shows("#no-diagram", "one long step");
  assert.equal(await it.output.innerText(), "before");
  await runsAgain(it);
});
