// Tables in Markdown, and the targets that their figures are held to.

export const seconds = (time) => time?.toFixed(2) ?? "–";
export const times = (ratio) => (Number.isFinite(ratio) ? `${ratio.toFixed(ratio < 3 ? 2 : 1)}×` : "–");
export const whole = (number) => Math.round(number).toLocaleString("en");

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export class Report {
  misses = 0;
  #targets = [];

  table(head, rows) {
    const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column].length), 3));
    const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
    console.log(["", line(head), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n"));
  }

  skip(what, why) {
    console.log(`\n${what} is left out: ${why}.`);
  }

  atLeast(what, figure, limit, format) {
    this.#hold(what, figure, figure >= limit, `at least ${format(limit)}`, format);
  }

  atMost(what, figure, limit, format) {
    this.#hold(what, figure, figure <= limit, `at most ${format(limit)}`, format);
  }

  printTargets() {
    this.table(["Figure", "Measured", "Target", "Met"], this.#targets);
  }

  #hold(what, figure, isMet, target, format) {
    if (!Number.isFinite(figure)) return;
    if (!isMet) this.misses++;
    this.#targets.push([what, format(figure), target, isMet ? "yes" : "NO"]);
  }
}
