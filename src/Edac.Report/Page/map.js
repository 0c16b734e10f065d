// The network, hour by hour: prices by colour, with binding limits and outages marked.

const mapHeight = 620;
const mapMostLabelled = 40;

function shape(tag, attributes = {}) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return node;
}

/** What each branch is marked as in an hour, and the limits and outages behind the marks. */
function mapMarks(hour) {
  const limits = day.constraints.filter(row => row.isFlow && row.hour === hour + 1);
  const marks = new Map();
  const put = (branches, name) => branches.forEach(branch => marks.set(branch, name));
  limits.forEach(row => put(row.lostBranches, "lost"));
  limits.forEach(row => put(row.branches, "binding"));
  limits.filter(row => row.violatedMw).forEach(row => put(row.branches, "violated"));
  day.map.branches.forEach((branch, index) => branch.hoursOut.includes(hour) && marks.set(index, "out"));
  return { limits, marks, outages: day.outages.filter(outage => outage.hours.includes(hour)) };
}

function mapList({ limits, outages }) {
  const limitText = row =>
    `${row.title}${row.contingency ? ` after losing ${row.contingency}` : ""}: ${dollars(Math.abs(row.signedPrice))}` +
    (row.violatedMw ? `, violated by ${trimmed(row.violatedMw)} MW` : "");
  const list = (title, texts) => [
    element("h4", `${title} (${trimmed(texts.length)})`),
    element("ul", texts.slice(0, 200).map(text => element("li", text))),
  ];
  const dearest = [...limits].sort((a, b) => Math.abs(b.signedPrice) - Math.abs(a.signedPrice));
  return [
    ...list("Binding flow limits", dearest.map(limitText)),
    ...list("Outages and derates", outages.map(outage => `${outage.id}, ${outage.kind}: ${outage.state}`)),
  ];
}

/** Parallel branches bow apart, so that each can be seen and marked. */
function edgePaths(edges, places) {
  const counts = new Map();
  return edges.map(({ from, to }) => {
    const ends = [Math.min(from, to), Math.max(from, to)];
    const turn = counts.get(`${ends}`) ?? 0;
    counts.set(`${ends}`, turn + 1);
    const [[x1, y1], [x2, y2]] = ends.map(bus => places[bus]);
    const bow = Math.ceil(turn / 2) * (turn % 2 ? 1 : -1) * Math.min(0.16, 24 / (Math.hypot(x2 - x1, y2 - y1) || 1));
    return `M${x1} ${y1}Q${(x1 + x2) / 2 + bow * (y2 - y1)} ${(y1 + y2) / 2 - bow * (x2 - x1)} ${x2} ${y2}`;
  });
}

function fitted(places, width, height) {
  const extents = [0, 1].map(axis => places.map(place => place[axis])).map(all => [lowest(all), highest(all)]);
  const margin = places.length <= mapMostLabelled ? 100 : 24;
  const [across, down] = extents.map(([low, high]) => high - low || 1e-9);
  const scale = Math.min((width - margin) / across, (height - margin) / down);
  const [x, y] = extents.map(([low, high]) => (low + high) / 2);
  return places.map(place => [width / 2 + (place[0] - x) * scale, height / 2 + (place[1] - y) * scale]);
}

/** Drag to move; the buttons, or the wheel with Ctrl, to zoom. `onView` is given the box in view and the zoom. */
function zoomer(svg, width, height, onView) {
  const view = { x: 0, y: 0, zoom: 1 };
  const show = () => {
    const [across, down] = [width / view.zoom, height / view.zoom];
    view.x = Math.max(0, Math.min(width - across, view.x));
    view.y = Math.max(0, Math.min(height - down, view.y));
    svg.setAttribute("viewBox", [view.x, view.y, across, down]);
    svg.classList.toggle("zoomed", view.zoom > 1);
    onView(([x, y]) => x >= view.x && x <= view.x + across && y >= view.y && y <= view.y + down, view.zoom);
  };
  const zoomBy = (factor, x = width / 2, y = height / 2) => {
    const zoom = Math.max(1, Math.min(64, view.zoom * factor));
    Object.assign(view, { x: view.x + x / view.zoom - x / zoom, y: view.y + y / view.zoom - y / zoom, zoom });
    show();
  };
  svg.addEventListener("pointermove", event => {
    if (!event.buttons || view.zoom === 1) return;
    view.x -= event.movementX / view.zoom;
    view.y -= event.movementY / view.zoom;
    show();
  });
  svg.addEventListener("wheel", event => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    const box = svg.getBoundingClientRect();
    zoomBy(event.deltaY < 0 ? 1.25 : 0.8, event.clientX - box.left, event.clientY - box.top);
  }, { passive: false });
  show();
  return zoomBy;
}

