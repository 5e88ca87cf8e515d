import assert from "node:assert/strict";
import { type Playground, scenario } from "./playground.ts";

scenario("the editor closes brackets and indents", async (it: Playground): Promise<void> => {
  await it.editor.press("ControlOrMeta+a");
  await it.editor.press("Delete");
  await it.editor.pressSequentially("(define (f x)\n(+ x\n1");
  assert.equal(await it.program(), "(define (f x)\n  (+ x\n     1))");
});

scenario(
  "the editor matches brackets, but not a character's",
  async (it: Playground): Promise<void> => {
    await it.enter('(list #\\( ")" x)');
    await it.page.locator(".cm-matchingBracket").nth(1).waitFor();
    const left = async (selector: string): Promise<number | undefined> =>
      (await it.page.locator(selector).first().boundingBox())?.x;
    assert.deepEqual(await it.texts(".cm-matchingBracket"), ["(", ")"]);
    assert.equal(await left(".cm-matchingBracket"), await left(".cm-line > span"));
    await it.editor.press("End");
    await it.page.keyboard.insertText(" )");
    await it.shows(".cm-nonmatchingBracket", ")");
  },
);

scenario(
  "the keyboard runs the program and leaves the editor",
  async (it: Playground): Promise<void> => {
    await it.enter('(display "sum: ") (+ 1 2)');
    await it.editor.press("Control+Enter");
    await it.shows("#output .value", /^3$/);
    assert.equal(await it.output.innerText(), "sum: \n3");
    assert.equal(await it.program(), '(display "sum: ") (+ 1 2)');
    await it.editor.press("Tab");
    assert.equal(await it.page.evaluate((): unknown => document.activeElement?.id), "output");
  },
);

scenario("each example runs and has steps", async (it: Playground): Promise<void> => {
  const titles = await it.texts("option:enabled");
  assert.equal(titles.length, 8);
  assert.equal(titles.pop(), "A runaway loop");
  await it.pick("A runaway loop");
  await it.shows("#output", "Counting down");
  await it.press("Stop");
  assert.equal(await it.ending(), "Stopped");
  for (const title of titles) {
    await it.pick(title);
    assert.equal(await it.ending(), "Finished", title);
    await it.picture.waitFor();
    assert.ok(Number(await it.slider.getAttribute("max")) >= 2, title);
  }
});

scenario("undo brings back what an example replaced", async (it: Playground): Promise<void> => {
  await it.enter("'mine");
  await it.pick("A bank account");
  assert.match(await it.program(), /open-account/);
  await it.press("Undo");
  assert.equal(await it.program(), "'mine");
  await it.pick("A bank account");
  await it.editor.press("ControlOrMeta+z");
  assert.equal(await it.program(), "'mine");
});

scenario("a reload keeps the text", async (it: Playground): Promise<void> => {
  await it.enter("'mine");
  await it.page.reload();
  await it.shows("#output .value", "mine");
  assert.equal(await it.program(), "'mine");
});

scenario("the textbook's dialect works, with its clock", async (it: Playground): Promise<void> => {
  await it.run("#lang sicp\n(inc 41)\n(exact-integer? (runtime))\n(> (current-second) 1e9)");
  assert.deepEqual(await it.texts("#output .value"), ["42", "#t", "#t"]);
});
