// What charts share: the theme's colours, hatching, legends, the tooltip, and drawing again when the page changes.

const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const chartFont = () => `12px ${getComputedStyle(document.body).fontFamily}`;

/** Stripes set a fill apart for those who cannot tell its colour, and in grey print. */
function fillStyle(context, name, isHatched) {
  if (!isHatched) return colour(name);
  const size = Math.round(7 * devicePixelRatio);
  const tile = element("canvas", { width: size, height: size }).getContext("2d");
  tile.fillStyle = colour(name);
  tile.fillRect(0, 0, size, size);
  tile.strokeStyle = colour("hatch");
  tile.lineWidth = 1.3 * devicePixelRatio;
  for (const shift of [-size, 0, size]) {
    tile.moveTo(shift - 1, size + 1);
    tile.lineTo(shift + size + 1, -1);
  }
  tile.stroke();
  return context.createPattern(tile.canvas, "repeat");
}

function swatch({ colour: name, isHatched, isLine, dash }) {
  const node = element(`i.swatch.${isLine ? `line.${dash ?? ""}` : isHatched ? "hatched" : ""}`);
  node.style.setProperty("--colour", `var(--${name})`);
  return node;
}

const legend = items =>
  element(
    "div.legend",
    items.map(item => element("span", swatch(item), item.label)),
  );

const tooltip = element("div.tooltip", { hidden: true });

/** `describe` gives a title and rows of cells for the pointer's place, or null. */
function showsTooltip(node, describe) {
  node.onpointerleave = () => {
    tooltip.hidden = true;
  };
  node.onpointermove = node.onpointerdown = event => {
    const found = describe(event);
    tooltip.hidden = !found;
    if (!found) return;

    // An open dialog lies above everything outside it.
    (node.closest("dialog") ?? document.body).append(tooltip);
    const rows = found.rows.map(([name, value]) => element("div", element("span", name), element("b", value)));
    tooltip.replaceChildren(element("strong", found.title), ...rows);
    const { offsetWidth: width, offsetHeight: height } = tooltip;
    const left = event.clientX + width + 24 > innerWidth ? event.clientX - width - 14 : event.clientX + 14;
    tooltip.style.left = `${Math.max(4, left)}px`;
    tooltip.style.top = `${Math.max(4, Math.min(event.clientY + 14, innerHeight - height - 4))}px`;
  };
}

addEventListener(
  "scroll",
  () => {
    tooltip.hidden = true;
  },
  { capture: true, passive: true },
);

const drawings = new WeakMap();

function drawIn(node, isStale = false) {
  const drawing = drawings.get(node);
  if (node.clientWidth > 0 && (isStale || drawing.width !== node.clientWidth)) {
    drawing.width = node.clientWidth;
    drawing.draw(node, drawing.width);
  }
}

const resizes = new ResizeObserver(entries => entries.forEach(entry => drawIn(entry.target)));

/** A box of a fixed height, in which `draw(node, width)` is called whenever its width or the theme changes. */
function drawing(label, height, draw) {
  const node = element("div.drawing", { role: "img", ariaLabel: label });
  node.style.height = `${height}px`;
  drawings.set(node, { draw });
  resizes.observe(node);
  return node;
}

const drawAll = () => document.querySelectorAll(".drawing").forEach(node => drawIn(node, true));

// A canvas does not follow the print style, so the page takes that style, and paper's width, just before printing.
function setPrinting(isPrinting) {
  document.documentElement.classList.toggle("printing", isPrinting);
  drawAll();
}

addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", drawAll);

/** How many hours lie between the labels of an axis that is so many pixels wide. */
const hourStep = width => [1, 2, 3, 4, 6, 12, 24].find(step => (width * step) / day.hourCount >= 26) ?? 48;
