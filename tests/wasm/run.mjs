// Cargo's runner for tests on WebAssembly: `node run.mjs MODULE [--skip=PART...] [PART...]`.
// A panic ends an instance, so each test gets its own.

import { readFileSync } from "node:fs";
import { bareTests } from "./bare.mjs";
import { wasiTests } from "./wasi.mjs";

/**
 * @typedef {object} Test
 * @property {string} name
 * @property {boolean} isIgnored
 * @property {() => Promise<string | undefined>} run Gives what went wrong, if anything did.
 */

const [path, ...words] = process.argv.slice(2);
const filters = words.filter((word) => !word.startsWith("-"));
const skips = words.flatMap((word) => /^--skip=(.+)/.exec(word)?.[1] ?? []);
const module = await WebAssembly.compile(readFileSync(path));
const usesWasi = WebAssembly.Module.imports(module).some((it) => it.module.startsWith("wasi"));
/** @type {Test[]} */
const tests = usesWasi ? await wasiTests(module) : bareTests(module);

const counts = { passed: 0, failed: 0, ignored: 0 };
for (const { name, run, ...test } of tests) {
  if (filters.length > 0 && !filters.some((filter) => name.includes(filter))) continue;
  const isIgnored = test.isIgnored || skips.some((part) => name.includes(part));
  const failure = isIgnored ? undefined : await run();
  if (failure !== undefined) console.log(`test ${name} ... FAILED\n${failure}\n`);
  counts[isIgnored ? "ignored" : failure === undefined ? "passed" : "failed"] += 1;
}
const { passed, failed, ignored } = counts;
const verdict = failed === 0 && counts.passed > 0 ? "ok" : "FAILED";
console.log(`test result: ${verdict}. ${passed} passed; ${failed} failed; ${ignored} ignored`);
process.exitCode = verdict === "ok" ? 0 : 1;
