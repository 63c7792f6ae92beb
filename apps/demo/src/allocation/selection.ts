export type Kind = "applicant" | "place" | "group";

/** Whom or what the detail panel is about. */
export interface Selection {
  kind: Kind;
  id: string;
}

export type OnSelect = (selection: Selection) => void;
