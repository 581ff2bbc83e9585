import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rangeAround, ticksIn } from '../../web/plot/axis.js';

test('values that differ only by rounding get a readable range, at any size', () => {
  for (const value of [1e-18, 0.37, 24, 24000, 1e27]) {
    for (const share of [0, 1e-15, 2e-10, 1e-9, 1e-6]) {
      const [least, most] = rangeAround(value, value * (1 + share));
      assert.ok(least < value * 0.999 && least > value * 0.99, `${least} for ${value}`);
      assert.ok(most > value * 1.001 && most < value * 1.01, `${most} for ${value}`);
    }
  }
});

test('a wide range is padded, but not below zero', () => {
  assert.deepEqual(rangeAround(100, 200), [90, 210]);
  assert.deepEqual(rangeAround(0, 100), [0, 110]);
  assert.ok(rangeAround(0, 0)[1] > 0);
});

test('ticks are the multiples of the step within the range', () => {
  assert.deepEqual(ticksIn(90, 210, 50), [100, 150, 200]);
  assert.deepEqual(ticksIn(0, 1, 0.5), [0, 0.5, 1]);
  assert.deepEqual(ticksIn(1.1, 1.9, 1), []);
});
