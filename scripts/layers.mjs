/** The libraries, by their folder in packages/, from the lowest layer up. The apps stand above them all. */
export const LIBRARIES = ["graph", "hopcroft-karp", "assignment", "fair-matching", "search", "io"];

/** The name under which a library is imported. */
export const packageName = (library) => (library === "fair-matching" ? library : `@fair-matching/${library}`);
