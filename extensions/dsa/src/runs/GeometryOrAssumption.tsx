import { statedFacing, withLead, withOrientations } from '@vessel3d/core/case';
import {
  askedOrientations,
  needsOrientations,
  orientationQuestionOf,
  viewOf,
} from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import {
  Action,
  Note,
  SelectField,
  SwitchField,
  useOpenCase,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { GeometryForms } from './GeometryForm';
import { geometryOf } from './run-geometry';

const text = strings.geometry;

/** The geometry forms and, for an export that has lost its geometry, the way round them. */
export function GeometryOrAssumption(): ReactElement {
  const open = useOpenCase();
  const work = useWork();
  const [acquisition] = work.acquisitions;
  const faces = acquisition.assumedLateralFaces;
  const isLacking = open.runs.some(
    ({ description }) => geometryOf(work, description).missing.length,
  );
  const canAssume =
    open.runs.length === 2 && !acquisition.comparison && (faces !== undefined || isLacking);

  /** The letters are asked for anew, since they were those of the other plane or of other angles. */
  function setFrontal(runId: string): void {
    const runs = open.runs
      .map(({ description }) => description)
      .toSorted((a, b) => Number(b.id === runId) - Number(a.id === runId));
    const assumed = {
      views: runs.map(({ id }) => viewOf(work, id)),
      assumedLateralFaces: statedFacing(runs) ?? 'left',
    };
    const unanswered = new Map(runs.map(({ id }) => [id, undefined]));
    open.edit((now) => withOrientations(withLead(now, assumed), unanswered));
  }
  function stopAssuming(): void {
    open.edit((now) => withLead(now, { assumedLateralFaces: undefined }));
  }
  return (
    <>
      {canAssume && (
        <SwitchField
          label={text.assume}
          value={faces !== undefined}
          onChange={(isOn) => (isOn ? setFrontal(open.runIds[0]) : stopAssuming())}
        />
      )}
      {faces ? (
        <>
          <SelectField
            label={text.frontal}
            value={acquisition.views[0].runId}
            choices={open.runIds.map((value, plane) => ({ value, label: strings.planes[plane] }))}
            onChange={setFrontal}
          />
          <Note tone="warning">{text.assumed}</Note>
        </>
      ) : (
        <GeometryForms />
      )}
      <ReopenOrientation />
    </>
  );
}

function ReopenOrientation(): ReactElement | null {
  const open = useOpenCase();
  const question = orientationQuestionOf(open);
  useStore(question);
  useStore(open.store);
  if (!needsOrientations(open) || askedOrientations(open).length) return null;
  return (
    <Action variant="ghost" onClick={() => question.setState({ isReopened: true })}>
      {strings.orientation.reopen}
    </Action>
  );
}
