// The range and the ticks of a plot's axis. uPlot's own never finish counting ticks when the values
// differ only by rounding, as two layouts of one exact fit do.

/** The least span, as a share of the values: at this the ticks' labels still differ. */
const LEAST_SPAN = 0.005;
const PADDING = 0.1;

/**
 * A range that holds both values with room to spare.
 * @param {number} least
 * @param {number} most
 * @returns {[number, number]}
 */
export function rangeAround(least, most) {
  const size = Math.max(Math.abs(least), Math.abs(most)) || 1;
  const reach = (0.5 + PADDING) * Math.max(most - least, LEAST_SPAN * size);
  const middle = (least + most) / 2;
  return [least >= 0 ? Math.max(middle - reach, 0) : middle - reach, middle + reach];
}

/**
 * The multiples of `step` in a range.
 * @param {number} least
 * @param {number} most
 * @param {number} step
 */
export function ticksIn(least, most, step) {
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, k) => (first + k) * step);
}
