// Tables that sort and filter, and lay out only the rows that are shown.

const collator = new Intl.Collator("en", { numeric: true });

const textColumn = (title, value, target) => ({ title, value, text: row => value(row) ?? "", target });

const resourceColumn = (title, id) => textColumn(title, id, row => ({ resource: id(row) }));

const numberColumn = (title, value, decimals = 2) => ({
  title,
  value,
  text: row => fixed(value(row), decimals),
  isNumber: true,
});

function cell(column, row) {
  const text = column.text(row);
  const target = text && column.target?.(row);
  return element(column.isNumber ? "td.number" : "td", target ? link(text, target) : text);
}

/** Blanks come last whichever way it sorts. */
function sortedBy(rows, column, direction) {
  const compare = column.isNumber ? (a, b) => a - b : collator.compare;
  return rows
    .map(row => [column.value(row), row])
    .sort(([a], [b]) => (a == null) - (b == null) || (a == null ? 0 : direction * compare(a, b)))
    .map(([, row]) => row);
}

/** Columns that are blank throughout are left out. `sortBy` is the title of a column, largest first. */
function dataTable(allColumns, allRows, { sortBy, pageSize = 10, canFilter = allRows.length > 5 } = {}) {
  const columns = allColumns.filter(column => allRows.some(row => column.value(row) != null));
  const state = { column: columns.find(column => column.title === sortBy), direction: -1, shown: pageSize };
  const body = element("tbody");
  const tally = element("span.note");
  const filter = element("input", { type: "search", placeholder: "Filter", ariaLabel: "Filter rows", oninput: update });
  const more = element("button", { onclick: showMore }, "Show more");
  const heads = columns.map(column =>
    element(
      column.isNumber ? "th.number" : "th",
      { scope: "col" },
      element("button", { onclick: () => sort(column) }, column.title),
    ),
  );

  function showMore() {
    state.shown *= 4;
    update();
  }

  function sort(column) {
    state.direction = state.column === column ? -state.direction : column.isNumber ? -1 : 1;
    state.column = column;
    update();
  }

  function matches(row, words) {
    const text = columns
      .filter(column => !column.isNumber)
      .map(column => column.text(row))
      .join("\n")
      .toLowerCase();
    return words.every(word => text.includes(word));
  }

  function update() {
    const words = filter.value.toLowerCase().split(" ").filter(Boolean);
    const kept = words.length ? allRows.filter(row => matches(row, words)) : allRows;
    const sorted = state.column ? sortedBy(kept, state.column, state.direction) : kept;
    const rows = sorted.length > state.shown * 1.4 ? sorted.slice(0, state.shown) : sorted;
    body.replaceChildren(
      ...rows.map(row =>
        element(
          "tr",
          columns.map(column => cell(column, row)),
        ),
      ),
    );
    columns.forEach((column, index) => {
      heads[index].ariaSort = column !== state.column ? null : state.direction > 0 ? "ascending" : "descending";
    });
    more.hidden = rows.length === kept.length;
    tally.textContent = !kept.length
      ? "No row matches."
      : more.hidden
        ? ""
        : `${rows.length} of ${trimmed(kept.length)}`;
  }

  update();
  return element(
    "div.table",
    canFilter && element("div.controls", filter),
    element("div.scroll", element("table", element("thead", element("tr", heads)), body)),
    element("div.foot", tally, more),
  );
}

/** A row for each hour, and a column for each series. */
function hourTable(series) {
  const columns = series.map(item => numberColumn(item.label, hour => item.values[hour]));
  return dataTable([numberColumn("Hour", hour => hour + 1, 0), ...columns], hours, { pageSize: 168, canFilter: false });
}
