/** Gives the next number in [0, 1). */
export type Random = () => number;

/** SplitMix32. */
export function random(seed: number): Random {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    let z = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return ((z ^ (z >>> 15)) >>> 0) / 2 ** 32;
  };
}

export function below(limit: number, next: Random): number {
  return Math.floor(next() * limit);
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

export function shuffled(count: number, next: Random): number[] {
  const order = range(count);
  for (let i = count - 1; i > 0; i--) {
    const j = below(i + 1, next);
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

/** The first `count` different values that `draw` gives. */
export function distinct(count: number, draw: () => number): number[] {
  const values = new Set<number>();
  while (values.size < count) values.add(draw());
  return [...values];
}
