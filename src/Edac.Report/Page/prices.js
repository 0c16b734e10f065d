// Prices through the day and across the buses.

const pricedBuses = day.buses.map(bus => ({
  ...bus,
  mean: mean(bus.lmp),
  low: lowest(bus.lmp),
  high: highest(bus.lmp),
}));

function priceCard() {
  const byHour = hours.map(hour => ascending(day.buses.map(bus => bus.lmp[hour])));
  const edge = (label, share) => ({ label, values: byHour.map(prices => quantile(prices, share)) });
  const bands = [
    day.buses.length > 1 && band("All buses", edge("Lowest bus", 0), edge("Highest bus", 1), "band"),
    day.buses.length >= 20 &&
      band("Middle 80% of buses", edge("10th percentile", 0.1), edge("90th percentile", 0.9), "core"),
  ];
  const dearest = hour => day.buses.find(bus => bus.lmp[hour] === byHour[hour].at(-1));
  return card(
    "price-day",
    "Prices",
    "Click an hour to see why its dearest bus has its price.",
    chart({
      label: "Locational marginal prices",
      unit: "$/MWh",
      height: 300,
      bands: bands.filter(Boolean),
      lines: [
        line("Load-weighted", day.balance.lmp, "ink"),
        ...(day.buses.length > 1 ? [line("Reference bus", day.energyPrice, "orange", "dashed")] : []),
      ],
      onPick: hour => pick({ bus: dearest(hour).id, hour: hour + 1 }),
    }),
  );
}

// From dark blue to yellow, rising evenly in lightness, so that it reads the same in grey.
const heatStops = [
  [22, 38, 84],
  [38, 86, 140],
  [74, 138, 166],
  [164, 186, 150],
  [252, 226, 100],
];

function heatColour(share) {
  const place = Math.max(0, Math.min(1, share)) * (heatStops.length - 1);
  const stop = Math.min(heatStops.length - 2, Math.floor(place));
  const mixed = heatStops[stop].map((from, channel) => from + (heatStops[stop + 1][channel] - from) * (place - stop));
  return `rgb(${mixed.map(Math.round)})`;
}

/** Colours for some prices, and their legend. A few extreme ones must not take the whole scale. */
function heatScale(values) {
  const prices = ascending(values);
  const [low, high] = [quantile(prices, 0.02), quantile(prices, 0.98)];
  const ramp = element("i.ramp");
  ramp.style.background = `linear-gradient(to right, ${heatStops.map(stop => `rgb(${stop})`)})`;
  const [less, more] = [prices[0] < low && " or less", prices.at(-1) > high && " or more"];
  return {
    colourOf: price => heatColour((price - low) / (high - low || 1)),
    key: element("span", dollars(low), less, ramp, dollars(high), more, " per MWh"),
  };
}

const swingBusOf = (bus, hour) => day.buses[bus.swingBus?.[hour] ?? day.referenceBus];

const energyPart = (bus, hour) => bus.energy?.[hour] ?? day.energyPrice[hour];

const priceRows = (bus, hour) =>
  bus.lmp[hour] == null
    ? [["Cut off from the grid", ""]]
    : [
        ["Price", dollars(bus.lmp[hour])],
        ["Energy", dollars(energyPart(bus, hour))],
        ["Loss", dollars(bus.loss[hour])],
        ["Congestion", dollars(bus.congestion[hour])],
      ];

function heatMap(part, shown) {
  const buses = shown(
    pricedBuses
      .filter(bus => bus.mean != null)
      .map(bus => [mean(bus[part]), bus])
      .sort(([a], [b]) => b - a)
      .map(([, bus]) => bus),
  );
  const scale = heatScale(buses.flatMap(bus => bus[part]));
  return element(
    "div",
    element("div.legend", scale.key),
    matrix({
      label: "Price at each bus by hour",
      rows: buses,
      painter: () => {
        const none = colour("empty");
        return (bus, hour) => (bus.lmp[hour] == null ? none : scale.colourOf(bus[part][hour]));
      },
      describe: priceRows,
      target: (bus, hour) => ({ bus: bus.id, hour: hour + 1 }),
    }),
  );
}

function heatCard() {
  const few = 30;
  const parts = [
    ["Price", "lmp"],
    ["Congestion", "congestion"],
    ["Loss", "loss"],
  ].filter(([, part]) => part === "lmp" || day.buses.some(bus => isUsed(bus[part])));
  const groups = [
    [`All ${trimmed(day.buses.length)} buses`, buses => buses],
    [`The top ${few}`, buses => buses.slice(0, few)],
    [`The bottom ${few}`, buses => buses.slice(-few)],
  ];
  const menus = [
    { label: "Part shown", choices: parts },
    { label: "Buses shown", choices: day.buses.length > matrixMostLabelled ? groups : groups.slice(0, 1) },
  ];
  const note = "Buses are ranked by their mean, the highest first. Click a cell to see why it has its price.";
  return day.buses.length > 1 && card("heat-map", "By bus and hour", note, switcher(menus, heatMap));
}

function zoneCard() {
  const weighted = (zone, values) =>
    sum(zone.demand) ? sum(hours.map(hour => zone.demand[hour] * values[hour])) / sum(zone.demand) : mean(values);
  const columns = [
    textColumn("Zone", zone => zone.id),
    numberColumn("Mean", zone => weighted(zone, zone.lmp)),
    numberColumn("Lowest", zone => lowest(zone.lmp)),
    numberColumn("Highest", zone => highest(zone.lmp)),
    numberColumn("Mean congestion", zone => weighted(zone, zone.congestion)),
    numberColumn("Demand MWh", zone => sum(zone.demand), 0),
  ];
  const note = "Prices in $/MWh, weighted by demand. The zone all is the whole system.";
  return day.zones.length > 1 && card("zones", "Zones", note, dataTable(columns, day.zones, { sortBy: "Mean" }));
}

function busCard() {
  const columns = [
    textColumn(
      "Bus",
      bus => bus.id,
      bus => ({ bus: bus.id }),
    ),
    numberColumn("Mean", bus => bus.mean),
    numberColumn("Lowest", bus => bus.low),
    numberColumn("Highest", bus => bus.high),
    numberColumn("In hour", bus => (bus.high == null ? null : bus.lmp.indexOf(bus.high) + 1), 0),
    numberColumn("Mean loss", bus => mean(bus.loss)),
    numberColumn("Mean congestion", bus => mean(bus.congestion)),
  ];
  return card("buses", "Buses", "Prices in $/MWh.", dataTable(columns, pricedBuses, { sortBy: "Mean" }));
}
