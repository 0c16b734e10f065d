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
  const shown = cards.flat().filter(Boolean);
  return shown.length ? element("section", { id }, element("h2", title), element("div.cards", shown)) : null;
}

/** Shows one of several views, each a [title, build] pair; a lone view needs no menu. */
function switcher(label, views) {
  const holder = element("div", views[0][1]());
  const menu = element(
    "select",
    { ariaLabel: label, onchange: () => holder.replaceChildren(views[menu.selectedIndex][1]()) },
    views.map(([title]) => element("option", title)));
  return element("div.switcher", views.length > 1 && element("div.controls", menu), holder);
}

function link(text, target) {
  return element("a", { href: `#${new URLSearchParams(target)}` }, text);
}
