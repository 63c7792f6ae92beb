import { type Problem, type Result, type SearchOutcome, type Stage, verify } from "fair-matching";

/** What is known about a result, after checking it. Plain JSON. */
export interface Status {
  /** `"optimal"` and `"stopped"` are as the search reports them: no check can confirm that a search ran to its end. */
  kind: "proven" | "optimal" | "stopped" | "invalid";
  /** `"Proven optimal"`, `"Optimal by search"`, `"Best found"` or `"Not valid"`. */
  title: string;
  /** What was checked and what was not, in a few sentences. */
  message: string;
}

const RULES_CHECKED = "Every rule and figure was checked.";

/**
 * Checks a result with `verify`, and says what that shows.
 *
 * @throws InputError if the problem is not valid. A bad result is never an error.
 */
export function statusOf(problem: Problem, result: Result): Status {
  const verdict = verify(problem, result);
  if (!verdict.valid) return { kind: "invalid", title: "Not valid", message: verdict.reason };
  if (verdict.isProven !== false) {
    const message = "Certificate checked: no allocation is better for this objective.";
    return { kind: "proven", title: "Proven optimal", message };
  }
  if (result.search?.status === "optimal") {
    const message = `${RULES_CHECKED} That no allocation is better rests on the search, which reports that it ran to its end.`;
    return { kind: "optimal", title: "Optimal by search", message };
  }
  const stopped = `${RULES_CHECKED} The search was stopped before its end, so a better allocation may exist.`;
  return { kind: "stopped", title: "Best found", message: [stopped, ...progressOf(result.search)].join(" ") };
}

/** `verify` does not read these fields, so they may hold anything. */
function progressOf(search: SearchOutcome | undefined): string[] {
  const { settled, next } = search ?? {};
  const figures = Array.isArray(settled) ? settled.map(figureOf) : [];
  const listed =
    figures.length > 4 ? [...figures.slice(0, 2), `${figures.length - 3} further stages`, figures.at(-1)] : figures;
  const sentences = [figures.length > 0 ? `It reports as settled: ${listed.join("; ")}.` : "No stage is settled."];
  if (typeof next?.value === "number" && typeof next.bound === "number")
    sentences.push(`Next comes ${figureOf(next.stage)}, which is ${next.value} here and at best ${next.bound}.`);
  return sentences;
}

/** What a stage counts. */
function figureOf(stage: Stage): string {
  switch (stage?.goal) {
    case "size":
      return "the number of pairs";
    case "priority":
      return `the number of pairs for priority ${stage.priority}`;
    case "kept":
      return "the number of published pairs that are kept";
    case "no-worse":
      return "the number who are no worse off than published";
    case "even":
      return "the evenness of the shares (a sum of squares)";
    case "balance":
      return `the balance of the ${stage.of} (a sum of squares)`;
    case "sum":
    case "fewest":
    case "most": {
      const whose = stage.of === "both" ? "" : `the ${stage.of}' `;
      const among =
        stage.priority === undefined
          ? ""
          : stage.priority === null
            ? " without a priority"
            : ` for priority ${stage.priority}`;
      return stage.goal === "sum"
        ? `the sum of ${whose}ranks${among}`
        : `the number at ${whose}rank ${stage.rank}${among}`;
    }
    default:
      return "an unknown stage";
  }
}
