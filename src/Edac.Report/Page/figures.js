// Numbers for people, rounded and grouped as Edac.Audit's Figures does.

const formats = new Map();

function scaled(value, decimals) {
  return Math.sign(value) * Math.round(Math.abs(value) * 10 ** decimals) + 0;
}

function fixed(value, decimals) {
  if (value == null) return "";
  if (!formats.has(decimals))
    formats.set(decimals, new Intl.NumberFormat("en-US", { minimumFractionDigits: decimals }));
  return formats.get(decimals).format(scaled(value, decimals) / 10 ** decimals);
}

const trimmed = (value, decimals = 2) => fixed(value, decimals).replace(/\.0*$|(\.\d*?)0+$/, "$1");

const dollars = (value, decimals = 2) => (scaled(value, decimals) < 0 ? "-$" : "$") + fixed(Math.abs(value), decimals);

const count = (number, noun, plural = `${noun}s`) => `${trimmed(number)} ${number === 1 ? noun : plural}`;

/** Such as "A, B and C". */
const listed = items => (items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items[0]);

/** Such as "1-3, 7". */
function ranges(hours) {
  const spans = [];
  for (const hour of [...new Set(hours)].sort((a, b) => a - b)) {
    if (spans.at(-1)?.[1] === hour - 1) spans.at(-1)[1] = hour;
    else spans.push([hour, hour]);
  }
  return spans.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(", ");
}

/** The same for hours that are counted from 0. */
const hourRanges = indices => (indices.length === day.hourCount ? "all" : ranges(indices.map(hour => hour + 1)));

// A blank is no value, and is passed over.
const known = values => values.filter(value => value != null);
const sum = values => values.reduce((total, value) => total + (value ?? 0), 0);
const mean = values => (known(values).length ? sum(values) / known(values).length : null);
const highest = values => known(values).reduce((most, value) => Math.max(most ?? value, value), null);
const lowest = values => known(values).reduce((least, value) => Math.min(least ?? value, value), null);
const isUsed = values => values.some(value => value);
const ascending = values => Float64Array.from(known(values)).sort();
const quantile = (sorted, share) => sorted[Math.round(share * (sorted.length - 1))] ?? null;
