import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { OVER, SPEED_UP, type Table } from "./table.js";

export interface Panel {
  readonly title: string;
  readonly rows: Table["rows"];
}

interface SpeedUp {
  /** The line of the plot that it stands on. */
  readonly line: number;
  readonly ratio: number;
  readonly isLowerBound: boolean;
}

const WIDTH = 760;
const LINE_HEIGHT = 17;
const MARGINS = { marginTop: 24, marginRight: 30, marginBottom: 46, marginLeft: 160 };
const TICKS = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3000];
const [WIN, LOSS] = ["#3b82d6", "#d9730d"];
// The picture has its own background, so it is legible even where the page's theme is not the system's.
const THEMES = `svg { color: #1f2328; background: #fff }
@media (prefers-color-scheme: dark) { svg { color: #e6edf3; background: #0d1117 } }`;

/** An SVG of every speed-up in the panels' tables, a line per family, on a logarithmic axis. */
export function plotSpeedUps(panels: readonly Panel[]): string {
  const { labels, titles, speedUps } = layOut(panels);
  const ratios = speedUps.map(({ ratio }) => ratio);
  const [least, most] = [Math.min(0.5, ...ratios) / 1.3, Math.max(10, ...ratios) * 1.3];
  const lines = 1 + (labels.at(-1)?.line ?? 0);
  const { document } = parseHTML("<html></html>");
  const at = { x: "ratio", y: "line" };
  const svg = Plot.plot({
    document,
    ...MARGINS,
    width: WIDTH,
    height: MARGINS.marginTop + lines * LINE_HEIGHT + MARGINS.marginBottom,
    style: { fontSize: "12px" },
    x: {
      type: "log",
      domain: [least, most],
      ticks: TICKS.filter((tick) => tick >= least && tick <= most),
      tickFormat: (ratio: number) => `${ratio}×`,
      grid: true,
      label: "The fastest peer's time ÷ ours. Left of the solid line we lose; › marks a lower bound.",
      labelAnchor: "center",
      labelArrow: false,
      labelOffset: 38,
    },
    y: { domain: [lines - 0.3, 0], axis: null },
    marks: [
      Plot.ruleY(labels, { y: "line", strokeOpacity: 0.1 }),
      Plot.ruleX([1]),
      Plot.text(labels, { y: "line", text: "text", frameAnchor: "left", textAnchor: "end", dx: -8 }),
      Plot.text(titles, { y: "line", text: "text", frameAnchor: "left", dx: 12 - MARGINS.marginLeft, fontWeight: 700 }),
      Plot.dot(speedUps, { ...at, fill: ({ ratio }: SpeedUp) => (ratio < 1 ? LOSS : WIN), r: 4.5 }),
      Plot.text(speedUps, { ...at, filter: "isLowerBound", text: () => "›", dx: 11, dy: -1, fontSize: 16 }),
    ],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  // Plot's own style sheet is for a place in a web page.
  svg.querySelector("style")?.remove();
  svg.insertAdjacentHTML(
    "afterbegin",
    `<title>Speed-up over the fastest peer, by family</title><style>${THEMES}</style>`,
  );
  return `${svg.outerHTML}\n`;
}

function layOut(panels: readonly Panel[]) {
  const labels: { line: number; text: string }[] = [];
  const titles: typeof labels = [];
  const speedUps: SpeedUp[] = [];
  let line = 0;
  for (const { title, rows } of panels) {
    if (!rows.some((row) => row[SPEED_UP])) continue;
    titles.push({ line, text: title });
    for (const row of rows) {
      labels.push({ line: ++line, text: row.Family });
      const ratio = Number(row[SPEED_UP].replace(/[^\d.]/g, ""));
      if (ratio > 0) speedUps.push({ line, ratio, isLowerBound: row[SPEED_UP].startsWith(OVER) });
    }
    line += 1.6;
  }
  return { labels, titles, speedUps };
}
