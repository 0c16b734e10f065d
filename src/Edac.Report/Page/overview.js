// The top of the page: is the day sound, what does it cost, and what needs attention. And its foot: the passes.

const marks = { good: "✓", warning: "!", alarm: "✕" };
const mark = level => element(`i.mark.${level}`, { role: "img", ariaLabel: level }, marks[level]);
const isViolated = day.passes.some(pass => pass.violations > 0);
const percent = share => `${trimmed(100 * share, 3)}%`;

function tile(id, title, value, note, level) {
  return element(
    "div.tile",
    { id: `tile-${id}` },
    element("span.note", title),
    element("strong", level && mark(level), element("span", value)),
    element("span.note", note),
  );
}

function statusTile() {
  if (!day.isOptimal) return tile("status", "Status", "Stopped short", "by a limit", "warning");
  if (isViolated) return tile("status", "Status", "Optimal", "with violations", "warning");
  const note = lastPass.pass === 3 ? "all three passes" : `to Pass ${lastPass.pass}`;
  return tile("status", "Status", "Optimal", note, "good");
}

function auditTile() {
  if (day.auditPassed == null) return tile("audit", "Audit", "Not run", "see edac verify", "warning");
  const [text, level] = day.auditPassed ? ["Passed", "good"] : ["Failed", "alarm"];
  return tile("audit", "Audit", text, count(day.auditChecks, "check"), level);
}

function tiles() {
  const { demand, load, lmp, peak } = day.balance;
  const served = hours.map(hour => demand[hour] + load[hour]);
  const price = sum(served) ? sum(hours.map(hour => served[hour] * lmp[hour])) / sum(served) : mean(lmp);
  const gaps = day.passes.map(pass => pass.gap);
  const boundKind = ["local", "exact"].find(kind => day.passes.some(pass => pass.boundKind === kind));
  const penalty = lastPass.violationCost ? `${dollars(lastPass.violationCost, 0)} is penalties` : "as offered";
  return element(
    "div.tiles",
    statusTile(),
    day.totalCost == null
      ? tile("cost", `Pass ${lastPass.pass} cost`, dollars(lastPass.objective, 0), penalty)
      : tile("cost", "Total cost", dollars(day.totalCost, 0), penalty),
    tile(
      "gap",
      "Gap, worst pass",
      gaps.includes(null) ? "Unknown" : percent(highest(gaps)),
      `target ${percent(day.targetGap)}${boundKind ? `, ${boundKind} bound` : ""}`,
    ),
    auditTile(),
    tile("price", "Load-weighted price", dollars(price), `${dollars(lowest(lmp))} to ${dollars(highest(lmp))} per MWh`),
    tile("peak", "Peak demand", `${fixed(highest(peak), 0)} MW`, `in hour ${peak.indexOf(highest(peak)) + 1}`),
  );
}

function attentionItem({ level, title, details }) {
  const list = items =>
    element(
      "ul",
      items.map(text => element("li", text)),
    );
  const shown = details.length > 4 ? 3 : 4;
  const rest = details.slice(shown);
  return element(
    `div.notice.${level}`,
    mark(level),
    element(
      "div",
      element("strong", title),
      details.length > 0 && list(details.slice(0, shown)),
      rest.length > 0 && element("details", element("summary", `${trimmed(rest.length)} more`), list(rest)),
    ),
  );
}

function overview() {
  const calm = { level: "good", title: "Nothing needs attention: no violations and no warnings", details: [] };
  const items = day.attention.length ? day.attention : [calm];
  const notices = element("div.notices", { id: "attention" }, items.map(attentionItem));
  const troubleLeads = isViolated || items.some(item => item.level === "alarm");
  return element(
    "section",
    { id: "overview" },
    element("h1", day.name ?? "Day-ahead market", day.date && element("span", day.date)),
    element(
      "p.note",
      [day.description, day.settings].filter(Boolean).map(text => element("span.row", text)),
    ),
    troubleLeads ? [notices, tiles()] : [tiles(), notices],
  );
}

function runSection() {
  const purposes = ["Commit for average demand", "Add for peak demand", "Schedule and price"];
  const columns = [
    textColumn("Pass", pass => `${pass.pass}. ${purposes[pass.pass - 1]}`),
    numberColumn("Objective $", pass => pass.objective),
    numberColumn("Bound $", pass => pass.bound),
    textColumn("Kind", pass => pass.boundKind),
    numberColumn("Gap %", pass => (pass.gap == null ? null : 100 * pass.gap), 4),
    numberColumn("Penalties $", pass => pass.violationCost),
    numberColumn("Security iterations", pass => pass.iterations, 0),
  ];
  const note = [
    lastPass.pass === 3 && "Pass 3's objective leaves out the commitment costs, which the total cost adds.",
    day.bounds && `The bounds are ${day.bounds}.`,
  ];
  const proof = (day.auditProof ?? []).map(text => element("p", text));
  return section(
    "run",
    "Run",
    card("passes", "Passes", note.filter(Boolean).join(" "), dataTable(columns, day.passes)),
    proof.length > 0 && card("proof", "What the audit proves by itself", null, proof),
  );
}
