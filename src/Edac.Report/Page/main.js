// The page, from top to bottom.

const sections = [
  section("energy", "Energy", supplyCard(), commitmentCard(), resourceCard()),
  section("prices", "Prices", priceCard(), heatCard(), busCard()),
  section("limits", "Limits", limitCard()),
  section("reserve", "Reserve", reserveCard()),
  section("interties", "Interties", intertieCard()),
  section("network", "Network", lossCard(), branchCard(), skippedCard()),
  runSection(),
].filter(Boolean);

const sectionLinks = sections.map(({ id, firstChild }) => element("a", { href: `#${id}` }, firstChild.textContent));

document.body.append(
  element("nav", element("div", element("a.brand", { href: "#overview" }, "edac"), element("div.links", sectionLinks), finder())),
  element("main", overview(), sections, element("footer.note", day.versions.join(" · "))),
  panel);
addEventListener("hashchange", showPicked);
showPicked();
