import { leadOf, withLead } from '@vessel3d/core/case';
import { INJECTED_ARTERIES, type InjectedArtery } from '@vessel3d/core/vessel';
import { strings } from '@vessel3d/host/strings';
import { SelectField, useOpenCase, useStore, useWork } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';

const text = strings.naming;
const FOUND = 'found';
const CHOICES = INJECTED_ARTERIES.flatMap((artery) =>
  (['left', 'right'] as const).map((side): InjectedArtery => ({ artery, side })),
);

/** A change outdates the result, whose names rest on it. */
export function InjectionField(): ReactElement {
  const open = useOpenCase();
  const stated = leadOf(useWork()).injection;
  const found = useStore(open.store, ({ result }) =>
    result?.basis && !leadOf(result.basis).injection ? result.report.injection : undefined,
  );
  return (
    <SelectField
      label={text.injection}
      value={stated ? text.injected(stated) : FOUND}
      choices={[
        { value: FOUND, label: text.foundInjection(found) },
        ...CHOICES.map(text.injected).map((label) => ({ value: label, label })),
      ]}
      onChange={(label) =>
        open.edit((work) =>
          withLead(work, { injection: CHOICES.find((choice) => text.injected(choice) === label) }),
        )
      }
    />
  );
}
