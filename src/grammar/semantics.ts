export type Semantics = object;
