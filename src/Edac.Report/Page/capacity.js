// How much the day had to spare, what was out, and what stood by.

function marginCard() {
  const { onLine, offLine, imports, storage, peak, reserve } = day.capacity;
  const needed = hours.map(hour => peak[hour] + reserve[hour]);
  const onLineMargin = hours.map(hour => onLine[hour] + imports[hour] + storage[hour] - needed[hour]);
  const margin = hours.map(hour => onLineMargin[hour] + offLine[hour]);
  const tightest = margin.indexOf(lowest(margin));
  const offered = [
    area("Units on line", onLine, "blue"),
    area("Storage", storage, "rose"),
    area("Imports offered", imports, "grey", true),
    area("Units off, and available", offLine, "sky"),
  ];
  const note =
    `Tightest in hour ${tightest + 1}, with ${fixed(Math.abs(margin[tightest]), 0)} MW ` +
    `${margin[tightest] < 0 ? "too little" : "to spare"}. The margin is all that is offered, after outages and ` +
    "derates, less the peak and its reserve. It leaves out dispatchable loads, losses, the network's limits, ramps " +
    "and limits on energy.";
  return card(
    "margin",
    "Capacity margin",
    note,
    element(
      "div.pair",
      chart({
        label: "Capacity against the peak",
        unit: "MW",
        areas: offered.filter(item => isUsed(item.values)),
        lines: [line("Peak and reserve", needed, "ink")],
      }),
      chart({
        label: "Capacity margin",
        unit: "MW",
        fromZero: true,
        lines: [line("Margin", margin, "blue"), line("Without units that are off", onLineMargin, "orange", "dashed")],
      }),
    ),
  );
}

function outageCard() {
  const columns = [
    textColumn(
      "Name",
      row => row.id,
      row => (row.bus != null ? { resource: row.id } : null),
    ),
    textColumn("Kind", row => row.kind),
    textColumn("State", row => row.state),
    textColumn("Hours", row => hourRanges(row.hours)),
    numberColumn("Most lost MW", row => row.lostMw),
  ];
  const note = "A unit is measured against its offer, and anything else against its own best hour.";
  return day.outages.length
    ? card("outages", "Outages and derates", note, dataTable(columns, day.outages, { sortBy: "Most lost MW" }))
    : card("outages", "Outages and derates", "Nothing is out or derated.");
}

function idleCard() {
  const unit = row => day.resources[row.resource];
  const columns = [
    resourceColumn("Unit", row => unit(row).id),
    textColumn("Kind", row => unit(row).fuel),
    textColumn("Idle in hours", row => hourRanges(row.hours)),
    numberColumn("MW", row => row.mw, 0),
    numberColumn("Unused MWh", row => row.mwh, 0),
    numberColumn("Offer", row => row.offer),
    numberColumn("Price", row => row.price),
    textColumn("Why", row => row.why),
  ];
  const never = day.idle.filter(row => !isUsed(unit(row).mw) && !isUsed(unit(row).reserve)).length;
  const note =
    `${count(day.idle.length, "unit")} could have run and gave neither energy nor reserve, ${trimmed(never)} of ` +
    "them all day. The offer, the price and the reason are those of a unit's dearest idle hour.";
  return day.idle.length
    ? card("idle", "Available and idle", note, dataTable(columns, day.idle, { sortBy: "Unused MWh" }))
    : card("idle", "Available and idle", "Every unit that is available gives energy or reserve.");
}
