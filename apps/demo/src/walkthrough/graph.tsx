import type { StepVertex } from "fair-matching";
import type { Edge, Frame } from "./frames.js";

const WIDTH = 400;
const ROW = 80;
const BOX = { width: 92, height: 66 };
/** Each line has its own point on a box, this far from the next, with room for its rank. */
const PORT_GAP = 17;
const RANK_WIDTH = 22;
/** How far along a deleted line its cross stands: before it meets any other. */
const CROSS_AT = 0.08;

export const withMinus = (amount: number): string => String(amount).replace("-", "−");

/** `allEdges` fixes where each line meets its boxes, so that nothing shifts when one is deleted. */
export function Graph({ frame, allEdges }: { frame: Frame; allEdges: Edge[] }) {
  const rowOf = (side: "applicant" | "place", edge: Edge): number =>
    frame[`${side}s`].findIndex(({ id }) => id === edge[side]);
  const heightAt = (side: "applicant" | "place", edge: Edge): number => {
    const other = side === "applicant" ? "place" : "applicant";
    const siblings = allEdges.filter((sibling) => sibling[side] === edge[side]);
    const above = siblings.filter((sibling) => rowOf(other, sibling) < rowOf(other, edge)).length;
    return (rowOf(side, edge) + 0.5) * ROW + (above - (siblings.length - 1) / 2) * PORT_GAP;
  };
  const [start, end] = [BOX.width + RANK_WIDTH, WIDTH - BOX.width - RANK_WIDTH];
  return (
    <svg
      class="graph"
      viewBox={`-2 0 ${WIDTH + 4} ${ROW * frame.applicants.length}`}
      role="img"
      aria-label="Applicants on the left and places on the right. The table of lines has the same facts."
    >
      {frame.edges.map((edge) => {
        const [from, to] = [heightAt("applicant", edge), heightAt("place", edge)];
        const [crossX, crossY] = [start + CROSS_AT * (end - start), from + CROSS_AT * (to - from)];
        return (
          <g key={`${edge.applicant} ${edge.place}`} class={`edge ${edge.state}`}>
            <line x1={start} y1={from} x2={end} y2={to} />
            {edge.state === "deleted" && <path d={`M${crossX - 6} ${crossY - 6}l12 12m0-12-12 12`} />}
            <text x={start - RANK_WIDTH / 2} y={from}>
              {edge.applicantRank}
            </text>
            <text x={end + RANK_WIDTH / 2} y={to}>
              {edge.placeRank}
            </text>
          </g>
        );
      })}
      {[frame.applicants, frame.places].map((vertices, side) =>
        vertices.map((vertex, row) => (
          <Vertex key={vertex.id} vertex={vertex} x={side * (WIDTH - BOX.width)} row={row} hasDual={frame.hasDuals} />
        )),
      )}
    </svg>
  );
}

function Vertex({ vertex, x, row, hasDual }: { vertex: StepVertex; x: number; row: number; hasDual: boolean }) {
  const notes = [hasDual && `dual ${withMinus(vertex.dual)}`, vertex.isCritical && "critical"].filter(Boolean);
  return (
    <g
      class={`vertex ${vertex.isCritical ? "critical" : ""}`}
      transform={`translate(${x + BOX.width / 2} ${(row + 0.5) * ROW})`}
    >
      <rect x={-BOX.width / 2} y={-BOX.height / 2} {...BOX} rx={10} />
      {[vertex.id, ...notes].map((line, index) => (
        <text key={index} class={index === 0 ? "name" : ""} y={(index - notes.length / 2) * 17}>
          {line}
        </text>
      ))}
    </g>
  );
}
