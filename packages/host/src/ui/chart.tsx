import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';

export interface ChartLine {
  colour: string;
  isDashed?: boolean;
  /** `points` are not joined. A `band` is filled down to the next line, and neither is drawn itself. */
  kind?: 'points' | 'band';
  x: readonly number[];
  y: readonly (number | null)[];
}

interface ChartProps {
  xLabel: string;
  yLabel: string;
  lines: readonly ChartLine[];
  /** A vertical line at this x. */
  marker?: number;
  /** The y axis runs from 0 to this, in place of the lines' range. */
  highest?: number;
  /** Laid over the plot, whose width is the lines' range of x. */
  children?: ReactNode;
}

const HEIGHT = 150;
const DASHES = [4, 3];

function themeColour(name: string, opacity = 1): string {
  return `hsl(${getComputedStyle(document.documentElement).getPropertyValue(name)} / ${opacity})`;
}

function axis(label: string, size: number): uPlot.Axis {
  const rule = { stroke: themeColour('--muted-foreground', 0.15), width: 1 };
  const font = '10px Inter, sans-serif';
  return {
    label,
    size,
    font,
    labelFont: font,
    labelSize: 14,
    gap: 2,
    stroke: themeColour('--muted-foreground'),
    grid: rule,
    ticks: { show: false },
  };
}

export function Chart({
  xLabel,
  yLabel,
  lines,
  marker,
  highest,
  children,
}: ChartProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>();
  const markerAt = useRef(marker);
  const styles = JSON.stringify(
    lines.map(({ colour, isDashed, kind }) => ({ colour, isDashed, kind })),
  );
  const [over, setOver] = useState<HTMLElement>();

  useEffect(() => {
    const element = container.current;
    if (!element) return undefined;
    function drawMarker(chart: uPlot): void {
      if (markerAt.current === undefined) return;
      chart.ctx.fillStyle = themeColour('--foreground', 0.5);
      chart.ctx.fillRect(
        chart.valToPos(markerAt.current, 'x', true),
        chart.bbox.top,
        1,
        chart.bbox.height,
      );
    }
    const looks = JSON.parse(styles) as Omit<ChartLine, 'x' | 'y'>[];
    const series = looks.map(({ colour, isDashed, kind }, at): uPlot.Series => ({
      stroke: kind === 'band' || looks[at - 1]?.kind === 'band' ? 'transparent' : colour,
      dash: isDashed ? DASHES : [],
      width: 1.5,
      points: { show: kind === 'points', size: 4, fill: colour },
      ...(kind === 'points' && { paths: () => null }),
    }));
    const options: uPlot.Options = {
      width: element.clientWidth,
      height: HEIGHT,
      padding: [6, 6, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: highest ? { range: [0, highest] } : {} },
      bands: looks.flatMap(({ colour, kind }, at): uPlot.Band[] =>
        kind === 'band' ? [{ series: [at + 1, at + 2], fill: colour }] : [],
      ),
      axes: [axis(xLabel, 18), axis(yLabel, 32)],
      series: [{}, ...series],
      hooks: { draw: [drawMarker] },
    };
    const chart = new uPlot(options, [[], ...series.map(() => [])], element);
    plot.current = chart;
    setOver(chart.over);
    const resizing = new ResizeObserver(() =>
      chart.setSize({ width: element.clientWidth, height: HEIGHT }),
    );
    resizing.observe(element);
    return () => {
      resizing.disconnect();
      chart.destroy();
    };
  }, [styles, xLabel, yLabel, highest]);

  useEffect(() => {
    markerAt.current = marker;
    // The planes' frames are taken at different times, so the lines are joined on one axis.
    plot.current?.setData(
      lines.length ? uPlot.join(lines.map(({ x, y }) => [[...x], [...y]])) : [[]],
    );
  });

  return (
    <div
      ref={container}
      role={children ? 'group' : 'img'}
      aria-label={`${yLabel} / ${xLabel}`}
      style={{ height: HEIGHT, overflow: 'hidden' }}
    >
      {over && createPortal(children, over)}
    </div>
  );
}
