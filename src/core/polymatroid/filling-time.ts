/** For guesses: about when the goods add up to the capacity, or Infinity if they never do. */
export function fillingTime(
  goods: readonly number[],
  capacity: number,
  rates: Float64Array,
  offsets: Float64Array,
): number {
  let [room, rate] = [capacity, 0];
  for (const good of goods) {
    room += offsets[good];
    rate += rates[good];
  }
  return rate > 0 && room >= 0 ? room / rate : Infinity;
}
