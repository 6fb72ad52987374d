// Draws a flow graph with its blocks in source order: jumps forward on the right, back on the left.

function shape(name, attributes) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  return node;
}

// Gives each jump the innermost lane that is free along its length, and returns the number of lanes.
function assignLanes(jumps) {
  const lanes = [];
  const extent = ({ from, to }) => [Math.min(from, to), Math.max(from, to)];
  jumps.sort((a, b) => Math.abs(a.from - a.to) - Math.abs(b.from - b.to));
  for (const jump of jumps) {
    const [top, bottom] = extent(jump);
    const clear = (other) => other.to === jump.to || extent(other)[1] < top || extent(other)[0] > bottom;
    jump.lane = lanes.findIndex((lane) => lane.every(clear));
    if (jump.lane < 0) jump.lane = lanes.push([]) - 1;
    lanes[jump.lane].push(jump);
  }
  return lanes.length;
}

function drawGraph(blocks, choose) {
  const [width, height, step, gap] = [150, 22, 38, 9];
  const edges = blocks.flatMap(([, , , successors], from) => successors.map((to) => ({ from, to })));
  const backward = edges.filter(({ from, to }) => to <= from);
  const forward = edges.filter(({ from, to }) => to > from + 1);
  const left = (assignLanes(backward) + 2) * gap;
  const right = left + width;
  const top = (block) => 10 + block * step;
  const svg = shape("svg", { width: right + (assignLanes(forward) + 2) * gap, height: top(blocks.length) });
  for (const { from, to, lane } of edges) {
    const [start, end] = [top(from) + height - 6, top(to) + 6];
    const d =
      to === from + 1 ? `M${left + width / 2} ${top(from) + height}V${top(to)}l-3 -5m3 5l3 -5`
      : to > from ? `M${right} ${start}h${(lane + 1) * gap}V${end}H${right}l5 -3m-5 3l5 3`
      : `M${left} ${start}h${-(lane + 1) * gap}V${end}H${left}l-5 -3m5 3l-5 3`;
    svg.append(shape("path", { d, class: to <= from ? "backward" : "" }));
  }
  blocks.forEach(([label, line, exit], block) => {
    const text = shape("text", { x: left + width / 2, y: top(block) + 15 });
    text.textContent = [label === null ? `line ${line}` : `label ${label}`, exit].filter(Boolean).join(" … ");
    const node = shape("g", {});
    node.append(shape("rect", { x: left, y: top(block), width, height, rx: 4 }), text);
    node.onclick = () => choose(line);
    svg.append(node);
  });
  return svg;
}
