/** The memory in which a crew's threads claim parts of their loops, and leave what they have worked out. */
export interface Ledger {
  words: Int32Array;
  numbers: Float64Array;
}

/** Memory that is never touched costs nothing. When it runs out, each thread does its loops alone. */
const ROOM = { words: 2 ** 20, numbers: 2 ** 23 };
const [DISMISSED, SEATS_TAKEN, NUMBERS_USED, FIRST_LOOP] = [0, 1, 2, 3];
/** From a loop's first word on. Each part then has one, for where its numbers lie. */
const [CLAIMED, DONE, PARTS] = [0, 1, 2];
/** Waking a thread takes longer than most parts do. */
const SPINS = 4000;
const BATCH = 128;
const NAP_MS = 100;
/** A part that takes longer lay with a thread that has died. */
const MOST_NAPS = 300;

class Dismissed extends Error {}

const ledHere = new WeakSet<Ledger>();

/**
 * Threads that go through the same loops in the same order, and divide each loop's parts as they come
 * free. The leader waits for no thread but one that is at work on a part, so a busy helper costs nothing.
 */
export class Crew {
  /** The leader's is 0. */
  readonly seat: number;
  private loopAt = FIRST_LOOP;
  /** The part in hand, or -1 between loops. */
  private part = -1;

  constructor(
    private ledger?: Ledger,
    isFollower = false,
  ) {
    this.seat = ledger && isFollower ? Atomics.add(ledger.words, SEATS_TAKEN, 1) + 1 : 0;
  }

  /** Alone, where threads cannot share memory. */
  static withRoomFor(followers = 0): Crew {
    if (!followers || typeof SharedArrayBuffer === 'undefined') return new Crew();
    const ledger = {
      words: new Int32Array(new SharedArrayBuffer(4 * ROOM.words)),
      numbers: new Float64Array(new SharedArrayBuffer(8 * ROOM.numbers)),
    };
    ledHere.add(ledger);
    return new Crew(ledger);
  }

  get isShared(): boolean {
    return this.ledger !== undefined;
  }

  /** What a follower fails at, the leader does itself. */
  enlist<Helper extends { size: number }>(
    pool: Helper | undefined,
    follow: (pool: Helper, ledger: Ledger) => Promise<void>,
    most = Infinity,
  ): this {
    for (let count = 0; this.ledger && pool && count < Math.min(most, pool.size); count++)
      follow(pool, this.ledger).catch(() => undefined);
    return this;
  }

  /** The followers stop at their next loop, and the leader goes on alone. */
  dismiss(): void {
    if (this.seat) throw new Dismissed();
    if (this.ledger) Atomics.store(this.ledger.words, DISMISSED, 1);
    if (this.ledger) Atomics.notify(this.ledger.words, this.loopAt + DONE);
    this.ledger = undefined;
  }

  /** For work that changes nothing. Every thread gets all the results. */
  map<Item>(items: readonly Item[], work: (item: Item) => number[]): ArrayLike<number>[] {
    const ledger = this.open(items.length);
    if (!ledger) return items.map((item) => work(item));
    const { words } = ledger;
    const own = new Map<number, number[]>();
    for (let part; (part = Atomics.add(words, this.loopAt + CLAIMED, 1)) < items.length;) {
      try {
        own.set(part, this.leave(ledger, part, work(items[part])));
      } finally {
        this.finishPart(ledger, items.length);
      }
    }
    this.awaitParts(ledger, items.length);
    const results = items.map(
      (item, part) => own.get(part) ?? this.read(ledger, part) ?? work(item),
    );
    this.loopAt += PARTS + items.length;
    return results;
  }

  /** The same for one number an item, in batches that are worth a claim. */
  numbers<Item>(items: readonly Item[], work: (item: Item) => number): number[] {
    const starts = Array.from({ length: Math.ceil(items.length / BATCH) }, (_, at) => at * BATCH);
    const batches = this.map(starts, (start) =>
      items.slice(start, start + BATCH).map((item) => work(item)),
    );
    return items.map((_, at) => batches[Math.floor(at / BATCH)][at % BATCH]);
  }

  /** For work on shared memory: this thread's next part of a loop, or -1 once all of them are done. */
  nextPart(count: number): number {
    const ledger = this.part < 0 ? this.open(0) : this.ledger;
    if (!ledger) return (this.part = this.part + 1 < count ? this.part + 1 : -1);
    if (this.part >= 0) this.finishPart(ledger, count);
    this.part = Atomics.add(ledger.words, this.loopAt + CLAIMED, 1);
    if (this.part < count) return this.part;
    if (!this.awaitParts(ledger, count)) throw new Error('A thread ended in the midst of its work');
    this.loopAt += PARTS;
    return (this.part = -1);
  }

  /** The leader tells the followers some numbers, for which each waits in `hear`. */
  announce(numbers: number[]): void {
    const ledger = this.open(1);
    if (!ledger) return;
    this.leave(ledger, 0, numbers);
    this.finishPart(ledger, 1);
    this.loopAt += PARTS + 1;
  }

  hear(): number[] {
    const ledger = this.open(1);
    while (ledger && !this.awaitParts(ledger, 1));
    const numbers = ledger && this.read(ledger, 0);
    if (!numbers) throw new Dismissed();
    this.loopAt += PARTS + 1;
    return [...numbers];
  }

  private open(results: number): Ledger | undefined {
    const isOver = this.ledger && Atomics.load(this.ledger.words, DISMISSED);
    if (isOver || this.loopAt + PARTS + results > ROOM.words) this.dismiss();
    return this.ledger;
  }

  private leave({ words, numbers }: Ledger, part: number, result: number[]): number[] {
    const at = Atomics.add(words, NUMBERS_USED, result.length + 1) + 1;
    if (at + result.length > numbers.length) return result;
    numbers[at - 1] = result.length;
    numbers.set(result, at);
    Atomics.store(words, this.loopAt + PARTS + part, at);
    return result;
  }

  private read({ words, numbers }: Ledger, part: number): Float64Array | undefined {
    const at = Atomics.load(words, this.loopAt + PARTS + part);
    return at ? numbers.subarray(at, at + numbers[at - 1]) : undefined;
  }

  private finishPart({ words }: Ledger, count: number): void {
    if (Atomics.add(words, this.loopAt + DONE, 1) + 1 === count)
      Atomics.notify(words, this.loopAt + DONE);
  }

  private awaitParts({ words }: Ledger, count: number): boolean {
    for (let turn = 0; turn < SPINS + MOST_NAPS; turn++) {
      const done = Atomics.load(words, this.loopAt + DONE);
      if (done >= count) return true;
      if (turn < SPINS) continue;
      if (Atomics.load(words, DISMISSED)) throw new Dismissed();
      Atomics.wait(words, this.loopAt + DONE, done, NAP_MS);
    }
    return false;
  }
}

/** Makes a helper's task of a job that a crew's leader does too. */
export function following<Given extends unknown[]>(
  job: (crew: Crew, ...given: Given) => unknown,
): (ledger: Ledger, ...given: Given) => Promise<void> {
  return async (ledger, ...given) => {
    // A dead helper's tasks are done in the leader's thread, which cannot wait for itself.
    if (ledHere.has(ledger)) return;
    try {
      await job(new Crew(ledger, true), ...given);
    } catch (error) {
      if (!(error instanceof Dismissed)) throw error;
    }
  };
}
