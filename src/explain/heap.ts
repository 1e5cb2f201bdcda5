interface Entry<T> {
  readonly cost: number;
  readonly serial: number;
  readonly value: T;
}

const isBefore = <T>(a: Entry<T>, b: Entry<T>): boolean =>
  a.cost < b.cost || (a.cost === b.cost && a.serial < b.serial);

/** A priority queue. Of equal costs the earlier comes first, so that examples follow the order of the rules. */
export class Heap<T> {
  private readonly entries: Entry<T>[] = [];
  private serial = 0;

  push(cost: number, value: T): void {
    const { entries } = this;
    const entry = { cost, serial: this.serial++, value };
    let at = entries.length;
    for (; at > 0 && isBefore(entry, entries[(at - 1) >> 1]!); at = (at - 1) >> 1)
      entries[at] = entries[(at - 1) >> 1]!;
    entries[at] = entry;
  }

  pop(): Entry<T> | undefined {
    const { entries } = this;
    const top = entries[0];
    const last = entries.pop();
    if (entries.length === 0) return top;
    let at = 0;
    for (let child = 1; child < entries.length; child = 2 * at + 1) {
      if (child + 1 < entries.length && isBefore(entries[child + 1]!, entries[child]!)) child++;
      if (!isBefore(entries[child]!, last!)) break;
      entries[at] = entries[child]!;
      at = child;
    }
    entries[at] = last!;
    return top;
  }
}
