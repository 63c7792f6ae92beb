import { useLayoutEffect } from "preact/hooks";
import type { Role } from "../worker/tasks.js";

/**
 * Takes files dropped anywhere on the page, where the browser would otherwise open them and lose the visitor's work.
 * `role` is that of the box that they landed on, if any.
 */
export function useFileDrop(onDrop: (files: File[], role: Role | undefined) => void): void {
  useLayoutEffect(() => {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      const box = event.target instanceof Element ? event.target.closest<HTMLElement>("[data-role]") : null;
      document.querySelector("[data-dropping]")?.removeAttribute("data-dropping");
      if (event.type === "dragover") (box ?? document.body).setAttribute("data-dropping", "");
      if (event.type === "drop") onDrop(Array.from(event.dataTransfer.files), box?.dataset.role as Role | undefined);
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, handle, { signal: listening.signal });
    return () => listening.abort();
  }, [onDrop]);
}
