export { findAmbiguity, type Ambiguity } from "./ambiguity.js";
export type { Derivation } from "./derivation.js";
