import { type Direction, FIRST_BIT, type Residual } from "./residual.js";

/** More than any node has moves, and far from overflow. */
export const MANY = 2 ** 29;
/** A batch ends once it has this many moves. The last 32 ports that it reads may take it beyond. */
const BATCH = 256;

/**
 * The batch that any sweep read last. Move i meets the node at position `NEAR[i]` of the list by `PORTS[i]`, and has the
 * node `FAR[i]` at its other end. A caller may write over them. They are constants as that compiles to faster loops.
 */
export const PORTS = new Int32Array(BATCH + 32);
export const NEAR = new Int32Array(BATCH + 32);
export const FAR = new Int32Array(BATCH + 32);

/**
 * Reads the moves at a list of nodes, a batch at a time. Node by node, each cache miss would wait for the one before. In
 * a plain loop over a batch, the processor overlaps them.
 */
export class Sweep {
  /** The position in the list of the first node that it has not finished. */
  position = 0;
  /** Whether it has left some node's ports unread, for want of `width`. */
  isPartial = false;
  /** How many ports of the node at `position` it has passed, and how many moves those had. */
  private passed = 0;
  private found = 0;

  constructor(readonly residual: Residual) {}

  restart(): void {
    this.position = this.passed = 0;
    this.isPartial = false;
  }

  /**
   * Reads the next batch of the moves that leave (OUT) or enter (IN) the nodes before `nodes[end]`, and returns its size.
   * It may leave a node once it has `width` of its moves.
   */
  read(nodes: Readonly<Int32Array>, end: number, direction: Direction, width = MANY): number {
    const { residual } = this;
    const { start, neighbour, size } = residual;
    let { position, passed } = this;
    let count = 0;
    // A narrow search is over at its first success, which a full batch would read far beyond.
    const most = Math.min(width, BATCH);
    while (position < end && count < most) {
      const node = nodes[position];
      if (size[2 * node + direction] === 0) {
        passed = 0;
        position++;
        continue;
      }
      const port = start[node] + passed;
      const stop = start[node + 1];
      const before = count;
      for (let bits = residual.bitsFrom(port, stop, direction); bits !== 0; ) {
        const offset = Math.clz32(bits);
        bits ^= FIRST_BIT >>> offset;
        PORTS[count] = port + offset;
        NEAR[count++] = position;
      }
      if (stop - port > 32) {
        this.found = (passed > 0 ? this.found : 0) + count - before;
        const next = residual.next(node, direction, port + 31);
        passed = next - start[node];
        if (next >= 0 && this.found < width) continue;
        if (next >= 0) this.isPartial = true;
      }
      passed = 0;
      position++;
    }
    this.position = position;
    this.passed = passed;
    for (let i = 0; i < count; i++) FAR[i] = neighbour[PORTS[i]];
    return count;
  }
}
