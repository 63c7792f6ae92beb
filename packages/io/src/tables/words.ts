// What headings mean. The words are in lower case without accents, and a plural in -s counts as its singular.

const WORDS = {
  person: `student applicant participant person people pupil candidate reviewer employee member resident respondent user
    child children attendee delegate volunteer recipient intern trainee learner camper voter agent who
    schuler teilnehmer studierende etudiant eleve estudiante alumno aluno studente leerling`,
  place: `place project topic course option paper school hospital room seminar workshop module class site placement slot
    session activity elective program programme submission club centre center rotation shift subject item alternative
    thema themen projekt kurs projet sujet proyecto tema curso progetto onderwerp`,
  group: `group supervisor lecturer department dept teacher advisor adviser tutor mentor professor prof faculty staff
    instructor academic leader betreuer dozent gruppe encadrant groupe grupo docente begeleider`,
  id: "id identifier number no nr num code matric matriculation matrikelnummer roll reg registration username login netid",
  name: "name fullname title label nom nombre nome naam titel titre",
  firstName: "firstname forename given vorname prenom voornaam",
  lastName: "lastname surname family nachname apellido cognome sobrenome achternaam",
  email: "email mail",
  capacity: `capacity capacities cap seat max maximum quota limit size spot space vacancy vacancies available availability
    upper most opening load workload intake platze kapazitat capacite capacidad plaza cupo posti vaga capaciteit plaatsen`,
  minimum: "min minimum lower least fewest minimo mindestens mindestzahl",
  rank: `choice preference pref rank ranking ranked priority priorities prio wish wishes pick order
    wahl wunsch wunsche praferenz rang prioritat choix voeu voeux ordre orden opcion preferencia keuze voorkeur scelta preferenza opcao escolha`,
  score: "score point rating rate bid weight utility affinity star punkte",
  time: "timestamp time date datetime submitted completed completion recorded modified updated created zeitstempel horodateur datum fecha",
  comment: "comment note remark feedback why reason explain motivation justification justify description else",
  /** Marks a column that names places, but not as wishes. */
  unwanted:
    "not avoid least veto worst exclude excluded conflict previous previously current assigned allocated allocation fixed forced must",
  /** Facts about a person or a response, which are often numbers. */
  detail: `age year grade gpa mark cgpa level semester term gender sex phone mobile zip postcode ip latitude longitude
    progress duration status finished response page seed total sum count average credit ects floor fee price cost week
    birth dob section cohort language address jahr jahrgang klasse annee edad leeftijd klas`,
  filler: "the of your my a per in to for and or at e full first last start end allowed",
};

export type Meaning = keyof typeof WORDS;

const MEANINGS = new Map<string, Meaning[]>();
for (const [meaning, words] of Object.entries(WORDS)) {
  for (const word of words.split(/\s+/)) MEANINGS.set(word, [...(MEANINGS.get(word) ?? []), meaning as Meaning]);
}

const ORDINALS = new Map(
  [
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth",
    "one two three four five six seven eight nine ten",
    "erst zweit dritt viert funft",
    "erste zweite dritte vierte funfte",
    "erster zweiter dritter vierter funfter",
    "premier deuxieme troisieme quatrieme cinquieme",
    "premiere seconde",
    "primera segunda tercera cuarta quinta",
    "primeira segunda terceira quarta",
    "prima seconda terza",
    "eerste tweede derde vierde vijfde",
    "top",
  ].flatMap((words) => words.split(" ").map((word, index) => [word, index + 1] as const)),
);

/** Every proposal asks about the same few headings. */
const remembered = new Map<string, string[]>();

/** The words and numbers of a heading: `maxStudents_2nd` has `max`, `students` and `2`. */
export function wordsOf(heading: string): readonly string[] {
  if (heading.length > 400) return splitWords(heading);
  if (remembered.size > 5000) remembered.clear();
  if (!remembered.has(heading)) remembered.set(heading, splitWords(heading));
  return remembered.get(heading) as string[];
}

function splitWords(heading: string): string[] {
  const text = heading.length > 400 ? `${heading.slice(0, 200)} ${heading.slice(-200)}` : heading;
  const spaced = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replaceAll("œ", "oe")
    .replace(/(\d)(st|nd|rd|th|er|re|eme|e)\b/g, "$1")
    .replace(/\b(first|last|user) name/g, "$1name")
    // Compounds, which also appear where letter case no longer parts the words.
    .replace(/\b(erst|zweit|dritt|viert|funft|first|second|third)(?=wunsch|wahl|choice)/g, "$1 ")
    .replace(/\b(student|project|user|response|recipient|start|end|m(?:ax|in))(?=(id|email|date|students)\b)/g, "$1 ");
  return spaced.match(/\p{L}+|\d+/gu) ?? [];
}

function meaningsOf(word: string): Meaning[] {
  return MEANINGS.get(word) ?? (word.endsWith("s") ? MEANINGS.get(word.slice(0, -1)) : undefined) ?? [];
}

function numberIn(word: string): number | undefined {
  return /^\d{1,6}$/.test(word) ? Number(word) : ORDINALS.get(word);
}

/** Whether a word of the heading has one of the meanings. */
export function mentions(heading: string, ...meanings: Meaning[]): boolean {
  return wordsOf(heading).some((word) => meaningsOf(word).some((meaning) => meanings.includes(meaning)));
}

