import { checkLimit, refuse } from "../faults.js";
import { FILE_LIMITS } from "../limits.js";
import { quote } from "../wording.js";
import { occurrences } from "./text.js";

/** Parses JSON within the nesting limit. A key that stands twice in an object is a fault, as one value would be lost. */
export function parseJson(file: string, text: string): unknown {
  const at = (offset: number) => ({ file, row: occurrences(text.slice(0, offset), "\n") + 1 });
  const keys: Set<string>[] = [];
  let depth = 0;
  let stringStart = 0;
  let stringEnd = 0;
  let repeated: { key: string; offset: number } | undefined;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') {
      stringStart = ++i;
      while (i < text.length && text[i] !== '"') i += text[i] === "\\" ? 2 : 1;
      stringEnd = i;
    } else if (character === "{" || character === "[") {
      if (++depth > FILE_LIMITS.jsonDepth) checkLimit(at(i), depth, FILE_LIMITS.jsonDepth, "nested level");
      if (character === "{") keys[depth] = new Set();
    } else if (character === "}" || character === "]") {
      depth = Math.max(0, depth - 1);
    } else if (character === ":" && !repeated) {
      const key = text.slice(stringStart, stringEnd);
      if (keys[depth]?.has(key)) repeated = { key, offset: i };
      keys[depth]?.add(key);
    }
  }

  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/\s+/g, " ");
    const offset = /position (\d+)/.exec(reason)?.[1];
    refuse(offset ? at(Number(offset)) : { file }, `This is not valid JSON: ${reason}.`);
  }
  if (repeated) refuse(at(repeated.offset), `The key ${quote(repeated.key)} stands twice in one object. Keep one.`);
  return value;
}
