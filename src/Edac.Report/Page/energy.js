// Supply, commitment, reserve, interties and losses.

// From the bottom of the stack. Neighbours differ in lightness or hatching as well as in hue.
const fuelStyles = [
  [/nuc/i, "indigo"],
  [/bio|wood|waste/i, "teal", true],
  [/coal|lignite/i, "slate"],
  [/hydro|water/i, "blue"],
  [/gas|^ng$/i, "orange"],
  [/oil|diesel/i, "wine", true],
  [/wind/i, "sky"],
  [/solar|pv/i, "yellow"],
  [/storage|battery/i, "rose"],
];

const stores = day.resources.filter(resource => resource.type === "storage");

const hourlyTotal = (items, series) => hours.map(hour => sum(items.map(item => series(item)[hour])));

function fuelAreas() {
  const fuels = day.fuels.filter(fuel => isUsed(fuel.mw)).sort((a, b) => sum(b.mw) - sum(a.mw));
  if (fuels.length > fuelStyles.length) {
    const small = fuels.splice(fuelStyles.length - 1);
    const mw = hourlyTotal(small, fuel => fuel.mw);
    fuels.push({ name: count(small.length, "other fuel"), mw });
  }

  // A name that is not known takes a style that is left over, the plainest first.
  const free = [...fuelStyles.slice(3), ...fuelStyles.slice(0, 3)];
  const take = index => (index < 0 ? null : free.splice(index, 1)[0]);
  return fuels
    .map(fuel => ({ ...fuel, style: take(free.findIndex(([pattern]) => pattern.test(fuel.name))) }))
    .map(fuel => ({ ...fuel, style: fuel.style ?? take(0) }))
    .sort((a, b) => fuelStyles.indexOf(a.style) - fuelStyles.indexOf(b.style))
    .map(({ name, mw, style }) => area(name, mw, ...style.slice(1)));
}

function supplyCard() {
  const { average, peak, imports, shortage, exports, losses, loopFlow, surplus } = day.balance;
  const charging = hourlyTotal(stores, store => store.charge);
  const otherLoad = hourlyTotal(day.resources.filter(resource => resource.type === "load"), resource => resource.mw);
  const used = items => items.filter(item => isUsed(item.values));
  const uses = used([
    { label: "Dispatchable load", values: otherLoad },
    { label: "Charging", values: charging },
    { label: "Exports", values: exports },
    { label: "Losses", values: losses },
    { label: "Surplus", values: surplus },
  ]);
  const note = uses.length
    ? `What lies above demand goes to ${listed(uses.map(item => item.label.toLowerCase()))}.`
    : `${fixed(sum(day.balance.generation), 0)} MWh generated.`;
  const others = used([area("Imports", imports, "grey", true), area("Shortage", shortage, "ink", true)]);
  return card(
    "supply",
    "Supply by fuel",
    note,
    chart({
      label: "Supply by fuel",
      unit: "MW",
      height: 300,
      areas: [...fuelAreas(), ...others],
      lines: [line("Average demand", average, "ink"), line("Peak demand", peak, "ink", "dashed")],
      extras: [...uses, ...used([{ label: "Loop flow in", values: loopFlow }])],
    }),
  );
}

function commitmentMatrix(units) {
  const styles = [
    area("Off", null, "empty"),
    area("Committed by Pass 1", null, "blue"),
    area("Added by Pass 2", null, "orange", true),
  ];
  const firstOn = unit => unit.committedBy.findIndex(Boolean) >>> 0;
  const hoursOn = unit => unit.committedBy.filter(Boolean).length;
  return element(
    "div",
    legend(styles),
    matrix({
      label: "Commitment of each unit by hour",
      rows: [...units].sort((a, b) => firstOn(a) - firstOn(b) || hoursOn(b) - hoursOn(a)),
      painter: context => {
        const fills = styles.map(style => fillStyle(context, style.colour, style.isHatched));
        return (unit, hour) => fills[unit.committedBy[hour]];
      },
      describe: (unit, hour) => [[styles[unit.committedBy[hour]].label, `${fixed(unit.mw[hour], 2)} MW`]],
      target: unit => ({ resource: unit.id }),
    }),
  );
}

