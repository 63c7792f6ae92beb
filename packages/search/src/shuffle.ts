import type { Participant, Problem } from "fair-matching";
import { drawOf, type Model, modelOf, numberProblem, Tickets } from "fair-matching/internal";
import type { HardModel } from "./constraints.js";

/** The problem with all its lists in an order that the seed draws. */
export interface Shuffled extends HardModel {
  /** Renumbers edges of the original model as its own. */
  readonly edgesFrom: (edges: Readonly<Int32Array>) => Int32Array;
  /** And the other way. */
  readonly edgesBack: (edges: Readonly<Int32Array>) => Int32Array;
}

/**
 * The search works on this copy. So whatever its solvers make of the order of rows and columns, the result does not
 * depend on the order of the problem's, and people or places that are alike have equal chances.
 */
export function shuffled(model: Model, seed: string): Shuffled {
  const { stated, applicants, places } = model;
  const tickets = new Tickets(drawOf(model, seed, {}));
  const byApplicant = byTicket((id) => tickets.ofApplicant(applicants.indexOf.get(id) ?? 0));
  const byPlace = byTicket((id) => tickets.ofPlace(places.indexOf.get(id) ?? 0));
  const byFirsts = (order: Order) => (a: readonly string[], b: readonly string[]) =>
    a.reduce((found, id, i) => found || (i < b.length ? order(id, b[i]) : 1), 0) || a.length - b.length;
  const sets = (numbered: readonly (readonly number[])[]): string[][] =>
    numbered.map((set) => set.map((one) => applicants.ids[one]).sort(byApplicant)).sort(byFirsts(byApplicant));
  const placesInOrder = inOrder(stated.places, byPlace, byApplicant);
  const firstPlaceOf = new Map(placesInOrder.map(({ group }, index) => [group, index] as const).reverse());

  const problem: Problem = {
    ...stated,
    applicants: inOrder(stated.applicants, byApplicant, byPlace),
    places: placesInOrder,
    groups: stated.groups?.toSorted((a, b) => byTicket((id) => firstPlaceOf.get(id) ?? -1)(a.id, b.id)),
    forced: stated.forced?.toSorted((a, b) => byPlace(a[1], b[1])),
    together: sets(model.together),
    apart: sets(model.apart),
  };
  const copy = modelOf(numberProblem(problem)) as HardModel;
  return {
    ...copy,
    edgesFrom: (edges) => samePairs(model, edges, copy),
    edgesBack: (edges) => samePairs(copy, edges, model),
  };
}

/** The edges that `to` has for the pairs behind some edges of `from`. */
function samePairs(from: Model, edges: Readonly<Int32Array>, to: Model): Int32Array {
  const sameEdge = (edge: number): number => {
    const applicant = to.applicants.indexOf.get(from.applicants.ids[from.pairs.applicant[edge]]) ?? 0;
    const place = to.places.indexOf.get(from.places.ids[from.pairs.place[edge]]) ?? 0;
    return to.pairs.place.indexOf(place, to.pairs.start[applicant]);
  };
  return edges.map(sameEdge).sort();
}

type Order = (a: string, b: string) => number;

function byTicket(ticketOf: (id: string) => number): Order {
  return (a, b) => ticketOf(a) - ticketOf(b) || (a < b ? -1 : +(a > b));
}

/** One side in its order, with the ties in its lists in the order of the other side. */
function inOrder<One extends Participant>(side: readonly One[], order: Order, ofOthers: Order): One[] {
  return side
    .map((one) => ({ ...one, preferences: one.preferences?.map((tier) => [tier].flat().sort(ofOthers)) }))
    .sort((a, b) => order(a.id, b.id));
}
