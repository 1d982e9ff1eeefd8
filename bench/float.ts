/** The baseline: probabilistic serial as in a textbook, in floats, with one capacity for all goods and a dense result. */
export function eatInFloats({ lists, listStarts, demands }, goodCount, capacity) {
  const agentCount = demands.length;
  const shares = new Float64Array(agentCount * goodCount);
  const left = new Float64Array(goodCount).fill(capacity);
  const rates = new Float64Array(goodCount);
  const places = listStarts.slice(0, -1);
  // Each agent's good and when it began are kept apart, so that a stage stays within the processor's cache.
  const eating = Int32Array.from(places, (place) => lists[place]);
  const since = new Float64Array(agentCount);
  for (let time = 0; ;) {
    const isOver = time > 1 - 1e-12;
    rates.fill(0);
    for (let agent = 0; agent < agentCount; agent++) {
      if (eating[agent] >= 0 && (isOver || left[eating[agent]] <= 1e-12)) {
        shares[agent * goodCount + eating[agent]] = (time - since[agent]) * demands[agent];
        since[agent] = time;
        let place = places[agent];
        while (place < listStarts[agent + 1] && left[lists[place]] <= 1e-12) place++;
        places[agent] = place;
        eating[agent] = place < listStarts[agent + 1] ? lists[place] : -1;
      }
      if (eating[agent] >= 0) rates[eating[agent]] += demands[agent];
    }
    if (isOver) return shares;
    let step = 1 - time;
    for (let good = 0; good < goodCount; good++)
      if (rates[good] > 0 && rates[good] * step > left[good]) step = left[good] / rates[good];
    for (let good = 0; good < goodCount; good++) left[good] -= step * rates[good];
    time += step;
  }
}
