// What the tests share: one server and one browser, and a user's actions on the page.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { ConsoleMessage, Locator, Page, Request, ViewportSize } from "playwright-core";
import { launchChromium } from "../scripts/chromium.ts";
import { type Site, serve } from "../scripts/server.ts";

export const DESKTOP: ViewportSize = { width: 1280, height: 760 };
export const PHONE: ViewportSize = { width: 375, height: 667 };
/** Only a test that fails waits this long. */
const TIMEOUT_MILLISECONDS = 60_000;

// The site must work from any folder of a host.
export const site: Site = await serve(0, "/a/course/");
const browser = await launchChromium();
after(async (): Promise<void> => {
  await browser.close();
  site.close();
});

export class Playground {
  readonly editor: Locator;
  readonly output: Locator;
  readonly slider: Locator;
  readonly picture: Locator;

  constructor(readonly page: Page) {
    this.editor = page.getByRole("textbox", { name: "Program" });
    this.output = page.locator("#output");
    this.slider = page.getByRole("slider", { name: "Step" });
    this.picture = page.locator("#picture svg");
  }

  /** Loads the page anew, even if only the fragment differs. */
  async load(url: string): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(url);
  }

  press(name: string): Promise<void> {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async pick(example: string): Promise<void> {
    await this.page.getByRole("combobox", { name: "Examples" }).selectOption(example);
  }

  /** Pastes over all the text. */
  async enter(program: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.editor.evaluate((editor: HTMLElement, text: string): void => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, program);
  }

  async start(program: string): Promise<void> {
    await this.enter(program);
    await this.press("Run");
  }

  async run(program: string, status: string = "Finished"): Promise<void> {
    await this.start(program);
    assert.equal(await this.ending(), status, await this.output.innerText());
  }

  async ending(): Promise<string> {
    await this.shows("#status", /Finished|Failed|Stopped/);
    return this.page.locator("#status").innerText();
  }

  /** Waits for an element that has this text. */
  shows(selector: string, hasText: string | RegExp): Promise<void> {
    return this.page.locator(selector, { hasText }).first().waitFor();
  }

  texts(selector: string): Promise<string[]> {
    return this.page.locator(selector).allTextContents();
  }

  /** The editor's text, if it is short enough to be drawn whole. */
  async program(): Promise<string> {
    return (await this.texts(".cm-line")).join("\n");
  }

  async share(): Promise<string> {
    await this.press("Share link");
    await this.shows("#notice", /link is copied|address of this page/);
    return this.page.evaluate((): string => location.href);
  }
}

/** A test on a new page. It fails too if the page throws, breaks its policy or leaves the site. */
export function scenario(
  name: string,
  body: (playground: Playground) => Promise<void>,
  viewport: ViewportSize = DESKTOP,
): void {
  test(name, async (): Promise<void> => {
    const context = await browser.newContext({ viewport });
    context.setDefaultTimeout(TIMEOUT_MILLISECONDS);
    try {
      const page = await context.newPage();
      const faults = watch(page);
      const playground = new Playground(page);
      await page.goto(site.url);
      await playground.picture.waitFor();
      await body(playground);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

function watch(page: Page): string[] {
  const faults: string[] = [];
  page.on("pageerror", (error: Error): void => void faults.push(error.message));
  page.on("console", (message: ConsoleMessage): void => {
    if (message.text().includes("Content Security Policy")) faults.push(message.text());
  });
  page.on("request", (request: Request): void => {
    const isOwn = request.url().startsWith(site.url) || request.url().startsWith("data:");
    if (!isOwn) faults.push(`a request for ${request.url()}`);
  });
  return faults;
}
