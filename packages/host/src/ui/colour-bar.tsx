import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { paletteChoice } from '../session';
import { strings } from '../strings';
import { SwitchField } from './controls';

export function ColourBar({
  stops,
  low,
  high,
}: {
  /** Red, green and blue, evenly spaced from low to high. */
  stops: readonly (readonly number[])[];
  low: string;
  high: string;
}): ReactElement {
  const gradient = stops.map((rgb) => `rgb(${rgb.join(' ')})`).join();
  return (
    <div className="v3d-legend" role="img" aria-label={strings.arrival.legend(low, high)}>
      <div style={{ background: `linear-gradient(to right, ${gradient})` }} />
      <div>
        <span>{low}</span>
        <span>{high}</span>
      </div>
    </div>
  );
}

export function Swatch({ colour }: { colour: readonly number[] }): ReactElement {
  return <span className="v3d-swatch" style={{ background: `rgb(${colour.join(' ')})` }} />;
}

export function PaletteField(): ReactElement {
  const { palette } = useStore(paletteChoice);
  return (
    <SwitchField
      label={strings.arrival.colourBlind}
      value={palette === 'lightness'}
      onChange={(isOn) => paletteChoice.setState({ palette: isOn ? 'lightness' : 'rainbow' })}
    />
  );
}
