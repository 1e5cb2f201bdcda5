export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** The mean of the fastest tenth of the times. Other work on the machine only ever adds to a time. */
export function fastestDecile(times) {
  const fastest = times.toSorted((a, b) => a - b).slice(0, Math.ceil(times.length / 10));
  return sum(fastest) / fastest.length;
}
