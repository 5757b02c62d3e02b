import { alignmentOf, comparedIds } from '@vessel3d/core/case';
import { viewOf } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Note, SelectField, useOpenCase, useWork } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { mapRegions, regionsOf } from '../arrival/regions';
import { warningsOf } from './findings';
import { inletRegionOf } from './keep-aligned';

const text = strings.comparison;
const FOUND = 'found';

/** What the clocks are aligned on, and the warnings. */
export function ComparisonNotes(): ReactElement {
  const open = useOpenCase();
  const work = useWork();
  const alignment = alignmentOf(work);
  const region = inletRegionOf(work);
  const [beforeS, afterS] = comparedIds(work)?.map((runId) => viewOf(work, runId).startS) ?? [];
  return (
    <>
      {!alignment && <Note>{text.aligning}</Note>}
      {alignment && alignment.clocks !== 'apart' && (
        <Note>
          {region ? text.alignedOn(region.name) : text.alignedOnFound}{' '}
          {text.later(beforeS - afterS)}
        </Note>
      )}
      {warningsOf(open).map((warning) => (
        <Note key={warning} tone="warning">
          {warning}
        </Note>
      ))}
    </>
  );
}

export function InletChoice(): ReactElement {
  const open = useOpenCase();
  const work = useWork();
  return (
    <SelectField
      label={text.inlet}
      value={inletRegionOf(work)?.id ?? FOUND}
      choices={[
        { value: FOUND, label: text.foundInlet },
        ...regionsOf(work, open.runIds).map(({ id, name }) => ({ value: id, label: name })),
      ]}
      onChange={(id) =>
        open.edit((now) =>
          mapRegions(now, (region) => ({ ...region, isInlet: region.id === id || undefined })),
        )
      }
    />
  );
}
