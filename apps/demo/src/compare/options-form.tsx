import type { Balance, Ranks, Share } from "fair-matching";
import type { Session } from "../state/use-session.js";
import { type Choices, Select, TextField } from "../ui/fields.js";

const RANKS: Choices<Ranks> = [
  ["both", "Both sides equally"],
  ["applicants", "Applicants only"],
  ["places", "Places only"],
  ["applicants-first", "Applicants first, then places"],
];

const BALANCES: Choices<Balance | undefined> = [
  [undefined, "Nothing"],
  ["places", "The sizes of the places"],
  ["groups", "The sizes of the groups"],
  ["applicants", "Places per applicant"],
];

const SHARES: Choices<Share | undefined> = [
  ["even", "Evenly"],
  ["total", "By ranks alone"],
];

export function OptionsForm({ session, isTwoSided }: { session: Session; isTwoSided: boolean }) {
  const { options, setOptions, allocation, hasShares } = session;
  return (
    <div class="fields">
      <Select
        label="Whose ranks count"
        hint={isTwoSided ? "Both sides gave ranks." : "Here only one side gave ranks."}
        choices={RANKS}
        value={options.ranks ?? "both"}
        onChange={(ranks) => setOptions({ ranks })}
      />
      <Select
        label="Even out"
        hint="Only where it makes the objective no worse."
        choices={BALANCES}
        value={options.balance}
        onChange={(balance) => setOptions({ balance })}
      />
      {hasShares && (
        <Select
          label="Share places"
          hint="Evenly: all get one before any get two."
          choices={SHARES}
          value={options.share}
          onChange={(share) => setOptions({ share })}
        />
      )}
      <TextField
        label="Lottery seed"
        hint="Breaks ties. The same seed gives the same draw."
        value={options.seed ?? allocation?.result.options.seed}
        onChange={(seed) => setOptions({ seed })}
      />
    </div>
  );
}
