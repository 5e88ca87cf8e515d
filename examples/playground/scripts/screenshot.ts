// Takes the picture for the manual: `npm run screenshot`, or with `-- FILE WIDTH HEIGHT`.

import { join } from "node:path";
import { launchChromium } from "./chromium.ts";
import { ROOT } from "./folders.ts";
import { serve } from "./server.ts";

/** From the final state back to the return from the second counter. */
const STEPS_BACK = 1;

const [path = join(ROOT, "../../docs/playground.png"), width = "1280", height = "760"] =
  process.argv.slice(2);

const site = await serve(0);
const browser = await launchChromium();
try {
  const page = await browser.newPage({
    viewport: { width: Number(width), height: Number(height) },
  });
  await page.goto(site.url);
  await page.locator("#picture svg").waitFor();
  const slider = page.getByRole("slider");
  await slider.fill(String(Number(await slider.inputValue()) - STEPS_BACK));
  await slider.blur();
  await page.locator("#picture .current").waitFor();
  await page.screenshot({ path, fullPage: true });
} finally {
  await browser.close();
  site.close();
}
