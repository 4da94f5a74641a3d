// Assembles a language's runtime. The build does this once, so that no user waits for it.
import { assemble } from "../../assembler/assemble.ts";
import type { Assembly } from "../../assembler/assembly.ts";
import { PAGE_WORDS } from "../../formats/words.ts";
import type { Module, Runtime } from "./runtime.ts";

/** PAL text, by file name without its extension. */
export type Sources = Readonly<Record<string, string>>;

const PAGE_ZERO = "page-zero";

/** The shared files in the order of their addresses. Each row starts a page; small files share one. */
const LAYOUT = [
  ["accumulator"],
  ["round"],
  ["add", "divide"],
  ["compare", "control"],
  ["words", "multiply"],
  ["integers"],
  ["wide"],
  ["random", "square-root"],
  ["reduce-angle"],
  ["sine", "tangent"],
  ["exponential"],
  ["logarithm"],
  ["power"],
  ["arctangent"],
];

interface File {
  name: string;
  text: string;
  /** In the joined source, counted from 1. */
  firstLine: number;
}

function arrange(shared: Sources, own: Sources): File[] {
  const ownNames = Object.keys(own).filter((name) => name !== PAGE_ZERO);
  const onPages = (sources: Sources, names: string[]): [string, string][] =>
    names.map((name, index) => [name, index === names.length - 1 ? `${sources[name]}\nPAGE` : sources[name]]);
  const texts = [
    [PAGE_ZERO, shared[PAGE_ZERO]],
    [PAGE_ZERO, `${own[PAGE_ZERO] ?? ""}\nSPARE=.\n*200`],
    ...LAYOUT.flatMap((names) => onPages(shared, names)),
    ...ownNames.sort().flatMap((name) => onPages(own, [name])),
  ];
  let nextLine = 1;
  return texts.map(([name, text]) => {
    const firstLine = nextLine;
    nextLine += text.split("\n").length;
    return { name, text, firstLine };
  });
}

function fileAt(files: File[], line: number): File {
  return files.filter(({ firstLine }) => firstLine <= line).at(-1) ?? files[0];
}

function matches(text: string, pattern: RegExp): string[] {
  return [...text.replace(/\/.*/g, "").matchAll(pattern)].map(([name]) => name);
}

function describeModules(files: File[], { listing }: Assembly): Module[] {
  const routines = files.filter(({ name }) => name !== PAGE_ZERO);
  const labels = routines.map(({ text }) => matches(text, /\b[A-Z][A-Z\d]*(?=,)/g));
  return routines.map((file, index) => {
    const used = new Set(matches(file.text, /\b[A-Z][A-Z\d]*/g));
    const pages = listing.flatMap(({ line, loaded }) =>
      loaded && loaded.address >= PAGE_WORDS && fileAt(files, line) === file ? [pageOf(loaded.address)] : [],
    );
    return {
      labels: labels[index],
      pages: [...new Set(pages)],
      needs: labels.flatMap((names, other) => (other !== index && names.some((name) => used.has(name)) ? [other] : [])),
    };
  });
}

function pageOf(address: number): number {
  return Math.floor(address / PAGE_WORDS);
}

/** The shared routines come first, so that they have the same addresses in every language. */
export function assembleRuntime(shared: Sources, own: Sources): Runtime {
  const files = arrange(shared, own);
  const assembly = assemble(`${files.map(({ text }) => text).join("\n")}\n$`);
  const errors = assembly.errors.map(({ line, message }) => {
    const file = fileAt(files, line);
    return `${file.name}.pal:${line - file.firstLine + 1}: ${message}`;
  });
  if (errors.length > 0) throw new Error(errors.join("\n"));

  const addresses = assembly.words.map(({ address }) => address);
  const core = new Array<number>((pageOf(Math.max(...addresses)) + 1) * PAGE_WORDS).fill(0);
  for (const { address, word } of assembly.words) core[address] = word;
  const symbols = Object.fromEntries(assembly.symbols.map(({ name, value }) => [name, value]));
  const first = symbols.SPARE;
  const end = Math.min(PAGE_WORDS, ...addresses.filter((address) => address >= first));
  return { core, symbols, modules: describeModules(files, assembly), spare: { first, end } };
}
