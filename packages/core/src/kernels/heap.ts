import { Crew, following } from '../basics';
import { PLAIN, SHARED } from './compiled.js';
import type { Kernels, QuickKernels } from './exports';

// Every host has these, but TypeScript declares them only with the DOM.
declare const atob: (text: string) => string;
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number; maximum: number; shared: boolean }) => Memory;
  Instance: new (module: object, imports: object) => { exports: Exports };
};

interface Memory {
  buffer: ArrayBuffer;
}

type Exports = Record<string, (...numbers: number[]) => number>;

interface ArrayKind<Values> {
  BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Values;
}

const PAGE_BYTES = 65_536;
/** For the kernels' own small arrays. */
const SPARE_BYTES = 2 ** 21;

const compiled = new Map<string, object>();

function instantiate(memory: Memory, crew: Crew): Exports {
  const text = crew.isShared ? SHARED : PLAIN;
  const module =
    compiled.get(text) ??
    new WebAssembly.Module(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)));
  compiled.set(text, module);
  const nextPart = (count: number): number => crew.nextPart(count);
  const { exports } = new WebAssembly.Instance(module, { env: { memory }, parts: { nextPart } });
  exports.takeSeat(crew.seat);
  return exports;
}

/** Those whose loops a crew divides. */
const DIVIDED = ['fitView', 'renewVoxels', 'favourVessels'] as const;

/** Takes part in each divided kernel that the leader runs in this memory. */
export const assistKernels = following((crew, memory: Memory) => {
  const exports = instantiate(memory, crew);
  for (;;) {
    const [kernel, ...numbers] = crew.hear();
    exports[DIVIDED[kernel]](...numbers);
  }
});

/**
 * The kernels with a memory of their own. It never grows, so its arrays stay valid, and the part that
 * is never touched costs nothing.
 */
export class Heap {
  readonly run: Kernels;
  readonly quick: QuickKernels;
  readonly buffer: ArrayBuffer;
  readonly memory: Memory;

  constructor(
    readonly bytes: number,
    private readonly crew = new Crew(),
  ) {
    const pages = Math.ceil((bytes + SPARE_BYTES) / PAGE_BYTES);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: crew.isShared });
    const exports = instantiate(this.memory, crew);
    this.buffer = this.memory.buffer;
    this.quick = { ...exports } as unknown as QuickKernels;
    const withArrays = Object.entries(exports).map(([name, kernel]) => [
      name,
      (...given: (number | ArrayBufferView)[]) =>
        kernel(...given.map((one) => this.addressOf(one))),
    ]);
    this.run = Object.fromEntries(withArrays) as Kernels;
  }

  /** Runs a kernel with those of the crew that assist. */
  divide<Name extends (typeof DIVIDED)[number]>(
    name: Name,
    ...numbers: Parameters<Kernels[Name]>
  ): void {
    this.crew.announce([DIVIDED.indexOf(name), ...numbers]);
    (this.run[name] as (...given: number[]) => void)(...numbers);
  }

  /** It is all zero in a new heap, and holds anything in a borrowed one. */
  take<Values>(Kind: ArrayKind<Values>, length: number): Values {
    return new Kind(
      this.buffer,
      this.quick.takeBytes(Kind.BYTES_PER_ELEMENT * length) >>> 0,
      length,
    );
  }

  floats(length: number): Float32Array<ArrayBuffer> {
    return this.take(Float32Array, length);
  }

  copy<Values extends { set(values: ArrayLike<number>): void }>(
    Kind: ArrayKind<Values>,
    values: ArrayLike<number>,
  ): Values {
    const copied = this.take(Kind, values.length);
    copied.set(values);
    return copied;
  }

  floatsOf(values: ArrayLike<number>): Float32Array<ArrayBuffer> {
    return this.copy(Float32Array, values);
  }

  private addressOf(given: number | ArrayBufferView): number {
    if (typeof given === 'number') return given;
    if (given.buffer !== this.buffer)
      throw new Error('A kernel was given an array from outside its heap');
    return given.byteOffset;
  }
}

/** A memory cannot shrink, so between steps it is left to the garbage collector. */
let shared: WeakRef<Heap> | undefined;

/** An empty heap for one short piece of work. The next to borrow it overwrites everything in it. */
export function borrowHeap(floats: number): Heap {
  let heap = shared?.deref();
  if (!heap || heap.bytes < 4 * floats) {
    heap = new Heap(Math.max(2 ** 26, 8 * floats));
    shared = new WeakRef(heap);
  }
  heap.quick.forget();
  return heap;
}
