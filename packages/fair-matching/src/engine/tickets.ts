// The lottery's draw. It is part of the saved format: docs/lottery.md defines it, and it must never change.

/** The tickets of one side: a 32-bit number for each id. */
export function ticketsOf(seed: string, side: "applicant" | "place", ids: readonly string[]): Uint32Array {
  const start = hash(0, `${seed}:${side}:`);
  const tickets = new Uint32Array(ids.length);
  for (let i = 0; i < ids.length; i++) tickets[i] = hash(start, ids[i]);
  return tickets;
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
