import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { number } from "../wording.js";
import { Button } from "./fields.js";

interface Props<Item> {
  items: readonly Item[];
  size: number;
  /** What the items are, in the plural. */
  noun: string;
  children(items: Item[]): ComponentChildren;
}

/** Every list whose length depends on the files goes through this, which is what keeps a large problem responsive. */
export function Paged<Item>({ items, size, noun, children }: Props<Item>) {
  const [wanted, setPage] = useState(0);
  const last = Math.max(0, Math.ceil(items.length / size) - 1);
  const page = Math.min(wanted, last);
  const shown = items.slice(page * size, (page + 1) * size);
  return (
    <>
      {children(shown)}
      {last > 0 && (
        <div class="pager">
          <span class="muted" aria-live="polite">
            {number(page * size + 1)}–{number(page * size + shown.length)} of {number(items.length)}
          </span>
          <Button look="small" label={`Previous ${noun}`} isDisabled={page === 0} onClick={() => setPage(page - 1)}>
            Previous
          </Button>
          <Button look="small" label={`Next ${noun}`} isDisabled={page === last} onClick={() => setPage(page + 1)}>
            Next
          </Button>
        </div>
      )}
    </>
  );
}

export function Sentences({ items, size = 6, noun }: { items: readonly string[]; size?: number; noun: string }) {
  return (
    <Paged items={items} size={size} noun={noun}>
      {(shown) => (
        <ul class="stack sentences">
          {shown.map((sentence, index) => (
            <li key={index}>{sentence}</li>
          ))}
        </ul>
      )}
    </Paged>
  );
}
