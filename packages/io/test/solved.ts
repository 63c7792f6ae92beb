// Small solved problems that the tests of results share.
import { fairMatching } from "fair-matching";

export const textOf = (bytes) => new TextDecoder().decode(bytes);
export const solved = (problem, options = {}) => [problem, fairMatching(problem, options)];
export const namesOf = ({ pairs }) => pairs.map(({ applicant, place }) => [applicant, place]);

/** Only one allocation is best: Ann has Art, Chess and Library, Bob has Trip, Cy has Art, and Di nothing. */
export const day = {
  applicants: [
    { id: "Ann", capacity: 3, preferences: ["Art", "Chess", "Library"], attributes: { class: "9a" } },
    { id: "Bob", capacity: 2, preferences: ["Trip"], attributes: { class: "9b" } },
    { id: "Cy", capacity: 2, preferences: [[], "Art"] },
    { id: "Di", capacity: 2, preferences: [], attributes: { class: "10a" } },
  ],
  places: [
    { id: "Chess", slots: ["Tue"], capacity: 2 },
    { id: "Art", slots: ["Mon"], capacity: 3, quotas: [{ attribute: "class", capacity: 1 }] },
    { id: "Trip", slots: ["Mon", "Tue"] },
    { id: "Library" },
    { id: "Judo", slots: ["Tue"], optional: true },
  ],
};

export const carried = {
  headings: ["Name", "Place"],
  rows: [
    ["Ann Lee", "Leeds"],
    ["=Bob", ""],
    ["Cy Roy", "York"],
    ["Di Paz", "Hull"],
  ],
};

/** Eve has left, Bees is cancelled, and Fay is new. */
export const rerun = {
  applicants: [
    { id: "Ann", preferences: ["Moths", "Owls"] },
    { id: "Bob", preferences: ["Moths"] },
    { id: "Cy", preferences: [] },
    { id: "Fay", preferences: ["Ants"] },
  ],
  places: [{ id: "Owls" }, { id: "Moths", capacity: 2 }, { id: "Ants" }],
  previous: [
    ["Ann", "Owls"],
    ["Bob", "Bees"],
    ["Cy", "Bees"],
    ["Eve", "Moths"],
  ],
};
