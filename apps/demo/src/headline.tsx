import { OBJECTIVES } from "./compare/objective-card.js";
import type { Allocation } from "./state/use-session.js";
import { Icon } from "./ui/icon.js";
import { Notice } from "./ui/layout.js";
import { Sentences } from "./ui/paged.js";
import { choice, count, number } from "./wording.js";

/** The result in a sentence or two, with the solver's warnings. */
export function Headline({ allocation: { problem, result, verdict } }: { allocation: Allocation }) {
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
      <p class="row muted">
        {result.size > placed && <span>{count(result.size, "placement")} in all.</span>}
        {unranked > 0 && <span>{count(unranked, "pin")} outside the applicant's list.</span>}
        <Icon name={verdict.valid ? "shield" : "alert"} />
        <a href="#download">
          {verdict.valid
            ? `Proven best for the ${OBJECTIVES[result.options.objective].title} objective`
            : "The certificate does not hold"}
        </a>
      </p>
      {result.warnings.length > 0 && (
        <Notice tone="warning" title="Worth knowing">
          <Sentences items={result.warnings} noun="warnings" />
        </Notice>
      )}
    </section>
  );
}
