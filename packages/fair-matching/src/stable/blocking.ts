import type { Model } from "../named/model.js";
import { loadsOf, usedEdges } from "../network/network.js";
import { edgesOf } from "../rules/bundles.js";
import { listsByGroup } from "./preferences.js";

/** The unused edges whose applicant and whose place, with its group, would both strictly rather have them. */
export function blockingEdges(model: Model, edges: Int32Array): number[] {
  const { network, pairs, groupOf } = model;
  const { applicant, place, ranks } = pairs;
  const { head, parent, capacity, source } = network;
  const load = loadsOf(network, edges);
  const isUsed = usedEdges(network, edges);
  const hasRoom = (node: number): boolean => node > source || load[node] < capacity[node];
  /** Applicant or place → the worst rank that it has. */
  const worst = new Int32Array(source);
  for (const edge of edges) {
    worst[applicant[edge]] = Math.max(worst[applicant[edge]], ranks[0][edge]);
    worst[head[edge]] = Math.max(worst[head[edge]], ranks[1]?.[edge] ?? 0);
  }
  const preferred = preferredByGroups(model, edges);
  const couldSwitch = (edge: number): boolean =>
    [...edgesOf(pairs, applicant[edge])].some(
      (held) => isUsed[held] && parent[head[held]] === parent[head[edge]] && ranks[0][edge] < ranks[0][held],
    );
  const isWelcome = (edge: number): boolean => {
    if ((ranks[1]?.[edge] ?? 0) < worst[head[edge]]) return true;
    if (!hasRoom(head[edge])) return false;
    return (
      hasRoom(parent[head[edge]]) || !!preferred.get(groupOf[place[edge]])?.has(applicant[edge]) || couldSwitch(edge)
    );
  };
  const isWanted = (edge: number): boolean => hasRoom(applicant[edge]) || ranks[0][edge] < worst[applicant[edge]];
  return [...place.keys()].filter((edge) => !isUsed[edge] && isWanted(edge) && isWelcome(edge));
}

/** Group → the applicants whom one of its places ranks above someone who is in the group. */
function preferredByGroups(model: Model, edges: Int32Array): Map<number, Set<number>> {
  const { pairs, groupOf } = model;
  const members = new Set(Array.from(edges, (edge) => `${groupOf[pairs.place[edge]]} ${pairs.applicant[edge]}`));
  return new Map(
    [...listsByGroup(model)].map(([group, lists]) => {
      const above = lists.flatMap((list) => {
        const worst = list.findLast(({ applicant }) => members.has(`${group} ${applicant}`))?.rank ?? 0;
        return list.filter(({ rank }) => rank < worst).map(({ applicant }) => applicant);
      });
      return [group, new Set(above)];
    }),
  );
}
