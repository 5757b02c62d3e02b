import { messageOf, toDigits } from '@vessel3d/core/basics';
import type { Case } from '@vessel3d/core/case';
import { CHANGE_COLOURS, RAYMOND_ROY, SPASM_RULE, type FollowUp } from '@vessel3d/core/study';
import { injectionLabel, otherStudies, type OpenCase } from '@vessel3d/host/session';
import { strings, translated } from '@vessel3d/host/strings';
import {
  Action,
  Note,
  SelectField,
  SwitchField,
  useComputed,
  useOpenCase,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import type { Compared } from '@vessel3d/host/worker';
import { Fragment, useCallback, useMemo, useState, type ReactElement } from 'react';
import { addMeasurement } from '../measuring/actions';
import { earlierRowOf, followUpBasis, listEarlier } from './jobs';
import { useScene } from './show-scene';
import { hasTree, rowOf, studyOf } from './study-state';

const text = strings.study;
const NONE = 'none';
const LEGEND = (['kept', 'gained', 'lost'] as const).map((kind) => ({
  label: text.changes[kind],
  colour: CHANGE_COLOURS[kind],
}));
const CLASSES = Object.keys(RAYMOND_ROY) as (keyof typeof RAYMOND_ROY)[];

const state = (open: OpenCase, change: Case['study']): void =>
  open.edit((work) => ({ ...work, study: { ...work.study, ...change } }));

export function FollowUpSection(): ReactElement {
  const open = useOpenCase();
  const { session } = open;
  const study = useStore(studyOf(session));
  const wanted = useWork().study?.earlier;
  const [studyUid, setStudyUid] = useState(wanted?.studyUid ?? open.studyUid);
  const others =
    useComputed(useCallback(() => otherStudies(open.session, open.runs[0]), [open])) ?? [];
  const own = rowOf(study, open);
  if (!own || !hasTree(own)) return <Note>{text.needsTree}</Note>;
  const offered = study.rows.filter(
    (row) =>
      row !== own && row.runs.length === 2 && row.runs[0].displaySet.StudyInstanceUID === studyUid,
  );
  const followUp = own.followUp?.basis === followUpBasis(session, own) ? own.followUp : undefined;
  function chooseStudy(chosen: string): void {
    setStudyUid(chosen);
    listEarlier(session, chosen).catch((error: unknown) => open.notify(messageOf(error), 'error'));
  }
  function choose(key: string): void {
    const runId = offered.find((row) => row.key === key)?.runs[0].description.id;
    state(open, {
      earlier: runId === undefined ? undefined : { studyUid, runId },
      raymondRoy: undefined,
    });
  }
  return (
    <>
      {others.length > 0 && (
        <SelectField
          label={text.inStudy}
          value={studyUid}
          choices={[
            { value: open.studyUid, label: text.thisStudy },
            ...others.map((other) => ({ value: other.studyUid, label: text.studyOn(other.date) })),
          ]}
          onChange={chooseStudy}
        />
      )}
      <SelectField
        label={text.earlier}
        value={earlierRowOf(session, own)?.key ?? NONE}
        choices={[
          { value: NONE, label: text.none },
          ...offered.map(({ key, runs }) => ({ value: key, label: injectionLabel(runs) })),
        ]}
        onChange={choose}
      />
      {wanted && !followUp?.basis && <Note>{text.comparing}</Note>}
      {followUp?.problem && <Note tone="warning">{followUp.problem}</Note>}
      {followUp?.compared && <Changes {...followUp.compared} />}
    </>
  );
}

function Changes({ change, scene, carried }: Compared): ReactElement {
  const open = useOpenCase();
  const classes = useWork().study?.raymondRoy ?? [];
  const [isShown, setShown] = useState(true);
  useScene(
    open,
    useMemo(() => (isShown ? { ...scene, legend: LEGEND } : null), [scene, isShown]),
  );
  const size = change.isUnscaled ? strings.reading.unscaledSize : strings.reading.millimetres;
  return (
    <>
      <SwitchField label={text.showChanges} value={isShown} onChange={setShown} />
      {(['lost', 'gained'] as const).flatMap((kind) =>
        change[kind].byVessel.map(({ vessel, lengthMm }) => (
          <Note key={kind + String(vessel)}>
            {text.branches(text.changes[kind], vessel, size(lengthMm))}
          </Note>
        )),
      )}
      {change.segments.length ? <Diameters {...change} /> : <Note>{text.noSegments}</Note>}
      {change.aneurysms.map(({ vessel, before, after }, at) => (
        <Fragment key={at}>
          <Note>
            {text.sac(
              vessel,
              size(before.maximalDiameterMm),
              after && size(after.maximalDiameterMm),
            )}
          </Note>
          <SelectField
            label={text.raymondRoy}
            value={classes[at] ?? undefined}
            choices={CLASSES.map((value) => ({
              value,
              label: `${value}: ${translated(RAYMOND_ROY[value])}`,
            }))}
            onChange={(picked) =>
              state(open, {
                raymondRoy: change.aneurysms.map((_, other) =>
                  other === at ? picked : (classes[other] ?? null),
                ),
              })
            }
          />
        </Fragment>
      ))}
      {carried.length > 0 && (
        <Action onClick={() => carried.forEach((request) => addMeasurement(open, request))}>
          {text.carry(carried.length)}
        </Action>
      )}
    </>
  );
}

function Diameters({ segments, isUnscaled }: FollowUp): ReactElement {
  return (
    <>
      <table className="v3d-figures v3d-diameters" aria-label={text.diameters}>
        <thead>
          <tr>
            <th scope="col">{text.columns.vessel}</th>
            <th scope="col">
              {text.columns.sizes(isUnscaled ? strings.measuring.units.unscaled : 'mm')}
            </th>
            <th scope="col">{text.columns.change}</th>
          </tr>
        </thead>
        <tbody>
          {segments.map(
            ({ vessel, beforeMm, afterMm, changePercent, interval95: [low, high], spasm }) => (
              <tr key={vessel}>
                <th scope="row">
                  {vessel}
                  {spasm !== 'none' && <div className="v3d-warning">{text.spasm[spasm]}</div>}
                </th>
                <td>{[beforeMm, afterMm].map((mm) => toDigits(mm, 1)).join(', ')}</td>
                <td>
                  {toDigits(changePercent, 0)}
                  <div className="v3d-hint">
                    {strings.measuring.range(toDigits(low, 0), toDigits(high, 0))}
                  </div>
                </td>
              </tr>
            ),
          )}
        </tbody>
      </table>
      <Note>{translated(SPASM_RULE)}</Note>
    </>
  );
}
