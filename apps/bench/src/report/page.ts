// The page is the only store of figures: each suite owns the block between its two marks, and the plot is drawn from
// the blocks, so that suites can be refreshed one at a time.

function bounds(page: string, suite: string): [start: number, end: number] {
  const [opening, closing] = [`<!-- bench:${suite} -->`, `<!-- /bench:${suite} -->`];
  const start = page.indexOf(opening);
  const end = page.indexOf(closing, start);
  if (start < 0 || end < 0) throw new Error(`The page has no block for ${suite}. Add ${opening} and ${closing}.`);
  return [start + opening.length, end];
}

export function blockOf(page: string, suite: string): string {
  return page.slice(...bounds(page, suite));
}

export function withBlock(page: string, suite: string, block: string): string {
  const [start, end] = bounds(page, suite);
  return `${page.slice(0, start)}\n\n${block}\n\n${page.slice(end)}`;
}
