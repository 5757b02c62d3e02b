import type { MeasuredCurve } from '@vessel3d/core/run';
import { useEffect, useRef, type ReactElement } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';

export interface ChartLine {
  colour: string;
  isDashed?: boolean;
  x: readonly number[];
  y: readonly (number | null)[];
}

/** Without a curve, an empty line that holds the axis open over `timesS`. */
export function lineOf(
  colour: string,
  measured: MeasuredCurve | null | undefined,
  timesS: readonly number[],
): ChartLine {
  const curve = measured?.curve;
  return { colour, x: curve?.timesS ?? timesS, y: curve?.values ?? timesS.map(() => null) };
}

interface ChartProps {
  xLabel: string;
  yLabel: string;
  lines: readonly ChartLine[];
  /** A vertical line at this x. */
  marker?: number;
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

export function Chart({ xLabel, yLabel, lines, marker }: ChartProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>();
  const markerAt = useRef(marker);
  const styles = JSON.stringify(
    lines.map(({ colour, isDashed }) => ({ stroke: colour, dash: isDashed ? DASHES : [] })),
  );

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
    const series = (JSON.parse(styles) as uPlot.Series[]).map((style) => ({
      ...style,
      width: 1.5,
      points: { show: false },
    }));
    const options: uPlot.Options = {
      width: element.clientWidth,
      height: HEIGHT,
      padding: [6, 6, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false } },
      axes: [axis(xLabel, 18), axis(yLabel, 32)],
      series: [{}, ...series],
      hooks: { draw: [drawMarker] },
    };
    const chart = new uPlot(options, [[], ...series.map(() => [])], element);
    plot.current = chart;
    const resizing = new ResizeObserver(() =>
      chart.setSize({ width: element.clientWidth, height: HEIGHT }),
    );
    resizing.observe(element);
    return () => {
      resizing.disconnect();
      chart.destroy();
    };
  }, [styles, xLabel, yLabel]);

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
      role="img"
      aria-label={`${yLabel} / ${xLabel}`}
      style={{ height: HEIGHT, overflow: 'hidden' }}
    />
  );
}
