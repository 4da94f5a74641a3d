// Random FOCAL programs that always end, and whose arithmetic is exact in DEC's number format and in ours.
import { dice } from "../support/dice.ts";

const GROUPS = 4;
const STEPS = 4;
/** DEC's FOCAL takes no longer line. */
const LONGEST_LINE = 62;

export function randomProgram(seed: number): string[] {
  const { below } = dice(seed);
  const pick = <Item>(...items: Item[]) => items[below(items.length)];
  const variable = () => pick("A", "B", "X1", "A(1)", "A[I]", "B<J+1>");
  const small = () => pick("I", "J", `${below(9)}`, `FSGN(${variable()})`, `${below(9)}/2`);
  const term = () =>
    pick(
      small,
      small,
      variable,
      () => `(${small()})*(${small()})`,
      () => `FITR(${variable()}/4)`,
    )();
  const expression = () =>
    pick("", "", "-") +
    term() +
    pick(
      () => "",
      () => pick("+", "-") + term(),
    )();
  const bounded = () =>
    pick("", "-") +
    pick(
      small,
      () => `${small()}^2-${small()}`,
      () => `FABS(I-J)/2*${1 << below(3)}`,
    )();
  const number = (index: number) => `${1 + Math.floor(index / STEPS)}.${1 + (index % STEPS)}`;

  function line(index: number): string {
    const left = GROUPS * STEPS - index - 1;
    const group = 1 + Math.floor(index / STEPS);
    // Now and then this is a line, or a group, that does not exist.
    const later = () => number(index + 1 + below(below(20) === 0 ? left + 1 : left));
    const plain = [
      () => `S ${variable()}=${bounded()}`,
      () => `T ${expression()}`,
      () => `T "${number(index)}"!`,
      () => `T ${pick("%4.02", "%3", "%6.03", "%3.01")},${expression()},!`,
    ];
    const control = [
      () => `F ${pick("I", "J")}=${pick("1,2", "0,2,3", "3,1", ".5,.5,1")}`,
      () => `D ${later()}`,
      () => `D ${Math.min(group + 1 + below(2), Math.max(GROUPS, group + 1))}`,
      () => `I (${expression()})${Array.from({ length: 1 + below(3) }, later).join()}`,
      pick(
        () => `G ${later()}`,
        () => "R",
        () => "C",
      ),
    ];
    const usable = group < GROUPS ? [...plain, ...control] : [...plain, ...plain, () => "R"];
    let text = `${number(index)} ${pick(...usable)()}`;
    for (let more = below(4); more > 0 || /F [^;]*$/.test(text); more--) text += `;${pick(...usable)()}`;
    return text.length > LONGEST_LINE || /F [IJ].*F [IJ]/.test(text) ? line(index) : text;
  }
  return Array.from({ length: GROUPS * STEPS }, (_, index) => line(index));
}
