import { ETICI, type Etici } from '@vessel3d/core/analysis/stroke';
import { SHADES } from '@vessel3d/core/study';
import { startTimeOf } from '@vessel3d/dicom/read';
import { TERRITORY_TOOL, TOOL_GROUPS } from '@vessel3d/host/ohif';
import { caseKey, injectionLabel, type Session } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import {
  Action,
  ListButton,
  Note,
  PictureView,
  SelectField,
  Swatch,
  useSession,
  useStore,
} from '@vessel3d/host/ui';
import type { Pass } from '@vessel3d/host/worker';
import type { ReactElement } from 'react';
import { want } from '../study/follow-study';
import { editRow, hasResult, problemOf, studyOf, type Row } from '../study/study-state';

const text = strings.stroke;

export function Passes(): ReactElement {
  const session = useSession();
  const { rows, summary, working, wantsAll } = useStore(studyOf(session));
  const passes = (summary?.passes ?? []).flatMap((artery) =>
    artery.flatMap((pass, number) => {
      const row = rows.find(({ key }) => key === pass.key);
      return row ? <PassTile key={pass.key} pass={pass} row={row} number={number} /> : [];
    }),
  );
  return (
    <>
      {passes}
      {passes.length > 0 && (
        <Note>
          <Swatch colour={SHADES.missing} /> {text.shades.missing} <Swatch colour={SHADES.lost} />{' '}
          {text.shades.lost}
        </Note>
      )}
      {summary?.passes
        .flat()
        .some(({ key }) =>
          rows.some((row) => row.key === key && !hasResult(row) && !problemOf(row)),
        ) && (
        <>
          <Note>{text.areRough}</Note>
          <Action
            obstacle={wantsAll ? strings.study.states.working : null}
            onClick={() => want(session, { wantsAll: true })}
          >
            {strings.study.reconstructAll}
          </Action>
        </>
      )}
      {(working ?? !passes.length) && <Note>{working ? text.morePasses : text.noPasses}</Note>}
    </>
  );
}

async function redraw(session: Session, { runs }: Row): Promise<void> {
  const { shown } = session.store.getState();
  if (caseKey(shown) !== caseKey(runs)) await session.show(runs);
  session.host.runCommand('setToolActiveToolbar', {
    toolName: TERRITORY_TOOL,
    toolGroupIds: [TOOL_GROUPS.planes],
  });
}

function PassTile({ pass, row, number }: { pass: Pass; row: Row; number: number }): ReactElement {
  const session = useSession();
  const isShown = useStore(
    session.store,
    ({ shown }) => shown.length > 0 && caseKey(shown) === row.key,
  );
  const title = number ? text.pass(number) : text.before;
  const { runs } = row;
  return (
    <div role="group" aria-label={title} className="v3d-stack">
      <ListButton
        isChosen={isShown}
        title={strings.study.open(injectionLabel(runs))}
        onClick={() => void session.show(runs)}
      >
        <span className="v3d-spread">
          <span>{title}</span>
          <span>{startTimeOf(runs[0].description)}</span>
        </span>
        <span className="v3d-pictures">
          {pass.pictures.map((picture, plane) => (
            <PictureView key={plane} picture={picture} label={strings.planes[plane]} />
          ))}
        </span>
      </ListButton>
      {number ? (
        <Grading pass={pass} row={row} />
      ) : (
        <Action title={strings.tools.territory.hint} onClick={() => void redraw(session, row)}>
          {text.redraw}
        </Action>
      )}
    </div>
  );
}

function Grading({ pass: { reperfusion, isTurned }, row }: { pass: Pass; row: Row }): ReactElement {
  const session = useSession();
  const confirmed = row.store?.getState().work.stroke?.grade;
  const { share = null, proposedGrade = null, restsOnArteries, lost = [] } = reperfusion ?? {};
  const confirm = (grade: Etici): void =>
    void editRow(session, row, (work) => ({ ...work, stroke: { ...work.stroke, grade } }));
  return (
    <>
      <p>
        {share !== null
          ? text.share(strings.percent(share))
          : reperfusion
            ? text.leavesField
            : text.notAligned}
      </p>
      {share !== null && restsOnArteries && <Note>{text.restsOnArteries}</Note>}
      {isTurned && <Note>{text.isTurned}</Note>}
      {lost.length > 0 && <Note tone="warning">{text.lost}</Note>}
      <SelectField
        label={text.grade}
        value={confirmed}
        placeholder={text.proposed(proposedGrade)}
        choices={ETICI.map((value) => ({ value, label: value }))}
        onChange={confirm}
      />
      {!confirmed && proposedGrade && (
        <Action onClick={() => confirm(proposedGrade)}>{text.confirm(proposedGrade)}</Action>
      )}
    </>
  );
}
