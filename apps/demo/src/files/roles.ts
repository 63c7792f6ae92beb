import type { Role } from "../worker/tasks.js";

export const ROLES: Record<Role, { title: string; hint: string }> = {
  choices: { title: "Choices", hint: "Who wants what. A survey export works as it is." },
  places: { title: "Places", hint: "Optional. Each place with its seats, and any minimum or group." },
  groups: { title: "Groups", hint: "Optional. Limits shared by several places, such as a supervisor's." },
  placePreferences: { title: "Rankings by places", hint: "How the places, or their groups, rank the applicants." },
  forced: { title: "Pinned pairs", hint: "An applicant and a place on each row, who must be paired." },
  forbidden: { title: "Forbidden pairs", hint: "An applicant and a place on each row, who must not be paired." },
  previous: {
    title: "Published allocation",
    hint: "A result that you downloaded earlier. As few as possible will move.",
  },
};
