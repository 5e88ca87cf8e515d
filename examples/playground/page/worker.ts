// Runs one program, away from the page's thread, and then draws its diagrams on demand.

import { type Engine, startEngine } from "./engine.ts";
import type { Command, EngineEvent } from "./protocol.ts";

/** How long the program runs between two looks at the worker's messages. */
const SLICE_MILLISECONDS = 30;

let engine: Engine | undefined;

function post(event: EngineEvent): void {
  self.postMessage(event);
}

/** After a trap the instance is in no state to be called again. */
function guarded(action: () => void): void {
  try {
    action();
  } catch (error) {
    engine = undefined;
    post({ kind: "crashed", message: String(error) });
  }
}

// Unlike a timer, a message is neither delayed nor slowed down in a background tab.
const slices = new MessageChannel();
slices.port1.onmessage = (): void => guarded(runSlice);

function runSlice(): void {
  if (engine?.run(SLICE_MILLISECONDS)) slices.port2.postMessage(null);
}

function obey(command: Command): void {
  switch (command.kind) {
    case "run":
      engine = startEngine(command.module, command.program, post);
      return runSlice();
    case "stop":
      return engine?.stop();
    case "draw":
      return engine?.draw(command.step);
  }
}

self.onmessage = (message: MessageEvent<Command>): void => guarded(() => obey(message.data));
