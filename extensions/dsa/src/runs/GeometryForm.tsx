import {
  DIRECTIONS,
  enteredGeometrySchema,
  type Direction,
  type EnteredGeometry,
  type GeometryField,
  type KnownGeometry,
} from '@vessel3d/core/geometry';
import type { RunDescription } from '@vessel3d/core/run';
import { viewOf, withView } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import {
  Disclosure,
  Note,
  NumberField,
  SelectField,
  useOpenCase,
  useWork,
} from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { sideLabel } from '../comparison/compared';
import { geometryOf } from './run-geometry';

const SCALARS = [
  'primaryAngleDeg',
  'secondaryAngleDeg',
  'sourceToDetectorMm',
  'sourceToIsocentreMm',
] as const;
const text = strings.geometry;

function limitsOf(field: (typeof SCALARS)[number] | 'pixelSpacingMm'): {
  min: number;
  max: number;
} {
  const { shape } = enteredGeometrySchema;
  const number =
    field === 'pixelSpacingMm'
      ? shape[field].unwrap().unwrap().def.items[0]
      : shape[field].unwrap();
  return { min: number.minValue ?? -Infinity, max: number.maxValue ?? Infinity };
}

function provenanceOf(value: KnownGeometry[GeometryField]): string | undefined {
  if (value?.from === 'estimated') return text.estimated(value.note ?? '');
  return value?.from === 'entered' ? text.entered : undefined;
}

export function GeometryForms(): ReactElement[] {
  return useOpenCase().runs.map(({ description }, plane) => (
    <GeometryForm key={plane} run={description} plane={plane} />
  ));
}

function GeometryForm({ run, plane }: { run: RunDescription; plane: number }): ReactElement {
  const open = useOpenCase();
  const name = sideLabel(useWork(), run.id) ?? strings.planes[plane];
  const { known, missing, problems, warnings } = geometryOf(useWork(), run);

  /** Undefined goes back to what the header says. */
  function enter<Field extends GeometryField>(field: Field, value: EnteredGeometry[Field]): void {
    const stated = run.geometry[field];
    const isHeaders =
      stated?.from === 'header' && JSON.stringify(stated.value) === JSON.stringify(value);
    open.edit((work) =>
      withView(work, run.id, {
        geometry: { ...viewOf(work, run.id).geometry, [field]: isHeaders ? undefined : value },
      }),
    );
  }

  const orientation = known.orientation?.value;
  const directions = DIRECTIONS.map((value) => ({ value, label: text.directions[value] }));
  const status = problems.length ? text.incomplete : warnings.length ? text.partlyEstimated : '';
  return (
    <Disclosure title={text.title(name, status)} startsOpen={problems.length > 0}>
      {problems.length > 0 && (
        <Note tone="warning">{missing.length ? text.ask : text.correct(problems)}</Note>
      )}
      {SCALARS.map((field) => (
        <NumberField
          key={field}
          label={text.fields[field]}
          {...limitsOf(field)}
          value={known[field]?.value ?? null}
          placeholder={text.missing}
          note={provenanceOf(known[field])}
          onChange={(value) => enter(field, value ?? undefined)}
        />
      ))}
      <NumberField
        label={text.fields.pixelSpacingMm}
        {...limitsOf('pixelSpacingMm')}
        value={known.pixelSpacingMm?.value[1] ?? null}
        placeholder={text.missing}
        note={provenanceOf(known.pixelSpacingMm)}
        onChange={(value) => enter('pixelSpacingMm', value === null ? undefined : [value, value])}
      />
      {orientation && (
        <>
          <SelectField<Direction>
            label={text.right}
            value={orientation[0]}
            choices={directions}
            onChange={(right) => enter('orientation', [right, orientation[1]])}
          />
          <SelectField<Direction>
            label={text.bottom}
            value={orientation[1]}
            choices={directions}
            onChange={(down) => enter('orientation', [orientation[0], down])}
          />
          {known.orientation?.from === 'estimated' && (
            <Note>{provenanceOf(known.orientation)}</Note>
          )}
        </>
      )}
      {run.problems.length > 0 && <Note>{text.headerFaults(run.problems)}</Note>}
    </Disclosure>
  );
}
