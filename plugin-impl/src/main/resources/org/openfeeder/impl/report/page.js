// SPDX-License-Identifier: MPL-2.0
'use strict';

/** Dragging over one plot zooms them all, and a double click goes back. */
function plotTimelines({ steps, timelines }) {
  const indices = steps.map((name, step) => step);
  const colours = ['#00204d', '#b35900'];
  const plots = timelines.map((timeline, index) => {
    const holder = document.getElementById(`timeline-${index}`);
    return new uPlot({
      width: holder.clientWidth,
      height: 220,
      cursor: { sync: { key: 'steps' } },
      scales: { x: { time: false } },
      axes: [{ space: 130, values: (plot, ticks) => ticks.map((tick) => steps[tick] ?? '') }, { label: timeline.unit, size: 60 }],
      series: [
        { label: 'Step', value: (plot, step) => steps[step] ?? '' },
        ...timeline.curves.map((curve, k) => ({ label: timeline.unit, stroke: colours[k % colours.length], width: 1 })),
      ],
    }, [indices, ...timeline.curves], holder);
  });
  addEventListener('resize', () => plots.forEach((plot) => plot.setSize({ width: plot.root.parentElement.clientWidth, height: 220 })));
  return plots;
}

// If anything fails, the page stays as it is without script.
const page = (() => {
  const data = JSON.parse(document.getElementById('data').textContent);
  document.documentElement.classList.add('live');
  try {
    return { explorer: new Explorer(data), plots: plotTimelines(data) };
  } catch (error) {
    document.documentElement.classList.remove('live');
    throw error;
  }
})();
