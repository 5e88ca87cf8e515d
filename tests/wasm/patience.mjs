// Ends a test that hangs, so that it is named and the others run.

import { runInNewContext } from "node:vm";

const MOST_MILLISECONDS = 1000 * Number(process.env.WASM_TEST_SECONDS ?? 300);

/**
 * @template T
 * @param {() => T} body
 * @returns {T}
 */
export function withPatience(body) {
  return runInNewContext("body()", { body }, { timeout: MOST_MILLISECONDS });
}
