import { addedViewsOf } from '@vessel3d/core/case';
import { injectionLabel } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Note, SelectField, useOpenCase, useStore, useWork } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { setSecondPair } from './actions';
import { measuringOf } from './measuring-state';

const text = strings.measuring;
const NONE = 'none';

export function SecondPair(): ReactElement {
  const open = useOpenCase();
  const study = useStore(open.session.store, (state) => state.study);
  const placed = useStore(measuringOf(open), (state) => state.found?.secondPair);
  const added = addedViewsOf(useWork());
  const others = (study?.pairs ?? []).filter(({ runs }) =>
    runs.every((run) => !open.runs.includes(run)),
  );
  const chosen = others.findIndex(
    ({ runs }) =>
      runs[0].description.id === added[0]?.runId || runs[1].description.id === added[0]?.runId,
  );
  if (!others.length && !added.length)
    return <Note>{`${text.secondPairHint} ${text.noOtherPair}`}</Note>;
  return (
    <>
      <SelectField
        label={text.secondPair}
        value={added.length ? String(chosen) : NONE}
        choices={[
          { value: NONE, label: text.noSecondPair },
          ...others.map((pair, at) => ({ value: String(at), label: injectionLabel(pair.runs) })),
        ]}
        onChange={(value) =>
          void setSecondPair(open, value === NONE ? [] : others[Number(value)].runs)
        }
      />
      {!added.length && <Note>{text.secondPairHint}</Note>}
      {placed?.problem && <Note tone="warning">{placed.problem}</Note>}
      {placed?.shiftMm && (
        <Note>
          {text.placed(
            strings.reading.millimetres(Math.hypot(...placed.shiftMm)),
            strings.percent(placed.iodineShare ?? 0),
          )}
        </Note>
      )}
    </>
  );
}
