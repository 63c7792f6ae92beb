import type { ComponentChildren } from "preact";
import { Icon, type IconName } from "./icon.js";

interface Children {
  children?: ComponentChildren;
}

export function Section({ id, title, lead, children }: Children & { id: string; title: string; lead: string }) {
  return (
    <section id={id} class="section" aria-labelledby={`${id}-title`}>
      <header>
        <h2 id={`${id}-title`}>{title}</h2>
        <p class="muted">{lead}</p>
      </header>
      {children}
    </section>
  );
}

export function Notice({ tone, title, children }: Children & { tone: "good" | "warning" | "error"; title: string }) {
  return (
    <div class={`notice ${tone}`} role={tone === "error" ? "alert" : undefined}>
      <Icon name={tone === "good" ? "shield" : "alert"} />
      <div class="stack">
        <strong>{title}</strong>
        {children}
      </div>
    </div>
  );
}

export function Badge({ tone, icon, children }: Children & { tone?: "good" | "warning"; icon?: IconName }) {
  return (
    <span class={`badge ${tone ?? ""}`}>
      {icon && <Icon name={icon} />}
      {children}
    </span>
  );
}

/** A bar that repeats a figure printed beside it. */
export function Bar({ amount, most, isHatched }: { amount: number; most: number; isHatched?: boolean }) {
  return (
    <span class="bar" aria-hidden="true">
      {amount > 0 && <span class={isHatched ? "hatched" : ""} style={{ width: `${(100 * amount) / most}%` }} />}
    </span>
  );
}

/** Lets a wide table scroll sideways, by keyboard too. */
export function Scroller({ label, children }: Children & { label: string }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must take the focus
    <section class="scroller" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

export function TableHead({ headings }: { headings: string[] }) {
  return (
    <thead>
      <tr>
        {headings.map((heading, index) => (
          <th key={index} scope="col">
            {heading}
          </th>
        ))}
      </tr>
    </thead>
  );
}
