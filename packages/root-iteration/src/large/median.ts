const GOLDEN_RATIO = 0.6180339887498949;

/**
 * Hoare's selection: permutes the range so that no key before `middle` is above one from there on. The two
 * other arrays are permuted alike.
 */
export function selectMedian(
  keys: Float64Array,
  others: Float64Array,
  labels: Int32Array,
  from: number,
  to: number,
  middle: number,
): void {
  for (let low = from, high = to - 1, phase = 0; low < high;) {
    // Points come ordered along circles, which would defeat any fixed choice of samples.
    phase = (phase + GOLDEN_RATIO) % 1;
    const third = (high - low) / 3;
    const a = keys[low + Math.floor(phase * third)];
    const b = keys[low + Math.floor((1 + ((3 * phase) % 1)) * third)];
    const c = keys[low + Math.floor((2 + ((7 * phase) % 1)) * third)];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    let i = low;
    let j = high;
    while (i <= j) {
      while (keys[i] < pivot) i++;
      while (keys[j] > pivot) j--;
      if (i > j) break;
      const key = keys[i];
      const other = others[i];
      const label = labels[i];
      keys[i] = keys[j];
      others[i] = others[j];
      labels[i++] = labels[j];
      keys[j] = key;
      others[j] = other;
      labels[j--] = label;
    }
    if (middle <= j) high = j;
    else if (middle >= i) low = i;
    else return;
  }
}
