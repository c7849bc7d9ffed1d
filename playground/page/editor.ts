import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { typescriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { StateEffect, StateField, type Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: "light-dark(#7a3fc0, #c5a5ff)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--fs-warn)" },
  { tag: [tags.string, tags.regexp], color: "var(--fs-good)" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], color: "var(--fs-under)" },
  { tag: tags.comment, color: "var(--fs-muted)", fontStyle: "italic" },
]);

const PROMPT = "Paste JavaScript or TypeScript here.";

const markFault = StateEffect.define<number>();

/** The line of an error, marked until the next edit. */
const faultyLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks: DecorationSet, change: Transaction): DecorationSet {
    for (const effect of change.effects) {
      if (effect.is(markFault)) return Decoration.set(Decoration.line({ class: "faulty-line" }).range(effect.value));
    }
    return change.docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

export interface EditorEvents {
  onChange(): void;
  onRun(): void;
}

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, { onChange, onRun }: EditorEvents) {
    const run = (): boolean => {
      onRun();
      return true;
    };
    this.view = new EditorView({
      parent,
      extensions: [
        // Tab is left to the browser, so that the keyboard is never trapped here.
        keymap.of([{ key: "Ctrl-Enter", run }, { key: "Meta-Enter", run }, ...defaultKeymap, ...historyKeymap]),
        history(),
        lineNumbers(),
        EditorView.lineWrapping,
        indentOnInput(),
        bracketMatching(),
        typescriptLanguage,
        syntaxHighlighting(COLOURS),
        placeholder(PROMPT),
        faultyLine,
        EditorView.contentAttributes.of({ "aria-label": "The shuffle's code" }),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) onChange();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      annotations: isolateHistory.of("full"),
    });
  }

  markLine(line: number): void {
    const { doc } = this.view.state;
    this.view.dispatch({ effects: markFault.of(doc.line(Math.max(1, Math.min(line, doc.lines))).from) });
  }
}
