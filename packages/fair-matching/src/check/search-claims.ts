import type { SearchOutcome } from "../contract/result.js";
import type { Stage } from "../contract/stage.js";
import { closedPlaces, type Model } from "../named/model.js";
import { costIn } from "../network/cost-vector.js";
import { loadsOf } from "../network/network.js";
import { figureOf, nameOf } from "../network/objectives.js";
import { checkFigures, inOrder } from "./claims.js";
import type { Claim } from "./optimality.js";
import { demand } from "./refutation.js";

const STATUSES: readonly unknown[] = ["proven", "optimal", "stopped"];

/** Checks what a search says about its own pairs. That a stage is settled, and a bound, only another search could check. */
export function checkSearch(model: Model, claim: Claim, search: SearchOutcome): void {
  demand(STATUSES.includes(search?.status), "The result's search has no status that is known.");
  const closed = inOrder("closed", search.closed, model.places.indexOf);
  checkFigures({ closed }, { closed: closedPlaces(model, claim.edges) });
  const { settled = [], next } = search;
  demand(Array.isArray(settled), "The result has no list of the settled stages.");
  const isOurs = (stage: unknown, index: number): boolean =>
    index < claim.goals.length &&
    typeof stage === "object" &&
    stage !== null &&
    nameOf(stage as Stage) === nameOf(claim.goals[index].stage);
  demand(
    [...settled, ...(next === undefined ? [] : [next?.stage])].every(isOurs),
    "The search names stages that this objective lacks.",
  );
  if (!next) return;
  const cost = costInStage(claim, settled.length);
  const isBound = typeof next.bound === "number" && figureOf(next.stage, next.bound) <= cost;
  demand(
    next.value === figureOf(next.stage, cost) && isBound,
    "The search's figures for its next stage do not agree with the pairs.",
  );
}

function costInStage({ network, edges, costs }: Claim, stage: number): number {
  let total = edges.reduce((sum, edge) => sum + costIn(costs.ofEdge(edge), stage), 0);
  for (const [node, load] of loadsOf(network, edges).entries()) {
    for (let unit = 1; unit <= load; unit++) total += costIn(costs.ofLoad(node, unit), stage);
  }
  return total;
}
