// All invented.

const GIVEN = `Amara Ben Chloé Dev Elif Farid Greta Hugo Imani Jonas Keiko Luca Maya Nikhil Olga Pablo Quinn Rosa Sami
  Tomás Uma Viktor Wen Ximena Yusuf Zoë Aiden Bianca Carlos Dina Emeka`.split(/\s+/);

const FAMILY = `Okafor Lindqvist Moreau Patel Demir Haddad Novak Silva Mwangi Weber Tanaka Romano Cohen Rao Petrova
  Ortega Byrne Jansen Virtanen Costa Nair Kovács Zhang Rojas Aydin Clarke Murphy Ferrari Mendes`.split(/\s+/);

/** The lengths of the lists have no common factor, so no name repeats among the first 31 × 29. */
export const personName = (index: number): string => `${GIVEN[index % GIVEN.length]} ${FAMILY[index % FAMILY.length]}`;

export const PROJECTS = [
  "Robot gardener",
  "Music from data",
  "Coral reef survey",
  "Solar racing car",
  "Sign language app",
  "Urban beekeeping",
  "Flood forecasting",
  "Low-cost prosthetics",
  "Mapping dark skies",
  "Board game design",
  "Oral history archive",
  "Air quality sensors",
  "Bus timetables",
  "Recycling concrete",
  "Medieval ciphers",
  "Soil microbes",
];

export const SUPERVISORS = ["Dr Adeyemi", "Prof. Brandt", "Dr Castillo", "Dr Dhillon", "Prof. Eriksen", "Dr Fontaine"];

export const HOSTS = [
  "Harbour Clinic",
  "City Museum",
  "Northside School",
  "River Trust",
  "Town Planning",
  "Community Radio",
  "Botanic Garden",
  "Law Centre",
];
