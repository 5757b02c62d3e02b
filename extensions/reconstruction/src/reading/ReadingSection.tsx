import { COLOURINGS } from '@vessel3d/core/projector';
import { playheadOf } from '@vessel3d/host/planes';
import { strings } from '@vessel3d/host/strings';
import {
  Action,
  Icons,
  Note,
  PaletteField,
  Section,
  Segments,
  SelectField,
  SliderField,
  SwitchField,
  useOpenCase,
  useStore,
} from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { lookFromPlane } from '../tree-view/camera';
import { readingOf, type ReadingState } from './reading-state';

const text = strings.reading;
const LOOKS = ['surface', 'angiogram'] as const;

function useSetting<Name extends keyof ReadingState>(
  name: Name,
): { value: ReadingState[Name]; onChange: (value: ReadingState[Name]) => void } {
  const reading = readingOf(useOpenCase());
  return {
    value: useStore(reading, (state) => state[name]),
    onChange: (value) => reading.setState({ [name]: value }),
  };
}

export function ReadingSection(): ReactElement {
  const open = useOpenCase();
  const isPlaying = useStore(playheadOf(open), (state) => state.isPlaying);
  const [look, colouring] = [useSetting('look'), useSetting('colouring')];
  const [least, outline] = [useSetting('leastConfidence'), useSetting('showsOutline')];
  const followsBolus = useSetting('followsBolus');
  const isTimed = useStore(
    readingOf(open),
    ({ shaped }) => shaped?.model.tree.nodes[0].arrivalS !== null,
  );
  const PlayIcon = isPlaying ? Icons.Pause : Icons.Play;
  return (
    <Section title={text.title}>
      <Segments
        label={text.look}
        choices={LOOKS.map((value) => ({ value, label: text.looks[value] }))}
        {...look}
      />
      <div className="v3d-buttons">
        <Action
          aria-label={isPlaying ? text.pause : text.play}
          obstacle={isTimed ? null : text.noArrivals}
          onClick={() => open.host.runCommand('toggleBiplanePlayback')}
        >
          <PlayIcon />
        </Action>
        {open.runIds.map((runId, plane) => (
          <Action key={runId} onClick={() => lookFromPlane(open, runId)}>
            {text.lookFrom(strings.planes[plane])}
          </Action>
        ))}
      </div>
      {followsBolus.value && <SwitchField label={text.followsBolus} {...followsBolus} />}
      {look.value === 'surface' && (
        <SelectField
          label={text.colouring}
          choices={COLOURINGS.map((value) => ({ value, label: text.colourings[value] }))}
          {...colouring}
        />
      )}
      {look.value === 'surface' && colouring.value === 'arrival' && <PaletteField />}
      <SliderField
        label={text.hideDoubtful}
        min={0}
        max={0.95}
        step={0.05}
        text={strings.percent(least.value)}
        {...least}
      />
      <SwitchField label={text.outline} {...outline} />
      {outline.value && <Note>{text.outlineKey}</Note>}
    </Section>
  );
}