/** Draws into `node`, and gives back how to show an hour and how to zoom. */
function drawMap(node, width, edges, layout) {
  const places = fitted(layout, width, node.clientHeight);
  const radius = Math.max(2.5, Math.min(11, 85 / Math.sqrt(places.length)));
  const paths = edgePaths(edges, places).map(d => shape("path", { d }));
  const dots = places.map(([cx, cy]) => shape("circle", { cx, cy }));
  const [plain, buses, marked, labels] = ["edges", "buses", "edges", "labels"].map(name => shape("g", { class: name }));
  const svg = shape("svg", { width, height: node.clientHeight });
  plain.append(...paths);
  buses.append(...dots);
  svg.append(plain, ...(places.length > 300 ? [buses, marked] : [marked, buses]), labels);
  node.replaceChildren(svg);

  let [hour, drawnZoom] = [0, 0];
  const zoomBy = zoomer(svg, width, node.clientHeight, (isInView, zoom) => {
    const size = Math.min(11, radius * Math.sqrt(zoom)) / zoom;
    if (zoom !== drawnZoom) dots.forEach(circle => circle.setAttribute("r", size));
    drawnZoom = zoom;
    const inView = day.buses.filter(bus => isInView(places[bus.index]));
    labels.setAttribute("font-size", 12 / zoom);
    labels.replaceChildren(
      ...(inView.length <= mapMostLabelled ? inView : []).map(({ id, index }) =>
        Object.assign(shape("text", { x: places[index][0], y: places[index][1] - size - 4 / zoom }), { textContent: id }),
      ),
    );
  });
  const busAt = event => day.buses[dots.indexOf(event.target)];
  showsTooltip(svg, event => {
    const [bus, edge] = [busAt(event), edges[paths.indexOf(event.target)]];
    if (bus) return { title: `${bus.id} · hour ${hour + 1}`, rows: priceRows(bus, hour) };
    const way = edge && `${day.buses[edge.from].id} to ${day.buses[edge.to].id}`;
    return edge && { title: `${edge.id} · hour ${hour + 1}`, rows: [[way, `${fixed(edge.mw[hour], 0)} MW`]] };
  });
  svg.onclick = event => busAt(event) && pick({ bus: busAt(event).id, hour: hour + 1 });

  function show(shownHour, { marks, outages }, colourOf) {
    hour = shownHour;
    const down = new Set(outages.filter(outage => outage.state !== "derated").map(outage => outage.bus));
    day.buses.forEach((bus, index) => {
      dots[index].setAttribute("fill", bus.lmp[hour] == null ? "var(--card)" : colourOf(bus.lmp[hour]));
      dots[index].classList.toggle("out", down.has(index));
    });
    edges.forEach((edge, index) => {
      const state = edge.isLink ? `link ${linkMark(edge, hour)}` : (marks.get(index) ?? "");
      if (state === (paths[index].getAttribute("class") ?? "")) return;
      paths[index].setAttribute("class", state);
      (state ? marked : plain).append(paths[index]);
    });
  }
  return { show, zoomBy };
}

const linkMark = (link, hour) => (!link.least[hour] && !link.most[hour] ? "out" : isAtLimit(link, hour) ? "binding" : "");

function mapCard() {
  const edges = [...day.map.branches, ...day.links.map(link => ({ ...link, mw: link.setting, isLink: true }))];
  if (!edges.length) return null;
  const pressure = hours.map(hour =>
    sum(day.constraints.filter(row => row.isFlow && row.hour === hour + 1).map(row => Math.abs(row.signedPrice))),
  );
  const worst = isUsed(pressure) ? pressure : day.balance.peak;
  const slider = element("input", { type: "range", min: 1, max: day.hourCount, ariaLabel: "Hour", oninput: update });
  slider.value = worst.indexOf(highest(worst)) + 1;
  const byHour = element("input", { type: "checkbox", checked: true, onchange: update });
  const [title, key, list] = [element("strong"), element("div.legend"), element("div.listing")];
  const lines = [
    line("Binding", null, "orange"),
    line("Violated", null, "alarm"),
    line("Its loss makes a limit bind", null, "wine", "dotted"),
    line("Out of service", null, "ink", "dashed"),
    ...(day.links.length ? [line("Link", null, "teal")] : []),
  ];
  let layout, drawn;

  function update() {
    const hour = slider.value - 1;
    const scale = heatScale(day.buses.flatMap(bus => (byHour.checked ? [bus.lmp[hour]] : bus.lmp)));
    const state = mapMarks(hour);
    title.textContent = `Hour ${hour + 1}`;
    key.replaceChildren(scale.key, ...legend(lines).children, element("span", element("i.ring"), "A unit is out"));
    list.replaceChildren(...mapList(state));
    drawn?.show(hour, state, scale.colourOf);
  }

  const box = drawing("The network, with prices by colour", day.buses.length > 12 ? mapHeight : 340, (node, width) => {
    layout ??= placeBuses(edges);
    drawn = drawMap(node, width, edges, layout);
    update();
  });
  const button = (text, ariaLabel, factor) => element("button", { ariaLabel, onclick: () => drawn.zoomBy(factor) }, text);
  const tools = [element("label", byHour, " Colours fit the hour"), button("+", "Zoom in", 2), button("−", "Zoom out", 0.5)];
  const placed = known(day.map.latitude).length;
  const note =
    (placed > 1 ? `${count(placed, "bus is", "buses are")} placed by latitude and longitude` : "Laid out by connections") +
    ". Click a bus to see why it has its price. Zoom in for names, and drag to move.";
  return card("map", "Prices, limits and outages", note, element("div.tools", title, slider, tools), element("div.atlas", box, list), key);
}
