/** The baseline: probabilistic serial as in a textbook, in floats, with one capacity for all goods and a dense result. */
export function eatInFloats({ lists, listStarts, demands }, goodCount, capacity) {
  const shares = new Float64Array(demands.length * goodCount);
  const left = new Float64Array(goodCount).fill(capacity);
  const rates = new Float64Array(goodCount);
  const places = listStarts.slice(0, -1);
  for (let time = 0; time < 1 - 1e-12;) {
    rates.fill(0);
    for (let agent = 0; agent < demands.length; agent++) {
      while (places[agent] < listStarts[agent + 1] && left[lists[places[agent]]] <= 1e-12) places[agent]++;
      if (places[agent] < listStarts[agent + 1]) rates[lists[places[agent]]] += demands[agent];
    }
    let step = 1 - time;
    for (let good = 0; good < goodCount; good++) if (rates[good] > 0) step = Math.min(step, left[good] / rates[good]);
    for (let agent = 0; agent < demands.length; agent++) {
      if (places[agent] < listStarts[agent + 1])
        shares[agent * goodCount + lists[places[agent]]] += step * demands[agent];
    }
    for (let good = 0; good < goodCount; good++) left[good] -= step * rates[good];
    time += step;
  }
  return shares;
}
