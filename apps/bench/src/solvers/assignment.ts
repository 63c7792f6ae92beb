import { linearAssignment } from "@fair-matching/assignment";
import { linearSumAssignment } from "linear-sum-assignment";
import { munkres } from "munkres";
import { readMatrices } from "../instances/files.js";
import { type Solver, trial } from "./solver.js";

/** Solves each matrix of a file. One large matrix has typed rows; a batch of small ones, plain arrays. */
function onEach(leastTotal: (rows: (Float64Array | number[])[]) => number): Solver {
  return (file) => {
    const typed = readMatrices(file);
    const matrices = typed.length === 1 ? typed : typed.map((rows) => rows.map((row) => Array.from(row)));
    return trial(
      () => matrices.map((rows) => leastTotal(rows)),
      (totals) => totals,
    );
  };
}

export const assignmentSolvers = {
  linearAssignment: onEach((rows) => linearAssignment(rows).total),
  munkres: onEach((rows) => munkres(rows).reduce((total, [row, column]) => total + rows[row][column], 0)),
  // The option is spelt this way in the package.
  "linear-sum-assignment": onEach((rows) => linearSumAssignment(rows, { maximaze: false }).gain),
};
