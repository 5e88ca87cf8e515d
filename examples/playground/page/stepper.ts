// The slider that steps through the calls, with its buttons and its caption.

import { find, onPress, setAvailable } from "./dom.ts";

export class Stepper {
  private readonly slider = find("step", HTMLInputElement);
  private readonly previous = find("previous", HTMLButtonElement);
  private readonly next = find("next", HTMLButtonElement);
  private readonly counter = find("counter", HTMLElement);
  private readonly caption = find("caption", HTMLElement);
  private captions: string[] = [];

  constructor(private readonly onStep: (step: number) => void) {
    this.slider.addEventListener("input", (): void => this.goTo(this.slider.valueAsNumber));
    onPress(this.previous, (): void => this.goTo(this.slider.valueAsNumber - 1));
    onPress(this.next, (): void => this.goTo(this.slider.valueAsNumber + 1));
    this.offer([]);
  }

  /** Goes to the last of these steps, which is the final state. */
  offer(captions: string[]): void {
    this.captions = captions;
    const last = Math.max(captions.length - 1, 0);
    this.slider.max = String(last);
    this.slider.disabled = last === 0;
    this.goTo(last);
  }

  private goTo(step: number): void {
    const caption = this.captions[step];
    const count = caption === undefined ? "" : `${step + 1} of ${this.captions.length}`;
    this.slider.valueAsNumber = step;
    this.slider.setAttribute("aria-valuetext", count || "no steps");
    this.counter.textContent = count;
    this.caption.textContent = this.caption.title = caption ?? "";
    setAvailable(this.previous, step > 0);
    setAvailable(this.next, step + 1 < this.captions.length);
    if (caption !== undefined) this.onStep(step);
  }
}
