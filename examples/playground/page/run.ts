// One run as the page sees it. Each has a worker of its own, so none inherits another's troubles.

import type { Command, EngineEvent } from "./protocol.ts";

/** How long a program may take to heed Stop before its worker is ended. */
const PATIENCE_MILLISECONDS = 500;

export type RunEvent =
  | EngineEvent
  /** The worker was ended in the middle of a step, and its diagrams went with it. */
  | { kind: "killed" }
  | { kind: "unavailable"; message: string };

let compiled: Promise<WebAssembly.Module> | undefined;

/** A failure is not kept, so the next run tries again. */
function engineModule(): Promise<WebAssembly.Module> {
  compiled ??= download().catch((error: unknown): never => {
    compiled = undefined;
    throw error;
  });
  return compiled;
}

async function download(): Promise<WebAssembly.Module> {
  const response = await fetch("playground.wasm");
  if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
  // `compileStreaming` would insist on a media type that not every host sends.
  return WebAssembly.compile(await response.arrayBuffer());
}

export class Run {
  private worker: Worker | undefined;
  private isClosed = false;
  private hasEnded = false;
  private deadline: number | undefined;
  /** The step being drawn, and the one that the page last asked for. */
  private drawing: number | undefined;
  private wanted: number | undefined;

  constructor(
    program: string,
    private readonly listener: (event: RunEvent) => void,
  ) {
    engineModule()
      .then((module: WebAssembly.Module): void => this.begin(module, program))
      .catch((error: unknown): void => this.abort({ kind: "unavailable", message: String(error) }));
  }

  stop(): void {
    if (this.hasEnded || this.deadline !== undefined) return;
    if (!this.worker) return this.abort({ kind: "ended", ending: "stopped", problems: [] });
    this.send({ kind: "stop" });
    const kill = (): void => this.abort({ kind: "killed" });
    this.deadline = window.setTimeout(kill, PATIENCE_MILLISECONDS);
  }

  /** Of the steps that are asked for while one is being drawn, only the last is drawn. */
  draw(step: number): void {
    this.wanted = step;
    if (this.drawing !== undefined) return;
    this.drawing = step;
    this.send({ kind: "draw", step });
  }

  /** Ends the worker. The listener hears no more. */
  close(): void {
    this.isClosed = true;
    window.clearTimeout(this.deadline);
    this.worker?.terminate();
  }

  private begin(module: WebAssembly.Module, program: string): void {
    if (this.isClosed) return;
    this.worker = new Worker("worker.js");
    this.worker.onmessage = (message: MessageEvent<EngineEvent>): void => this.hear(message.data);
    this.worker.onerror = (): void =>
      this.abort({ kind: "unavailable", message: "the worker did not start" });
    this.send({ kind: "run", module, program });
  }

  private hear(event: EngineEvent): void {
    if (this.isClosed) return;
    if (event.kind === "crashed") return this.abort(event);
    if (event.kind === "ended") {
      this.hasEnded = true;
      window.clearTimeout(this.deadline);
    }
    if (event.kind === "drawing") {
      this.drawing = undefined;
      if (this.wanted !== undefined && this.wanted !== event.step) this.draw(this.wanted);
    }
    this.listener(event);
  }

  private abort(event: RunEvent): void {
    if (this.isClosed) return;
    this.close();
    this.listener(event);
  }

  private send(command: Command): void {
    this.worker?.postMessage(command);
  }
}
