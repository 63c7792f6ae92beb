// The lottery's draw. It is part of the saved format: docs/lottery.md defines it, and it must never change.

/** Index of an id → its ticket, a 32-bit number. */
export type Tickets = (index: number) => number;

/** The tickets of one side. Each is worked out when it is first needed, as few are. */
export function ticketsOf(seed: string, side: "applicant" | "place", ids: readonly string[]): Tickets {
  const start = hash(0, `${seed}:${side}:`);
  const known = new Int32Array(ids.length);
  return (index) => {
    known[index] ||= hash(start, ids[index]);
    return known[index] >>> 0;
  };
}

/** Orders the places that an applicant has tied. */
export function pairTicket(applicantTicket: number, placeTicket: number): number {
  return mix(applicantTicket ^ placeTicket) >>> 0;
}

function hash(start: number, text: string): number {
  let state = start;
  for (let i = 0; i < text.length; i++) state = mix((state + text.charCodeAt(i) + 1) | 0);
  return state;
}

/** The finaliser of MurmurHash3. */
function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
