import { messageOf } from '@vessel3d/core/basics';
import type { Case } from '@vessel3d/core/case';
import { obstacleTo3d } from '@vessel3d/core/findings';
import type { DicomObject } from '@vessel3d/dicom/write';
import { download, hasArchive, storeAndConfirm } from '@vessel3d/host/ohif';
import {
  afterStoringOutput,
  afterStoringVolume,
  isResultOutdated,
  perCase,
  resultToSave,
  storedOutputs,
  type CaseState,
  type OpenCase,
} from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import type { Written } from '@vessel3d/host/worker';
import { activityOf, type Outcome, type SavedKind } from '../activity';
import { listReport } from '../saved-report/list-report';
import { obstacleToSaving, pendingIn } from './pending';

const text = strings.save;

interface Part {
  kind: SavedKind;
  objects: DicomObject[];
  onStored(): void;
}

/** A retry sends the same bytes under the same UID, so an archive never gets one save twice. */
const lastWritten = perCase((): { json?: string; object?: DicomObject } => ({}));

const namesOf = (parts: readonly Part[]): string =>
  text.listOf(parts.map(({ kind }) => text.kinds[kind].name));

function downloadParts(parts: readonly Part[]): void {
  for (const { fileName, bytes } of parts.flatMap(({ objects }) => objects))
    download(fileName, bytes, 'application/dicom');
}

/** What a save would store at this moment, whatever has been edited since one failed. */
export async function downloadUnsaved(open: OpenCase): Promise<void> {
  const activity = activityOf(open);
  activity.setState({ isSaving: true });
  try {
    await open.settled();
    downloadParts(await writeParts(open, open.store.getState()));
  } catch (error) {
    open.report(error);
  }
  activity.setState({ isSaving: false });
}

/** Stores what is ticked, or downloads it where the viewer has no archive. */
export async function saveToStudy(open: OpenCase): Promise<void> {
  const activity = activityOf(open);
  const obstacle = obstacleToSaving(open);
  if (obstacle) return open.notify(obstacle, 'info');
  activity.setState({ isSaving: true, outcome: null });
  const outcome = await save(open).catch((error: unknown): Outcome => ({
    tone: 'error',
    message: text.failed(messageOf(error)),
  }));
  activity.setState({ isSaving: false, outcome });
  // The panel may be showing another pair by now.
  if (open.signal.aborted)
    open.notify(outcome.message, outcome.tone === 'hint' ? 'info' : outcome.tone);
}

async function save(open: OpenCase): Promise<Outcome> {
  await open.settled();
  const state = open.store.getState();
  const isLeftOut =
    isResultOutdated(state) && Boolean(state.result?.unsaved ?? state.result?.model);
  const succeeded = (message: string): Outcome =>
    isLeftOut
      ? { tone: 'warning', message: `${message} ${text.resultLeftOut}` }
      : { tone: 'success', message, of: { work: state.work, result: state.result } };
  const parts = await writeParts(open, state);
  if (!hasArchive(open.host)) {
    downloadParts(parts);
    return succeeded(text.downloaded(namesOf(parts)));
  }
  const heldBefore: Part[] = [];
  for (const [index, part] of parts.entries()) {
    try {
      const wereThere: boolean[] = [];
      for (const object of part.objects) wereThere.push(await storeAndConfirm(open.host, object));
      if (part.kind !== 'case' && wereThere.every(Boolean)) heldBefore.push(part);
    } catch (error) {
      const cause = messageOf(error);
      const message = index
        ? text.failedInPart(namesOf(parts.slice(0, index)), namesOf(parts.slice(index)), cause)
        : text.failed(cause);
      return { tone: 'error', message, isRefused: true };
    }
    part.onStored();
    // The next study may be open by now.
    if (part.kind === 'report' && !open.session.signal.aborted)
      listReport(open.host, part.objects[0]).catch((error: unknown) => open.report(error));
  }
  const outcome = succeeded(text.stored(namesOf(parts), namesOf(heldBefore)));
  const isShared = await open.session.hasSaveFromElsewhere(open.studyUid).catch(() => false);
  return isShared
    ? { tone: 'warning', message: `${outcome.message} ${strings.storedWork.savedMeanwhile}` }
    : outcome;
}

/** The case goes last, so that one in the study never names an object that is not. */
async function writeParts(open: OpenCase, state: CaseState): Promise<Part[]> {
  const { outputs, withCase } = pendingIn(open);
  const result = resultToSave(state);
  const input = open.toCase();
  const parts: Part[] = [];
  const isVolumeWithheld = result?.unsaved && obstacleTo3d(input) !== null;
  if (result?.unsaved && !isVolumeWithheld) {
    const onStored = (): void => open.store.setState((now) => afterStoringVolume(now, result));
    parts.push({ kind: 'volume', objects: [result.unsaved], onStored });
  }
  const hasTree = input.result?.model && !input.result.outdated;
  const written: Written =
    hasTree || outputs.length
      ? await open.compute((worker) => worker.writeOutputs(input, open.sources, outputs))
      : { objects: {} };
  const kinds = new Set(storedOutputs(state));
  for (const kind of outputs) {
    const objects = written.objects[kind];
    if (!objects) continue;
    kinds.add(kind);
    const onStored = (): void => open.store.setState((now) => afterStoringOutput(now, state, kind));
    if (objects.length) parts.push({ kind, objects, onStored });
    else onStored();
  }
  if (!withCase) return parts;
  const treeVolumeUid = kinds.has('volume') ? written.volumeUid : undefined;
  const saved: Case = {
    ...input,
    outputs: [...kinds].sort(),
    result: input.result && {
      ...input.result,
      report: written.report ?? input.result.report,
      volumeUid: hasTree || isVolumeWithheld ? treeVolumeUid : input.result.volumeUid,
    },
  };
  const object = await writeCase(open, saved);
  const onStored = (): void => open.markSaved({ uid: object.sopInstanceUid, case: saved }, state);
  return [...parts, { kind: 'case', objects: [object], onStored }];
}

async function writeCase(open: OpenCase, saved: Case): Promise<DicomObject> {
  const last = lastWritten(open);
  const json = JSON.stringify(saved);
  if (last.object && last.json === json) return last.object;
  const object = await open.compute((worker) => worker.writeCase(saved, open.caseSources));
  Object.assign(last, { json, object });
  return object;
}
