import type { Report } from "../contract/options.js";
import type { Engine } from "./engine.js";
import { steer } from "./keep.js";
import type { Draw } from "./tickets.js";
import { WishLists } from "./wish-lists.js";

const TURNS_PER_REPORT = 1024;
/** Steering costs a few passes over the network, so it takes on this many times the turns that have just cost one. */
const TURNS_STEERED = 16;
/** It pays only where a turn scans more entries than this. */
const COSTLY_TURN = 500;

/**
 * Picks one of the optima by serial dictatorship. In their turn an applicant goes down their list, and keeps each place
 * that some optimum allows together with all that has been kept so far. In a draft they keep only one, and the turns go
 * back and forth. That depends on the set of optima alone, not on which of them the stages happened to leave.
 *
 * Returns the spoke for each matched edge to a hub.
 */
export function drawLottery(engine: Engine, draw: Draw, report: Report): Map<number, number> {
  // Most pairs are the same in every optimum, and whoever has no open edge after this needs no turn.
  engine.deadEnds.close();
  const lists = new WishLists(engine, draw);
  const total = engine.network.firstPlace;
  const [answered, silent] = lists.turns();
  let done = total - answered.length - silent.length;
  for (let round of [answered, silent]) {
    while (round.length > 0) {
      const lookAhead = steering(engine, lists, round);
      const unfinished: number[] = [];
      for (let turn = 0; turn < round.length; turn++) {
        if (turn % TURNS_PER_REPORT === 0) report("lottery", done, total);
        lookAhead(turn);
        let hasKept = lists.keepNext(round[turn]);
        while (hasKept && !draw.isDraft) hasKept = lists.keepNext(round[turn]);
        if (hasKept) unfinished.push(round[turn]);
        else done++;
      }
      round = unfinished.reverse();
    }
  }
  report("lottery", total, total);
  return lists.spokes;
}

/**
 * With many ties and few places, each turn's search reads a whole place's list. Where that adds up, one search for
 * many turns moves the next applicants to the places that they will ask for, so that most need no search of their own.
 */
function steering({ matcher }: Engine, lists: WishLists, round: readonly number[]): (turn: number) => void {
  let since = { turn: 0, work: matcher.work };
  let steeredUpTo = 0;
  return (turn) => {
    if (matcher.work - since.work < lists.size) return;
    const turns = turn - since.turn;
    if (turn >= steeredUpTo && turns * COSTLY_TURN < lists.size) {
      steeredUpTo = turn + TURNS_STEERED * turns;
      steer(
        matcher,
        round.slice(turn, steeredUpTo).flatMap((applicant) => lists.nextOpen(applicant) ?? []),
      );
    }
    since = { turn, work: matcher.work };
  };
}
