// Writes problems of random polyhedra into a folder, to compare solvers on parts that neither was
// tuned on. Every piece is a hull of at most 16 vertices, which simple solvers can read too.
//
//   node tests/bench/random-problems.js FOLDER SEED

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../soak/random.js';

const [folder, seed] = process.argv.slice(2);
const random = new Random(Number(seed));

const hull = (vertices) => ({ type: 'hull', vertices });
const union = (pieces) => ({ type: 'union', pieces });
const extruded = (outline, height) =>
  hull([0, height].flatMap((z) => outline.map(([x, y]) => [x, y, z])));

/** Points on an ellipsoid about a centre. */
function rock(radius, centre = [0, 0, 0]) {
  const radii = random.list(3, () => radius * random.uniform(0.6, 1.3));
  const onSurface = () => {
    const direction = random.point(100);
    return direction.map((x, k) => centre[k] + (radii[k] * x) / Math.hypot(...direction));
  };
  return hull(random.list(random.integer(7, 12), onSurface));
}

const lump = () => union(random.list(random.integer(2, 3), () => rock(4, random.point(2.5))));

/** An L, a T or a U of bars. */
function bracket() {
  const [length, reach, bar, height] = [
    random.round(9, 16),
    random.round(6, 11),
    random.round(1.5, 3),
    random.round(3, 8),
  ];
  const slab = (x, width, depth) =>
    extruded(
      [x, x + width].flatMap((side) => [0, depth].map((y) => [side, y])),
      height,
    );
  const legs = random.pick([[0], [(length - bar) / 2], [0, length - bar]]);
  return union([slab(0, length, bar), ...legs.map((x) => slab(x, bar, reach))]);
}

function prism() {
  const [sides, radius] = [random.integer(3, 7), random.uniform(2.5, 5)];
  const corner = (k) => {
    const angle = (2 * Math.PI * (k + random.uniform(-0.3, 0.3))) / sides;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  };
  return extruded(random.list(sides, corner), random.round(3, 12));
}

/** Tapering arms from one hub. */
function star() {
  const hub = rock(2.5).vertices;
  return union(random.list(random.integer(3, 4), () => hull([...hub, random.point(7)])));
}

const BOX = ['x', 'y', 'z'];
const FAMILIES = [
  { name: 'brackets32-box', makers: [bracket], kinds: 8, count: 4, size: BOX },
  { name: 'lumps24-strip', makers: [lump], kinds: 8, count: 3, size: [20, 20, 'h'] },
  { name: 'rocks60-box', makers: [() => rock(5)], kinds: 12, count: 5, size: BOX },
  { name: 'mixed36-gap', makers: [bracket, lump, prism], kinds: 9, count: 4, size: BOX, gap: 0.5 },
  { name: 'prisms45-strip', makers: [prism], kinds: 15, count: 3, size: [24, 24, 'h'] },
  { name: 'stars30-box', makers: [star], kinds: 6, count: 5, size: BOX },
];

mkdirSync(folder, { recursive: true });
for (const { name, makers, kinds, count, size, gap = 0 } of FAMILIES) {
  const part = (k) => ({ name: `P${k + 1}`, count, shape: makers[k % makers.length]() });
  const problem = {
    format: 'phinest-problem/1',
    name,
    parts: random.list(kinds, part),
    container: { type: 'box', size },
    clearance: { parts: gap },
  };
  writeFileSync(join(folder, `${name}.json`), JSON.stringify(problem));
}