function commitmentCard() {
  const units = day.resources.filter(resource => resource.committedBy);
  if (!units.length) return null;
  const running = units.filter(unit => isUsed(unit.committedBy));
  const changing = running.filter(unit => unit.committedBy.some(pass => Boolean(pass) !== unit.wasOn));
  const forPeak = units.filter(unit => unit.committedBy.includes(2));
  const groups = [
    ["All units", units],
    ["Units that start or stop", changing],
    ["Units added for the peak", forPeak],
  ].filter(([, members], index) => !index || (units.length > 12 && members.length));
  if (units.length > matrixMostLabelled) groups.push(groups.shift());
  const added = forPeak.length ? `hours to ${count(forPeak.length, "unit")}` : "none";
  const note =
    `${trimmed(running.length)} of ${count(units.length, "unit")} run, ` +
    `with ${count(sum(units.map(unit => unit.starts)), "start")}` +
    (lastPass.pass > 1 ? `; Pass 2 adds ${added}` : "") +
    ". Those that are always committed are not shown.";
  const choices = groups.map(([title, members]) => [`${title} (${trimmed(members.length)})`, members]);
  return card("commitment", "Commitment", note, switcher([{ label: "Units shown", choices }], commitmentMatrix));
}

function resourceCard() {
  const busOf = resource => day.buses[resource.bus].id;
  const columns = [
    resourceColumn("Resource", resource => resource.id),
    textColumn("Kind", resource => resource.fuel ?? resource.type),
    textColumn("Bus", busOf, resource => ({ bus: busOf(resource) })),
    numberColumn("Energy MWh", resource => resource.mwh),
    numberColumn("Starts", resource => resource.starts, 0),
    numberColumn("Offered cost $", resource => resource.cost, 0),
    numberColumn("Revenue $", resource => resource.revenue, 0),
    numberColumn("Margin $", resource => resource.margin, 0),
  ];
  const note = `Revenue is at Pass ${lastPass.pass}'s prices, before any make-whole. A buyer's dollars are negative.`;
  return (
    day.resources.length > 0 &&
    card("resources", "Resources", note, dataTable(columns, day.resources, { sortBy: "Energy MWh" }))
  );
}

function reserveView(held) {
  const required = [
    line("10S required", held.min10S, "ink", "dotted"),
    line("10-minute required", held.min10R, "ink", "dashed"),
    line("30-minute required", held.min30R, "ink"),
  ].filter(item => isUsed(item.values));
  const most = [
    line("10-minute maximum", held.max10R, "wine", "dashed"),
    line("30-minute maximum", held.max30R, "wine"),
  ];
  return element(
    "div.pair",
    chart({
      label: "Reserve held",
      unit: "MW",
      areas: [
        area("10S", held.held10S, "blue"),
        area("10N", held.held10N, "sky"),
        area("30R", held.held30R, "orange", true),
      ],
      lines: [...required, ...most.filter(item => known(item.values).length)],
    }),
    chart({
      label: "Reserve prices",
      unit: "$/MW",
      lines: [
        line("10S price", held.price10S, "blue"),
        line("10N price", held.price10N, "sky", "dashed"),
        line("30R price", held.price30R, "orange", "dotted"),
      ],
    }),
  );
}

function reserveCard() {
  const areas = day.reserveAreas.filter(held =>
    [held.min10S, held.min10R, held.min30R, held.held10S, held.held10N, held.held30R].some(isUsed),
  );
  const choices = areas.map(held => [held.region == null ? "System" : `Region ${held.region}`, held]);
  const note =
    "Ten-minute synchronized (10S) and not (10N), and thirty-minute (30R). Requirements count the quicker ones.";
  return (
    areas.length > 0 &&
    card("reserve-held", "Held against required", note, switcher([{ label: "Area", choices }], reserveView))
  );
}

function intertieCard() {
  const charts = day.interties.map(({ name, inflow, reserve, limits }) =>
    element(
      "div",
      element("h4", name),
      chart({
        label: `Flow from ${name}`,
        unit: "MW",
        height: 190,
        areas: [area("Net inflow", inflow, "sky")],
        lines: [
          ...(isUsed(reserve)
            ? [
                line(
                  "With reserve",
                  hours.map(hour => inflow[hour] + reserve[hour]),
                  "orange",
                ),
              ]
            : []),
          ...limits.map(limit => line(limit.id, limit.mw, "ink", lowest(limit.mw) < 0 ? "dotted" : "dashed")),
        ],
      }),
    ),
  );
  const note = "Imports and loop flow, less exports: above zero is into the system. Broken lines are limits.";
  return charts.length > 0 && card("intertie-flows", "Flows against limits", note, element("div.multiples", charts));
}

function lossCard() {
  const { losses, generation, imports } = day.balance;
  const supplied = sum(generation) + sum(imports);
  const note =
    `${fixed(sum(losses), 0)} MWh` + (supplied ? `, ${fixed((100 * sum(losses)) / supplied, 2)}% of supply.` : ".");
  return (
    isUsed(losses) &&
    card(
      "losses",
      "Losses",
      note,
      chart({ label: "Losses", unit: "MW", height: 200, areas: [area("Losses", losses, "sky")] }),
    )
  );
}
