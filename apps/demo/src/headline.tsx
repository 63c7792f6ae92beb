import { OBJECTIVES } from "./compare/objective-card.js";
import type { Allocation, Session } from "./state/use-session.js";
import { Button } from "./ui/fields.js";
import { Icon } from "./ui/icon.js";
import { Notice } from "./ui/layout.js";
import { Sentences } from "./ui/paged.js";
import { choice, count, number } from "./wording.js";

/** The result in a sentence or two, with the solver's warnings. */
export function Headline({ session, allocation }: { session: Session; allocation: Allocation }) {
  const { problem, result, status, summary } = allocation;
  const shares = summary.charts.find(({ of }) => of === "shares")?.bars.filter((bar) => bar.count > 0);
  const total = problem.applicants.length;
  const placed = total - result.unmatched.length;
  const worst = result.applicantProfile.length;
  const isEveryone = placed === total && total > 1;
  const unranked = worst > 0 ? result.pairs.filter((pair) => pair.applicantRank === null).length : 0;
  const who = `${unranked > 0 ? "Apart from pins, nobody" : "Nobody"}${placed < total ? " placed" : ""}`;
  return (
    <section id="result" class="headline stack" aria-label="Result">
      <p class="verdict" role="status">
        {isEveryone ? `All ${count(total, "applicant")}` : `${number(placed)} of ${count(total, "applicant")}`}{" "}
        {placed === 1 || total === 1 ? "has" : "have"} a place.{" "}
        {worst > 0 && (
          <span>
            {who} does worse than their {choice(worst)}.
          </span>
        )}
      </p>
      <p class="row muted facts">
        {result.size > placed && (
          <span>
            {count(result.size, "placement")} in all
            {shares && `: ${shares.map((bar) => `${number(bar.count)} with ${bar.label}`).join(", ")}`}.
          </span>
        )}
        {unranked > 0 && <span>{count(unranked, "pin")} outside the applicant's list.</span>}
        {summary.closed && <span>{summary.closed}</span>}
        {summary.moved && <a href="#changes">{summary.moved}</a>}
        <span class="row">
          <Icon name={status.kind === "proven" || status.kind === "optimal" ? "shield" : "alert"} />
          <a href="#download">
            {status.title} for the {OBJECTIVES[result.options.objective].title} objective
          </a>
        </span>
        {status.kind === "stopped" && (
          <Button look="small" onClick={() => session.setOptions({})}>
            Search again
          </Button>
        )}
      </p>
      {result.warnings.length > 0 && (
        <Notice tone="warning" title="Worth knowing">
          <Sentences items={result.warnings} noun="warnings" />
        </Notice>
      )}
    </section>
  );
}
