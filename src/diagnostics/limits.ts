/** Past a limit comes a quick refusal that names it, what is to blame, and the way out. */
export const LIMITS = {
  fileBytes: 16 * 2 ** 20,
  nesting: 500,
  parserStates: 100_000,
  lexerStates: 50_000,
} as const;
