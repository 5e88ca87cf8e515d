// The JavaScript side of `src/abi.rs`.

import type { EngineEvent } from "./protocol.ts";

interface Exports {
  memory: WebAssembly.Memory;
  playground_start(programLength: number): void;
  playground_run(milliseconds: number): number;
  playground_stop(): void;
  playground_draw(step: number): void;
}

/** One run, in an instance of its own. Each method throws if the instance traps. */
export interface Engine {
  /** Runs for about so long, and says whether there is more to do. */
  run(milliseconds: number): boolean;
  stop(): void;
  draw(step: number): void;
}

export function startEngine(
  module: WebAssembly.Module,
  program: string,
  listener: (event: EngineEvent) => void,
): Engine {
  const encoded = new TextEncoder().encode(program);
  // An address arrives as a signed number, and the buffer is replaced whenever the memory grows.
  const bytesAt = (start: number, length: number): Uint8Array =>
    new Uint8Array(exports.memory.buffer, start >>> 0, length);
  const page = {
    copy_program: (start: number): void => bytesAt(start, encoded.length).set(encoded),
    post_event: (start: number, length: number): void =>
      listener(JSON.parse(new TextDecoder().decode(bytesAt(start, length))) as EngineEvent),
    now: (): number => performance.timeOrigin + performance.now(),
  };
  const exports = new WebAssembly.Instance(module, { page }).exports as unknown as Exports;
  exports.playground_start(encoded.length);
  return {
    run: (milliseconds: number): boolean => exports.playground_run(milliseconds) !== 0,
    stop: (): void => exports.playground_stop(),
    draw: (step: number): void => exports.playground_draw(step),
  };
}
