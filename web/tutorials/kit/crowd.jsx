import { isAtFault } from './figure.jsx';
import { TileShape } from './stage.jsx';

/** @import { Pose, Tile } from './tiles.js' */

/**
 * Tiles that the reader can move and turn. Those that the report blames are marked.
 * @param {{tiles: Tile[], poses: Pose[],
 *   report: Parameters<typeof isAtFault>[0], mover: (index: number) => (pose: Pose) => void}} props
 */
export function Crowd({ tiles, poses, report, mover }) {
  return (
    <g class="crowd">
      {tiles.map((tile, i) => (
        <TileShape
          key={tile.name}
          tile={tile}
          at={poses[i]}
          color={i}
          bad={isAtFault(report, tile.name)}
          turns
          onMove={mover(i)}
        />
      ))}
    </g>
  );
}
