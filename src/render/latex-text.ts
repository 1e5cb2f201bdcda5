/** Any text as LaTeX that pdflatex sets with its standard fonts. The result is ASCII. */
import { inlinesOf, typesetText, type Phrase } from "./document.js";

const named = (pairs: string): [string, string][] => pairs.split(" ").map((pair) => [pair[0]!, `\\${pair.slice(1)}`]);

const MATH = new Map([
  ...named("αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi"),
  ...named("ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi"),
  ...named("ΩOmega →rightarrow ←leftarrow ↑uparrow ↓downarrow ↔leftrightarrow ⇒Rightarrow ⇔Leftrightarrow •bullet"),
  ...named("·cdot …ldots ⋖lessdot ⋗gtrdot ≐doteq ≤leq ≥geq ≠neq ≡equiv ×times ÷div ±pm ¬neg ∧wedge ∨vee ∀forall"),
  ...named(
    "∃exists ∈in ∪cup ∩cap ∅emptyset ⊢vdash ⊣dashv ⊥bot ⊤top ⊕oplus ⊗otimes ∘circ ∞infty ⟨langle ⟩rangle ␣sqcup",
  ),
  ...[..."₀₁₂₃₄₅₆₇₈₉"].map((digit, i): [string, string] => [digit, `{}_${i}`]),
  ["″", "{}''"],
]);

const LETTERS = new Map([...named("ßss æae ÆAE œoe ŒOE øo ØO łl ŁL"), ["–", "--"], ["—", "---"]]);

const ACCENTS = new Map(
  named("\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv \u0327c"),
);

/** The typewriter font has every ASCII character in its place, but for the straight quotes. */
const typewritten = (character: string): string =>
  `\\symbol{${{ "'": 13, "`": 18 }[character] ?? character.charCodeAt(0)}}`;

function foreign(character: string): string {
  if (MATH.has(character)) return `\\ensuremath{${MATH.get(character)}}`;
  if (LETTERS.has(character)) return `\\textrm{${LETTERS.get(character)}}`;
  const [letter = "", accent = "", ...rest] = character.normalize("NFD");
  if (/[a-z]/i.test(letter) && ACCENTS.has(accent) && rest.length === 0)
    return `\\textrm{${ACCENTS.get(accent)}{${letter}}}`;
  return `{\\scriptsize[U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}]}`;
}

function proseCharacter(character: string): string {
  if (/[#$%&]/.test(character)) return `\\${character}`;
  // A bracket or a star could be read as part of the command before it, and hyphens would join into a dash.
  if (/[[\]*-]/.test(character)) return `{${character}}`;
  return /[ -~]/.test(character) ? `\\texttt{${typewritten(character)}}` : foreign(character);
}

const codeCharacter = (character: string): string =>
  /[ -~]/.test(character) ? typewritten(character) : foreign(character);

/** Spaces become line ends now and then, since TeX reads a line into a buffer of fixed size. */
const folded = (text: string): string => text.replace(/([^ ]*(?: [^ ]*){200}) (?=\S)/g, "$1\n");

export const latexProse = (text: string): string =>
  text.replace(/\s/g, " ").replace(/[^a-zA-Z0-9 .,;:!?()/+=@']/gu, proseCharacter);

/** For the typewriter font. */
export const latexCode = (text: string): string =>
  text.replace(/\s/g, " ").replace(/[^a-zA-Z0-9 .,;:!?()[\]/+*=@<>|-]/gu, codeCharacter);

/** Short code is not broken across lines. */
export function latexPhrase(phrase: Phrase): string {
  const pieces = inlinesOf(phrase).map((inline) => {
    const text = typesetText(inline);
    if (typeof inline === "string") return latexProse(text);
    if (inline.kind !== "code") return `\\textbf{${latexProse(text)}}`;
    return `\\texttt{${text.length > 24 ? latexCode(text) : latexCode(text).replaceAll(" ", "~")}}`;
  });
  return folded(pieces.join(""));
}
