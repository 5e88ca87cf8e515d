// Where the editor's text comes from and goes to: examples, links and the draft.

import { find, onPress, setAvailable } from "./dom.ts";
import { saveDraft, savedDraft } from "./draft.ts";
import { Editor } from "./editor.ts";
import { EXAMPLES, type Example } from "./examples.ts";
import { fromFragment, holdsProgram, toFragment } from "./link.ts";
import { Runner } from "./runner.ts";

const picker = find("examples", HTMLSelectElement);
const undoButton = find("undo", HTMLButtonElement);
const notice = find("notice", HTMLElement);

const firstText = savedDraft() ?? EXAMPLES[0].program;
const editor = new Editor(find("editor", HTMLElement), firstText, noteChange);
const runner = new Runner(editor);
/** The program that the address holds. */
let linked: string | undefined;

function noteChange(): void {
  const { text } = editor;
  saveDraft(text);
  notice.textContent = "";
  describeText();
  // A reload would otherwise put the link's program over the newer text.
  if (text !== linked && holdsProgram(location.hash)) {
    history.replaceState(null, "", location.pathname + location.search);
  }
}

function describeText(): void {
  const { text } = editor;
  picker.value =
    EXAMPLES.find((example: Example): boolean => example.program === text)?.title ?? "";
  setAvailable(undoButton, editor.canUndo);
}

function open(program: string): void {
  editor.replace(program);
  runner.start();
}

async function openLink(): Promise<void> {
  const fragment = location.hash;
  if (!holdsProgram(fragment)) return;
  try {
    // The editor has one kind of line end.
    linked = (await fromFragment(fragment)).replace(/\r\n?/g, "\n");
  } catch (error) {
    const fault =
      error instanceof RangeError ? "holds too long a program" : "is damaged or cut short";
    notice.textContent = `This link ${fault}, so the editor is left as it was.`;
    return;
  }
  notice.textContent = "";
  open(linked);
}

async function share(): Promise<void> {
  const { text } = editor;
  try {
    history.replaceState(null, "", await toFragment(text));
    linked = text;
  } catch {
    notice.textContent = "This program is too long for a link.";
    return;
  }
  try {
    await navigator.clipboard.writeText(location.href);
    notice.textContent = "The link is copied. It holds the whole program.";
  } catch {
    notice.textContent = "The address of this page now holds the program. Copy it from there.";
  }
}

picker.append(...EXAMPLES.map((example: Example): HTMLElement => new Option(example.title)));
picker.addEventListener("change", (): void => {
  const picked = EXAMPLES.find((example: Example): boolean => example.title === picker.value);
  if (picked) open(picked.program);
});
onPress(undoButton, (): void => editor.undo());
onPress(find("share", HTMLButtonElement), (): void => void share());
window.addEventListener("hashchange", (): void => void openLink());
window.addEventListener("keydown", (event: KeyboardEvent): void => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  runner.start();
});

describeText();
if (holdsProgram(location.hash)) void openLink();
else runner.start();
