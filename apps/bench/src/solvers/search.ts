import { readFileSync } from "node:fs";
import { allocate } from "@fair-matching/search";
import { verify } from "fair-matching";
import { type Solver, trial } from "./solver.js";

export const searchSolvers = {
  allocate(file) {
    const problem = JSON.parse(readFileSync(file, "utf8"));
    return trial(
      () => allocate(problem, { timeLimit: 600 }),
      (result) => {
        const { reason = result.search?.status === "stopped" && "The search did not end." } = verify(problem, result);
        if (reason) throw new Error(reason);
        return [result.size, ...result.profile];
      },
    );
  },
} satisfies Record<string, Solver>;
