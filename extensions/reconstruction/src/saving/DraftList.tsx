import {
  deleteDrafts,
  draftChanges,
  draftDaysOf,
  expiryMsOf,
  readDrafts,
  writeDrafts,
  type Draft,
} from '@vessel3d/host/drafts';
import { hasUidsOf, hasUnsavedWork, isDraftOf } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Action, Disclosure, Note, useOpenCase, useStore } from '@vessel3d/host/ui';
import { useEffect, useState, type ReactElement } from 'react';

const text = strings.storedWork.drafts;

/** Every draft in this browser, of any study, for the user to clear. */
export function DraftList(): ReactElement {
  return (
    <Disclosure title={text.title}>
      <Drafts />
    </Disclosure>
  );
}

function Drafts(): ReactElement | null {
  const open = useOpenCase();
  const changeCount = useStore(draftChanges);
  const [drafts, setDrafts] = useState<Draft[]>();
  const [cleared, setCleared] = useState<Draft[]>([]);
  useEffect(() => void readDrafts().then(setDrafts), [changeCount]);
  if (!drafts) return null;

  const report = (error: unknown): void => open.report(error);
  function clear(chosen: Draft[]): void {
    deleteDrafts(chosen).then(() => setCleared((earlier) => [...earlier, ...chosen]), report);
  }
  // One that has been written again since is newer than the one that was cleared.
  const gone = cleared.filter(({ key }) => !drafts.some((one) => one.key.join() === key.join()));
  return (
    <>
      {gone.length > 0 && (
        <Action onClick={() => void writeDrafts(gone).then(() => setCleared([]), report)}>
          {text.bringBack(gone.length)}
        </Action>
      )}
      {drafts.map((draft) => (
        <DraftRow key={draft.key.join()} draft={draft} onClear={() => clear([draft])} />
      ))}
      {drafts.length > 1 && <Action onClick={() => clear(drafts)}>{text.clearAll}</Action>}
      {!drafts.length && (
        <Note>{draftDaysOf(open.host.settings) === 0 ? text.noneKept : text.none}</Note>
      )}
    </>
  );
}

function DraftRow({ draft, onClear }: { draft: Draft; onClear: () => void }): ReactElement {
  const open = useOpenCase();
  const isUnsaved = useStore(open.store, hasUnsavedWork);
  const isOwn = isDraftOf(open.runs, draft);
  const isStranger = !isOwn && hasUidsOf(open.runs, draft);
  const isOfStudy = draft.studyUid === open.studyUid;
  const ofStudy = isOfStudy ? text.ofThisStudy : text.ofStudy(draft.studyUid);
  const name = isOwn ? text.ofTheseRuns : isStranger ? text.ofSameUids : ofStudy;
  return (
    <div role="group" aria-label={name} className="v3d-list">
      <span title={draft.studyUid}>{name}</span>
      <Note>{text.term(draft.keptAtMs, expiryMsOf(draft, open.host.settings))}</Note>
      <div className="v3d-buttons">
        {!isOfStudy && (
          <Action onClick={() => location.assign(addressOf(draft.studyUid))}>
            {text.openStudy}
          </Action>
        )}
        {isStranger && (
          <Action
            title={text.openHereHint}
            obstacle={isUnsaved ? text.wouldReplace : null}
            onClick={() =>
              void open.session.openDraft(draft).catch((error: unknown) => open.report(error))
            }
          >
            {text.openHere}
          </Action>
        )}
        <Action onClick={onClear}>{text.clear}</Action>
      </div>
    </div>
  );
}

/** This page with another study. Data sources differ in how they spell the parameter. */
function addressOf(studyUid: string): URL {
  const address = new URL(location.href);
  for (const name of [...address.searchParams.keys()]) {
    if (/^StudyInstanceUIDs$/i.test(name)) address.searchParams.set(name, studyUid);
    else if (/InstanceUID/i.test(name)) address.searchParams.delete(name);
  }
  return address;
}
