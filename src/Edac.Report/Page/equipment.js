// Storage, links and phase shifters.

const equipment = [
  ...day.links.map(link => ({ ...link, kind: "link", quantity: "Sent", unit: "MW" })),
  ...day.shifters.map(shifter => ({ ...shifter, kind: "phase shifter", quantity: "Angle", unit: "degrees" })),
];

function storageCharts(members) {
  const total = series => hourlyTotal(members, series);
  const [discharge, charge, reserve] = [total(store => store.mw), total(store => store.charge), total(store => store.reserve)];
  return [
    chart({
      label: "Discharge less charge",
      unit: "MW",
      height: 210,
      areas: [area("Discharge less charge", hours.map(hour => discharge[hour] - charge[hour]), "rose")],
      lines: isUsed(reserve) ? [line("Reserve", reserve, "orange", "dotted")] : [],
    }),
    chart({
      label: "Stored energy",
      unit: "MWh",
      height: 210,
      areas: [area("Stored at the hour's end", total(store => store.stored), "teal")],
      lines: [line("Capacity", total(store => store.room), "ink", "dashed")],
    }),
  ];
}

function storageCard() {
  const mwh = series => fixed(sum(hourlyTotal(stores, series)), 0);
  const note =
    `${count(stores.length, "store takes", "stores take")} ${mwh(store => store.charge)} MWh, and ` +
    `${mwh(store => store.mw)} MWh come back.`;
  return stores.length > 0 && card("storage", "Storage", note, element("div.pair", storageCharts(stores)));
}

function equipmentView(item) {
  const setting = chart({
    label: item.quantity,
    unit: item.unit,
    height: 210,
    areas: [area(item.quantity, item.setting, "blue")],
    lines: [line("Most", item.most, "ink", "dashed"), line("Least", item.least, "ink", "dotted")],
  });
  const bus = day.buses[item.from].id;
  return { title: item.id, aside: link(`Prices at bus ${bus}`, { bus }), content: [setting, explanation(item.why)] };
}

const isAtLimit = (item, hour) =>
  item.least[hour] < item.most[hour] && [item.least[hour], item.most[hour]].includes(item.setting[hour]);

function equipmentCard() {
  const busColumn = (title, end) =>
    textColumn(
      title,
      item => day.buses[item[end]].id,
      item => ({ bus: day.buses[item[end]].id }),
    );
  const columns = [
    resourceColumn("Name", item => item.id),
    textColumn("Kind", item => item.kind),
    busColumn("From", "from"),
    busColumn("To", "to"),
    numberColumn("Lowest", item => lowest(item.setting)),
    numberColumn("Highest", item => highest(item.setting)),
    textColumn("In", item => item.unit),
    textColumn("At a limit in hours", item => hourRanges(hours.filter(hour => isAtLimit(item, hour))) || null),
  ];
  return equipment.length > 0 && card("equipment", "Links and phase shifters", null, dataTable(columns, equipment));
}
