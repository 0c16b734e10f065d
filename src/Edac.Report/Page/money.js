// What the day costs, who pays, and who is paid.

/** Rows are [title, dollars]; those at 0 are left out, and the last is their total. */
function sumTable(heading, rows, total) {
  const row = ([title, value], tag = "tr") => element(tag, element("td", title), element("td.number", fixed(value, 0)));
  return element(
    "table.sums",
    element("thead", element("tr", element("th", heading), element("th.number", "$"))),
    element("tbody", rows.filter(([, value]) => value).map(item => row(item)), row(total, "tr.total")),
  );
}

const withTotal = (heading, rows, title = "Total") => sumTable(heading, rows, [title, sum(rows.map(row => row[1]))]);

function costCard() {
  const notes = [
    "The total cost is what the passes minimise: offers as scheduled, and penalties. It is not what anyone pays or " +
      "is paid. It leaves out payments at market prices, make-whole and the value of the demand that is served, and " +
      "it counts ramp-up energy as free. Offers below zero and exports' bids lower it.",
    day.finalHour < day.hourCount && `It covers all ${day.hourCount} hours, the look-ahead too.`,
  ];
  const parts = day.costParts.map(part => [part.title, part.dollars]);
  return (
    day.totalCost != null &&
    card(
      "cost",
      "What the total cost includes",
      null,
      element(
        "div.pair",
        sumTable("Part", parts, ["Total cost", day.totalCost]),
        element("p.note", notes.filter(Boolean).join(" ")),
      ),
    )
  );
}

function paymentCard() {
  const { money } = day;
  if (!money) return null;
  const paid = [
    ["Demand", money.demand],
    ["Loads, exports and charging", money.buyers],
  ];
  const spent = [
    ["Sellers", money.sellers],
    ["Congestion rent", money.congestion],
    ["Loss surplus", money.losses],
    ["Interties' rent", money.interties],
    ["Value of violations", money.violations],
    ["Value of loop flow", money.loopFlow],
  ];
  const besides = [
    ["Reserve", money.reserve],
    ["Make-whole", money.makeWhole],
  ];
  const note =
    `A settlement at the day-ahead prices${day.finalHour < day.hourCount ? ` up to hour ${day.finalHour}` : ""}, for ` +
    `study. Lost opportunity, which is not paid, comes to ${dollars(money.lostOpportunity, 0)}.`;
  const tables = [withTotal("Energy is paid by", paid), withTotal("It goes to", spent), withTotal("Also paid", besides)];
  return card("payments", "Who pays", note, element("div.multiples", tables));
}

function payeeCard() {
  const kinds = [...Map.groupBy(day.money?.settlement ?? [], row => row.kind)];
  const total = figure => ([, rows]) => sum(rows.map(figure));
  const columns = [
    textColumn("Kind", ([kind]) => kind),
    numberColumn("MWh", total(row => row.mwh), 0),
    numberColumn("Energy $", total(row => row.energy), 0),
    numberColumn("Reserve $", total(row => row.reserve), 0),
    numberColumn("Make-whole $", total(row => row.makeWhole), 0),
    numberColumn("Offered cost $", total(row => row.cost), 0),
    numberColumn("Margin $", total(row => row.energy + row.reserve + row.makeWhole - row.cost), 0),
  ];
  const table = () => dataTable(columns, kinds, { sortBy: "Energy $", canFilter: false });
  return kinds.length > 0 && card("payees", "Who is paid", "A buyer's dollars are negative.", table());
}

function makeWholeCard() {
  if (!day.money) return null;
  const rows = day.money.settlement.filter(row => row.makeWhole > 0);
  const columns = [
    resourceColumn("Resource", row => row.id),
    textColumn("Kind", row => row.kind),
    numberColumn("MWh", row => row.mwh),
    numberColumn("Offered cost $", row => row.cost, 0),
    numberColumn("Revenue $", row => row.energy + row.reserve, 0),
    numberColumn("Make-whole $", row => row.makeWhole, 0),
    numberColumn("Lost opportunity $", row => row.lostOpportunity, 0),
  ];
  const note = `${count(rows.length, "resource earns", "resources earn")} less than offered over the day.`;
  return rows.length
    ? card("make-whole", "Made whole", note, dataTable(columns, rows, { sortBy: "Make-whole $" }))
    : card("make-whole", "Made whole", "Every resource covers its offered cost.");
}

function rentCard() {
  const rows = [
    ...bindingLimits().filter(limit => limit.rent),
    ...day.links.filter(link => link.rent).map(link => ({ title: `Link ${link.id}`, rent: link.rent })),
  ];
  const total = sum(rows.map(row => row.rent));
  const columns = [
    textColumn("Limit", row => row.title),
    textColumn("After losing", row => row.contingency),
    textColumn("Hours", row => row.hours && ranges(row.hours)),
    numberColumn("Rent $", row => row.rent, 0),
    numberColumn("Share %", row => (total ? (100 * row.rent) / total : null), 1),
  ];
  const table = () => dataTable(columns, rows, { sortBy: "Rent $" });
  return day.money && rows.length > 0 && card("rents", "Limits by their rent", `${dollars(total, 0)} in all.`, table());
}

function hullCard() {
  if (!day.money?.atHullPrices.length) return null;
  const total = rows => ([, key]) => sum(rows.map(row => row[key]));
  const columns = [
    textColumn("All resources", ([title]) => title),
    numberColumn("At the usual prices $", total(day.money.settlement), 0),
    numberColumn("At hull prices $", total(day.money.atHullPrices), 0),
  ];
  const figures = [
    ["Energy revenue", "energy"],
    ["Reserve revenue", "reserve"],
    ["Make-whole", "makeWhole"],
    ["Lost opportunity", "lostOpportunity"],
  ];
  const note = "The same schedule, at the prices that make lost opportunity, with the network's own, least.";
  return card("hull", "At convex hull prices", note, dataTable(columns, figures));
}
