import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Source } from "../state/use-source.js";
import { Button } from "../ui/fields.js";
import { Icon } from "../ui/icon.js";
import { save } from "../ui/save.js";
import type { Role } from "../worker/tasks.js";
import { ROLES } from "./roles.js";

/** A box that takes one file: dropped, chosen or pasted. The panel handles the drop, by `data-role`. */
export function FileBox({ name: role, source }: { name: Role; source: Source }) {
  const { title, hint } = ROLES[role];
  const subject = title.toLowerCase();
  const file = source.files[role];
  const picker = useRef<HTMLInputElement>(null);
  const [pasted, setPasted] = useState<string>();
  const isPasting = pasted !== undefined;
  const textBox = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (isPasting) textBox.current?.focus();
  }, [isPasting]);
  const isInDoubt = file && source.reading.failure?.issues.some((issue) => issue.file === file.name);
  const acceptPasted = () => {
    source.setFile(role, new File([pasted ?? ""], `Pasted ${subject}`));
    setPasted(undefined);
  };
  return (
    <fieldset
      class={`file-box stack ${isInDoubt ? "in-doubt" : file && !source.example ? "filled" : ""}`}
      data-role={role}
      aria-label={title}
    >
      <div>
        <h3>{title}</h3>
        <p class="muted">{hint}</p>
      </div>
      {file && (
        <div class="row spread">
          <span class="file-name">
            <Icon name={isInDoubt ? "alert" : "file"} /> {file.name}
          </span>
          {source.example && role !== "previous" ? (
            <Button look="link" label={`Save as a template: ${file.name}`} onClick={() => save(file)}>
              Save as a template
            </Button>
          ) : (
            <Button look="link" label={`Remove ${file.name}`} onClick={() => source.setFile(role, undefined)}>
              Remove
            </Button>
          )}
        </div>
      )}
      <div class="row">
        <Button look="small" label={`Choose a file of ${subject}`} onClick={() => picker.current?.click()}>
          Choose a file
        </Button>
        <Button
          look="small"
          label={`Paste ${subject}`}
          isExpanded={isPasting}
          onClick={() => setPasted(isPasting ? undefined : "")}
        >
          Paste
        </Button>
        <span class="muted drop-hint">or drop it here</span>
      </div>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ currentTarget: input }) => {
          if (input.files?.[0]) source.setFile(role, input.files[0]);
          // So that choosing the same file again, once mended, counts as a change.
          input.value = "";
        }}
      />
      {isPasting && (
        <>
          <textarea
            ref={textBox}
            aria-label={`Text of the ${subject}`}
            placeholder="Cells copied from a spreadsheet"
            rows={6}
            wrap="off"
            spellcheck={false}
            value={pasted}
            onInput={(event) => setPasted(event.currentTarget.value)}
          />
          <Button look="primary" isDisabled={!pasted.trim()} onClick={acceptPasted}>
            Use this text
          </Button>
        </>
      )}
    </fieldset>
  );
}
