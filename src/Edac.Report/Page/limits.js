// The limits that bind, and how close the network comes to the rest.

function bindingLimits() {
  const limits = new Map();
  for (const row of day.constraints) {
    const key = JSON.stringify([row.title, row.contingency]);
    if (!limits.has(key)) limits.set(key, { ...row, hours: [], shadowPrices: [], cost: 0, rent: null, violatedMw: null });
    const limit = limits.get(key);
    const shadowPrice = Math.abs(row.signedPrice);
    limit.hours.push(row.hour);
    limit.shadowPrices.push(shadowPrice);
    limit.cost += shadowPrice * Math.max(Math.abs(row.mw), Math.abs(row.limitMw));
    if (row.rent != null) limit.rent += row.rent;
    if (row.violatedMw) limit.violatedMw = Math.max(limit.violatedMw, row.violatedMw);
  }
  return [...limits.values()];
}

function limitCard() {
  const columns = [
    textColumn("Limit", limit => limit.title),
    numberColumn("Cost $", limit => limit.cost, 0),
    textColumn("After losing", limit => limit.contingency),
    textColumn("Hours", limit => ranges(limit.hours)),
    numberColumn("Violated by MW", limit => limit.violatedMw),
    numberColumn("Top shadow price", limit => highest(limit.shadowPrices)),
    numberColumn("1 MW of relief saves $", limit => sum(limit.shadowPrices)),
  ];
  const limits = bindingLimits();
  const note =
    `${count(limits.length, "limit binds", "limits bind")}, with a row for each contingency. ` +
    "A limit's cost is its shadow price times its MW, summed over its hours.";
  return day.constraints.length
    ? card("binding", "Binding limits", note, dataTable(columns, limits, { sortBy: "Cost $" }))
    : card("binding", "Binding limits", "No limit binds.");
}

function branchCard() {
  const columns = [
    textColumn("Branch", branch => branch.id),
    numberColumn("Loading %", branch => branch.loading, 1),
    numberColumn("MW", branch => branch.mw),
    numberColumn("Hour", branch => branch.hour, 0),
    textColumn("Worst contingency", branch => branch.contingency),
    numberColumn("Loading after it %", branch => branch.worstLoading, 1),
    numberColumn("In hour", branch => branch.worstHour, 0),
  ];
  const note = "Each branch at its heaviest, against its normal rating and after a contingency its emergency one.";
  const peak = branch => Math.max(branch.loading, branch.worstLoading);
  return (
    day.branches.length > 0 &&
    card(
      "branches",
      "Branch loading",
      note,
      dataTable(
        columns,
        [...day.branches].sort((a, b) => peak(b) - peak(a)),
      ),
    )
  );
}

function interfaceCard() {
  const columns = [
    textColumn("Interface", row => row.id),
    numberColumn("Room MW", row => row.roomMw),
    numberColumn("MW", row => row.mw),
    numberColumn("Minimum", row => row.minMw),
    numberColumn("Maximum", row => row.maxMw),
    numberColumn("Hour", row => row.hour, 0),
  ];
  const rows = sortedBy(day.interfaces, columns[1], 1);
  return (
    rows.length > 0 &&
    card("interfaces", "Interfaces", "Each in the hour when it is nearest a limit.", dataTable(columns, rows))
  );
}

function skippedCard() {
  const columns = [
    textColumn("Contingency", row => row.id),
    textColumn("Hours", row => row.hours),
    textColumn("Reason", row => row.reason),
  ];
  const note = "The schedule is not secured against these.";
  return (
    day.skipped.length > 0 &&
    card("skipped", "Skipped contingencies", note, dataTable(columns, day.skipped, { pageSize: 5 }))
  );
}
