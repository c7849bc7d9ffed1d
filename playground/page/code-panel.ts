import type { Algorithm } from "../../src/algorithms/algorithm.js";
import { algorithms, findAlgorithm } from "../../src/algorithms/catalogue.js";
import { create, find } from "./dom.js";
import { loadDraft, saveDraft } from "./draft.js";
import { Editor, type EditorEvents } from "./editor.js";

const OWN_CODE = "own";

const OWN_CODE_HINT =
  "The function gets an array. It may shuffle it in place, return a new one, or return a promise. " +
  "If there are several, name yours shuffle or make it the default export.";

function group(label: string, fair: boolean): HTMLOptGroupElement {
  const element = create("optgroup", { label });
  for (const algorithm of algorithms) {
    if (algorithm.fair === fair) element.append(new Option(algorithm.name, algorithm.id));
  }
  return element;
}

/** The editor and the list of known algorithms. The user's own code is kept while they look at those, and over a reload. */
export class CodePanel {
  readonly editor: Editor;
  private readonly list: HTMLSelectElement = find("#algorithm");
  private draft: string = loadDraft();

  constructor({ onChange, onRun }: EditorEvents, onPick: () => void) {
    this.editor = new Editor(find("#editor"), {
      onRun,
      onChange: () => {
        this.followEditor();
        onChange();
      },
    });
    this.list.append(new Option("Your own code", OWN_CODE), group("Faulty", false), group("Fair", true));
    this.list.addEventListener("change", () => {
      this.editor.text = findAlgorithm(this.list.value)?.code ?? this.draft;
      if (this.algorithm) onPick();
    });
    this.editor.text = this.draft;
  }

  /** The known algorithm whose code is in the editor, unchanged. */
  get algorithm(): Algorithm | undefined {
    const text = this.editor.text;
    return algorithms.find(({ code }) => code === text);
  }

  private followEditor(): void {
    const algorithm = this.algorithm;
    this.list.value = algorithm?.id ?? OWN_CODE;
    find("#explanation").textContent = algorithm?.explanation ?? OWN_CODE_HINT;
    if (algorithm) return;
    this.draft = this.editor.text;
    saveDraft(this.draft);
  }
}
