// Hourly charts. A value holds for its whole hour, so every series is drawn as steps.

const dashes = { dashed: [7, 4], dotted: [2, 3] };

const area = (label, values, name, isHatched = false) => ({ label, values, colour: name, isHatched });
const line = (label, values, name, dash) => ({ label, values, colour: name, isLine: true, dash });

/** The range between two lists of values, which the tooltip and the figures give as two series. */
const band = (label, low, high, name) => ({ label, colour: name, low, high });

function stacked(areas) {
  let below = hours.map(() => 0);
  return areas.map(item => ({ ...item, tops: (below = below.map((mw, hour) => mw + (item.values[hour] ?? 0))) }));
}

// A violation price is a thousand times an ordinary one, and would flatten the rest of the day.
function needsLogScale(layers) {
  const sizes = ascending(layers.flatMap(layer => layer.tops).map(value => (value ? Math.abs(value) : null)));
  return sizes.at(-1) > 1000 && sizes.at(-1) > 30 * quantile(sizes, 0.25);
}

function plotOptions({ unit, isLog, fromZero, markedHour }, layers, bands, width, height) {
  const axis = { stroke: colour("muted"), font: chartFont(), ticks: { show: false }, gap: 4 };
  const step = hourStep(width - 60);
  const range = (_, least, most) => {
    const [low, high] = fromZero ? [Math.min(0, least), Math.max(0, most)] : [least, most];

    // Cents of difference must not fill the chart.
    const margin = Math.max((high - low) * 0.06, fromZero ? 0 : Math.abs(high) * 0.05) || 1;
    return [low >= 0 ? Math.max(0, low - margin) : low - margin, high + margin];
  };
  const mark = plot => {
    const [left, right] = [0.5, 1.5].map(edge => plot.valToPos(markedHour + edge, "x", true));
    plot.ctx.fillStyle = colour("highlight");
    plot.ctx.fillRect(left, plot.bbox.top, right - left, plot.bbox.height);
  };
  return {
    width,
    height,
    padding: [24, 4, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: {
      x: { time: false, range: [0.5, day.hourCount + 0.5] },
      y: isLog ? { distr: 4, asinh: 10, range: logRange } : { range },
    },
    axes: [
      {
        ...axis,
        size: 40,
        grid: { show: false },
        splits: () => hours.map(hour => hour + 1).filter(hour => hour % step === 0),
      },
      {
        ...axis,
        size: 56,
        grid: { stroke: colour("rule"), width: 1 },
        ...(isLog && { splits: (plot, _, low, high) => decades(low, high), filter: (_, splits) => splits }),
        values: (_, splits) => splits.map(value => trimmed(value, 3)),
      },
    ],
    series: [
      {},
      ...layers.map(layer => ({
        paths: uPlot.paths.stepped({ align: 1 }),
        points: { show: false },
        width: layer.isLine ? 2 : layer.isEdge ? 0 : 0.75,
        stroke: colour(layer.isLine ? layer.colour : "card"),
        dash: dashes[layer.dash]?.map(length => length * devicePixelRatio),
        fill: layer.isLine || layer.isEdge ? null : plot => fillStyle(plot.ctx, layer.colour, layer.isHatched),
        fillTo: 0,
      })),
    ],
    bands: bands.map((item, index) => ({ series: [2 * index + 1, 2 * index + 2], fill: colour(item.colour) })),
    hooks: {
      draw: [plot => labelAxes(plot, isLog ? `${unit}, log scale` : unit), ...(markedHour == null ? [] : [mark])],
    },
  };
}

const logRange = (_, least, most) => [Math.min(0, 1.5 * least), Math.max(0, 1.5 * most)];

function decades(low, high) {
  const powers = [1, 2, 3, 4, 5, 6].map(power => 10 ** power);
  return [...powers.map(value => -value).reverse(), 0, ...powers].filter(value => value >= low && value <= high);
}

function labelAxes({ ctx, bbox }, unit) {
  ctx.save();
  Object.assign(ctx, { fillStyle: colour("muted"), textAlign: "left", textBaseline: "top" });
  ctx.fillText(unit, 0, 2 * devicePixelRatio);
  Object.assign(ctx, { textAlign: "center", textBaseline: "bottom" });
  ctx.fillText("Hour ending", bbox.left + bbox.width / 2, ctx.canvas.height - 2 * devicePixelRatio);
  ctx.restore();
}

/**
 * Areas are stacked, the first at the bottom. `extras` are series that only the tooltip and the figures show.
 * `onPick` is given the hour that was clicked.
 */
function chart({ label, unit, areas = [], lines = [], bands = [], extras = [], height = 260, onPick, ...options }) {
  const layers = [
    ...bands.flatMap(item => [item.high, item.low].map(edge => ({ tops: edge.values, isEdge: true }))),
    ...stacked(areas).reverse(),
    ...lines.map(item => ({ ...item, tops: item.values })),
  ];
  const series = [...lines, ...bands.flatMap(item => [item.high, item.low]), ...[...areas].reverse(), ...extras];
  const settings = {
    unit,
    fromZero: areas.length > 0,
    isLog: unit.startsWith("$") && needsLogScale(layers),
    ...options,
  };
  const data = [[...hours, day.hourCount].map(hour => hour + 0.5), ...layers.map(({ tops }) => [...tops, tops.at(-1)])];
  let plot;
  const box = drawing(`${label}, in ${unit}, by hour`, height, (node, width) => {
    plot?.destroy();
    plot = new uPlot(plotOptions(settings, layers, bands, width, height), data, node);
    const hourAt = event =>
      Math.max(0, Math.min(day.hourCount - 1, Math.floor((event.offsetX / plot.over.clientWidth) * day.hourCount)));
    showsTooltip(plot.over, event => ({
      title: `Hour ${hourAt(event) + 1} · ${unit}`,
      rows: series
        .filter(item => item.values[hourAt(event)] != null)
        .map(item => [[item.colour && swatch(item), item.label], fixed(item.values[hourAt(event)], 2)]),
    }));
    if (onPick) plot.over.onclick = event => onPick(hourAt(event));
  });
  box.classList.toggle("picks", Boolean(onPick));
  const figures = element("details.figures", element("summary", `Figures (${unit})`));
  figures.addEventListener("toggle", () => figures.append(hourTable(series)), { once: true });
  return element("div.chart", box, legend([...areas, ...bands, ...lines]), figures);
}
