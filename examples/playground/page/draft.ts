// Keeps the editor's text for as long as the tab lasts, so that a reload loses nothing.

const KEY = "inline-scheme-playground-draft";

export function savedDraft(): string | null {
  try {
    return sessionStorage.getItem(KEY);
  } catch {
    // The browser's settings forbid storage.
    return null;
  }
}

export function saveDraft(text: string): void {
  try {
    sessionStorage.setItem(KEY, text);
  } catch {
    // Storage is forbidden or full. The editor still has the text.
  }
}
