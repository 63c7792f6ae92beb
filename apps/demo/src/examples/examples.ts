// Examples are CSV files like any other, so they go through the reader and serve as templates.
import type { ReadOptions } from "@fair-matching/io";
import activities from "../../../../examples/activity-day/activities.csv?raw";
import activityChoices from "../../../../examples/activity-day/choices.csv?raw";
import projectChoices from "../../../../examples/project-week/choices.csv?raw";
import weekProjects from "../../../../examples/project-week/projects.csv?raw";
import type { Files } from "../worker/tasks.js";
import { HOSTS, PROJECTS, personName, SUPERVISORS } from "./names.js";

export interface Example {
  title: string;
  /** What sets it apart from the others. */
  label: string;
  description: string;
  files(): Files;
  /** Which of its columns are rules. */
  options?: ReadOptions;
}

type Row = (string | number)[];

export const EXAMPLES: Example[] = [
  {
    title: "student projects",
    label: "Projects",
    description: "120 students each rank 6 of 16 projects.",
    files: studentProjects,
  },
  {
    title: "an activity day",
    label: "Activity day",
    description: "Two periods, with limits on years and classes.",
    files: () => ({ choices: fileOf("choices.csv", activityChoices), places: fileOf("activities.csv", activities) }),
    options: {
      roles: { "Morning*": "preference:Morning", "Afternoon*": "preference:Afternoon" },
      placeRoles: { Period: "slot", Years: "eligible" },
      quotas: { Class: 3 },
    },
  },
  {
    title: "a project week",
    label: "Project week",
    description: "Projects may not run, and friends stay together.",
    files: () => ({ choices: fileOf("choices.csv", projectChoices), places: fileOf("projects.csv", weekProjects) }),
    options: { roles: { Friend: "together", "Keep apart from": "apart" }, optional: true },
  },
  {
    title: "work placements",
    label: "Two-sided",
    description: "48 trainees rank 8 hosts, who rank them back.",
    files: workPlacements,
  },
  {
    title: "a whole university",
    label: "10,000 people",
    description: "10,000 students each rank 8 of 400 seminars.",
    files: wholeUniversity,
  },
];

function studentProjects(): Files {
  const students = times(120, personName);
  const projects = PROJECTS.map((project, i) => [project, 7 + (i % 3), SUPERVISORS[i % SUPERVISORS.length]]);
  const supervisors = SUPERVISORS.map((supervisor, i) => [supervisor, i < 4 ? 23 : 17]);
  return {
    choices: choicesFile("Student", students, drawLists(randomFrom(7), students.length, PROJECTS, 6)),
    places: csv("projects.csv", [["Project", "Seats", "Supervisor"], ...projects]),
    groups: csv("supervisors.csv", [["Supervisor", "Capacity"], ...supervisors]),
  };
}

function workPlacements(): Files {
  const random = randomFrom(5);
  const trainees = times(48, (i) => personName(200 + i));
  const lists = drawLists(random, trainees.length, HOSTS, 5);
  const rankings = HOSTS.flatMap((host) =>
    trainees.filter((_, i) => lists[i].includes(host)).map((trainee) => [host, trainee, 1 + Math.floor(5 * random())]),
  );
  return {
    choices: choicesFile("Trainee", trainees, lists),
    places: csv("hosts.csv", [["Place", "Seats"], ...HOSTS.map((host) => [host, 6])]),
    placePreferences: csv("rankings.csv", [["Place", "Trainee", "Rank"], ...rankings]),
  };
}

function wholeUniversity(): Files {
  const students = times(10_000, (i) => `Student ${10_001 + i}`);
  const seminars = times(400, (i) => `Seminar ${101 + i}`);
  return {
    choices: choicesFile("Student", students, drawLists(randomFrom(1), students.length, seminars, 8)),
    places: csv("seminars.csv", [["Seminar", "Seats"], ...seminars.map((seminar) => [seminar, 25])]),
  };
}

/** Lists in which the earlier places are the more popular. */
function drawLists(random: () => number, count: number, places: string[], length: number): string[][] {
  return times(count, () => {
    const list = new Set<string>();
    while (list.size < length) list.add(places[Math.floor(places.length * random() ** 2.2)]);
    return [...list];
  });
}

function choicesFile(heading: string, people: string[], lists: string[][]): File {
  const headings = [heading, ...lists[0].map((_, i) => `Choice ${i + 1}`)];
  return csv("choices.csv", [headings, ...people.map((person, i) => [person, ...lists[i]])]);
}

/** No invented name needs quotes. */
function csv(name: string, rows: Row[]): File {
  return fileOf(name, rows.map((row) => `${row.join(",")}\n`).join(""));
}

/** The byte-order mark keeps the accents in Excel. */
function fileOf(name: string, text: string): File {
  return new File(["\ufeff", text], name, { type: "text/csv" });
}

function times<Item>(length: number, itemAt: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => itemAt(index));
}

/** The Park–Miller generator, so that an example is the same on every visit. */
function randomFrom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
