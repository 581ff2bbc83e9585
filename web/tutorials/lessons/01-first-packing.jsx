import { useState } from 'preact/hooks';
import { check } from '../../../wasm/js/index.js';
import {
  Controls,
  Crowd,
  Figure,
  fixed,
  Label,
  Line,
  polygon,
  pose,
  posesIn,
  Readout,
  Readouts,
  RunButton,
  Sheet,
  Stage,
  strip,
  tile,
  useGoal,
  useLive,
  usePoses,
  useRun,
  Verdict,
} from '../kit/index.js';

const WIDTH = 6;
const BOUND = 8;
const TILES = [
  {
    ...tile('angle', '-2,-3 0,-3 0,3 -2,3', '0,-3 2,-3 2,-1 0,-1'),
    outline: polygon('-2,-3 2,-3 2,-1 0,-1 0,3 -2,3'),
    labelAt: [-1, -2],
  },
  tile('block', '-1,-1 1,-1 1,1 -1,1'),
  tile('wedge', '-1,-1 3,-1 -1,3'),
  tile('ramp', '1,1 -3,1 1,-3'),
  tile('bar', '-1,-3 1,-3 1,3 -1,3'),
];
const START = [pose(2, 3), pose(7, 5), pose(5.5, 1), pose(12, 3), pose(15, 3)];
const { problem, layout } = strip('Five tiles on a strip', TILES, WIDTH, 1);

export default function FirstPacking() {
  const { poses, byHand, mover, show, reset } = usePoses(START);
  const [solved, setSolved] = useState(false);
  const run = useRun();
  const { value, error } = useLive(
    async () => ({ report: await check(problem, layout(poses)), byHand }),
    [poses],
  );
  const report = value?.report;
  const { length } = layout(poses).variables;

  useGoal('overlap', value?.byHand && report?.violations.some(({ kind }) => kind === 'overlap'));
  useGoal('tight', value?.byHand && report?.valid && report.objective < 11.005);
  useGoal('solve', solved);

  async function pack() {
    if (await run.start(problem, { steps: 200, workers: 1 }, (best) => show(posesIn(TILES, best))))
      setSolved(true);
  }

  return (
    <Figure work={{ problem, solution: layout(poses) }} turns error={error || run.error}>
      <Stage label="Five tiles on a strip" bounds={[-0.8, -1.6, 17.2, 7.8]} grid={0.5}>
        <Sheet size={[length, WIDTH]} axis={0}>
          length {fixed(length)}
        </Sheet>
        <Line from={[BOUND, -0.5]} to={[BOUND, WIDTH]} class="guide" />
        <Label at={[BOUND, -0.5]} dy={10}>
          lower bound
        </Label>
        <Crowd tiles={TILES} poses={poses} report={report} mover={mover} />
      </Stage>
      <Readouts>
        <Readout label="Length">{fixed(length)}</Readout>
        <Readout label="Density">
          {report?.valid ? `${fixed(100 * report.density, 1)}%` : '–'}
        </Readout>
        <Readout label="Lower bound">{fixed(BOUND)}</Readout>
      </Readouts>
      <Verdict report={report} />
      <Controls>
        <RunButton primary busy={run.running} onClick={pack}>
          Let Phinest pack them
        </RunButton>
        <button type="button" class="button" disabled={run.running} onClick={reset}>
          Spread them out
        </button>
      </Controls>
    </Figure>
  );
}
