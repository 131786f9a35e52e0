const WARM_UPS = 4;
const ROUNDS = 15;

/** The median milliseconds of each piece of work. They take turns, so that a busy moment costs all of them alike. */
export function medianTimes(works) {
  const times = works.map(() => []);
  for (let round = -WARM_UPS; round < ROUNDS; round++) {
    works.forEach((work, i) => {
      const start = performance.now();
      work();
      if (round >= 0) times[i].push(performance.now() - start);
    });
  }
  return times.map((list) => Number(list.sort((a, b) => a - b)[ROUNDS >> 1].toFixed(3)));
}
