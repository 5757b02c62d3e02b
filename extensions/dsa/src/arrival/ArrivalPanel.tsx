import { comparedIds } from '@vessel3d/core/case';
import {
  ARRIVAL_METHODS,
  isPerfusion,
  PERFUSION_QUANTITIES,
  QUANTITIES,
  type ArrivalSettings,
} from '@vessel3d/core/run';
import { strings } from '@vessel3d/host/strings';
import {
  InCase,
  InSession,
  Note,
  NumberField,
  PaletteField,
  Section,
  SelectField,
  SliderField,
  SwitchField,
  useOpenCase,
  usePerfusionFacts,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { ComparedCurves } from '../comparison/ComparedCurves';
import { DirectionChoice } from '../comparison/ComparisonChoice';
import { ComparisonNotes, InletChoice } from '../comparison/ComparisonNotes';
import { editAndRefit } from '../tracing/actions';
import {
  clocksOf,
  obstacleToArrival,
  setLook,
  timedPlanes,
  viewingOf,
} from '../viewing/viewing-state';
import { AlongVessel } from './AlongVessel';
import { Curves } from './Curves';
import { PerfusionControls } from './Perfusion';

const text = strings.arrival;

/** A curve needs a few frames before it has a peak and an arrival. */
const SHORTEST_WINDOW_S = 0.5;

function Placeholder({ children }: { children: string }): ReactElement {
  return (
    <div className="v3d-column">
      <Note>{children}</Note>
    </div>
  );
}

function ArrivalPanel(): ReactElement {
  const viewing = viewingOf(useOpenCase());
  const waitingFor = useStore(viewing, ({ facts, failure }) =>
    facts ? null : (failure ?? strings.viewing.subtracting),
  );
  const obstacle = useStore(viewing, obstacleToArrival);
  const isComparing = comparedIds(useWork()) !== null;
  if (obstacle) return <Placeholder>{waitingFor ?? obstacle}</Placeholder>;
  return (
    <>
      {isComparing && (
        <Section title={strings.comparison.title}>
          <DirectionChoice />
          <InletChoice />
          <ComparisonNotes />
        </Section>
      )}
      <Section title={text.map} startsOpen={!isComparing}>
        <MapControls />
      </Section>
      <Section title={text.curves}>{isComparing ? <ComparedCurves /> : <Curves />}</Section>
      <Section title={text.alongVessel}>
        <AlongVessel />
      </Section>
      <Section title={strings.advanced} startsOpen={false}>
        <MethodControls />
      </Section>
    </>
  );
}

function MapControls(): ReactElement {
  const open = useOpenCase();
  const viewing = viewingOf(open);
  const state = useStore(viewing);
  const { look, quantity, windowS } = state;
  const facts = usePerfusionFacts();
  const timesS = timedPlanes(state).flatMap((plane) => clocksOf(open)[plane]);
  const startS = Math.floor(10 * Math.min(...timesS)) / 10;
  const endS = Math.ceil(10 * Math.max(...timesS)) / 10;
  const [fromS, toS] = windowS ?? [startS, endS];
  const slider = { min: startS, max: endS, step: 0.1 };
  function setWindow(from: number, to: number): void {
    if (to - from >= SHORTEST_WINDOW_S)
      viewing.setState({ windowS: from === startS && to === endS ? null : [from, to] });
  }
  return (
    <>
      <SwitchField
        label={text.showMap}
        value={look === 'colour'}
        onChange={(shows) => setLook(open, shows ? 'colour' : 'subtracted')}
      />
      {look === 'colour' && (
        <>
          <SelectField
            label={text.colourBy}
            value={quantity}
            choices={[...QUANTITIES, ...PERFUSION_QUANTITIES].map((value) => ({
              value,
              label: text.quantities[value],
            }))}
            onChange={(next) => viewing.setState({ quantity: next })}
          />
          <PaletteField />
          {isPerfusion(quantity) && facts && <PerfusionControls facts={facts} />}
        </>
      )}
      {look === 'colour' && !isPerfusion(quantity) && (
        <>
          <SliderField
            {...slider}
            label={text.from}
            value={fromS}
            text={strings.viewing.seconds(fromS)}
            onChange={(from) => setWindow(from, toS)}
          />
          <SliderField
            {...slider}
            label={text.until}
            value={toS}
            text={strings.viewing.seconds(toS)}
            onChange={(to) => setWindow(fromS, to)}
          />
        </>
      )}
    </>
  );
}

function MethodControls(): ReactElement {
  const open = useOpenCase();
  const { arrival } = useWork();
  function change(part: Partial<ArrivalSettings>): void {
    editAndRefit(open, open.runIds, (work) => ({ ...work, arrival: { ...work.arrival, ...part } }));
  }
  return (
    <>
      <SelectField
        label={text.method}
        value={arrival.method}
        choices={ARRIVAL_METHODS.map((value) => ({ value, label: text.methods[value] }))}
        onChange={(method) => change({ method })}
      />
      {arrival.method === 'threshold' && (
        <NumberField
          label={text.threshold}
          min={1}
          max={99}
          value={100 * arrival.thresholdShare}
          onChange={(percent) => percent !== null && change({ thresholdShare: percent / 100 })}
        />
      )}
    </>
  );
}

export const arrivalPanel = (
  <InSession>
    <InCase otherwise={<Placeholder>{strings.runs.noCase}</Placeholder>}>
      <ArrivalPanel />
    </InCase>
  </InSession>
);
