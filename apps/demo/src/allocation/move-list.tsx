import type { Change, Pair } from "fair-matching";
import { Icon } from "../ui/icon.js";
import { Paged } from "../ui/paged.js";
import { placeWithRank } from "../wording.js";

const placesIn = (pairs: Pair[]): string => pairs.map(placeWithRank).join(", ");

export function MoveList({ moves }: { moves: readonly Change[] }) {
  return (
    <Paged items={moves} size={8} noun="moves">
      {(shown) => (
        <ul class="moves">
          {shown.map(({ applicant, lost, gained }) => (
            <li key={applicant}>
              <b>{applicant}</b>{" "}
              {lost.length > 0 && gained.length > 0 ? (
                <span>
                  {placesIn(lost)} <Icon name="arrow" />
                  <span class="unseen">to</span> {placesIn(gained)}
                </span>
              ) : (
                <span>{lost.length > 0 ? `loses ${placesIn(lost)}` : `gets ${placesIn(gained)}`}</span>
              )}
            </li>
          ))}
        </ul>
      )}
    </Paged>
  );
}
