// The page, from top to bottom.

const glance = element("div.glance", supplyCard(), priceCard());

const sections = [
  section("schedule", "Schedule", commitmentCard(), storageCard(), resourceCard()),
  section("capacity", "Capacity", marginCard(), outageCard(), idleCard()),
  section("prices", "Prices", heatCard(), zoneCard(), busCard()),
  section("money", "Money", costCard(), paymentCard(), payeeCard(), makeWholeCard(), rentCard(), hullCard()),
  section("limits", "Limits", limitCard()),
  section("reserve", "Reserve", reserveCard()),
  section("interties", "Interties", intertieCard()),
  section("network", "Network", mapCard(), equipmentCard(), lossCard(), interfaceCard(), branchCard(), skippedCard()),
  runSection(),
].filter(Boolean);

const sectionLinks = sections.map(({ id, firstChild }) => element("a", { href: `#${id}` }, firstChild.textContent));

document.body.append(
  element(
    "nav",
    element("div", element("a.brand", { href: "#overview" }, "edac"), element("div.links", sectionLinks), finder()),
  ),
  element("main", overview(), glance, sections, element("footer.note", day.versions.join(" · "))),
  panel,
);
addEventListener("hashchange", showPicked);
showPicked();
