import { useEffect, useState } from "preact/hooks";
import { AllocationSection } from "./allocation/allocation-section.js";
import { ChangesSection } from "./changes/changes-section.js";
import { CompareSection } from "./compare/compare-section.js";
import { Dock } from "./dock.js";
import { DownloadSection } from "./download-section.js";
import { FilesPanel } from "./files/files-panel.js";
import { Headline } from "./headline.js";
import { useSession } from "./state/use-session.js";
import { useSource } from "./state/use-source.js";
import { Icon } from "./ui/icon.js";
import { TaskStatus } from "./ui/task-status.js";
import { Walkthrough } from "./walkthrough/walkthrough.js";

export function App() {
  const source = useSource();
  const session = useSession(source.reading.value?.problem, source.dataset);
  const { problem, allocation, solving } = session;
  useWarningOnLeaving(!source.example && (session.edits.length > 0 || session.published !== undefined));
  const [ticked, setTicked] = useState<string[]>([]);
  const isBusy = source.reading.status === "running" || solving.status === "running";
  const isOutOfDate = solving.status !== "idle";
  return (
    <>
      <header class="masthead">
        <div class="page">
          <h1>Fair matching</h1>
          <p class="muted tagline">People to places, by their ranked choices</p>
          <nav aria-label="Sections">
            <a href="#files">Files</a>
            {problem && <a href="#compare">Compare</a>}
            {allocation && <a href="#allocation">Allocation</a>}
            {allocation && <a href="#download">Download</a>}
            <a href="#walkthrough">How it works</a>
          </nav>
        </div>
      </header>
      <main class="page" aria-busy={isBusy}>
        <FilesPanel source={source} isSolved={allocation !== undefined} />
        {allocation ? (
          <Headline session={session} allocation={allocation} />
        ) : (
          <div class="first-solve">
            <TaskStatus task={solving} doing="Allocating" onKeepBest={session.keepBest} />
          </div>
        )}
        {problem && <CompareSection session={session} />}
        {allocation && <AllocationSection session={session} allocation={allocation} />}
        {(allocation || session.edits.length > 0) && <ChangesSection session={session} />}
        {allocation && (
          <DownloadSection
            source={source}
            ticked={ticked}
            onTick={setTicked}
            allocation={allocation}
            isOutOfDate={isOutOfDate}
          />
        )}
        <Walkthrough isIdle={!isBusy && solving.status !== "done"} />
      </main>
      <footer class="page muted">
        <Icon name="lock" /> Everything happens in this browser tab. Nothing is uploaded or stored.
      </footer>
      {allocation && <Dock session={session} allocation={allocation} />}
    </>
  );
}

/** Nothing is stored, so closing the tab would lose the visitor's changes. */
function useWarningOnLeaving(isWanted: boolean): void {
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (isWanted) addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [isWanted]);
}
