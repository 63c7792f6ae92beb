import { IN, OUT, REMOVE, type Residual } from "@fair-matching/hopcroft-karp/internal";
import type { StageDuals } from "./tight-graph.js";

/**
 * A balanced flow can change only along cycles, and none passes through a node that has moves in one direction alone.
 * Closing the arcs of such a *dead end* loses no optimum, and may make its neighbours dead ends in turn. Late in a solve
 * that is most of the network, which the searches would otherwise go through again and again.
 */
export class DeadEnds {
  private readonly residual: Residual;
  /** For each dead end in the order of closing, twice the node plus the direction of its moves. */
  private readonly closed: Int32Array;
  private readonly isDeadEnd: Uint8Array;
  /** The last call of `close` found `closed[first..count)`. */
  private first = 0;
  private count = 0;

  constructor(residual: Residual) {
    this.residual = residual;
    this.closed = residual.allocate(residual.network.nodeCount);
    this.isDeadEnd = new Uint8Array(residual.network.nodeCount);
  }

  /** Closes every dead end of a balanced flow, in O(n) plus O(1) for each arc that it closes. */
  close(): void {
    this.first = this.count;
    for (let node = 0; node < this.closed.length; node++) this.consider(node);
    this.closeFrom(this.first);
  }

  /** As `close`, where only the ends of `arc` can have become dead ends. It takes no pass over the nodes. */
  closeAround(arc: number): void {
    const first = this.count;
    this.consider(this.residual.network.tail[arc]);
    this.consider(this.residual.network.head[arc]);
    this.closeFrom(first);
  }

  private closeFrom(first: number): void {
    const { residual } = this;
    for (let i = first; i < this.count; i++) {
      const node = this.closed[i] >> 1;
      const direction = this.closed[i] & 1 ? IN : OUT;
      for (let port = residual.first(node, direction); port >= 0; port = residual.next(node, direction, port)) {
        const other = residual.neighbour[port];
        const move = residual.moveAt(port, direction);
        residual.toggle(move, direction === OUT ? node : other, direction === OUT ? other : node, REMOVE);
        this.consider(other);
      }
    }
  }

  /**
   * Extends the duals of the stage after `close` so that they also account for the arcs that it closed. A dead end that
   * could only be left goes above every node that outlasted it, and one that could only be entered below. The gap is
   * more than any arc costs, so each closed move has a positive reduced cost.
   */
  justify(duals: StageDuals, largestCost: number): StageDuals {
    const found = this.closed.subarray(this.first, this.count);
    const nodes = new Int32Array(duals.nodes.length + found.length);
    const potentials = new Float64Array(nodes.length);
    let count = 0;
    let height = 0;
    for (let i = 0; i < duals.nodes.length; i++) {
      if (this.isDeadEnd[duals.nodes[i]]) continue;
      nodes[count] = duals.nodes[i];
      potentials[count++] = duals.potentials[i];
      height = Math.max(height, Math.abs(duals.potentials[i]));
    }
    for (let i = found.length - 1; i >= 0; i--) {
      height += largestCost + 1;
      nodes[count] = found[i] >> 1;
      potentials[count++] = (found[i] & 1) === OUT ? height : -height;
    }
    return { nodes: nodes.subarray(0, count), potentials: potentials.subarray(0, count), slack: duals.slack };
  }

  private consider(node: number): void {
    const { size } = this.residual;
    const hasWayOut = size[2 * node + OUT] > 0;
    if (hasWayOut === size[2 * node + IN] > 0 || this.isDeadEnd[node]) return;
    this.isDeadEnd[node] = 1;
    this.closed[this.count++] = 2 * node + (hasWayOut ? OUT : IN);
  }
}
