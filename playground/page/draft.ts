// The user's own code, kept over a reload. Browsers may refuse storage, and the page works without it.
const KEY = "fairshuffle-playground-draft";

export function loadDraft(): string {
  try {
    return sessionStorage.getItem(KEY) ?? "";
  } catch {
    return "";
  }
}

export function saveDraft(code: string): void {
  try {
    sessionStorage.setItem(KEY, code);
  } catch {}
}
