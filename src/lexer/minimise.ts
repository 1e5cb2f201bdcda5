/** Hopcroft's minimisation, on the refinable partition of Valmari and Lehtinen (2008). */
import { numberByFirstUse } from "./alphabet.js";
import { DEAD, type Dfa } from "./lexer.js";

/** The states of a block lie together in `states`, from `first` to `end`, the marked ones before the rest. */
class Partition {
  readonly states: Int32Array;
  readonly blockOf: Int32Array;
  readonly first: number[] = [];
  readonly end: number[] = [];
  private readonly place: Int32Array;
  private readonly marked: Int32Array;
  private readonly touched: number[] = [];

  constructor(blockOf: readonly number[]) {
    this.blockOf = new Int32Array(blockOf);
    this.states = this.blockOf.map((_, state) => state).sort((a, b) => blockOf[a]! - blockOf[b]!);
    this.place = new Int32Array(blockOf.length);
    this.marked = new Int32Array(blockOf.length);
    this.states.forEach((state, place) => {
      this.place[state] = place;
      this.first[blockOf[state]!] ??= place;
      this.end[blockOf[state]!] = place + 1;
    });
  }

  /** A state is marked at most once between splits. */
  mark(state: number): void {
    const { states, place, marked } = this;
    const block = this.blockOf[state]!;
    if (marked[block] === 0) this.touched.push(block);
    const to = this.first[block]! + marked[block]!++;
    const displaced = states[to]!;
    states[(place[displaced] = place[state]!)] = displaced;
    states[(place[state] = to)] = state;
  }

  /** Parts the marked states of each block from the others. The smaller part becomes a new block. */
  split(): void {
    const { first, end, marked, touched } = this;
    while (touched.length > 0) {
      const block = touched.pop()!;
      const middle = first[block]! + marked[block]!;
      marked[block] = 0;
      if (middle === end[block]) continue;
      const markedAreFewer = middle - first[block]! <= end[block]! - middle;
      const added = first.push(markedAreFewer ? first[block]! : middle) - 1;
      end.push(markedAreFewer ? middle : end[block]!);
      (markedAreFewer ? first : end)[block] = middle;
      for (let place = first[added]!; place < end[added]!; place++) this.blockOf[this.states[place]!] = added;
    }
  }
}

/** The block of each state. Only `DEAD` is without a way to a match, so the moves into it need no looking at. */
function equivalence({ next, classCount, accept, acceptAtEnd }: Dfa): Int32Array {
  const keys = Array.from(accept, (rule, state) => (state === DEAD ? "" : rule * 2 ** 26 + acceptAtEnd[state]!));
  const partition = new Partition(numberByFirstUse(keys).numbers);
  // Linked lists of the table's cells: those that lead to each state, and those of one splitter in each column.
  const lastInto = new Int32Array(accept.length).fill(-1);
  const earlierInto = new Int32Array(next.length);
  for (let cell = 0; cell < next.length; cell++) {
    earlierInto[cell] = lastInto[next[cell]!]!;
    lastInto[next[cell]!] = cell;
  }
  const lastInColumn = new Int32Array(classCount).fill(-1);
  const earlierInColumn = new Int32Array(next.length);
  // A new block is the smaller half and comes last, so going through the blocks in order is Hopcroft's work list.
  for (let splitter = 1; splitter < partition.first.length; splitter++) {
    const columns: number[] = [];
    for (let place = partition.first[splitter]!; place < partition.end[splitter]!; place++) {
      for (let cell = lastInto[partition.states[place]!]!; cell >= 0; cell = earlierInto[cell]!) {
        const column = cell % classCount;
        if (lastInColumn[column]! < 0) columns.push(column);
        earlierInColumn[cell] = lastInColumn[column]!;
        lastInColumn[column] = cell;
      }
    }
    for (const column of columns) {
      for (let cell = lastInColumn[column]!; cell >= 0; cell = earlierInColumn[cell]!) {
        partition.mark((cell / classCount) | 0);
      }
      lastInColumn[column] = -1;
      partition.split();
    }
  }
  return partition.blockOf;
}

/** The first item of each group, where groups are numbered by first use. */
function firstOfEach(groups: readonly number[]): number[] {
  const first: number[] = [];
  groups.forEach((group, item) => group === first.length && first.push(item));
  return first;
}

/** Merges equivalent states, then the classes that all states treat alike. `stateOf` maps the old states to the new. */
export function minimise(dfa: Dfa): { dfa: Dfa; stateOf: readonly number[] } {
  const stateOf = numberByFirstUse(equivalence(dfa)).numbers;
  const kept = firstOfEach(stateOf);
  const columns = Array.from({ length: dfa.classCount }, (_, column) => {
    const targets = new Int32Array(kept.length);
    for (let state = 0; state < kept.length; state++)
      targets[state] = stateOf[dfa.next[kept[state]! * dfa.classCount + column]!]!;
    return targets;
  });
  const { numbers: classOf, count: classCount } = numberByFirstUse(columns.map((targets) => targets.join()));
  const next = new Int32Array(kept.length * classCount);
  firstOfEach(classOf).forEach((old, column) => {
    const targets = columns[old]!;
    for (let state = 0; state < kept.length; state++) next[state * classCount + column] = targets[state]!;
  });
  const merged = dfa.classes.map((old) => classOf[old]!);
  const differs = (_: number, piece: number): boolean => merged[piece] !== merged[piece - 1];
  const ofKept = (byState: Int32Array): Int32Array => new Int32Array(kept.map((state) => byState[state]!));
  const minimal = {
    boundaries: dfa.boundaries.filter(differs),
    classes: merged.filter(differs),
    classCount,
    next,
    accept: ofKept(dfa.accept),
    acceptAtEnd: ofKept(dfa.acceptAtEnd),
  };
  return { dfa: minimal, stateOf };
}
