// The tests of a module for wasm32-unknown-unknown. `tests/support/wasm.rs` is the other side.

import { existsSync, readFileSync } from "node:fs";
import { withPatience } from "./patience.mjs";

/**
 * @param {WebAssembly.Module} module
 * @returns {import("./run.mjs").Test[]}
 */
export function bareTests(module) {
  return WebAssembly.Module.exports(module).flatMap((exported) => {
    const [, kind, name] = /^(test|ignored) \w+::(.*)/.exec(exported.name) ?? [];
    return name ? [{ name, isIgnored: kind === "ignored", run: () => run(module, exported.name) }] : [];
  });
}

/**
 * @param {WebAssembly.Module} module
 * @param {string} exported
 * @returns {Promise<string | undefined>}
 */
async function run(module, exported) {
  /** @type {string | undefined} */
  let panic;
  /** @type {(start: number, length: number) => Buffer} */
  const bytes = (start, length) => Buffer.from(exports.memory.buffer, start >>> 0, length);
  const harness = {
    /** @type {() => number} */
    milliseconds: () => performance.timeOrigin + performance.now(),
    /** @type {(text: number, length: number) => void} */
    report: (text, length) => void (panic = bytes(text, length).toString()),
    /** @type {(path: number, length: number, into: number, room: number) => number} */
    read_file: (path, length, into, room) => {
      const name = bytes(path, length).toString();
      if (!existsSync(name)) return -1;
      const file = readFileSync(name);
      if (file.length <= room) file.copy(bytes(into, room));
      return file.length;
    },
  };
  const { exports } = await WebAssembly.instantiate(module, { harness });
  try {
    withPatience(exports[exported]);
  } catch (trap) {
    return panic ?? trap.stack;
  }
}
