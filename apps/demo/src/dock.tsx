import { useState } from "preact/hooks";
import { MoveList } from "./allocation/move-list.js";
import type { Allocation, Session } from "./state/use-session.js";
import { Button } from "./ui/fields.js";
import { TaskStatus } from "./ui/task-status.js";
import { count } from "./wording.js";

const MOST_MOVES = 3;

/** Stays in view wherever a change was made, and tells what came of it: progress, a conflict, or who moved. */
export function Dock({
  session: { solving, undo, keepBest },
  allocation,
}: {
  session: Session;
  allocation: Allocation;
}) {
  const [dismissed, dismiss] = useState<Allocation>();
  const isStuck = solving.status === "failed" || solving.status === "cancelled";
  const moves = solving.status === "idle" && dismissed !== allocation ? allocation.moves : undefined;
  const undoButton = undo && (
    <Button look="small" onClick={undo}>
      Undo
    </Button>
  );
  return (
    <aside class={`dock stack ${solving.status}`} aria-label="Progress and last change" aria-live="polite">
      <TaskStatus task={solving} doing="Allocating" onKeepBest={keepBest} />
      {isStuck && (
        <div class="row spread">
          <span class="muted">The page still shows the allocation from before.</span>
          {undoButton}
        </div>
      )}
      {moves && (
        <>
          <div class="row spread">
            <strong>{moves.length > 0 ? `${count(moves.length, "applicant")} moved` : "Nobody moved"}</strong>
            <div class="row">
              {moves.length > 0 && <a href="#changes">See all</a>}
              {undoButton}
              <Button look="small" icon="close" label="Dismiss" onClick={() => dismiss(allocation)} />
            </div>
          </div>
          {moves.length > 0 && <MoveList moves={moves.slice(0, MOST_MOVES)} />}
        </>
      )}
    </aside>
  );
}
