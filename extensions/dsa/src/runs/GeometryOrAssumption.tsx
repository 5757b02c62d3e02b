import type { Acquisition } from '@vessel3d/core/case';
import { viewOf } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Note, SelectField, SwitchField, useOpenCase, useWork } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { GeometryForms } from './GeometryForm';
import { geometryOf } from './run-geometry';

const text = strings.geometry;
const SIDES = ['left', 'right'] as const;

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

  function assume(change: Partial<Acquisition>): void {
    open.edit((now) => ({ ...now, acquisitions: [{ ...acquisition, ...change }] }));
  }
  function setFrontal(runId: string): void {
    const order = [runId, ...open.runIds.filter((other) => other !== runId)];
    assume({ views: order.map((id) => viewOf(work, id)), assumedLateralFaces: faces ?? 'left' });
  }
  return (
    <>
      {canAssume && (
        <SwitchField
          label={text.assume}
          value={faces !== undefined}
          onChange={(isOn) =>
            isOn ? setFrontal(open.runIds[0]) : assume({ assumedLateralFaces: undefined })
          }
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
          <SelectField
            label={text.lateral}
            value={faces}
            choices={SIDES.map((value) => ({ value, label: text.faces[value] }))}
            onChange={(assumedLateralFaces) => assume({ assumedLateralFaces })}
          />
          <Note tone="warning">{text.assumed}</Note>
        </>
      ) : (
        <GeometryForms />
      )}
    </>
  );
}
