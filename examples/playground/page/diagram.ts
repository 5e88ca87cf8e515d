// Shows one diagram, scrolled to its current frame or fitted to the pane.

import { find } from "./dom.ts";

/** A longer picture would hold the page up for a good part of a second. */
const LONGEST_SVG = 600_000;
/** The space that is kept around the current frame, in pixels. */
const MARGIN = 24;
/** A diagram shrinks this far to fit the pane's width. Beyond that its text is hard to read. */
const LEAST_READABLE_SCALE = 0.75;
/** Names and values are escaped, so this can only match the picture's own rules. */
const STYLE = /<style>([^<]*)<\/style>/;

export class DiagramPane {
  private readonly pane = find("diagram", HTMLElement);
  private readonly placeholder = find("no-diagram", HTMLElement);
  private readonly fit = find("fit", HTMLInputElement);
  /** Keeps the picture's rules and the page's apart. */
  private readonly root = find("picture", HTMLElement).attachShadow({ mode: "open" });
  private readonly rules = new CSSStyleSheet();

  constructor() {
    this.root.adoptedStyleSheets = [this.rules];
    this.fit.addEventListener("change", (): void => this.arrange());
    new ResizeObserver((): void => this.arrange()).observe(this.pane, { box: "border-box" });
  }

  /** Shows this in place of a diagram. */
  say(text: string): void {
    this.root.replaceChildren();
    this.placeholder.textContent = text;
    this.placeholder.hidden = false;
  }

  show(svg: string): void {
    if (svg.length > LONGEST_SVG) {
      return this.say("This diagram is too large to show. Try an earlier step, or less data.");
    }
    // The page's policy refuses a <style>, so its rules go into a sheet.
    const parsed = new DOMParser().parseFromString(svg.replace(STYLE, ""), "image/svg+xml");
    if (parsed.querySelector("parsererror")) return this.say("This diagram can't be drawn.");
    this.rules.replaceSync(`svg { display: block } ${STYLE.exec(svg)?.[1] ?? ""}`);
    // A browser would show the title as a tooltip all over the picture.
    parsed.querySelector(":root > title")?.remove();
    this.placeholder.hidden = true;
    this.root.replaceChildren(parsed.documentElement);
    this.arrange();
  }

  private arrange(): void {
    const picture = this.root.querySelector("svg");
    if (!picture) return;
    const { width, height } = picture.viewBox.baseVal;
    const across = Math.min(1, this.pane.clientWidth / width);
    const scale = this.fit.checked
      ? Math.min(across, this.pane.clientHeight / height)
      : Math.max(across, LEAST_READABLE_SCALE);
    picture.style.width = `${Math.floor(width * scale)}px`;
    picture.style.height = `${Math.floor(height * scale)}px`;
    const current = picture.querySelector(".current");
    if (current) this.reveal(current.getBoundingClientRect());
  }

  /** `scrollIntoView` would scroll the page too, and take the slider from under a finger. */
  private reveal(frame: DOMRect): void {
    const { left, top } = this.pane.getBoundingClientRect();
    this.pane.scrollBy(
      shortfall(frame.left - left, frame.right - left, this.pane.clientWidth),
      shortfall(frame.top - top, frame.bottom - top, this.pane.clientHeight),
    );
  }
}

/** How far to scroll for a stretch to show. If it can't show whole, its start does. */
function shortfall(start: number, end: number, room: number): number {
  return Math.min(Math.max(0, end + MARGIN - room), start - MARGIN);
}
