// The panel for one resource or bus. The address says which, so a link to it can be sent on, and Back works.

const panel = element("dialog.panel", {
  onclose: () => {
    if (!panel.open && location.hash.includes("=")) history.replaceState(null, "", location.href.split("#")[0]);
  },
  onclick: event => {
    if (event.target === panel) panel.close();
  },
});

function pick(target) {
  location.hash = new URLSearchParams(target);
}

function resourceView(resource) {
  const buys = resource.type === "load" || resource.type === "export";
  const reserve = area("Reserve", resource.reserve, "orange", true);
  const rampUp = area("Ramp-up energy", resource.rampUp, "sky");
  const schedule = chart({
    label: "Schedule",
    unit: "MW",
    height: 210,
    areas: [
      area("Energy", resource.mw, "blue"),
      ...[rampUp, ...(buys ? [] : [reserve])].filter(item => isUsed(item.values)),
    ],
    lines: [
      line(buys ? "Bid for" : "Available", resource.cap, "ink", "dashed"),
      ...(buys && isUsed(resource.reserve) ? [line("Reserve", resource.reserve, "orange", "dotted")] : []),
    ],
  });
  const prices = chart({
    label: "Offer and price",
    unit: "$/MWh",
    height: 210,
    lines: [
      line("Price", resource.price, "blue"),
      line(buys ? "Bid" : "Offer", resource.offer, "orange", "dashed"),
      ...(resource.storedValue ? [line("Value of its energy", resource.storedValue, "teal", "dotted")] : []),
    ],
  });
  const [bus, why] = [day.buses[resource.bus].id, explanation(resource.why)];
  return {
    title: resource.id,
    aside: link(`Prices at bus ${bus}`, { bus }),
    content: [element("div.pair", resource.stored ? storageCharts([resource]) : schedule, prices), why],
  };
}

function busView(bus, wantedHour) {
  const hour = hours.includes(wantedHour) ? wantedHour : Math.max(0, bus.lmp.indexOf(highest(bus.lmp)));
  const pickHour = other => pick({ bus: bus.id, hour: other + 1 });
  const prices = chart({
    label: "Price",
    unit: "$/MWh",
    height: 220,
    lines: [line("Price here", bus.lmp, "blue"), line("At the reference bus", day.energyPrice, "ink", "dotted")],
    extras: [
      { label: "Loss", values: bus.loss },
      { label: "Congestion", values: bus.congestion },
    ],
    markedHour: hour,
    onPick: pickHour,
  });
  const here = day.resources
    .filter(resource => resource.bus === bus.index)
    .slice(0, 40)
    .flatMap(({ id }, index) => [index ? ", " : "Resources at this bus: ", link(id, { resource: id })]);
  return {
    title: `Bus ${bus.id}`,
    aside: element(
      "select",
      { ariaLabel: "Hour", onchange: event => pickHour(event.target.selectedIndex) },
      hours.map(other => element("option", { selected: other === hour }, `Hour ${other + 1}`)),
    ),
    content: [prices, explanation(priceBlocks(bus, hour)), element("p.note", here)],
  };
}

function showPicked() {
  const wanted = new URLSearchParams(location.hash.slice(1));
  const [resource, bus] = [resourcesById.get(wanted.get("resource")), busesById.get(wanted.get("bus"))];
  const device = equipment.find(item => item.id === wanted.get("resource"));
  const view = resource
    ? resourceView(resource)
    : device
      ? equipmentView(device)
      : bus && busView(bus, wanted.get("hour") - 1);
  tooltip.hidden = true;
  if (!view) {
    panel.close();
    return;
  }

  const close = element("button", { onclick: () => panel.close() }, "Close");
  panel.ariaLabel = view.title;
  const header = element("header", element("h2", view.title), view.aside, close);
  const sheet = element("div.sheet", { tabIndex: -1 }, header, view.content);
  panel.replaceChildren(sheet);
  if (!panel.open) panel.showModal();
  (header.querySelector("select") ?? sheet).focus({ preventScroll: true });
}

function finder() {
  const everything = [
    ...day.resources.map(({ id, type, fuel }) => ({ id, kind: fuel ?? type, target: { resource: id } })),
    ...equipment.map(({ id, kind }) => ({ id, kind, target: { resource: id } })),
    ...day.buses.map(({ id }) => ({ id, kind: "bus", target: { bus: id } })),
  ];
  const found = element("div.found");
  const input = element("input", {
    type: "search",
    placeholder: "Find a resource or bus",
    ariaLabel: "Find a resource or bus",
    onkeydown: event => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      found.querySelector("a")?.click();
    },
    oninput: () => {
      const text = input.value.trim().toLowerCase();
      const place = ({ id }) => id.toLowerCase().indexOf(text);
      const matches = everything
        .filter(item => text && place(item) >= 0)
        .sort((a, b) => place(a) - place(b) || a.id.length - b.id.length)
        .slice(0, 10);
      found.replaceChildren(...matches.map(item => link([item.id, element("span.note", item.kind)], item.target)));
      if (text && !matches.length) found.append(element("p.note", "Nothing has that name."));
    },
  });
  found.onclick = () => {
    input.value = "";
    found.replaceChildren();
  };
  return element("div.finder", input, found);
}
