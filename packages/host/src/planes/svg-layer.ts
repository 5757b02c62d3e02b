import type { Types } from '@cornerstonejs/tools';
import type { ImageSize, Pixel } from '@vessel3d/core/geometry';
import { zoomOf } from '../ohif';

const SVG = 'http://www.w3.org/2000/svg';

export function pathThrough(points: readonly Pixel[]): string {
  return points
    .map(({ x, y }, index) => `${index ? 'L' : 'M'}${x.toFixed(2)} ${y.toFixed(2)}`)
    .join('');
}

export function circleAround({ x, y }: Pixel, radius: number): string {
  const halfTurn = (dx: number): string => `a${radius} ${radius} 0 1 0 ${dx} 0`;
  return `M${x - radius} ${y}${halfTurn(2 * radius)}${halfTurn(-2 * radius)}`;
}

/**
 * Draws on Cornerstone's SVG layer, which drops whatever a pass does not draw again. Paths stay in
 * image pixels under a transform, so that thousands of points are not rewritten on each pan.
 */
export class SvgLayer {
  /** Canvas pixels for each image pixel. */
  readonly zoom: number;

  constructor(
    private readonly svg: Types.SVGDrawingHelper,
    readonly toCanvas: DOMMatrix,
  ) {
    this.zoom = zoomOf(toCanvas);
  }

  /** `kind` picks the style, as the class `v3d-<kind>`. */
  imagePath(kind: string, path: string, options: { key?: string; colour?: string } = {}): void {
    if (!path) return;
    const style = options.colour ? `color:${options.colour}` : '';
    this.node('path', kind, options.key ?? '', {
      d: path,
      transform: this.toCanvas.toString(),
      style,
    });
  }

  /** A picture that covers the image, pixel for pixel. */
  image(kind: string, href: string, { rows, columns }: ImageSize): void {
    const place = { x: '-0.5', y: '-0.5', width: String(columns), height: String(rows) };
    this.node('image', kind, '', { href, ...place, transform: this.toCanvas.toString() });
  }

  canvasPath(kind: string, path: string): void {
    this.node('path', kind, '', { d: path });
  }

  text(kind: string, key: string, at: Pixel, content: string): void {
    const node = this.node('text', kind, key, { x: String(at.x), y: String(at.y) });
    if (node.textContent !== content) node.textContent = content;
  }

  private node(
    tag: string,
    kind: string,
    key: string,
    attributes: Record<string, string>,
  ): SVGElement {
    const id = `vessel3d::${kind}::${key}`;
    let node = this.svg.getSvgNode(id);
    if (node) {
      this.svg.setNodeTouched(id);
    } else {
      node = document.createElementNS(SVG, tag) as SVGGElement;
      node.setAttribute('class', `v3d-mark v3d-${kind}`);
      this.svg.appendNode(node, id);
    }
    for (const [name, value] of Object.entries(attributes)) {
      if (node.getAttribute(name) !== value) node.setAttribute(name, value);
    }
    return node;
  }
}
