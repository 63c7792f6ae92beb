// Tells the columns that count seats from other columns of numbers.
import { numberOf, share } from "../tables/cells.js";
import type { Column } from "../tables/table.js";
import { means, mentions } from "../tables/words.js";

/** Such as "2-4", which is no capacity, but shows that its column is meant to hold them. */
export const RANGE = /^\d{1,3} ?(-|–|to) ?\d{1,3}$/;

export const holdsCounts = ({ sample }: Column) =>
  share(sample, (cell) => numberOf(cell) !== undefined || RANGE.test(cell)) >= 0.5;

export function isQuota(column: Column): boolean {
  return holdsCounts(column) && (isCapacity(column) || mentions(column.heading, "minimum"));
}

export function isCapacity(column: Column): boolean {
  const { heading } = column;
  const isOtherFigure =
    /\b(age|gpa|grade|marks?|score|price|cost|hours)\b|enrol|regist|current|already|taken|filled|assigned|last year/i;
  // "Max year" and "Available from week" bound something else; "Max per week" and "Seats this year" do not.
  const boundsOther =
    /\b(year|week|semester|level|credits?|ects|duration|minutes|fee)\b/i.test(heading) &&
    !/\b(per|this|cap|capacity|seats|spaces|spots|places|slots|quota|intake)\b/i.test(heading) &&
    !mentions(heading, "person");
  if (mentions(heading, "minimum") || isOtherFigure.test(heading) || boundsOther) return false;
  if (mentions(heading, "capacity")) return holdsCounts(column) || means(heading, "capacity");
  // "Students", "Places" and "Number of participants" count seats; "Project number" does not.
  const isCount =
    /\b(places|slots|positions|people|children|anzahl|teilnehmer)\b/i.test(heading) ||
    (mentions(heading, "person") && /s\b/i.test(heading));
  return isCount && holdsCounts(column);
}
