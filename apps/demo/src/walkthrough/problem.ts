import type { Problem } from "fair-matching";

/** Small enough to draw, and every stage after the first changes the matching, deletes an edge and grows the critical set. */
export const PROBLEM: Problem = {
  applicants: [
    { id: "Ada", preferences: ["Archive", "Bakery"] },
    { id: "Ben", preferences: ["Dairy", "Bakery", "Clinic", "Archive"] },
    { id: "Cleo", preferences: ["Clinic", "Dairy"] },
    { id: "Dev", preferences: ["Farm", "Clinic", "Bakery"] },
    { id: "Eva", preferences: ["Dairy", "Farm"] },
  ],
  places: [
    { id: "Archive", preferences: ["Ada", "Ben"] },
    { id: "Bakery", preferences: ["Ada", "Ben", "Dev"] },
    { id: "Clinic", preferences: ["Cleo", "Ben", "Dev"] },
    { id: "Dairy", preferences: ["Ben", "Cleo", "Eva"] },
    { id: "Farm", preferences: ["Eva", "Dev"] },
  ],
};