/** Whether the heading mentions one of the meanings, and has no word from outside the vocabulary. */
export function means(heading: string, ...meanings: Meaning[]): boolean {
  return mentions(heading, ...meanings) && wordsOf(heading).every((word) => meaningsOf(word).length > 0);
}

/** The ways to part a heading into a question and an option, the longest option first. */
export function splitsOf(heading: string): [question: string, name: string][] {
  const splits: [string, string][] = [["", heading]];
  for (const { 0: mark, index } of heading.matchAll(/\[|\s[-–—]\s|:\s|\s?->\s?/g)) {
    if (splits.length > 12 || (mark === "[" && !heading.endsWith("]"))) continue;
    const name = heading.slice(index + mark.length, mark === "[" ? -1 : undefined);
    splits.push([heading.slice(0, index).trim(), name.trim()]);
  }
  // "Rank for Option", "rank_Option" and "Option (score)".
  const before = /^(rank(?:ing)?|score|rating|preference)(?: for | of |_)(\D.*)$/i.exec(heading);
  const after = heading.length < 300 && /^(.+?)[ _]\(?(rank(?:ing)?|score|rating)\)?$/i.exec(heading);
  if (before) splits.push([before[1], before[2]]);
  else if (after) splits.push([after[2], after[1]]);
  return splits;
}

/** Whether a heading may name places that are no wishes: those to avoid, or those that someone had before. */
export function isUnwanted(heading: string): boolean {
  return mentions(heading, "unwanted") || /\blast (year|term|time|semester)/i.test(heading);
}

/** Whether a heading asks what someone does not want. "If your first choice is not available" does not. */
export function isVeto(heading: string): boolean {
  return /\b((not|t|never) (like|want|wish|accept)|avoid|veto|exclude|unwanted|dislike)/.test(
    wordsOf(heading).join(" "),
  );
}

/** Whether a cell reads as a heading and not as a name: `Student ID` and `Choice 2` do, `Student 7` and `Group A` do not. */
export function isHeadingText(cell: string): boolean {
  const words = wordsOf(cell);
  if (mentions(cell, "rank") && words.every((word) => meaningsOf(word).length > 0 || numberIn(word) !== undefined))
    return true;
  const isWord = (word: string) => meaningsOf(word).length > 0;
  return words.every(isWord) && words.at(-1) !== "a" && words.some((word) => meaningsOf(word)[0] !== "filler");
}

/** The rank in a cell such as `1st`, `Second choice`, `3. Choice`, `#2`, `1 (best)` or `5 (worst)`. */
export function ordinalOf(cell: string): number | undefined {
  if (cell.length > 40) return undefined;
  const marked =
    /^(?:#(\d{1,6})|(\d{1,6}) ?(?:st|nd|rd|th|er|re|ème|e|º|°|ª)|(1) ?[-–(=:] ?(?:best|top|favou?rite|most preferred)\)?)$/i.exec(
      cell,
    );
  if (marked) return Number(marked[1] ?? marked[2] ?? marked[3]);
  const last = /^([2-9]|[1-9]\d) ?[-–(=:] ?(worst|last|least)[ \w]*\)?$/i.exec(cell);
  if (last) return Number(last[1]);
  const words = wordsOf(cell.replace(/\([^()]*\)$/, ""));
  const rest = words.filter((word) => !meaningsOf(word).includes("rank"));
  if (rest.length !== 1) return undefined;
  if (words.length > 1) return numberIn(rest[0]);
  return /^\d+(st|nd|rd|th)\b/i.test(cell) || /(st|nd|rd|th)$/.test(rest[0]) ? numberIn(rest[0]) : undefined;
}

/** A heading that counts, such as `Choice 2`, `Topics [2nd]` or `Answer 2`. */
export interface Numbered {
  readonly number: number;
  /** The rest of the heading, which the columns of one question share. */
  readonly stem: string;
  /** Whether the heading says that its number is a rank. */
  readonly isRank: boolean;
}

export function numberedOf(text: string): Numbered | undefined {
  // Instructions have numbers too: "from 1 to 5", "(1 = best)", "(pick one)".
  const heading = text.replace(/\b\d{1,3}(-| to )\d{1,3}\b|\b\d{1,3} ?=|\b(pick|choose|select|only) one\b/gi, "");
  const words = wordsOf(heading);
  const numbers = words.flatMap((word, index) => (numberIn(word) === undefined ? [] : index));
  const isRankWord = (index: number) => meaningsOf(words[index] ?? "").includes("rank");
  const isYear = (index: number) => /^20\d\d$/.test(words[index]);
  // In "Your top 3 choices [2nd]" the brackets hold the rank; in "1st choice of 2026" the number beside "choice" does.
  const label = /\[([^[\]]*)\]$/.exec(heading)?.[1] ?? "";
  const inLabel = numbers.filter((index) => index >= words.length - wordsOf(label).length);
  const candidates = inLabel.length > 0 ? inLabel : numbers;
  const beside = candidates.filter((index) => (isRankWord(index - 1) || isRankWord(index + 1)) && !isYear(index));
  const index = beside.findLast((at) => words[at] !== "top") ?? beside[0] ?? candidates.at(-1);
  if (index === undefined) return undefined;
  return {
    number: numberIn(words[index]) as number,
    stem: words.toSpliced(index, 1).join(" "),
    isRank: beside.length > 0 || ordinalOf(label || heading) !== undefined,
  };
}
