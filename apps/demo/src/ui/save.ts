const MILLISECONDS_TO_START = 60_000;

/** Hands a file to the browser as a download. */
export function save(file: File): void {
  const url = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href: url, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(url), MILLISECONDS_TO_START);
}
