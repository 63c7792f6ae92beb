import type { Bottleneck, Explanation, ExtraSeat, PrivateExplanation, Result } from "fair-matching";
import { counted } from "./columns.js";

const MOST = 10;

const bullet = ({ message }: { message: string }) => `- ${message.replaceAll("\n", " ")}`;

export function applicantLines({ message, pairs, higher, bottleneck }: Explanation): string[] {
  const reasons = [...(bottleneck ? [bottleneck] : []), ...higher].map(bullet);
  return [
    message,
    ...(reasons.length === 0 && pairs.length > 0 ? ["There is no place that they ranked higher."] : reasons),
  ];
}

/** What can be passed on to the applicant as it stands. */
export function privateLines({ message, higher }: PrivateExplanation): string[] {
  return [message, ...higher.map(bullet)];
}

/** Why anyone is unmatched, and where one more seat would help most. */
export function organiserLines({ unmatched }: Result, bottlenecks: Bottleneck[], seats: ExtraSeat[]): string[] {
  const first = (items: { message: string }[]) => [
    ...items.slice(0, MOST).map(bullet),
    ...(items.length > MOST ? [`- And ${items.length - MOST} more, which --format json lists.`] : []),
  ];
  return [
    unmatched.length === 0 ? "Everyone has a place." : `Without a place: ${counted(unmatched.length, "applicant")}.`,
    ...first(bottlenecks),
    "",
    seats.length === 0
      ? "No single extra seat would improve the allocation."
      : "Where one more seat would help, most first:",
    ...first(seats),
  ];
}
