// Starts the Chromium that is installed, for the tests and the screenshot.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
/** The browser has no business with any host but the playground's. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function executable(): string {
  const folders = (process.env["PATH"] ?? "").split(delimiter);
  const paths = NAMES.flatMap((name: string): string[] =>
    folders.map((folder: string): string => join(folder, name)),
  );
  const found = process.env["CHROMIUM"] ?? paths.find(existsSync);
  if (!found) throw new Error("Chromium is not on PATH: install it, or set CHROMIUM to its path");
  return found;
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: executable(), args: FLAGS });
}
