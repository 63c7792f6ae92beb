import { addCosts, type CostVector, FREE } from "./cost-vector.js";
import { KEPT, type Network, NO_WORSE } from "./network.js";
import { costOfEnd, countsRanks, type Goal, isSquared, SIDES } from "./objectives.js";

/** What one unit on each arc costs, in all the stages at once. */
export class Costs {
  readonly #network: Network;
  /** Side → grade → the cost of such an end. */
  readonly #ofEnd: CostVector[][];
  /** By what an edge is to the previous allocation. */
  readonly #ofPrevious: CostVector[] = [FREE, FREE, FREE];
  /** Level → the cost of a unit of an applicant's load. */
  readonly #ofLevel: CostVector[] = [];
  readonly #squared: { readonly goal: Goal; readonly index: number }[] = [];
  #ofSize = FREE;

  constructor(network: Network, goals: readonly Goal[]) {
    this.#network = network;
    this.#ofEnd = [0, 1].map(() => new Array<CostVector>(network.grades.rankOf.length).fill(FREE));
    for (const [index, goal] of goals.entries()) this.#add(goal, index);
  }

  ofEdge(edge: number): CostVector {
    const { grades, previous } = this.#network;
    const mine = this.#ofEnd[0][grades.ofEdge[0]?.[edge] ?? 0];
    const ofRanks = addCosts(mine, this.#ofEnd[1][grades.ofEdge[1]?.[edge] ?? 0]);
    return previous ? addCosts(ofRanks, this.#ofPrevious[previous[edge]]) : ofRanks;
  }

  /** The cost of the `unit`-th unit on a node's own arc, counting from 1. */
  ofLoad(node: number, unit: number): CostVector {
    const { source, firstPlace, levels } = this.#network;
    if (node === source) return this.#ofSize;
    let cost = (levels && node < firstPlace && this.#ofLevel[levels.levelOf[node]]) || FREE;
    for (const { goal, index } of this.#squared) {
      if (node >= goal.from && node < goal.to) cost = addCosts(cost, [index, 2 * unit - 1]);
    }
    return cost;
  }

  #add(goal: Goal, index: number): void {
    const gain = [index, -1];
    const kind = goal.stage.goal;
    if (kind === "size") this.#ofSize = gain;
    if (kind === "priority") this.#ofLevel[goal.from] = gain;
    if (kind === "no-worse") this.#ofPrevious[NO_WORSE] = gain;
    if (kind === "no-worse" || kind === "kept") this.#ofPrevious[KEPT] = addCosts(this.#ofPrevious[KEPT], gain);
    if (isSquared(goal)) this.#squared.push({ goal, index });
    if (!countsRanks(goal)) return;
    for (let grade = goal.from; grade < goal.to; grade++) {
      const cost = [index, costOfEnd(goal.stage, this.#network.grades.rankOf[grade])];
      for (const side of SIDES[goal.stage.of]) this.#ofEnd[side][grade] = cost;
    }
  }
}
