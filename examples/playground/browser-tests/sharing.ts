import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { type Playground, scenario, site } from "./playground.ts";

const MARKUP = "</text><script>document.title='taken'</script><img src=x onerror=alert(1)>&amp;";

function linkTo(bytes: Buffer): string {
  return `${site.url}#program=${deflateSync(bytes).toString("base64url")}`;
}

scenario(
  "a link brings any program to another tab, and runs it",
  async (it: Playground): Promise<void> => {
    const program = '; 100% #é+/=&?\n\t(string-length "λ😀中")\n';
    await it.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await it.enter(program);
    const link = await it.share();
    assert.match(link, /\/#program=[\w-]+$/);
    assert.equal(
      await it.page.evaluate((): Promise<string> => navigator.clipboard.readText()),
      link,
    );

    await it.page.evaluate((): void => sessionStorage.clear());
    await it.load(link);
    await it.shows("#output .value", /^3$/);
    assert.equal(await it.program(), program);
  },
);

scenario(
  "an edit drops the link, and undo mends what a link replaced",
  async (it: Playground): Promise<void> => {
    await it.enter("'shared");
    const link = await it.share();
    await it.enter("'newer");
    assert.equal(await it.page.evaluate((): string => location.hash), "");
    await it.page.goto(link);
    await it.shows("#output .value", "shared");
    await it.press("Undo");
    assert.equal(await it.program(), "'newer");
  },
);

scenario(
  "a link's program stays in the address, whatever its line ends",
  async (it: Playground): Promise<void> => {
    const link = linkTo(Buffer.from("1\r\n(car 2)"));
    await it.load(link);
    await it.shows(".cm-lintRange-error", "(car 2)");
    assert.equal(await it.page.evaluate((): string => location.href), link);
  },
);

scenario("a damaged link says so, and loses nothing", async (it: Playground): Promise<void> => {
  const link = linkTo(Buffer.from("(display 'a-program-from-a-friend)"));
  const altered = link.slice(0, -12) + (link.at(-12) === "A" ? "B" : "A") + link.slice(-11);
  const empty = `${site.url}#program=`;
  await it.enter("'mine");
  for (const damaged of [
    link.slice(0, -8),
    altered,
    empty,
    empty + MARKUP,
    linkTo(Buffer.of(255)),
  ]) {
    await it.load(damaged);
    await it.shows("#notice", "damaged");
    assert.equal(await it.program(), "'mine");
  }
  await it.page.goto(linkTo(Buffer.alloc(8 << 20, " ")));
  await it.shows("#notice", "too long");
  assert.equal(await it.program(), "'mine");
});

scenario(
  "markup in names, strings, output, errors and links stays text",
  async (it: Playground): Promise<void> => {
    const [name, style] = ["</text><script>1</script>", "<style>*{display:none}</style>"];
    const program = `(define (|${name}| |<img onerror=1>| s)
  (display "${MARKUP}")
  (error "${MARKUP}"))
(define odd '(|\\x1;]]>| "\\x0;\\xFFFF;"))
"${MARKUP}"
(list (|${name}| "<img src=x onerror=1>" "${style}"))`;
    await it.load(linkTo(Buffer.from(program)));
    await it.picture.waitFor();
    await it.press("Previous step");
    await it.shows("#picture .current", name);
    await it.page.locator(".cm-lintRange-error").first().hover();
    await it.shows(".cm-tooltip", MARKUP);

    assert.equal(await it.program(), program);
    assert.deepEqual(await it.texts("#output .value"), [`"${MARKUP}"`]);
    assert.deepEqual(await it.texts(".written"), [MARKUP]);
    assert.deepEqual(await it.texts(".problem .message"), [MARKUP]);
    await it.shows(".backtrace", name);
    await it.shows("#caption", name);
    for (const text of ["<img onerror=1>", "<img src=x onerror=1>", style]) {
      await it.shows("#picture text", text);
    }
    assert.equal(
      await it.page.locator("main :is(script, style, img[src=x], [onerror])").count(),
      0,
    );
    assert.equal(await it.page.title(), "inline-scheme playground");
  },
);

test("the server is on loopback, and serves only the site's files", async (): Promise<void> => {
  assert.equal(new URL(site.url).hostname, "127.0.0.1");
  const status = async (path: string): Promise<number> => (await fetch(site.url + path)).status;
  const paths = ["", "licences.txt", "missing", "..%2Fpackage.json"];
  assert.deepEqual(await Promise.all(paths.map(status)), [200, 200, 404, 404]);
});
