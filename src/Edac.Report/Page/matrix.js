// A coloured cell for each row and hour: the commitment chart and the heat map.

const matrixTallest = 560;
const matrixRowLeast = 13;
const matrixMostLabelled = Math.floor(matrixTallest / matrixRowLeast);

function clipped(context, text, width) {
  let shown = text;
  for (let length = text.length; length > 1 && context.measureText(shown).width > width; length--) {
    shown = `${text.slice(0, length - 1)}…`;
  }
  return shown;
}

/**
 * Rows have an `id`; too many to label are squeezed into an overview. `painter(context)` gives a function from a row
 * and an hour to a fill, `describe` their tooltip's rows, and `target` what a click opens.
 */
function matrix({ label, rows, painter, describe, target }) {
  const isLabelled = rows.length <= matrixMostLabelled;
  const rowHeight = isLabelled ? Math.min(26, Math.floor(matrixTallest / rows.length)) : 420 / rows.length;
  const plotHeight = Math.round(rowHeight * rows.length);
  const box = drawing(label, plotHeight + 40, (node, width) => {
    const pixels = length => Math.round(length * devicePixelRatio);
    const canvas = element("canvas", { width: pixels(width), height: pixels(plotHeight + 40) });
    const context = canvas.getContext("2d");
    context.font = chartFont();
    const longest = isLabelled ? highest(rows.map(row => context.measureText(row.id).width)) : 0;
    const left = Math.max(56, Math.min(Math.ceil(longest) + 10, width * 0.3));
    const cellWidth = (width - left - 4) / day.hourCount;
    const [across, down] = [cellWidth >= 8, rowHeight >= 5].map(hasRoom => (hasRoom ? pixels(1) : 0));
    const fillOf = painter(context);
    rows.forEach((row, index) => {
      const [top, bottom] = [pixels(index * rowHeight), pixels((index + 1) * rowHeight)];
      for (const hour of bottom > top ? hours : []) {
        const [from, to] = [pixels(left + hour * cellWidth), pixels(left + (hour + 1) * cellWidth)];
        context.fillStyle = fillOf(row, hour);
        context.fillRect(from, top, to - from - across, bottom - top - down);
      }
    });

    context.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(context, { fillStyle: colour("muted"), textAlign: "right", textBaseline: "middle" });
    if (isLabelled) {
      rows.forEach((row, index) =>
        context.fillText(clipped(context, row.id, left - 8), left - 6, (index + 0.5) * rowHeight),
      );
    } else {
      context.fillText("1", left - 6, 6);
      context.fillText(trimmed(rows.length), left - 6, plotHeight - 6);
    }
    context.textAlign = "center";
    for (const hour of hours.filter(hour => (hour + 1) % hourStep(width - left) === 0)) {
      context.fillText(hour + 1, left + (hour + 0.5) * cellWidth, plotHeight + 12);
    }
    context.fillText("Hour ending", (left + width) / 2, plotHeight + 33);

    const cellAt = (event, use) => {
      const row = rows[Math.floor(event.offsetY / rowHeight)];
      return row && use(row, Math.max(0, Math.min(day.hourCount - 1, Math.floor((event.offsetX - left) / cellWidth))));
    };
    showsTooltip(canvas, event =>
      cellAt(event, (row, hour) => ({ title: `${row.id} · hour ${hour + 1}`, rows: describe(row, hour) })),
    );
    canvas.onclick = event => cellAt(event, (row, hour) => pick(target(row, hour)));
    node.replaceChildren(canvas);
  });
  box.classList.add("picks");
  return box;
}
