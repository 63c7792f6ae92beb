import { useRef, useState } from "preact/hooks";
import { EXAMPLES } from "../examples/examples.js";
import type { Source } from "../state/use-source.js";
import { Button, Segments } from "../ui/fields.js";
import { Badge, Notice } from "../ui/layout.js";
import { count } from "../wording.js";
import type { Role } from "../worker/tasks.js";
import { FileBox } from "./file-box.js";
import { ReadingStatus, Readings } from "./readings.js";
import { SettingsForm } from "./settings-form.js";
import { useFileDrop } from "./use-file-drop.js";

const USUAL_ROLES: Role[] = ["choices", "places", "groups"];
const RARER_ROLES: Role[] = ["placePreferences", "forced", "forbidden", "previous"];

export function FilesPanel({ source, isSolved }: { source: Source; isSolved: boolean }) {
  const { example, files } = source;
  const panel = useRef<HTMLElement>(null);
  const [isOpen, setOpen] = useState(false);
  /** The files as they were when a drop could not be placed. */
  const [filesAtStrayDrop, setFilesAtStrayDrop] = useState<Source["files"]>();

  useFileDrop((dropped, box) => {
    // Beside the boxes, only the first file has an obvious role.
    const role = box ?? (example || !files.choices ? "choices" : undefined);
    if (role && dropped.length === 1) source.setFile(role, dropped[0]);
    else setFilesAtStrayDrop(files);
    setOpen(true);
    if (!box) panel.current?.scrollIntoView();
  });

  const rarerFiles = RARER_ROLES.filter((role) => files[role]).length;
  const boxes = (roles: Role[]) => (
    <div class="file-boxes">
      {roles.map((role) => (
        <FileBox key={role} name={role} source={source} />
      ))}
    </div>
  );
  return (
    <section id="files" class="card files stack" ref={panel} aria-labelledby="files-title">
      <div class="row spread">
        <div class="grow">
          <h2 id="files-title">{example ? `Invented example: ${example.title}` : "Your files"}</h2>
          <p class="muted">{describe(source)}</p>
        </div>
        {example && (
          <Segments
            label="Example"
            choices={EXAMPLES.map((one) => [one, one.label])}
            value={example}
            onChange={source.openExample}
          />
        )}
        {!example && isOpen && isSolved && (
          <a class="button primary" href="#result">
            See the result
          </a>
        )}
        <Button look={example && !isOpen ? "primary" : undefined} isExpanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? "Hide files" : example ? "Use your own files" : "Show files"}
        </Button>
      </div>
      {isOpen && (
        <>
          <p class="muted">
            CSV, Excel, OpenDocument, PrefLib, matchingproblems or Problem JSON. Files never leave this device.
          </p>
          {boxes(USUAL_ROLES)}
          <details>
            <summary>
              Rankings by places, pinned and forbidden pairs, a published allocation{" "}
              {rarerFiles > 0 && <Badge>{count(rarerFiles, "file")}</Badge>}
            </summary>
            {boxes(RARER_ROLES)}
          </details>
        </>
      )}
      {filesAtStrayDrop === files && (
        <Notice tone="error" title="Drop each file on its own box, so that it is clear what it holds" />
      )}
      {source.setAside && files.choices && (
        <Notice tone="warning" title="What you set for the last file is not used for the new one">
          <div class="row">
            <Button onClick={() => source.settleSetAside(true)}>Read it like the last one</Button>
            <Button onClick={() => source.settleSetAside(false)}>Read it afresh</Button>
          </div>
        </Notice>
      )}
      <ReadingStatus source={source} />
      {lacksSeats(source) && (
        <Notice tone="warning" title="Each place has just one seat">
          <p>The files give no numbers of seats. To allow more, add a file of places or set “Seats per place”.</p>
        </Notice>
      )}
      {isOpen && (
        <>
          {files.choices && <Readings source={source} />}
          <hr />
          <SettingsForm source={source} />
          {!example && (
            <>
              <hr />
              <div class="row">
                <span class="muted">Or close your files and open an example:</span>
                {EXAMPLES.map((one) => (
                  <Button key={one.label} look="small" onClick={() => source.openExample(one)}>
                    {one.label}
                  </Button>
                ))}
              </div>
            </>
          )}
        </>
      )}
    </section>
  );
}

function describe({ example, files, reading }: Source): string {
  if (example) return example.description;
  if (!files.choices) return "Add the choices to get an allocation.";
  if (!reading.value) return files.choices.name;
  const { applicants, places } = reading.value.problem;
  const seats = places.reduce((sum, { capacity = 1 }) => sum + capacity, 0);
  return `${count(applicants.length, "applicant")}, and ${count(places.length, "place")} with ${count(seats, "seat")} in all.`;
}

/** Whether the default of one seat a place leaves too few, as when a survey export comes without its places. */
function lacksSeats({ reading, options }: Source): boolean {
  const { applicants = [], places = [] } = reading.value?.problem ?? {};
  const isDefault = options.capacity === undefined && places.every(({ capacity }) => capacity === undefined);
  return isDefault && places.length < applicants.length;
}
