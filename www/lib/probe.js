// A figure's cursor. The pointer or the arrow keys move it; it reads values, clicks and drags.

import { fill, h } from "./dom.js";
import { formatNumber } from "./format.js";
import { swatch } from "./methods.js";

/** @import { Chart } from "../pkg/trisplit.js" */
/** @import { Content } from "./dom.js" */
/** @typedef {{ x: number, y: number }} Point in the chart's own units */

/**
 * By keyboard, Enter clicks, and Space starts and ends a drag.
 * @typedef {object} ProbeOptions
 * @property {(point: Point) => void} [onClick]
 * @property {(point: Point, phase: "start" | "move" | "end") => void} [onDrag]
 * @property {(point: Point, factor: number) => void} [onZoom] a pinch, or the wheel with Ctrl or ⌘
 * @property {(point: Point) => Content} [readout] replaces the usual read-out; null shows none
 */

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** The share of the plotting area that an arrow key crosses, and that it crosses with Shift. */
const STRIDE = { plain: 1 / 40, fine: 1 / 400 };

/**
 * @param {HTMLElement} plot
 * @param {HTMLCanvasElement} canvas
 * @param {() => Chart | undefined} currentChart
 * @param {ProbeOptions} options
 */
export function attachProbe(plot, canvas, currentChart, { onClick, onDrag, onZoom, readout }) {
  const vertical = h("div.cursor.vertical", { hidden: true });
  const horizontal = h("div.cursor.horizontal", { hidden: true });
  const box = h("div.readout");
  const spoken = h("div.visually-hidden", { "aria-live": "polite" });
  plot.append(vertical, horizontal, box, spoken);
  plot.classList.toggle("clickable", Boolean(onClick ?? onDrag));
  plot.classList.toggle("draggable", Boolean(onDrag));

  /** @type {[number, number] | undefined} in CSS pixels of the canvas */
  let cursor;
  let [dragging, byKeyboard] = [false, false];

  /** The cursor held within the plotting area, with the data under it. */
  function locate() {
    const chart = currentChart();
    const [left, top, right, bottom] = chart?.area() ?? [];
    if (!chart || !cursor || left === undefined) return undefined;
    const x = Math.min(right - 0.01, Math.max(left + 0.01, cursor[0]));
    const y = Math.min(bottom - 0.01, Math.max(top + 0.01, cursor[1]));
    const [dataX, dataY] = chart.toData(x, y);
    const inside = Math.hypot(x - cursor[0], y - cursor[1]) < 1;
    return { chart, x, y, inside, point: { x: dataX, y: dataY }, left, top, right, bottom };
  }

  function refresh() {
    const at = locate();
    vertical.hidden = !at?.inside || (dragging && !byKeyboard);
    horizontal.hidden = vertical.hidden || !byKeyboard;
    if (!at || vertical.hidden) return fill(box);
    vertical.style.cssText = `left:${at.x}px;top:${at.top}px;height:${at.bottom - at.top}px`;
    horizontal.style.cssText = `left:${at.left}px;top:${at.y}px;width:${at.right - at.left}px`;
    fill(box, readout ? readout(at.point) : describe(at.chart, at.x, at.y));
    vertical.hidden = !byKeyboard && !box.hasChildNodes();

    const origin = canvas.getBoundingClientRect();
    const [x, y] = [origin.left + at.x, origin.top + at.y];
    const fits = x + box.offsetWidth + 24 < innerWidth;
    box.style.left = `${Math.max(4, fits ? x + 14 : x - 14 - box.offsetWidth)}px`;
    box.style.top = `${Math.max(4, y - 10 - box.offsetHeight)}px`;
  }

  /** @param {"start" | "move" | "end"} phase */
  function drag(phase) {
    const at = locate();
    if (!onDrag || !at || !(phase === "start" ? at.inside : dragging)) return;
    dragging = phase !== "end";
    onDrag(at.point, phase);
  }

  function click() {
    const at = locate();
    if (at?.inside) onClick?.(at.point);
  }

  function leave() {
    drag("end");
    cursor = undefined;
    refresh();
  }

  /** @param {MouseEvent} event */
  function follow(event) {
    const origin = canvas.getBoundingClientRect();
    cursor = [event.clientX - origin.left, event.clientY - origin.top];
    byKeyboard = false;
  }

  canvas.addEventListener("pointerdown", (event) => {
    follow(event);
    if (event.button === 0) drag("start");
    if (dragging) canvas.setPointerCapture(event.pointerId);
    refresh();
  });
  canvas.addEventListener("pointermove", (event) => {
    follow(event);
    drag("move");
    refresh();
  });
  canvas.addEventListener("pointerup", () => drag("end"));
  canvas.addEventListener("click", (event) => {
    follow(event);
    click();
  });
  /** @param {WheelEvent} event */
  function zoom(event) {
    follow(event);
    const at = locate();
    if (!at || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    onZoom?.(at.point, 2 ** Math.max(-1, Math.min(1, -event.deltaY / 100)));
  }
  if (onZoom) canvas.addEventListener("wheel", zoom, { passive: false });
  // A finger leaves as it lifts; its read-out stays until the next touch elsewhere.
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "touch" || leave());
  canvas.addEventListener("pointercancel", leave);
  canvas.addEventListener("blur", leave);

  canvas.addEventListener("keydown", (event) => {
    const [left, top, right, bottom] = currentChart()?.area() ?? [];
    const arrow = ARROWS[event.key];
    const acts = (event.key === "Enter" && (onClick ?? onDrag)) || (event.key === " " && onDrag);
    if (left === undefined || event.altKey || event.metaKey || !(arrow || acts)) return;
    event.preventDefault();
    byKeyboard = true;
    const stride = event.shiftKey ? STRIDE.fine : STRIDE.plain;
    const [x, y] = cursor ?? [(left + right) / 2, (top + bottom) / 2];
    const [dx, dy] = arrow ?? [0, 0];
    cursor = [
      Math.min(right, Math.max(left, x + dx * stride * (right - left))),
      Math.min(bottom, Math.max(top, y + dy * stride * (bottom - top))),
    ];
    if (arrow) drag("move");
    else if (event.key === " ") drag(dragging ? "end" : "start");
    else if (onClick) click();
    else for (const phase of /** @type {const} */ (["start", "end"])) drag(phase);
    refresh();
    fill(spoken, box.innerText);
  });

  return { refresh };
}

/**
 * The usual read-out: each named layer's value, under the x that it was read at.
 * @param {Chart} chart
 * @param {number} pixelX
 * @param {number} pixelY
 */
function describe(chart, pixelX, pixelY) {
  const [xLabel, yLabel] = chart.labels();
  /** @type {(label: Content, value: number) => HTMLElement} */
  const line = (label, value) => h("div", h("span", label), h("b", formatNumber(value, 4)));
  let lastX = NaN;
  return chart.read(pixelX, pixelY).flatMap(([name, color, x, y, value]) => {
    const isCell = color === "";
    const place = x === lastX ? [] : [line(xLabel || "x", x)];
    if (isCell) place.push(line(yLabel || "y", y));
    lastX = x;
    place.forEach((element) => element.classList.add("hint"));
    return [...place, line([!isCell && swatch(color), name || "value"], value)];
  });
}
