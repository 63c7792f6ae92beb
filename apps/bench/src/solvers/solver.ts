/** Loads an instance and gets ready to solve it, none of which is timed. */
export type Solver = (file: string) => Trial;

/** The timed work. It returns a function that, off the clock, sums up the result for comparison with other solvers. */
export type Trial = () => Promise<() => number[]>;

export function trial<Result>(solve: () => Result | Promise<Result>, summarise: (result: Result) => number[]): Trial {
  return async () => {
    const result = await solve();
    return () => summarise(result);
  };
}
