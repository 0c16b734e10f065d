// Supply, commitment, reserve, interties and losses.

// Neighbours differ in lightness or hatching as well as in hue.
const fuelStyles = [
  [/nuc/i, "indigo"], [/hydro|water/i, "blue"], [/gas|^ng$/i, "orange"], [/coal|lignite/i, "slate"], [/wind/i, "sky"],
  [/solar|pv/i, "yellow"], [/bio|wood|waste/i, "teal", true], [/oil|diesel/i, "wine", true],
  [/storage|battery/i, "rose"],
];

function fuelAreas() {
  const fuels = day.fuels.filter(fuel => isUsed(fuel.mw)).sort((a, b) => sum(b.mw) - sum(a.mw));
  if (fuels.length > fuelStyles.length) {
    const small = fuels.splice(fuelStyles.length - 1);
    fuels.push({ name: count(small.length, "other fuel"), mw: hours.map(hour => sum(small.map(fuel => fuel.mw[hour]))) });
  }

  const free = [...fuelStyles.slice(1), fuelStyles[0]];
  const take = index => (index < 0 ? null : free.splice(index, 1)[0]);
  const named = fuels.map(fuel => take(free.findIndex(([pattern]) => pattern.test(fuel.name))));
  const steadiness = ({ values }) => mean(values) / highest(values);
  return fuels.map((fuel, index) => area(fuel.name, fuel.mw, ...(named[index] ?? take(0)).slice(1)))
    .sort((a, b) => steadiness(b) - steadiness(a));
}

function supplyCard() {
  const { average, peak, imports, shortage, load, exports, losses, loopFlow, surplus } = day.balance;
  const used = items => items.filter(item => isUsed(item.values));
  const extras = used([
    { label: "Dispatchable load", values: load }, { label: "Exports", values: exports },
    { label: "Losses", values: losses }, { label: "Loop flow in", values: loopFlow },
    { label: "Surplus", values: surplus },
  ]);
  const note = `${fixed(sum(day.balance.generation), 0)} MWh generated.`
    + (extras.length ? ` Supply also balances ${extras.map(item => item.label.toLowerCase()).join(", ")}.` : "");
  return card("supply", "Supply by fuel", note.replace("loop flow in", "loop flow"), chart({
    label: "Supply by fuel",
    unit: "MW",
    height: 330,
    areas: [...fuelAreas(), ...used([area("Imports", imports, "grey", true), area("Shortage", shortage, "alarm", true)])],
    lines: [line("Average demand", average, "ink"), line("Peak demand", peak, "ink", "dashed")],
    extras,
  }));
}

function commitmentMatrix(units) {
  const styles = [area("Off", null, "empty"), area("Committed by Pass 1", null, "blue"), area("Added by Pass 2", null, "orange", true)];
  const firstOn = unit => unit.committedBy.findIndex(Boolean) >>> 0;
  const hoursOn = unit => unit.committedBy.filter(Boolean).length;
  return element("div", legend(styles), matrix({
    label: "Commitment of each unit by hour",
    rows: [...units].sort((a, b) => firstOn(a) - firstOn(b) || hoursOn(b) - hoursOn(a)),
    painter: context => {
      const fills = styles.map(style => fillStyle(context, style.colour, style.isHatched));
      return (unit, hour) => fills[unit.committedBy[hour]];
    },
    describe: (unit, hour) => [[styles[unit.committedBy[hour]].label, `${fixed(unit.mw[hour], 2)} MW`]],
    target: unit => ({ resource: unit.id }),
  }));
}

function commitmentCard() {
  const units = day.resources.filter(resource => resource.committedBy);
  if (!units.length) return null;
  const changing = units.filter(unit => unit.committedBy.some(pass => Boolean(pass) !== unit.wasOn));
  const forPeak = units.filter(unit => unit.committedBy.includes(2));
  const groups = [["All units", units], ["Units that start or stop", changing], ["Units added for the peak", forPeak]]
    .filter(([, members], index) => !index || (units.length > 12 && members.length));
  if (units.length > matrixMostLabelled) groups.push(groups.shift());
  const note = `${trimmed(units.filter(unit => isUsed(unit.committedBy)).length)} of ${count(units.length, "unit")} run, `
    + `with ${count(sum(units.map(unit => unit.starts)), "start")}`
    + (lastPass.pass > 1 ? `; Pass 2 adds hours for ${forPeak.length || "none"}` : "")
    + ". Units that are always committed are not shown. Click a unit for its day.";
  const views = groups.map(([title, members]) => [`${title} (${members.length})`, () => commitmentMatrix(members)]);
  return card("commitment", "Commitment", note, switcher("Units shown", views));
}

