// What `edac explain` says. A resource's text comes whole from Edac.Audit. A price's is put together here, in the words
// of PriceExplanation, because a large day has too many buses and hours to carry a text for each.

const resourcesById = new Map(day.resources.map(resource => [resource.id, resource]));
const busesById = new Map(day.buses.map((bus, index) => [bus.id, Object.assign(bus, { index })]));

function blockElement(block) {
  if (block.heading) return element("h4", block.heading);
  if (block.paragraph) return element("p", block.paragraph);
  const targets = { Resource: id => ({ resource: id }), Bus: id => ({ bus: id }) };
  const columns = block.columns.map(({ title, isNumber }, index) => ({
    title,
    isNumber,
    text: row => row[index],
    value: row => (row[index] === "" ? null : isNumber ? parseFloat(row[index].replaceAll(",", "")) : row[index]),
    target: row => targets[title]?.(row[index]),
  }));
  return dataTable(columns, block.rows, { pageSize: 168, canFilter: false });
}

const explanation = blocks => element("div.explanation", blocks.map(blockElement));

function tableBlock(textTitles, titles, rows) {
  return { columns: titles.map(title => ({ title, isNumber: !textTitles.includes(title) })), rows };
}

const originOf = (bus, hour) =>
  swingBusOf(bus, hour).index === day.referenceBus ? "the reference bus" : "its island's swing bus";

/** The limits whose factors the page carries, and of those the ones that the table lists. */
function limitShares(bus, limits) {
  const shares = limits
    .filter(limit => limit.factors != null)
    .map(limit => {
      const shiftFactor = day.shiftFactors[limit.factors].byBus[bus.index];
      return { ...limit, shiftFactor, share: shiftFactor * limit.signedPrice };
    });
  const cents = limit => Math.abs(scaled(limit.share, 2));
  const felt = shares.filter(limit => limits.length <= 8 || cents(limit)).sort((a, b) => cents(b) - cents(a));
  return { shares, felt, unlisted: limits.length - shares.length };
}

function limitBlocks(bus, hour, { shares, felt, unlisted }) {
  const origin = originOf(bus, hour);
  const rows = felt.map(limit => [
    limit.title,
    limit.contingency ?? "",
    fixed(limit.mw, 2),
    fixed(limit.limitMw, 2),
    fixed(Math.abs(limit.signedPrice), 2),
    fixed(limit.shiftFactor, 4),
    fixed(limit.share, 2),
  ]);
  const restCents = scaled(bus.congestion[hour], 2) - scaled(sum(shares.map(limit => limit.share)), 2);
  if (unlisted) {
    const title = `${count(unlisted, "more limit")}, which edac explain lists`;
    rows.push([title, "", "", "", "", "", fixed(restCents / 100, 2)]);
  }

  const lead =
    swingBusOf(bus, hour) === bus
      ? `Congestion is measured from ${origin}, so it is 0 here whatever binds: what the limits add to this ` +
        "price is inside its energy part. Another choice of that bus would move the parts, and no price."
      : !rows.length && `None of them parts this bus's price from that at ${origin} by a cent.`;
  const leftOut = felt.length < shares.length ? " Shares of less than a cent are left out." : "";
  const missed =
    `The shares miss the congestion part by ${dollars(Math.abs(restCents) / 100)}: they are taken at the ` +
    "published schedule, and the prices at the pass's last linearisation.";
  const table = [
    {
      paragraph:
        `A shift factor is the flow that one MW adds when sent from this bus to ${origin}. A share is ` +
        `the shadow price times the flow that one more MW of load here pushes against the limit.${leftOut}`,
    },
    tableBlock(
      ["Limit", "After losing"],
      ["Limit", "After losing", "Flow MW", "Limit MW", "Shadow price", "Shift factor", "Share $/MWh"],
      rows,
    ),
    ...(!unlisted && Math.abs(restCents) > 1 ? [{ paragraph: missed }] : []),
  ];
  return [{ heading: "Binding limits" }, ...(lead ? [{ paragraph: lead }] : []), ...(rows.length ? table : [])];
}

function moveBlocks(bus, hour, limits) {
  if (limits.some(limit => limit.factors == null)) return [];
  const effects = [
    1 + bus.marginalLoss[hour],
    ...limits.map(limit => day.shiftFactors[limit.factors].byBus[bus.index]),
  ];
  const size = move => Math.abs(scaled(move.mw, 3));
  const moves = day.marginal[hour].movers
    .map(mover => ({ ...mover, mw: sum(mover.weights.map((weight, index) => weight * effects[index])) }))
    .filter(size)
    .sort((a, b) => size(b) - size(a))
    .map(({ id, mw, price }) => `${mw > 0 ? "+" : ""}${trimmed(mw, 3)} MW from ${id} at ${dollars(price)}`);
  if (moves.length > 6) moves.push(count(moves.splice(6).length, "smaller move"));
  return moves.length ? [{ paragraph: `One more MW there takes ${listed(moves)}.` }] : [];
}

function priceBlocks(bus, hour) {
  if (bus.lmp[hour] == null) {
    return [{ paragraph: `Bus ${bus.id} is cut off from the grid in hour ${hour + 1}, and has no price.` }];
  }

  const limits = day.constraints.filter(limit => limit.isFlow && limit.hour === hour + 1);
  const [sync, ten, thirty] = [bus.reserve10S[hour], bus.reserve10N[hour], bus.reserve30R[hour]];
  const reserve =
    sync || ten || thirty
      ? ` Reserve there is worth ${dollars(sync)} (10S), ${dollars(ten)} (10N) and ${dollars(thirty)} (30R) per MW.`
      : "";
  const found = limitShares(bus, limits);
  const [shown, binding] = [found.felt.length + found.unlisted, count(limits.length, "binding flow limit")];
  const congestion = !limits.length
    ? "no flow limit binds"
    : shown === limits.length
      ? binding
      : `${trimmed(shown)} of the hour's ${binding}`;
  return [
    {
      paragraph:
        `The price at bus ${bus.id} in hour ${hour + 1} is ${dollars(bus.lmp[hour])}/MWh in Pass ` +
        `${lastPass.pass}.${reserve}`,
    },
    ...moveBlocks(bus, hour, limits),
    tableBlock(
      ["Part", "From"],
      ["Part", "$/MWh", "From"],
      [
        ["Energy", fixed(energyPart(bus, hour), 2), `the price at ${originOf(bus, hour)}, ${swingBusOf(bus, hour).id}`],
        ["Loss", fixed(bus.loss[hour], 2), `that price times a marginal loss of ${fixed(bus.marginalLoss[hour], 6)}`],
        ["Congestion", fixed(bus.congestion[hour], 2), congestion],
      ],
    ),
    ...(limits.length ? limitBlocks(bus, hour, found) : []),
    ...day.marginal[hour].why,
  ];
}
