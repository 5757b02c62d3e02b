import type { Region } from '@vessel3d/core/trace';
import { strings } from '@vessel3d/host/strings';
import { Action, Icons, NameInput, SelectField, useOpenCase, useWork } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { mapRegions, regionsOf } from './regions';

const text = strings.arrival;
const NO_REFERENCE = 'none';

export function RegionList(): ReactElement {
  const open = useOpenCase();
  const regions = regionsOf(useWork(), open.runIds);
  const editRegions = (change: (region: Region) => Region | null): void =>
    open.edit((work) => mapRegions(work, change));

  return (
    <>
      {regions.map((listed) => (
        <div key={listed.id} className="v3d-region-row">
          <span className="v3d-swatch" style={{ background: listed.colour }} />
          <NameInput
            label={text.nameOf(listed.name)}
            value={listed.name}
            maxLength={64}
            onChange={(name) =>
              editRegions((region) => (region.id === listed.id ? { ...region, name } : region))
            }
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
