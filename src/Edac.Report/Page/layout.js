// Places for the buses. Distances on the page follow the number of branches between buses: stress majorisation, started
// from classical scaling, with a few pivots standing in for all far buses so that the work grows with the network's size
// and not its square. Nothing is random, so a day is always drawn the same.

const layoutPivots = 60;
const layoutRounds = 60;

function hopsFrom(start, neighbours) {
  const hops = new Float64Array(neighbours.length).fill(Infinity);
  const queue = [start];
  hops[start] = 0;
  for (const bus of queue) {
    for (const next of neighbours[bus]) {
      if (hops[next] !== Infinity) continue;
      hops[next] = hops[bus] + 1;
      queue.push(next);
    }
  }
  return hops;
}

/** Each is the bus farthest from those before it, and stands for the buses that are nearest to it. */
function choosePivots(neighbours) {
  const [nearest, owner] = [new Float64Array(neighbours.length).fill(Infinity), new Int32Array(neighbours.length)];
  const pivots = [];
  for (let bus = 0; pivots.length < Math.min(layoutPivots, neighbours.length); bus = nearest.indexOf(highest([...nearest]))) {
    const hops = hopsFrom(bus, neighbours);
    hops.forEach((distance, other) => {
      if (distance < nearest[other]) [nearest[other], owner[other]] = [distance, pivots.length];
    });
    pivots.push({ bus, hops, weight: 0 });
  }
  owner.forEach(pivot => pivots[pivot].weight++);
  return pivots;
}

const dot = (a, b) => a.reduce((total, value, index) => total + value * b[index], 0);

/** The two main axes of the centred squared distances to the pivots. */
function classicalScaling(pivots) {
  const centred = values => {
    const middle = values.reduce((total, value) => total + value) / values.length;
    return values.map(value => value - middle);
  };
  const squares = pivots.map(pivot => centred(pivot.hops.map(distance => distance ** 2)));
  const columnMeans = squares[0].map((_, bus) => sum(squares.map(row => row[bus])) / squares.length);
  const rows = squares.map(row => row.map((value, bus) => value - columnMeans[bus]));
  const products = rows.map(a => rows.map(b => dot(a, b)));
  const axes = [];
  for (const seed of [1, 2]) {
    let axis = rows.map((_, index) => Math.sin(seed * (index + 1)));
    for (let round = 0; round < 50; round++) {
      const next = products.map(row => dot(row, axis));
      const along = axes.length ? dot(next, axes[0]) : 0;
      axis = next.map((value, index) => value - along * (axes[0]?.[index] ?? 0));
      const length = Math.hypot(...axis) || 1;
      axis = axis.map(value => value / length);
    }
    axes.push(axis);
  }
  const [x, y] = axes.map(axis => columnMeans.map((_, bus) => sum(rows.map((row, pivot) => row[bus] * axis[pivot]))));
  const scale = highest([...pivots[0].hops]) / (highest([...x]) - lowest([...x]) || 1);

  // Buses with the same neighbours would otherwise stay on one spot.
  return Array.from(x, (_, bus) => [scale * x[bus] + 0.1 * Math.cos(2.4 * bus), scale * y[bus] + 0.1 * Math.sin(2.4 * bus)]);
}

/** For each bus, [other, distance, weight, ...]: the buses within two branches, then the pivots. */
function stressTerms(neighbours, pivots) {
  return neighbours.map((near, bus) => {
    const seen = new Set([bus, ...near]);
    const terms = near.flatMap(other => [other, 1, 1]);
    for (const other of near.flatMap(next => neighbours[next].slice(0, 40))) {
      if (!seen.has(other)) terms.push(other, 2, 1 / 4);
      seen.add(other);
    }
    for (const { bus: other, hops, weight } of pivots) {
      if (!seen.has(other)) terms.push(other, hops[bus], Math.sqrt(weight) / hops[bus] ** 2);
    }
    return terms;
  });
}

function stressLayout(neighbours) {
  const pivots = choosePivots(neighbours);
  const [places, terms] = [classicalScaling(pivots), stressTerms(neighbours, pivots)];
  for (let round = 0; round < layoutRounds; round++) {
    places.forEach((place, bus) => {
      const own = terms[bus];
      let [x, y, total] = [0, 0, 0];
      for (let at = 0; at < own.length; at += 3) {
        const other = places[own[at]];
        const dx = place[0] - other[0];
        const dy = place[1] - other[1];
        const stretch = own[at + 1] / (Math.sqrt(dx * dx + dy * dy) || 1);
        x += own[at + 2] * (other[0] + stretch * dx);
        y += own[at + 2] * (other[1] + stretch * dy);
        total += own[at + 2];
      }
      if (total) places[bus] = [x / total, y / total];
    });
  }
  return places;
}

/** Turns and scales a layout onto the places that are given, which then pull their neighbours the rest of the way. */
function pinned(free, given, neighbours) {
  const pins = given.flatMap((place, bus) => (place ? [bus] : []));
  const centre = places => [0, 1].map(axis => mean(pins.map(bus => places[bus][axis])));
  const [from, to] = [centre(free), centre(given)];
  const fits = [1, -1].map(mirror => {
    const moved = free.map(([x, y]) => [x - from[0], mirror * (y - from[1])]);
    const over = term => sum(pins.map(bus => term(...moved[bus], given[bus][0] - to[0], given[bus][1] - to[1])));
    const size = over((x, y) => x * x + y * y) || 1;
    const [a, b] = [over((x, y, u, v) => x * u + y * v) / size, over((x, y, u, v) => x * v - y * u) / size];
    return { scale: Math.hypot(a, b), places: moved.map(([x, y]) => [to[0] + a * x - b * y, to[1] + b * x + a * y]) };
  });
  const { places } = fits[0].scale >= fits[1].scale ? fits[0] : fits[1];
  const pulls = places.map(([x, y], bus) => (given[bus] ? [given[bus][0] - x, given[bus][1] - y] : [0, 0]));
  for (let round = 0; round < layoutRounds; round++) {
    neighbours.forEach((near, bus) => {
      if (!given[bus]) pulls[bus] = [0, 1].map(axis => mean(near.map(other => pulls[other][axis])));
    });
  }
  return places.map(([x, y], bus) => [x + pulls[bus][0], y + pulls[bus][1]]);
}

/** By bus, [x, y] with y downwards, in any unit. `edges` have a `from` and a `to`. */
function placeBuses(edges) {
  const { latitude, longitude } = day.map;
  const shrink = Math.cos((mean(latitude) * Math.PI) / 180);
  const given = latitude.map((north, bus) => (north == null ? null : [longitude[bus] * shrink, -north]));
  const isSpread = new Set(known(given).map(String)).size > 1;
  if (isSpread && given.every(Boolean)) return given;

  const joined = day.buses.map(() => new Set());
  const join = (from, to) => from !== to && joined[from].add(to) && joined[to].add(from);
  edges.forEach(({ from, to }) => join(from, to));

  // A part that nothing joins to the rest is hung on the last such part, by a thread that is not drawn.
  let [reached, last] = [hopsFrom(0, joined), 0];
  for (let bus = 0; bus < joined.length; bus++) {
    if (reached[bus] !== Infinity) continue;
    join(last, bus);
    [reached, last] = [hopsFrom(0, joined), bus];
  }

  const neighbours = joined.map(near => [...near]);
  return isSpread ? pinned(stressLayout(neighbours), given, neighbours) : stressLayout(neighbours);
}
