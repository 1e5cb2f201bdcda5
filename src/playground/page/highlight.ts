/** Colours for the editors. They go line by line and forgive anything, since the text is half typed. */
import { StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { classHighlighter } from "@lezer/highlight";

type Style = string | null;

interface State {
  section: "declarations" | "definitions" | "patterns" | "rules" | "epilogue";
  /** Of the braces around the code that is being read. */
  depth: number;
  /** Between `%{` and `%}`. */
  block: boolean;
  /** The end of the comment or template that is open. */
  closer: "*/" | "`" | undefined;
}

const KEYWORD =
  /^(?:as|async|await|break|case|catch|class|const|continue|default|do|else|export|extends|false|finally|for|from|function|if|import|in|instanceof|interface|let|new|null|of|readonly|return|switch|this|throw|true|try|type|typeof|undefined|var|void|while|yield)$/;
const STRING = /^(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')/;
const PATTERN = /^(?:\\.|"(?:\\.|[^"\\])*"|\[(?:\\.|[^\]\\])*\]|\S)+/;
const NAME = /^[\p{L}_][\p{L}\p{N}_.-]*/u;

function skipOne(stream: StringStream): null {
  stream.next();
  return null;
}

function enclosed(stream: StringStream, state: State): Style {
  const style = state.closer === "`" ? "string" : "comment";
  if (stream.match(state.closer === "`" ? /^(?:\\.|[^`\\])*`/ : /^.*?\*\//)) state.closer = undefined;
  else stream.skipToEnd();
  return style;
}

function comment(stream: StringStream, state: State): Style {
  if (stream.match(/^\/\/.*/)) return "comment";
  if (!stream.match("/*")) return null;
  state.closer = "*/";
  return enclosed(stream, state);
}

function code(stream: StringStream, state: State): Style {
  if (stream.match(STRING)) return "string";
  if (stream.match(/^[$@](?:\$|\w+)|^yy(?:text|lval|leng)\b/)) return "variableName.special";
  if (stream.match(/^\d[\w.]*/)) return "number";
  if (stream.match(/^[\w$]+/)) return KEYWORD.test(stream.current()) ? "keyword" : null;
  const character = stream.next();
  if (character === "\\") stream.next();
  if (character === "{") state.depth++;
  if (character === "}") state.depth = Math.max(0, state.depth - 1);
  if (character !== "`") return null;
  state.closer = "`";
  return enclosed(stream, state);
}

const AFTER_MARK = { declarations: "rules", definitions: "patterns", patterns: "patterns", rules: "epilogue" } as const;

/** The marks that open and close the parts of a file. */
function boundary(stream: StringStream, state: State): boolean {
  const { section } = state;
  if (section === "epilogue") return false;
  if (stream.match(state.block ? "%}" : "%{")) state.block = !state.block;
  else if (state.block) return false;
  else if (stream.sol() && stream.match(/^\s*%%/)) state.section = AFTER_MARK[section];
  else if (stream.sol() && stream.match(/^\s*\/lex\b/)) state.section = "declarations";
  else if (section === "declarations" && stream.match(/^%lex(?![\w-])/)) state.section = "definitions";
  else return false;
  state.depth = 0;
  return true;
}

function lexerToken(stream: StringStream, state: State): Style {
  if (state.section === "patterns") return stream.sol() && stream.match(PATTERN) ? "regexp" : code(stream, state);
  if (stream.sol() && stream.match(/^%.*/)) return "keyword";
  if (stream.sol() && stream.match(NAME)) return "variableName.definition";
  stream.skipToEnd();
  return "regexp";
}

function yaccToken(stream: StringStream, state: State): Style {
  if (state.closer) return enclosed(stream, state);
  if (boundary(stream, state)) return "meta";
  if (stream.eatSpace()) return null;
  if (comment(stream, state)) return "comment";
  if (state.block || state.depth > 0 || state.section === "epilogue") return code(stream, state);
  if (state.section === "definitions" || state.section === "patterns") return lexerToken(stream, state);
  if (stream.peek() === "{") return code(stream, state);
  if (stream.match(/^%[\w-]+/)) return "keyword";
  if (stream.match(STRING)) return "string";
  if (stream.match(/^<.*?>+(?=\s|$)/)) return "typeName";
  const startsLine = stream.sol();
  if (!stream.match(NAME)) return skipOne(stream);
  return state.section === "rules" && (startsLine || stream.match(/^\s*:/, false)) ? "variableName.definition" : null;
}

function textbookToken(stream: StringStream): Style {
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.sol() && stream.match(/^\s*%\w+/)) return "keyword";
  if (stream.sol() && stream.match(/^.+?(?=->|→|::=)/)) return "variableName.definition";
  if (stream.match(/^(?:->|→|::=|\|)/)) return "meta";
  if (stream.match(/^(?:[εϵλ]|(?:eps|epsilon|%empty)\b)/)) return "keyword";
  return stream.match(/^\w+/) ? null : skipOne(stream);
}

const language = (section: State["section"], token: (stream: StringStream, state: State) => Style): Extension => [
  StreamLanguage.define<State>({
    startState: () => ({ section, depth: 0, block: false, closer: undefined }),
    token,
    languageData: { commentTokens: { line: "//" } },
  }),
  syntaxHighlighting(classHighlighter),
];

export const YACC = language("declarations", yaccToken);
export const TEXTBOOK = language("rules", textbookToken);
export const TYPESCRIPT = language("epilogue", yaccToken);
