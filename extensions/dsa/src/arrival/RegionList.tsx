import type { Region } from '@vessel3d/core/trace';
import { strings } from '@vessel3d/host/strings';
import { Action, Icons, Input, SelectField, useOpenCase, useWork } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { mapRegions, regionsOf } from './regions';

const text = strings.arrival;
const NO_REFERENCE = 'none';

export function RegionList(): ReactElement {
  const open = useOpenCase();
  const regions = regionsOf(useWork(), open.runIds);
  const editRegions = (change: (region: Region) => Region | null): void =>
    open.edit((work) => mapRegions(work, change));

  function rename({ id, name: oldName }: Region, typed: string): void {
    const name = typed.trim();
    if (name && name !== oldName)
      editRegions((region) => (region.id === id ? { ...region, name } : region));
  }

  return (
    <>
      {regions.map((listed) => (
        <div key={`${listed.id} ${listed.name}`} className="v3d-region-row">
          <span className="v3d-swatch" style={{ background: listed.colour }} />
          <Input
            aria-label={text.nameOf(listed.name)}
            defaultValue={listed.name}
            maxLength={64}
            onBlur={(event) => rename(listed, event.target.value)}
            onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
          />
          <Action
            variant="ghost"
            size="icon"
            title={text.deleteRegion(listed.name)}
            aria-label={text.deleteRegion(listed.name)}
            onClick={() => editRegions((region) => (region.id === listed.id ? null : region))}
          >
            <Icons.Delete />
          </Action>
        </div>
      ))}
      {regions.length > 0 && (
        <SelectField
          label={text.reference}
          value={regions.find((region) => region.isReference)?.id ?? NO_REFERENCE}
          choices={[
            { value: NO_REFERENCE, label: text.noReference },
            ...regions.map(({ id, name }) => ({ value: id, label: name })),
          ]}
          onChange={(id) =>
            editRegions((region) => ({ ...region, isReference: region.id === id || undefined }))
          }
        />
      )}
    </>
  );
}
