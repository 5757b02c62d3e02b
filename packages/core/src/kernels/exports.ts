/** Of a record in a heap. */
export type Address = number;
type Floats = Float32Array;
type Ints = Int32Array;
type Bytes = Uint8Array;
type Numbers<Count extends number, Sofar extends number[] = []> = Sofar['length'] extends Count
  ? Sofar
  : Numbers<Count, [...Sofar, number]>;

/** The functions of packages/core/kernels, where each is described. Every array must lie in the heap. */
export interface Kernels {
  blur(
    from: Floats,
    to: Floats,
    rows: number,
    columns: number,
    weights: Floats,
    reach: number,
  ): void;
  shrink(from: Floats, to: Floats, rows: number, columns: number, factor: number): void;
  enlarge(
    from: Floats,
    cellRows: number,
    cellColumns: number,
    factor: number,
    to: Floats,
    rows: number,
    columns: number,
  ): void;
  shift(from: Floats, to: Floats, rows: number, columns: number, byX: number, byY: number): void;
  addFrame(sum: Floats, frame: Floats, weight: number, count: number): void;
  lookUp(stored: Uint16Array, table: Floats, to: Floats, count: number): void;
  sumProducts(a: Floats, b: Floats, weights: Floats, count: number): number;
  pack(values: Floats, zero: number, levels: Int16Array, count: number): number;
  unpack(levels: Int16Array, unit: number, values: Floats, count: number): void;
  keepExtremes(frame: Floats, lowest: Floats, highest: Floats, count: number): void;
  keepFullest(
    frame: Floats,
    rows: number,
    columns: number,
    peak: Floats,
    fullest: Floats,
    line: Floats,
  ): void;
  spread(
    values: Floats,
    places: Floats,
    count: number,
    byX: number,
    byY: number,
    rows: number,
    columns: number,
    corners: Floats,
    means: Floats,
    leastCover: Floats,
  ): void;

  findRows(
    pixels: Floats,
    count: number,
    rays: Floats,
    perRadian: number,
    middle: number,
    rows: Floats,
  ): void;
  sumHalfRows(
    rows: Floats,
    amounts: Floats,
    count: number,
    margin: number,
    sums: Floats,
    length: number,
  ): void;

  createFit(
    rank: number,
    layerCount: number,
    layerCurves: Floats,
    freedom: number,
    curves: Floats,
    slacks: Floats,
  ): Address;
  findSpectra(fit: Address, spectra: Floats, pixelCount: number): void;
  createSide(
    rows: number,
    columns: number,
    rowStarts: Ints,
    columnOf: Ints,
    blind: Bytes,
    magnifications: Floats,
  ): Address;
  createField(
    a: Address,
    b: Address,
    rows: number,
    layerCount: number,
    noise: number,
    looseness: number,
  ): Address;
  seedRow(
    field: Address,
    row: number,
    ofA: Floats,
    ofB: Floats,
    inRow: Floats,
    bins: number,
    layersPerBin: number,
  ): void;
  collectVoxels(field: Address): void;
  renewVoxels(field: Address): void;
  favourVessels(field: Address, force: number, perScatter: number): void;
  fitView(field: Address, side: Address, fit: Address, freedom: number): void;
  sumMisfits(
    field: Address,
    side: Address,
    fit: Address,
    noises: Floats,
    fromRow: number,
    toRow: number,
    gram: Float64Array,
    misfits: Float64Array,
  ): void;
  voxelCount(field: Address): number;
  voxelArray(field: Address, which: number): Address;

  createGrid(
    x: Floats,
    y: Floats,
    z: Floats,
    iodine: Floats,
    arrivalS: Floats,
    taken: Floats,
    cellStarts: Ints,
    side: number,
    cellMm: number,
    sums: Floats,
  ): void;
  createSheet(
    rows: number,
    columns: number,
    depth: number,
    values: Floats,
    residual: Floats,
    weights: Floats,
    knots: Floats,
    knotCount: number,
    pixels: Ints,
    shadow: Floats,
    room: number,
    sums: Floats,
  ): void;
  squareCurves(curves: Floats, squares: Floats): void;
  sumCells(trust: Floats, cellPx: number, totals: Floats, sums: Floats): void;
  subtractCells(means: Floats, cellPx: number): void;

  drawSurface(
    positions: Floats,
    normals: Floats,
    colours: Bytes,
    vertexCount: number,
    triangles: Uint32Array,
    triangleCount: number,
    camera: Floats,
    rows: number,
    columns: number,
    rgb: Bytes,
  ): void;
}

/** Those that are called millions of times, and so take nothing that must be converted. */
export interface QuickKernels {
  takeBytes(bytes: number): Address;
  forget(): void;
  sumHeld(...near: Numbers<6>): number;
  takeNear(...near: Numbers<6>): void;
  sumMoments(...near: Numbers<6>): void;
  sumSection(...nearAndAxis: Numbers<10>): void;
  cover(
    x: number,
    y: number,
    disc: Address,
    entries: number,
    reachPx: number,
    height: number,
    slope: number,
  ): number;
  paint(knot: number, iodinePerMm: number): void;
  sumPulls(knot: number): void;
  sumSupport(knot: number, x: number, y: number, pixel: number): void;
}
