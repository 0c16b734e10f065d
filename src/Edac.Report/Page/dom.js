// The day's figures, and the few elements that every part is built from. Text only ever becomes a text node.

const packed = Uint8Array.from(atob(document.getElementById("data").textContent), letter => letter.charCodeAt(0));
const day = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
const hours = Array.from({ length: day.hourCount }, (_, hour) => hour);
const lastPass = day.passes.at(-1);

/** `name` is a tag with classes, such as "p.note". A plain object first among the rest sets properties. */
function element(name, ...content) {
  const [tag, ...classes] = name.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes.filter(Boolean));
  if (content[0]?.constructor === Object) Object.assign(node, content.shift());
  node.append(...content.flat().filter(child => child != null && child !== false));
  return node;
}

function card(id, title, note, ...content) {
  return element("article.card", { id }, element("h3", title), note ? element("p.note", note) : null, ...content);
}

/** Null where it has nothing to show. */
function section(id, title, ...cards) {
  const shown = cards.filter(Boolean);
  return shown.length ? element("section", { id }, element("h2", title), element("div.cards", shown)) : null;
}

/** Shows `build` of what its menus have chosen. A menu has a label and [title, value] choices; a lone one is hidden. */
function switcher(menus, build) {
  const holder = element("div");
  const show = () =>
    holder.replaceChildren(build(...menus.map(({ choices }, index) => choices[selects[index].selectedIndex][1])));
  const selects = menus.map(({ label, choices }) =>
    element(
      "select",
      { ariaLabel: label, hidden: choices.length < 2, onchange: show },
      choices.map(([title]) => element("option", title)),
    ),
  );
  show();
  return element("div", selects.some(select => !select.hidden) && element("div.controls", selects), holder);
}

function link(text, target) {
  return element("a", { href: `#${new URLSearchParams(target)}` }, text);
}
