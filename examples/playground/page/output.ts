// The pane of output, values and problems.

import { make } from "./dom.ts";
import type { Call, Place, Problem } from "./protocol.ts";

/** How near its end the pane must be scrolled, for it to follow new output. */
const FOLLOWING_PIXELS = 24;
/**
 * Text goes into blocks, which a browser lays out only when they are in view. One paragraph that
 * mixes scripts or emoji can take it many seconds. A block that is full ends with its line.
 */
const FULL_BLOCK = 500;
const LONGEST_BLOCK = 2_000;

export class OutputPane {
  /** What the next frame adds. Adding each piece as it comes would lay the pane out each time. */
  private waiting: (HTMLElement | string)[] = [];
  private frame: number | undefined;
  /** Where the pane was last scrolled to its end. A block may have grown since. */
  private followedTo = 0;

  constructor(
    private readonly pane: HTMLElement,
    private readonly goTo: (place: Place) => void,
  ) {}

  clear(): void {
    this.waiting = [];
    this.followedTo = 0;
    this.pane.replaceChildren();
  }

  write(text: string): void {
    this.add(text);
  }

  showValue(text: string): void {
    this.add(make("div", text.length < FULL_BLOCK ? "value" : "value long", text));
  }

  remark(text: string): void {
    this.add(make("p", "remark", text));
  }

  showProblem({ message, place, notes, backtrace }: Problem): void {
    const title = make("p", "title", make("strong", "message", message));
    if (place) title.append(" ", this.link(place));
    const problem = make("div", "problem", title);
    problem.append(...notes.map((note: string): Node => make("p", "note", note)));
    if (backtrace.length > 0) {
      const calls = make(
        "ol",
        "backtrace",
        ...backtrace.map((call: Call): Node => this.call(call)),
      );
      calls.setAttribute("aria-label", "Calls that were under way");
      problem.append(calls);
    }
    this.add(problem);
  }

  /** Shows all that is waiting, without waiting for a frame. */
  flush(): void {
    const { pane } = this;
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    const end = Math.min(this.followedTo, pane.scrollHeight - pane.clientHeight);
    const isFollowing = end - pane.scrollTop < FOLLOWING_PIXELS;
    for (const piece of this.waiting.splice(0)) {
      if (typeof piece === "string") this.appendWritten(piece);
      else pane.append(piece);
    }
    const problem = pane.querySelector<HTMLElement>(".problem");
    if (problem) {
      pane.scrollTop = problem.offsetTop - FOLLOWING_PIXELS;
    } else if (isFollowing) {
      pane.scrollTop = pane.scrollHeight;
      this.followedTo = pane.scrollTop;
    }
  }

  private add(piece: HTMLElement | string): void {
    this.waiting.push(piece);
    this.frame ??= requestAnimationFrame((): void => this.flush());
  }

  private appendWritten(text: string): void {
    const last = this.pane.lastElementChild;
    let block = "";
    if (last?.className === "written") {
      block = last.textContent;
      last.remove();
    }
    for (const character of text) {
      block += character;
      if (block.length >= (character === "\n" ? FULL_BLOCK : LONGEST_BLOCK)) {
        this.pane.append(make("div", "written long", block));
        block = "";
      }
    }
    if (block) this.pane.append(make("div", "written", block));
  }

  private call({ procedure, place, times }: Call): HTMLElement {
    const caller = procedure === null ? "at " : `in ${procedure} at `;
    return make("li", "", caller, this.link(place), times > 1 ? ` (${times} times)` : "");
  }

  private link(place: Place): HTMLElement {
    const button = make("button", "place", `line ${place.from.line}`);
    button.addEventListener("click", (): void => this.goTo(place));
    return button;
  }
}