function resourceCard() {
  const busOf = resource => day.buses[resource.bus].id;
  const columns = [
    textColumn("Resource", resource => resource.id, resource => ({ resource: resource.id })),
    textColumn("Kind", resource => resource.fuel ?? resource.type),
    textColumn("Bus", busOf, resource => ({ bus: busOf(resource) })),
    numberColumn("Energy MWh", resource => resource.mwh),
    numberColumn("Starts", resource => resource.starts, 0),
    numberColumn("Offered cost $", resource => resource.cost, 0),
    numberColumn("Revenue $", resource => resource.revenue, 0),
    numberColumn("Margin $", resource => resource.margin, 0),
  ];
  const note = `Revenue is at Pass ${lastPass.pass}'s prices, and is no settlement. A buyer's bid and payment are negative.`;
  return day.resources.length > 0
    && card("resources", "Resources", note, dataTable(columns, day.resources, { sortBy: "Energy MWh" }));
}

function reserveView(held) {
  const required = [
    line("10S required", held.min10S, "ink", "dotted"), line("10-minute required", held.min10R, "ink", "dashed"),
    line("30-minute required", held.min30R, "ink"),
  ].filter(item => isUsed(item.values));
  const most = [line("10-minute maximum", held.max10R, "wine", "dashed"), line("30-minute maximum", held.max30R, "wine")];
  return element(
    "div.pair",
    chart({
      label: "Reserve held",
      unit: "MW",
      areas: [area("10S", held.held10S, "blue"), area("10N", held.held10N, "sky"), area("30R", held.held30R, "orange", true)],
      lines: [...required, ...most.filter(item => known(item.values).length)],
    }),
    chart({
      label: "Reserve prices",
      unit: "$/MW",
      lines: [
        line("10S price", held.price10S, "blue"), line("10N price", held.price10N, "sky", "dashed"),
        line("30R price", held.price30R, "orange", "dotted"),
      ],
    }));
}

function reserveCard() {
  const areas = day.reserveAreas.filter(held =>
    [held.min10S, held.min10R, held.min30R, held.held10S, held.held10N, held.held30R].some(isUsed));
  const views = areas.map(held => [held.region == null ? "System" : `Region ${held.region}`, () => reserveView(held)]);
  const note = "Ten-minute synchronized (10S), ten-minute non-synchronized (10N) and thirty-minute (30R). "
    + "Each requirement counts the quicker classes too.";
  return views.length > 0 && card("reserve-held", "Reserve against its requirements", note, switcher("Area", views));
}

function intertieCard() {
  const charts = day.interties.map(({ name, inflow, reserve, limits }) => element("div", element("h4", name), chart({
    label: `Flow from ${name}`,
    unit: "MW",
    height: 190,
    areas: [area("Net inflow", inflow, "sky")],
    lines: [
      ...(isUsed(reserve) ? [line("With reserve", hours.map(hour => inflow[hour] + reserve[hour]), "orange")] : []),
      ...limits.map(limit => line(limit.id, limit.mw, "ink", lowest(limit.mw) < 0 ? "dotted" : "dashed")),
    ],
  })));
  const note = "Imports and loop flow, less exports: above zero is into the system. Broken lines are limits.";
  return charts.length > 0 && card("intertie-flows", "Flows against limits", note, element("div.multiples", charts));
}

function lossCard() {
  const { losses, generation, imports } = day.balance;
  const supplied = sum(generation) + sum(imports);
  const note = `${fixed(sum(losses), 0)} MWh` + (supplied ? `, ${fixed((100 * sum(losses)) / supplied, 2)}% of supply.` : ".");
  return isUsed(losses)
    && card("losses", "Losses", note, chart({ label: "Losses", unit: "MW", height: 200, areas: [area("Losses", losses, "sky")] }));
}
