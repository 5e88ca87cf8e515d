// What passes between the page and its worker. `src/event.rs` has the same events.

/** Lines count from 1, and UTF-16 units within a line from 0. */
export interface Position {
  line: number;
  unit: number;
}

export interface Place {
  from: Position;
  to: Position;
}

export interface Call {
  procedure: string | null;
  place: Place;
  times: number;
}

export interface Problem {
  message: string;
  place: Place | null;
  notes: string[];
  backtrace: Call[];
}

export type Ending = "finished" | "failed" | "stopped";

export type EngineEvent =
  | { kind: "output"; text: string }
  | { kind: "value"; text: string }
  | { kind: "cut" }
  | { kind: "ended"; ending: Ending; problems: Problem[] }
  | { kind: "steps"; captions: string[] }
  | { kind: "drawing"; step: number; svg: string }
  | { kind: "crashed"; message: string };

export type Command =
  | { kind: "run"; module: WebAssembly.Module; program: string }
  | { kind: "stop" }
  | { kind: "draw"; step: number };
