import { playheadOf } from '@vessel3d/host/planes';
import { strings } from '@vessel3d/host/strings';
import {
  Action,
  Disclosure,
  Icons,
  InCase,
  Note,
  Section,
  Segments,
  SliderField,
  useOpenCase,
  useStore,
} from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { MaskControls } from './MaskControls';
import { togglePlayback } from './playback';
import {
  clocksOf,
  leadingPlane,
  isRolling,
  LOOKS,
  obstacleToArrival,
  setLook,
  scrollTo,
  viewingOf,
  type Look,
} from './viewing-state';

const text = strings.viewing;

export function ViewingSection(): ReactElement {
  return (
    <InCase>
      <Section title={text.title}>
        <LookControls />
        <Timeline />
        <Findings />
        <Disclosure title={text.maskAndShift}>
          <MaskControls />
        </Disclosure>
      </Section>
    </InCase>
  );
}

function LookControls(): ReactElement {
  const open = useOpenCase();
  const viewing = viewingOf(open);
  const look = useStore(viewing, (state) => state.look);
  const boneShare = useStore(viewing, (state) => state.boneShare);
  const colourObstacle = useStore(viewing, obstacleToArrival);
  const hasBone = useStore(
    viewing,
    ({ facts }) => facts?.some((run) => run.kind !== 'subtracted') ?? true,
  );
  const obstacles: Partial<Record<Look, string | null>> = {
    peak: isRolling(open) ? strings.nearby.noPeak : null,
    colour: colourObstacle,
  };
  const choices = LOOKS.map((value) => ({
    value,
    label: text.looks[value],
    obstacle: obstacles[value] ?? null,
  }));
  return (
    <>
      <Segments
        label={text.title}
        value={look}
        choices={choices}
        onChange={(next) => setLook(open, next)}
      />
      {look === 'subtracted' && hasBone && (
        <SliderField
          label={text.bone}
          min={0}
          max={1}
          step={0.05}
          value={boneShare}
          text={strings.percent(boneShare)}
          onChange={(share) => viewing.setState({ boneShare: share })}
        />
      )}
    </>
  );
}

function Timeline(): ReactElement | null {
  const open = useOpenCase();
  const frames = useStore(viewingOf(open), (state) => state.frames);
  const isPlaying = useStore(playheadOf(open), (state) => state.isPlaying);
  const plane = leadingPlane(open);
  const { frameCount, timesS } = open.runs[plane].description;
  if (frameCount < 2) return null;
  const Icon = isPlaying ? Icons.Pause : Icons.Play;
  return (
    <SliderField
      label={text.time}
      lead={
        <Action
          aria-label={isPlaying ? text.pause : text.play}
          onClick={() => togglePlayback(open)}
        >
          <Icon />
        </Action>
      }
      min={0}
      max={frameCount - 1}
      step={1}
      value={frames[plane]}
      text={timesS ? text.seconds(clocksOf(open)[plane][frames[plane]]) : String(frames[plane] + 1)}
      onChange={(frame) => scrollTo(open, plane, frame)}
    />
  );
}

/** What the subtraction assumed, or why it failed. */
function Findings(): ReactElement {
  const viewing = viewingOf(useOpenCase());
  const facts = useStore(viewing, (state) => state.facts);
  const failure = useStore(viewing, (state) => state.failure);
  return (
    <>
      {failure && <Note tone="error">{failure}</Note>}
      {[...new Set(facts?.flatMap((run) => run.warnings))].map((warning) => {
        const lacking = facts?.findIndex((run) => !run.warnings.includes(warning)) ?? -1;
        return (
          <Note key={warning}>
            {lacking < 0 ? warning : `${strings.planes[1 - lacking]}: ${warning}`}
          </Note>
        );
      })}
    </>
  );
}
