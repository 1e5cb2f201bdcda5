/** The grammar and the input, and what else makes the project. One undo takes back a whole change to all of them. */
import { defaultKeymap, history, historyKeymap, invertedEffects, isolateHistory, undo } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, StateEffect, StateField, type Extension, type Range } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { isYacc } from "../../syntax/index.js";
import type { Project } from "../project.js";
import type { Change, Remark, Stretch } from "../protocol.js";
import { byId } from "./dom.js";
import { TEXTBOOK, TYPESCRIPT, YACC } from "./highlight.js";

/** All but the grammar's text. Trust is here so that undoing back to a link's code takes the trust away again. */
interface Setting extends Pick<Project, "name" | "method" | "input"> {
  /** The reader has let the grammar's code run. */
  readonly trusted: boolean;
}

const setting = StateEffect.define<Partial<Setting>>();
const nextToken = StateEffect.define<Stretch | undefined>();

const NEXT_TOKEN = Decoration.mark({ class: "next-token" });

const nextTokenField = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const effect = effects.find((effect) => effect.is(nextToken));
    if (!effect) return docChanged ? Decoration.none : marks;
    const { start = 0, end = 0 } = effect.value ?? {};
    return start < end && end <= newDoc.length ? Decoration.set(NEXT_TOKEN.range(start, end)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

const FIXED = Decoration.mark({ class: "fixed" });

/** Marks what a fix has written, until the next change. */
const fixedField = StateField.define({
  create: () => Decoration.none,
  update(marks, transaction) {
    if (!transaction.isUserEvent("fix")) return transaction.docChanged ? Decoration.none : marks;
    const written: Range<Decoration>[] = [];
    transaction.changes.iterChangedRanges((_from, _to, start, end) => {
      if (start < end) written.push(FIXED.range(start, end));
    });
    return Decoration.set(written);
  },
  provide: (field) => EditorView.decorations.from(field),
});

const common = (label: string): Extension => [
  highlightSpecialChars(),
  keymap.of([...defaultKeymap, ...historyKeymap]),
  EditorView.contentAttributes.of({ "aria-label": label }),
];

const everything = (view: EditorView, insert: string): { from: number; to: number; insert: string } => ({
  from: 0,
  to: view.state.doc.length,
  insert,
});

const languageOf = (text: string): Extension => (isYacc(text) ? YACC : TEXTBOOK);

export function underline(view: EditorView, remarks: readonly Remark[]): void {
  const { length } = view.state.doc;
  const diagnostics = remarks.map(({ severity, message, start, end }) => ({
    severity: severity === "note" ? ("info" as const) : severity,
    message,
    from: Math.min(start, length),
    to: Math.min(end, length),
  }));
  view.dispatch(setDiagnostics(view.state, diagnostics));
}

export function select(view: EditorView, { start, end }: Stretch): void {
  const { length } = view.state.doc;
  view.dispatch({ selection: { anchor: Math.min(start, length), head: Math.min(end, length) }, scrollIntoView: true });
  view.focus();
}

/** An editor draws only the lines in sight, so it can show a module of any size. */
export const codeViewer = (doc: string, parent: HTMLElement): EditorView =>
  new EditorView({
    doc,
    parent,
    extensions: [common("Generated TypeScript"), lineNumbers(), TYPESCRIPT, EditorState.readOnly.of(true)],
  });

export class Editors {
  readonly grammar: EditorView;
  readonly input: EditorView;
  private setting: Setting;
  private readonly changed: (typed: boolean) => void;

  /** `changed` is told whether the change was typed, and so is likely to be followed by more. */
  constructor({ name, method, grammar, input }: Project, changed: (typed: boolean) => void) {
    this.setting = { name, method, input, trusted: true };
    this.changed = changed;
    this.grammar = new EditorView({
      doc: grammar,
      parent: byId("grammar"),
      extensions: this.grammarExtensions(grammar),
    });
    this.input = new EditorView({ doc: input ?? "", parent: byId("input"), extensions: this.inputExtensions() });
  }

  get project(): Project & Setting {
    return { ...this.setting, grammar: this.grammar.state.doc.toString() };
  }

  /** Makes a change that can be undone. */
  change({ grammar, edits = [], ...rest }: Omit<Change, "view" | "move"> & Partial<Setting>): void {
    const changes = edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
    const anchor = grammar === undefined ? edits[0]?.start : 0;
    this.grammar.dispatch({
      changes: grammar === undefined ? changes : everything(this.grammar, grammar),
      ...(anchor !== undefined && { selection: { anchor }, scrollIntoView: true }),
      ...(edits.length > 0 && { userEvent: "fix" }),
      effects: setting.of(rest),
      annotations: isolateHistory.of("full"),
    });
  }

  /** Makes a change that is no step of the grammar's history. */
  set(change: Partial<Setting>): void {
    this.setting = { ...this.setting, ...change };
    const { input = "" } = this.setting;
    if (input !== this.input.state.doc.toString()) {
      this.input.dispatch({ changes: everything(this.input, input), annotations: isolateHistory.of("full") });
    }
  }

  undo(): void {
    undo(this.grammar);
  }

  showNextToken(token: Stretch | undefined): void {
    this.input.dispatch({ effects: nextToken.of(token) });
  }

  private grammarExtensions(text: string): Extension {
    const language = new Compartment();
    const before = (change: Partial<Setting>): Partial<Setting> =>
      Object.fromEntries(Object.keys(change).map((key) => [key, this.setting[key as keyof Setting]]));
    return [
      common("Grammar"),
      lineNumbers(),
      history(),
      fixedField,
      EditorView.lineWrapping,
      placeholder("E -> E + T | T"),
      language.of(languageOf(text)),
      EditorState.transactionExtender.of(({ startState, newDoc, docChanged }) => {
        if (!docChanged) return null;
        const wanted = languageOf(newDoc.toString());
        return wanted === language.get(startState) ? null : { effects: language.reconfigure(wanted) };
      }),
      invertedEffects.of(({ effects }) => effects.flatMap((e) => (e.is(setting) ? setting.of(before(e.value)) : []))),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        const changes = transactions.flatMap(({ effects }) => effects).filter((effect) => effect.is(setting));
        for (const { value } of changes) this.set(value);
        if (docChanged || changes.length > 0) this.changed(changes.length === 0);
      }),
    ];
  }

  private inputExtensions(): Extension {
    return [
      common("Input"),
      history(),
      nextTokenField,
      EditorView.lineWrapping,
      placeholder("Type something to parse"),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (!docChanged) return;
        const isOurs = transactions.some((transaction) => transaction.annotation(isolateHistory));
        // Ours has had its line ends made LF, but one that is still to be made up stays so.
        if (!isOurs || this.setting.input !== undefined)
          this.setting = { ...this.setting, input: state.doc.toString() };
        if (!isOurs) this.changed(true);
      }),
    ];
  }
}
