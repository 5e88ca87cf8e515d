// The pane of output, values and problems.

import { make } from "./dom.ts";
import type { Call, Place, Problem } from "./protocol.ts";

/** How near its end the pane must be scrolled, for it to follow new output. */
const FOLLOWING_PIXELS = 24;

export class OutputPane {
  /** What the next frame adds. Adding each piece as it comes would lay the pane out each time. */
  private waiting = document.createDocumentFragment();
  private frame: number | undefined;

  constructor(
    private readonly pane: HTMLElement,
    private readonly goTo: (place: Place) => void,
  ) {}

  clear(): void {
    this.waiting.replaceChildren();
    this.pane.replaceChildren();
  }

  write(text: string): void {
    this.add(make("span", "written", text));
  }

  showValue(text: string): void {
    this.add(make("div", "value", text));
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
      const calls = make("ol", "backtrace", ...backtrace.map((call): Node => this.call(call)));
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
    const isFollowing = pane.scrollHeight - pane.scrollTop - pane.clientHeight < FOLLOWING_PIXELS;
    const problem = this.waiting.querySelector<HTMLElement>(".problem");
    pane.append(this.waiting);
    if (problem) pane.scrollTop = problem.offsetTop - FOLLOWING_PIXELS;
    else if (isFollowing) pane.scrollTop = pane.scrollHeight;
  }

  private add(node: Node): void {
    this.waiting.append(node);
    this.frame ??= requestAnimationFrame((): void => this.flush());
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
