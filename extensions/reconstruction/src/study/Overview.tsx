import { anglesOf } from '@vessel3d/core/analysis/comparison';
import { messageOf } from '@vessel3d/core/basics';
import { verdictOf, withLead } from '@vessel3d/core/case';
import { startTimeOf } from '@vessel3d/dicom/read';
import { hasArchive, notify } from '@vessel3d/host/ohif';
import {
  anglesLabel,
  caseKey,
  hasUnsavedWork,
  injectionLabel,
  runLabel,
  type Session,
  type StudyRun,
} from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import {
  Action,
  Disclosure,
  InCase,
  ListButton,
  Note,
  PictureView,
  Section,
  SelectField,
  useOpenCase,
  useSession,
  useStore,
} from '@vessel3d/host/ui';
import { Fragment, useState, type ReactElement } from 'react';
import { activityOf } from '../activity';
import { InjectionField } from '../naming/InjectionField';
import { saveToStudy } from '../saving/save';
import { want } from './follow-study';
import { arteryOf, hasResult, ownRows, problemOf, studyOf, type Row } from './study-state';

const text = strings.study;
const LATERAL_FROM_DEG = 45;

const isUnsaved = ({ store }: Row): boolean =>
  store !== undefined && hasUnsavedWork(store.getState());

export function Overview(): ReactElement {
  const session = useSession();
  const state = useStore(studyOf(session));
  const unreadable = useStore(session.store, ({ study }) => study?.unreadable);
  const [isSaving, setSaving] = useState(false);
  const rows = ownRows(state);
  const titles = [...new Set(rows.map((row) => strings.naming.injected(arteryOf(row))))];
  const isWaiting = rows.some((row) => row.runs.length === 2 && !hasResult(row) && !problemOf(row));
  function save(): void {
    setSaving(true);
    void saveAll(session, rows.filter(isUnsaved)).finally(() => setSaving(false));
  }
  return (
    <>
      <div className="v3d-column v3d-pinned">
        <div className="v3d-buttons">
          <Action
            variant="default"
            size="lg"
            obstacle={isWaiting || state.wantsAll ? null : text.allDone}
            onClick={() => want(session, { wantsAll: !state.wantsAll })}
          >
            {state.wantsAll ? text.stop : text.reconstructAll}
          </Action>
          <Action
            size="lg"
            obstacle={
              isSaving ? strings.save.isSaving : rows.some(isUnsaved) ? null : text.nothingToSave
            }
            onClick={save}
          >
            {text.saveAll}
          </Action>
        </div>
      </div>
      <Section title={text.overview}>
        {titles.map((title) => (
          <Fragment key={title}>
            <h3 className="v3d-heading">{title}</h3>
            {rows
              .filter((row) => strings.naming.injected(arteryOf(row)) === title)
              .map((row) => (
                <Tile key={row.key} row={row} isWorking={state.working === row.key} />
              ))}
          </Fragment>
        ))}
        {unreadable?.map((reason) => (
          <Note key={reason} tone="warning">
            {reason}
          </Note>
        ))}
        <InCase>
          <Disclosure title={text.mend}>
            <InjectionField />
            <PartnerField />
          </Disclosure>
        </InCase>
      </Section>
    </>
  );
}

/** One that cannot be saved does not stop the others. */
async function saveAll(session: Session, rows: readonly Row[]): Promise<void> {
  let count = 0;
  for (const { runs } of rows) {
    const fault = await session
      .withCase(runs, async (open) => {
        await saveToStudy(open);
        const { outcome } = activityOf(open).getState();
        if (outcome && outcome.tone !== 'error') count++;
        return outcome && outcome.tone !== 'success' ? outcome.message : null;
      })
      .catch(messageOf);
    if (fault) notify(session.host, `${injectionLabel(runs)}: ${fault}`, 'warning');
  }
  if (count && hasArchive(session.host)) notify(session.host, text.savedAll(count), 'success');
}

function stateOf(row: Row): string {
  const result = row.store?.getState().result;
  if (result)
    return hasResult(row)
      ? strings.reconstruction.verdicts[verdictOf(result.report).verdict]
      : text.states.outdated;
  return text.states[problemOf(row) ? 'refused' : row.runs.length < 2 ? 'single' : 'waiting'];
}

function Tile({ row, isWorking }: { row: Row; isWorking: boolean }): ReactElement {
  const session = useSession();
  const isShown = useStore(
    session.store,
    ({ shown }) => shown.length > 0 && caseKey(shown) === row.key,
  );
  const { runs, peaks } = row;
  const problem = problemOf(row);
  const columnOf = ({ description }: StudyRun, plane: number): number =>
    runs.length > 1
      ? plane + 1
      : Math.abs(anglesOf(description.geometry)?.primaryAngleDeg ?? 0) > LATERAL_FROM_DEG
        ? 2
        : 1;
  const notes = [isWorking ? text.states.working : stateOf(row), isUnsaved(row) && text.unsaved];
  return (
    <>
      <ListButton
        isChosen={isShown}
        title={text.open(injectionLabel(runs))}
        onClick={() => void session.show(runs)}
      >
        <span className="v3d-spread">
          <span>{startTimeOf(runs[0].description) ?? runs[0].description.name}</span>
          <span>{notes.filter(Boolean).join(', ')}</span>
        </span>
        <span className="v3d-pictures">
          {runs.map((run, plane) => (
            <span key={plane} style={{ gridColumn: columnOf(run, plane) }}>
              <PictureView picture={peaks?.[plane]} label={runLabel(run)} />
              {anglesLabel(anglesOf(run.description.geometry))}
            </span>
          ))}
        </span>
      </ListButton>
      {problem && <Note tone="warning">{problem}</Note>}
    </>
  );
}

function PartnerField(): ReactElement {
  const { session, runs } = useOpenCase();
  const others =
    useStore(session.store, ({ study }) => study?.runs)?.filter((run) => run !== runs[0]) ?? [];
  async function pair(partner: StudyRun): Promise<void> {
    await session.show([runs[0], partner]);
    session.store.getState().open?.edit((work) => withLead(work, { timing: 'simultaneous' }));
  }
  return (
    <SelectField
      label={text.partner}
      value={runs.length > 1 ? String(others.indexOf(runs[1])) : undefined}
      choices={others.map((run, at) => ({ value: String(at), label: runLabel(run) }))}
      onChange={(at) => void pair(others[Number(at)])}
    />
  );
}
