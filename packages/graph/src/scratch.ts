/** Gives `length` zeros. */
export type Allocate = (length: number) => Int32Array;

export const allocateFresh: Allocate = (length) => new Int32Array(length);

/** An array shorter than this is cheap to make. */
const LEAST_LENGTH = 4096;
/** The most that is kept between solves. */
const MOST_BYTES = 2 ** 26;

/** What the last solve has given back, shortest first. The garbage collector may take it once the program is idle. */
let leftOver: WeakRef<ArrayBufferLike[]> | undefined;

/**
 * Runs `work` with arrays that the next such call may use again, so none of them may outlive it. The system hands out
 * fresh memory a page at a time, which can take as long as the solve that uses it.
 */
export function withScratch<Result>(work: (allocate: Allocate) => Result): Result {
  const spare = leftOver?.deref() ?? [];
  leftOver = new WeakRef(spare);
  const kept: ArrayBufferLike[] = [];
  let room = MOST_BYTES;
  const keep = (buffer: ArrayBufferLike): void => {
    if (buffer.byteLength > room) return;
    room -= buffer.byteLength;
    kept.push(buffer);
  };
  const result = work((length) => {
    if (length < LEAST_LENGTH) return new Int32Array(length);
    const index = spare.findIndex(({ byteLength }) => byteLength >= length * Int32Array.BYTES_PER_ELEMENT);
    const array = index < 0 ? new Int32Array(length) : new Int32Array(spare.splice(index, 1)[0], 0, length).fill(0);
    keep(array.buffer);
    return array;
  });
  // The list is refilled in place, as a call that encloses this one may be taking from it.
  for (const buffer of spare.splice(0)) keep(buffer);
  spare.push(...kept.sort((a, b) => a.byteLength - b.byteLength));
  return result;
}
