/** @type {(least: number) => number} The next of 1, 2, 5, 10 and so on. */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return tidy(power * ([1, 2, 5].find(factor => factor * power >= least) ?? 10));
}

/** @type {(first: number, last: number) => number[]} Whole numbers, with both ends. */
export const range = (first, last) => Array.from({ length: last - first + 1 }, (_, each) => first + each);

/** @type {(value: number, step: number) => number} */
export const roundTo = (value, step) => tidy(Math.round(value / step) * step);

/** @type {(value: number, digits?: number) => number} Without the last digits that binary arithmetic leaves. */
export const tidy = (value, digits = 12) => Number(value.toPrecision(digits));

/** @type {(value: number | null | undefined, unit?: string, digits?: number) => string} */
export function show(value, unit = "", digits = 3) {
  if (typeof value !== "number" || !Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  const text = size > 0 && (size < 1e-4 || size >= 1e9) ? value.toExponential(1)
    : `${size >= 10 ** digits ? Math.round(value) : tidy(value, digits)}`;
  return `${text}${unit && unit !== "°" ? "\u00a0" : ""}${unit}`;
}

/** @type {(number: number, noun: string) => string} */
export const count = (number, noun) => `${number.toLocaleString("en-GB")} ${noun}${number === 1 ? "" : "s"}`;
