import { ordinal } from "../wording.js";
import { type Choices, Select } from "./fields.js";
import { Paged } from "./paged.js";

interface Props {
  label: string;
  names: readonly string[];
  /** The acceptable names, best first, with ties together. */
  tiers: string[][];
  onChange(tiers: string[][]): void;
}

/** Puts names in order. Each has a rank, which it may share, or is not acceptable. */
export function Ranking({ label, names, tiers, onChange }: Props) {
  // A rank halfway between two tiers makes a new tier there.
  const move = (name: string, to: number | undefined): void => {
    const others = tiers.map((tier) => tier.filter((other) => other !== name));
    if (to !== undefined) Number.isInteger(to) ? others[to].push(name) : others.splice(Math.ceil(to), 0, [name]);
    onChange(others.filter((tier) => tier.length > 0));
  };
  const ranks: Choices<number | undefined> = [
    [-0.5, "Above all others"],
    ...tiers.map((_, index) => [index, ordinal(index + 1)] as const),
    [tiers.length - 0.5, "Below all others"],
    [undefined, "Not acceptable"],
  ];
  return (
    <fieldset class="ranking stack">
      <legend>{label}</legend>
      <Paged items={names} size={12} noun="ranked names">
        {(shown) => (
          <div class="fields">
            {shown.map((name) => {
              const index = tiers.findIndex((tier) => tier.includes(name));
              return (
                <Select
                  key={name}
                  label={name}
                  choices={ranks}
                  value={index < 0 ? undefined : index}
                  onChange={(to) => move(name, to)}
                />
              );
            })}
          </div>
        )}
      </Paged>
    </fieldset>
  );
}
