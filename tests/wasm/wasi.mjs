// The tests of a module for WASI, which has Rust's own harness.

import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { WASI } from "node:wasi";
import { withPatience } from "./patience.mjs";

/**
 * @param {WebAssembly.Module} module
 * @returns {Promise<import("./run.mjs").Test[]>}
 */
export async function wasiTests(module) {
  /** @type {(...options: string[]) => Promise<string[]>} */
  const list = async (...options) => {
    const { output } = await start(module, ["--list", ...options]);
    return Array.from(output.matchAll(/^(.*): test$/gm), ([, name]) => name);
  };
  const ignored = await list("--ignored");
  return (await list()).map((name) => ({
    name,
    isIgnored: ignored.includes(name),
    run: async () => {
      const { output, succeeded } = await start(module, ["--exact", name, "--nocapture"]);
      return succeeded ? undefined : output;
    },
  }));
}

/**
 * @param {WebAssembly.Module} module
 * @param {string[]} options
 * @returns {Promise<{ output: string, succeeded: boolean }>}
 */
async function start(module, options) {
  const folder = mkdtempSync(join(tmpdir(), "wasi-test-"));
  const log = openSync(join(folder, "log"), "w");
  const wasi = new WASI({
    version: "preview1",
    args: ["test", ...options],
    env: process.env,
    preopens: { "/": "/" },
    stdout: log,
    stderr: log,
  });
  let [trace, succeeded] = ["", false];
  try {
    const instance = await WebAssembly.instantiate(module, wasi.getImportObject());
    succeeded = withPatience(() => wasi.start(instance)) === 0;
  } catch (trap) {
    trace = trap.stack;
  }
  closeSync(log);
  const output = readFileSync(join(folder, "log"), "utf8") + trace;
  rmSync(folder, { recursive: true });
  return { output, succeeded };
}
