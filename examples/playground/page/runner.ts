// Run and Stop: starts the editor's program, and passes what happens to the panes.

import { DiagramPane } from "./diagram.ts";
import { find, onPress, setAvailable } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { OutputPane } from "./output.ts";
import type { Ending, Place, Problem } from "./protocol.ts";
import { Run, type RunEvent } from "./run.ts";
import { Stepper } from "./stepper.ts";

const STATUSES: Record<Ending, string> = {
  finished: "Finished",
  failed: "Failed",
  stopped: "Stopped",
};

export class Runner {
  private readonly stopButton = find("stop", HTMLButtonElement);
  private readonly status = find("status", HTMLElement);
  private readonly diagram = new DiagramPane();
  private readonly stepper = new Stepper((step: number): void => this.run?.draw(step));
  private readonly output: OutputPane;
  private run: Run | undefined;
  private program = "";

  constructor(private readonly editor: Editor) {
    const goTo = (place: Place): void => editor.select(place);
    this.output = new OutputPane(find("output", HTMLElement), goTo);
    onPress(find("run", HTMLButtonElement), (): void => this.start());
    onPress(this.stopButton, (): void => this.run?.stop());
  }

  /** Takes the place of any run that is under way. */
  start(): void {
    this.run?.close();
    this.program = this.editor.text;
    this.editor.mark([]);
    this.output.clear();
    this.withoutDiagram("The diagram appears when the program ends or is stopped.");
    this.status.textContent = "Running…";
    this.status.className = "running";
    setAvailable(this.stopButton, true);
    this.run = new Run(this.program, (event: RunEvent): void => this.hear(event));
  }

  private hear(event: RunEvent): void {
    switch (event.kind) {
      case "output":
        return this.output.write(event.text);
      case "value":
        return this.output.showValue(event.text);
      case "cut":
        return this.output.remark("The output is cut here, as there is too much of it.");
      case "ended":
        this.withoutDiagram("");
        return this.end(event.ending, event.problems);
      case "steps":
        return this.stepper.offer(event.captions);
      case "drawing":
        return this.diagram.show(event.svg);
      case "killed":
        this.withoutDiagram("There is no diagram: the program was stopped inside one long step.");
        return this.end("stopped", []);
      case "crashed":
        return this.breakDown("The Scheme engine crashed. The next run gets a new one.", event);
      case "unavailable":
        return this.breakDown("The Scheme engine could not be loaded. Run tries again.", event);
    }
  }

  private breakDown(message: string, cause: { message: string }): void {
    this.withoutDiagram("There is no diagram.");
    this.end("failed", [{ message, place: null, notes: [cause.message], backtrace: [] }]);
  }

  private end(ending: Ending, problems: Problem[]): void {
    // The places are those of the text that ran.
    if (this.editor.text === this.program) this.editor.mark(problems);
    for (const problem of problems) this.output.showProblem(problem);
    this.output.flush();
    this.status.textContent = STATUSES[ending];
    this.status.className = ending;
    setAvailable(this.stopButton, false);
  }

  private withoutDiagram(explanation: string): void {
    this.stepper.offer([]);
    this.diagram.say(explanation);
  }
}
