/** An array with no header and no checks: only the address of its first item. */
@final
@unmanaged
export class Span<Item> {
  @inline @operator('[]') get(index: i32): Item {
    return load<Item>(this.addressOf(index));
  }

  @inline @operator('[]=') set(index: i32, value: Item): void {
    store<Item>(this.addressOf(index), value);
  }

  /** Four items. They may run past the end, since `takeBytes` leaves room there. */
  @inline four(index: i32): v128 {
    return v128.load(this.addressOf(index));
  }

  @inline setFour(index: i32, values: v128): void {
    v128.store(this.addressOf(index), values);
  }

  @inline from(index: i32): Span<Item> {
    return changetype<Span<Item>>(this.addressOf(index));
  }

  @inline clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, count * sizeof<Item>());
  }

  @inline private addressOf(index: i32): usize {
    return changetype<usize>(this) + ((index as usize) << alignof<Item>());
  }
}

export type Floats = Span<f32>;
export type Ints = Span<i32>;
export type Quads = Span<v128>;

const SPARE_BYTES: usize = 64;
let used: usize = 0;

/** Nothing is freed singly. The memory never grows: its owner knows how much it needs. */
export function takeBytes(bytes: usize): usize {
  const start = ((__heap_base + 63) & ~63) + used;
  used += (bytes + SPARE_BYTES + 63) & ~63;
  if (((start as u64) + bytes + SPARE_BYTES) >> 16 >= (memory.size() as u64)) unreachable();
  return start;
}

export function forget(): void {
  used = 0;
}

export function take<Item>(count: i32): Span<Item> {
  return changetype<Span<Item>>(takeBytes(count * sizeof<Item>()));
}

export function create<Record>(): Record {
  return changetype<Record>(takeBytes(offsetof<Record>()));
}
