// WebAssembly has no goto, only nested loops and forward branches. This arranges a graph in that form.
import type { Block } from "../region/graph.ts";

export interface Loop {
  /** The first of `parts`. Every backward branch in the loop, outside its inner loops, comes here. */
  header: Block;
  parts: Part[];
}
export type Part = Block | Loop;

export function isLoop(part: Part): part is Loop {
  return "parts" in part;
}

export function blocksIn(part: Part): Block[] {
  return isLoop(part) ? part.parts.flatMap(blocksIn) : [part];
}

/** Orders all that `roots` lead to, so that every branch goes forward, or to the header of a loop that it is in. */
export function arrange(roots: readonly Block[], follows: (block: Block) => boolean = () => true): Part[] {
  return components(roots, follows).map((members) => {
    const [header] = members;
    if (members.length === 1 && !(header.successors.includes(header) && follows(header))) return header;
    const inside = new Set(members.slice(1));
    return { header, parts: arrange([header], (block) => inside.has(block)) };
  });
}

/** Tarjan's strongly connected components, in topological order. Each starts with the block that was reached first. */
function components(roots: readonly Block[], follows: (block: Block) => boolean): Block[][] {
  const found: Block[][] = [];
  const open: Block[] = [];
  /** A block's place in `open`, until its component is found. */
  const places = new Map<Block, number>();

  /** Gives the earliest open block that this one leads to. */
  const visit = (block: Block): number => {
    const place = open.push(block) - 1;
    places.set(block, place);
    let earliest = place;
    for (const next of block.successors) {
      if (follows(next)) earliest = Math.min(earliest, places.get(next) ?? visit(next));
    }
    if (earliest < place) return earliest;
    const members = open.splice(place);
    for (const member of members) places.set(member, Infinity);
    found.push(members);
    return Infinity;
  };

  for (const root of roots) if (!places.has(root)) visit(root);
  return found.reverse();
}
