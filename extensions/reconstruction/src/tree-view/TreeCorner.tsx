import { SDS_IN_95 } from '@vessel3d/core/analysis/lumen';
import { colourScale, type ColourScale } from '@vessel3d/core/projector';
import { isVein, SURE, titleOf, wayConfidences } from '@vessel3d/core/vessel';
import { paletteChoice } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { ColourBar, Swatch, useOpenCase, useStore } from '@vessel3d/host/ui';
import { useMemo, type ReactElement } from 'react';
import { vesselsOf } from '../naming/actions';
import { readingOf } from '../reading/reading-state';
import { useSize } from '../reading/use-size';
import { cameraOf } from './show-tree';

const text = strings.reading;

/** The C-arm's angles for this view, the legend, and the vessel under the pointer. */
export function TreeCorner(): ReactElement | null {
  const open = useOpenCase();
  const angles = useStore(cameraOf(open));
  const { shaped, rough, colouring, look, leastConfidence, pointed, hiddenNames, scene } = useStore(
    readingOf(open),
  );
  const { palette } = useStore(paletteChoice);
  const scale = useMemo(
    () => shaped && colourScale(shaped.model, colouring, undefined, palette),
    [shaped, colouring, palette],
  );
  const ways = useMemo(() => shaped && wayConfidences(shaped.model.tree), [shaped]);
  const size = useSize();
  if (scene)
    return (
      <div role="group" aria-label={text.title} className={`v3d-tree-corner v3d-over-${look}`}>
        <div>{strings.geometry.angles(angles)}</div>
        {scene.legend.map(({ label, colour }, at) => (
          <div key={at}>
            <Swatch colour={colour} /> <span>{label}</span>
          </div>
        ))}
        <div>{text.doubtKey}</div>
      </div>
    );
  if (!shaped || !scale)
    return (
      rough && (
        <div role="status" className="v3d-tree-corner v3d-warning">
          {text.rough}
        </div>
      )
    );
  const hidden = vesselsOf(shaped.model.tree)
    .map(({ title }) => title)
    .filter((title) => hiddenNames.includes(title));
  const node = pointed === null ? null : shaped.model.tree.nodes[pointed];
  return (
    <div role="group" aria-label={text.title} className={`v3d-tree-corner v3d-over-${look}`}>
      <div>{strings.geometry.angles(angles)}</div>
      {look === 'surface' ? <Legend scale={scale} /> : <div>{text.looks.angiogram}</div>}
      {leastConfidence > 0 && (
        <div className="v3d-warning">{text.hidden(strings.percent(leastConfidence))}</div>
      )}
      {hidden.length > 0 && <div className="v3d-warning">{strings.naming.hidden(hidden)}</div>}
      {node?.naming && <div>{titleOf(node.naming)}</div>}
      {node && (
        <div>
          {text.pointed(
            size(2 * node.radiusMm),
            node.arrivalS === null ? null : strings.viewing.seconds(node.arrivalS),
            strings.percent(node.confidence),
          )}
        </div>
      )}
      {node && ways && pointed !== null && ways[pointed] < SURE && node.confidence >= SURE && (
        <div className="v3d-warning">
          {text.doubtfulWay(isVein(node), strings.percent(ways[pointed]))}
        </div>
      )}
      {node?.depth && <div>{strings.nearby.depth(SDS_IN_95 * node.depth.sdMm)}</div>}
      {node?.isNotTube && <div className="v3d-warning">{strings.nearby.notTube}</div>}
    </div>
  );
}

function Legend({ scale: { colouring, stops, range } }: { scale: ColourScale }): ReactElement {
  const size = useSize();
  const label = {
    arrival: strings.viewing.seconds,
    radius: size,
    confidence: strings.percent,
    way: strings.percent,
  };
  return (
    <>
      {colouring === 'kind' || colouring === 'name' ? (
        stops.map((rgb, at) => (
          <div key={at}>
            <Swatch colour={rgb} /> {colouring === 'name' ? strings.naming.unknown : text.kinds[at]}
          </div>
        ))
      ) : (
        <div>{range ? text.colourings[colouring] : text.noArrivals}</div>
      )}
      {range && colouring !== 'kind' && colouring !== 'name' && (
        <ColourBar
          stops={stops}
          low={label[colouring](range[0])}
          high={label[colouring](range[1])}
        />
      )}
      <div>{text.doubtKey}</div>
    </>
  );
}
