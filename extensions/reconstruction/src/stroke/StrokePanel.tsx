import { occlusionText } from '@vessel3d/core/analysis/stroke';
import { leadOf } from '@vessel3d/core/case';
import { meanOf } from '@vessel3d/core/math';
import { PHASES } from '@vessel3d/core/run';
import { strings, translated } from '@vessel3d/host/strings';
import {
  Action,
  InCase,
  InSession,
  Note,
  PictureView,
  Section,
  useComputed,
  useOpenCase,
  usePerfusionFacts,
  useSession,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import { Fragment, useCallback, useEffect, type ReactElement } from 'react';
import { putToolsDown } from '../correcting/actions';
import { readingOf } from '../reading/reading-state';
import { want } from '../study/follow-study';
import { lookOf, problemOf, rowOf, studyOf } from '../study/study-state';
import { editOcclusions, markedIn, markingOf } from './occlusions';
import { Passes } from './Passes';

const text = strings.stroke;
const PICTURES = [...PHASES, 'composite'] as const;

function StrokePanel(): ReactElement {
  const session = useSession();
  useEffect(() => want(session, { wantsPasses: true }), [session]);
  return (
    <>
      <div className="v3d-column">
        <Note>{text.caveat}</Note>
      </div>
      <InCase>
        <Section title={text.occlusion}>
          <Occlusions />
        </Section>
      </InCase>
      <Section title={text.passes}>
        <Passes />
      </Section>
      <InCase>
        <Section title={text.phases}>
          <Phases />
        </Section>
      </InCase>
    </>
  );
}

function Occlusions(): ReactElement {
  const open = useOpenCase();
  const row = rowOf(useStore(studyOf(open.session)), open);
  const isEdited = useStore(open.store).work.stroke?.occlusions !== undefined;
  const asked = useStore(markingOf(open), (state) => state.asked);
  useStore(readingOf(open), (state) => state.shaped);
  const marked = markedIn(open);
  if (!marked) {
    const isOver = !row || row.runs.length < 2 || lookOf(row);
    return <Note>{(row && problemOf(row)) ?? (isOver ? text.noLook : text.looking)}</Note>;
  }
  const { occlusions, isScaled, isRough } = marked;
  function ask(at: number): void {
    putToolsDown(open);
    markingOf(open).setState({ asked: at });
  }
  return (
    <>
      {occlusions.map((occlusion, at) => (
        <Fragment key={at}>
          <p className="v3d-heading">{occlusionText(occlusion, isScaled)}</p>
          {occlusion.collateralDelayS && (
            <Note>{text.collaterals(strings.viewing.seconds(occlusion.collateralDelayS))}</Note>
          )}
          <div className="v3d-buttons">
            <Action onClick={() => ask(at)}>{text.move}</Action>
            <Action onClick={() => editOcclusions(open, (marks) => marks.toSpliced(at, 1))}>
              {text.dismiss}
            </Action>
          </div>
        </Fragment>
      ))}
      {!occlusions.length && <Note>{isEdited ? text.noneLeft : text.noneFound}</Note>}
      {isRough && <Note>{text.isRough}</Note>}
      <div className="v3d-buttons">
        <Action onClick={() => ask(occlusions.length)}>{text.add}</Action>
        {isEdited && (
          <Action onClick={() => editOcclusions(open, () => undefined)}>{text.restore}</Action>
        )}
      </div>
      {asked !== null && <Note tone="warning">{text.clickPlace}</Note>}
    </>
  );
}

function Phases(): ReactElement | null {
  const open = useOpenCase();
  const { views } = leadOf(useWork());
  const facts = usePerfusionFacts();
  const pictures = useComputed(
    useCallback(
      () => Promise.all(views.map((view) => open.compute((worker) => worker.phasePictures(view)))),
      [open, views],
    ),
  );
  if (!facts || !pictures) return null;
  const circulationS = meanOf(facts.flatMap(({ phases }) => phases?.circulationS ?? []));
  const obstacle = facts.every((plane) => plane.obstacle) && facts[0].obstacle;
  return (
    <>
      <Note>
        {circulationS
          ? text.circulation(strings.viewing.seconds(circulationS))
          : text.noCirculation}
      </Note>
      {obstacle && <Note>{translated(obstacle)}</Note>}
      {PICTURES.filter((phase) => pictures.some((plane) => plane[phase])).map((phase) => (
        <div key={phase}>
          {text.phaseNames[phase]}
          <div className="v3d-pictures">
            {pictures.map((plane, at) => (
              <PictureView key={at} picture={plane[phase]} label={text.phaseNames[phase]} />
            ))}
          </div>
          {phase === 'composite' && <Note>{text.phaseKey}</Note>}
        </div>
      ))}
    </>
  );
}

export const strokePanel = (
  <InSession>
    <StrokePanel />
  </InSession>
);
