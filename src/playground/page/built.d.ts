/** What scripts/build-playground.js puts into the page's bundle. */
declare module "playground:built" {
  /** The workers' scripts, as packing.ts packs them. */
  export const ENGINE: string;
  export const RUNNER: string;
  /** The first is what a page with no grammar opens on. */
  export const EXAMPLES: readonly import("../project.js").Example[];
}
