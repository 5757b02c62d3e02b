import type { ReactElement } from 'react';
import { strings } from '../strings';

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
