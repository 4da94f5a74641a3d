// A language's runtime, as the build assembles it from the PAL sources.

export interface Runtime {
  /** Core from address 0 to the end of the last routine. */
  core: readonly number[];
  symbols: Readonly<Record<string, number>>;
  /** One for each source file. A program gets only those that it needs. */
  modules: readonly Module[];
  /** The words of page zero that are left for a program's literals. The runtime's own literals lie above. */
  spare: { first: number; end: number };
}

export interface Module {
  labels: readonly string[];
  pages: readonly number[];
  /** Indexes of the modules whose labels it uses. */
  needs: readonly number[];
}

/** IOTs by which code calls TypeScript. The first two are defined in page-zero.pal too; those below are a language's. */
export const CallIot = { pageIn: 0o6175, fault: 0o6176, request: 0o6177 } as const;

/** How a pointer to paged code is made up, which control.pal must agree with. Page 0 is not used, so none is zero. */
export const PagedPointer = { offsetBits: 5, alignment: 4, firstPage: 1, pages: 127 } as const;

export function symbolValue(runtime: Runtime, name: string): number {
  if (!Object.hasOwn(runtime.symbols, name)) throw new Error(`the runtime has no symbol ${name}`);
  return runtime.symbols[name];
}

/** The pages that hold these symbols' modules, and all that those need. */
export function pagesFor(runtime: Runtime, names: ReadonlySet<string>): Set<number> {
  const wanted = new Set(runtime.modules.filter(({ labels }) => labels.some((label) => names.has(label))));
  for (const module of wanted) for (const index of module.needs) wanted.add(runtime.modules[index]);
  return new Set([...wanted].flatMap((module) => module.pages));
}
