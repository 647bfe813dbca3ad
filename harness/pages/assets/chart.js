// Step charts in SVG. Text only ever enters the page as text nodes.

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function readable(value, digits = 6) {
  if (Number.isInteger(value) && Math.abs(value) < 1e10) return String(value);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e6 ? rounded.toExponential() : String(rounded);
}

function pairs(flat) {
  return Array.from({length: flat.length / 2}, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
}

const frame = {width: 540, height: 340, left: 62, right: 520, top: 8, bottom: 292};
const markersOnACurve = 6;

function scale(axis, start, end) {
  const warp = axis.base > 0 ? Math.log : (value) => value;
  const span = warp(axis.to) - warp(axis.from);
  return (value) => Number((start + ((end - start) * (warp(value) - warp(axis.from))) / span).toFixed(1));
}

function line(solver, path) {
  const dashes = solver.dashes.map((length) => 1.6 * length).join(" ") || "none";
  return svg("path", {d: path, fill: "none", stroke: solver.colour, "stroke-width": 1.7, "stroke-dasharray": dashes});
}

function marker(solver, x, y) {
  const fill = solver.filled ? solver.colour : "none";
  return svg("path", {d: solver.marker, transform: `translate(${x} ${y})`, stroke: solver.colour, fill});
}

function tickLabel(axis, tick) {
  if (axis.base === 0 || (axis.ticks.at(-1) <= 1e5 && axis.ticks[0] >= 0.1)) return [readable(tick)];
  const power = Math.round(Math.log(tick) / Math.log(axis.base));
  return [String(axis.base), svg("tspan", {dy: -5, "font-size": 10}, String(power))];
}

function axes(chart, x, y) {
  const {left, right, top, bottom} = frame;
  const group = svg("g", {"font-size": 13, "text-anchor": "middle", fill: "currentColor"});
  for (const tick of chart.x.ticks) {
    group.append(svg("path", {d: `M${x(tick)} ${top}V${bottom}`, stroke: "#e4e7ea"}),
                 svg("text", {x: x(tick), y: bottom + 18}, ...tickLabel(chart.x, tick)));
  }
  for (const tick of chart.y.ticks) {
    group.append(svg("path", {d: `M${left} ${y(tick)}H${right}`, stroke: "#e4e7ea"}),
                 svg("text", {x: left - 6, y: y(tick) + 4, "text-anchor": "end"}, ...tickLabel(chart.y, tick)));
  }
  group.append(svg("path", {d: `M${left} ${top}H${right}V${bottom}H${left}z`, stroke: "#56606a", fill: "none"}),
               svg("text", {x: (left + right) / 2, y: bottom + 39}, chart.x.label),
               svg("text", {transform: `translate(12 ${(top + bottom) / 2}) rotate(-90)`}, chart.y.label));
  if (chart.level !== null) {
    group.append(svg("path", {d: `M${left} ${y(chart.level)}H${right}`, stroke: "#8a949e", "stroke-width": 3, opacity: 0.5}));
  }
  return group;
}

// Each solver's markers have their own offset, so that they stay apart where curves coincide.
function stepCurve(points, solver, offset) {
  const path = points.map(([x, y], i) => (i === 0 ? `M${x} ${y}` : `H${x}V${y}`)).join("");
  const [lastX, lastY] = points.at(-1);
  const markers = [];
  for (let i = 0; i < markersOnACurve; ++i) {
    const x = frame.left + ((frame.right - frame.left) * (i + offset)) / markersOnACurve;
    const step = points.filter((point) => point[0] <= x).at(-1);
    if (step && x <= lastX) markers.push(marker(solver, x, step[1]));
  }
  if (lastX < frame.right || markers.length === 0) markers.push(marker(solver, lastX, lastY));
  return [line(solver, path), ...markers];
}

// Pointing at an entry fades the other solvers.
function legend(solvers, groups) {
  const highlight = (chosen) => groups.forEach((group, i) => group.classList.toggle("faded", chosen >= 0 && i !== chosen));
  const entries = solvers.map((solver, i) => {
    const sample = svg("svg", {width: 38, height: 12}, line(solver, "M0 6H38"), marker(solver, 19, 6));
    const entry = html("span", {}, sample, solver.name);
    entry.addEventListener("pointerenter", () => highlight(i));
    entry.addEventListener("pointerleave", () => highlight(-1));
    return entry;
  });
  return html("div", {class: "legend"}, ...entries);
}

function drawChart(chart, solvers) {
  const x = scale(chart.x, frame.left, frame.right);
  const y = scale(chart.y, frame.bottom, frame.top);
  const placed = (flat) => pairs(flat).map((point) => [x(point[0]), y(point[1])]);
  const groups = solvers.map((solver) => svg("g", {class: "solver"}, svg("title", {}, solver.name)));
  for (const {solver, outline} of chart.bands) {
    groups[solver].append(svg("polygon", {points: placed(outline).join(" "), fill: solvers[solver].colour, opacity: 0.15}));
  }
  for (const {solver, steps} of chart.curves.filter((curve) => curve.steps.length > 0)) {
    groups[solver].append(...stepCurve(placed(steps), solvers[solver], (solver + 0.5) / solvers.length));
  }
  const attributes = {viewBox: `0 0 ${frame.width} ${frame.height}`, role: "img", "aria-label": `${chart.y.label} against ${chart.x.label}`};
  return [svg("svg", attributes, axes(chart, x, y), ...groups), legend(solvers, groups)];
}
