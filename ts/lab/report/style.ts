/** The report's style sheet, in the ochre and rust of a PDP-8's switches. */
export const STYLE = `
* { box-sizing: border-box; }
body { margin: 0; background: #f6f5f1; color: #1d232b; font: 16px/1.5 system-ui, sans-serif; }
header, main { padding: 0 max(20px, calc(50% - 570px)); }
header { background: #1d232b; color: #f6f5f1; padding-block: 36px 28px; border-bottom: 6px solid #d55e00; }
main { padding-bottom: 56px; }
.kicker { margin: 0; color: #f0b23e; font-size: 13px; font-weight: 600; letter-spacing: .12em; text-transform: uppercase; }
h1 { margin: 0 0 4px; font-size: 38px; line-height: 1.2; overflow-wrap: anywhere; }
h2 { margin: 40px 0 8px; font-size: 21px; }
.about { margin: 0 0 18px; max-width: 75ch; color: #cdd2d8; overflow-wrap: anywhere; }
.note { margin: 0 0 16px; max-width: 90ch; color: #5b6470; font-size: 15px; }
.facts, .legend { display: flex; flex-wrap: wrap; margin: 0; padding: 0; list-style: none; }
.facts { gap: 8px; }
.facts li { padding: 2px 12px; border: 1px solid #5b6470; border-radius: 20px; font-size: 14px; }
.cards, .figures { display: grid; gap: 16px; }
.cards { grid-template-columns: repeat(auto-fit, minmax(160px, 1fr)); }
.figures { grid-template-columns: repeat(auto-fill, minmax(min(420px, 100%), 1fr)); }
.card, figure, .scroll { margin: 0; padding: 16px; background: #fff; border: 1px solid #e0ded6; border-radius: 8px; }
.card > * { display: block; }
.card b { font-size: 34px; line-height: 1.3; }
.card span, small { color: #5b6470; font-size: 13px; }
figure { break-inside: avoid; }
figcaption { margin-bottom: 8px; font-weight: 600; }
svg { display: block; width: 100%; height: auto; }
.legend { gap: 2px 16px; margin-top: 6px; color: #5b6470; font-size: 13px; }
.legend i { display: inline-block; width: 10px; height: 10px; margin-right: 6px; border-radius: 2px; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 2px; border-bottom: 1px solid #eeede8; text-align: right; white-space: nowrap; }
th[scope=row] { min-width: 8em; text-align: left; white-space: normal; }
th[scope=col] { padding-right: 36px; color: #5b6470; font-size: 12px; vertical-align: bottom; white-space: normal; }
td small { display: inline-block; width: 30px; font-size: 10px; text-align: left; }
`;
