import { describe, expect, test } from "vitest";
import { mixesOf, statusOf, summarize, timetableOf } from "../src/index.js";
import { day, rerun, solved } from "./solved.js";

describe("the summary", () => {
  test("counts ranks and shares, and names the unmatched and the places that did not run", () => {
    const summary = summarize(...solved(day));
    expect(summary).toMatchObject({
      placed: "Placed 3 of 4 applicants, in 5 pairs.",
      unmatched: "Unmatched: Di.",
      closed: "Did not run: Judo.",
      closedPlaces: ["Judo"],
      options: 'Objective: fair. Share: even. Seed: "fair-matching".',
    });
    expect(summary.charts.map(({ bars }) => bars.map(({ label, count }) => `${label}: ${count}`))).toEqual([
      ["Rank 1: 2", "Rank 2: 2", "Rank 3: 1"],
      ["0 places: 1", "1 place: 2", "2 places: 0", "3 places: 1"],
    ]);
  });

  test("words only the rules that are in use", () => {
    expect(summarize(...solved(day)).rules.slice(1, -1)).toEqual([
      "Places are shared evenly: as far as can be, everyone gets one before anyone gets two.",
      "There are 8 seats in 5 places.",
      "Nobody gets more than 3 places, or two that share a slot.",
      "1 place can stay empty for lack of people.",
      "1 place must keep to quotas.",
    ]);
  });

  test("says who moved, also from a place that is gone", () => {
    const { moved, moves } = summarize(...solved(rerun));
    expect(moved).toBe("Since the previous allocation: 1 moved, 1 lost a place, 1 gained a place, 1 left.");
    expect(moves.map(({ message }) => message).sort()).toEqual([
      "Bob moves from Bees to Moths.",
      "Cy loses Bees.",
      "Fay gets Ants.",
    ]);
  });

  test("puts hundreds of ranks in ranges", () => {
    const preferences = [...Array.from({ length: 99 }, () => []), "A"];
    const [{ bars }] = summarize(...solved({ applicants: [{ id: "a", preferences }], places: [{ id: "A" }] })).charts;
    expect([bars.length, bars.at(-1)]).toEqual([20, { label: "Ranks 96-100", count: 1 }]);
  });
});

describe("the status", () => {
  const [problem, result] = solved(day);

  test("is proven only if the certificate holds", () => {
    expect(statusOf(problem, result).kind).toBe("proven");
    const spoilt = { ...result, pairs: result.pairs.slice(1), search: { status: "proven", closed: ["Judo"] } };
    expect(statusOf(problem, spoilt).kind).toBe("invalid");
  });
});

describe("the timetable", () => {
  test("has each person's place in each slot, and each slot's places and free people", () => {
    const { slots, byApplicant, bySlot } = timetableOf(...solved(day));
    expect(slots).toEqual(["Mon", "Tue"]);
    expect(byApplicant.map(({ inSlots, others }) => [...inSlots, ...others].map((pair) => pair?.place))).toEqual([
      ["Art", "Chess", "Library"],
      ["Trip", "Trip"],
      ["Art", undefined],
      [undefined, undefined],
    ]);
    expect(bySlot[0]).toEqual({
      slot: "Mon",
      places: [
        { place: "Art", capacity: 3, applicants: ["Ann", "Cy"] },
        { place: "Trip", capacity: 1, applicants: ["Bob"] },
      ],
      free: ["Di"],
    });
  });

  const slotsOf = (...slotLists) => {
    const places = slotLists.map((slots, i) => ({ id: `p${i}`, slots: [slots].flat() }));
    const [, empty] = solved({ applicants: [{ id: "a", preferences: [] }], places: [] });
    return timetableOf({ applicants: [{ id: "a", preferences: [] }], places }, empty).slots;
  };

  test.each([
    [["Monday morning", "Monday afternoon", "Tuesday morning"]],
    [["Period 1", "Period 2", "Period 10"]],
    [["Wed 9:00", "Wed 10:30", "Fri 8:00"]],
    [["11:00 am", "12:30 pm", "1:00 pm"]],
  ])("puts %j in order", (slots) => {
    expect(slotsOf(...slots.toReversed())).toEqual(slots);
  });

  test("keeps the order of slots that it cannot sort", () => {
    expect(slotsOf("Montag", "Dienstag", "30/9", "1/10")).toEqual(["Montag", "Dienstag", "30/9", "1/10"]);
  });

  test("gives no column to a slot that only keeps a person from taking an activity twice", () => {
    expect(slotsOf(["Mon", "once: Chess"], ["once: Chess", "Tue"])).toEqual(["Mon", "Tue"]);
  });

  test("hides no place of a result with a clash", () => {
    const [problem, result] = solved(day);
    const clash = { ...result, pairs: [...result.pairs, { ...result.pairs[0], applicant: "Bob" }] };
    expect(timetableOf(problem, clash).byApplicant[1].others).toMatchObject([{ place: "Art" }]);
  });
});

test("a place's mix counts each value beside its quota", () => {
  const mixes = mixesOf(...solved(day));
  expect(mixes.map(({ place }) => place)).toEqual(["Chess", "Art", "Trip", "Library"]);
  expect(mixes[1]).toEqual({
    place: "Art",
    attribute: "class",
    values: [
      { value: "9a", count: 1, capacity: 1 },
      { value: null, count: 1 },
    ],
    message: "class 9a: 1 (at most 1), not given: 1",
  });
});
