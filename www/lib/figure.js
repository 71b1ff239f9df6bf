// A chart on the page: it follows its size and the theme, reads its values out, and exports itself.

import { Chart } from "../pkg/trisplit.js";
import { button } from "./controls.js";
import { fill, h } from "./dom.js";
import { download } from "./download.js";
import { attachProbe } from "./probe.js";
import { chartTheme, themeEvents } from "./theme.js";

/** @import { ChartSpec } from "./chart-spec.js" */
/** @import { Content } from "./dom.js" */
/** @import { ProbeOptions } from "./probe.js" */

/** A figure that is scrolled out of sight is drawn at most this often, in milliseconds. */
const HIDDEN_DELAY = 500;
/** Exports are at least this many CSS pixels wide and high, and PNGs have 3 pixels to each. */
const EXPORT = { width: 480, height: 320, ratio: 3 };

/** @type {Set<() => void>} */
const disposers = new Set();

/** Releases every figure. The shell does this when it leaves a view. */
export function disposeFigures() {
  for (const dispose of disposers) dispose();
}

/**
 * @typedef {object} FigureOptions
 * @property {string} title the heading, which also names exported files
 * @property {Content} [heading] shown in place of the title
 * @property {Content} [caption]
 * @property {number} [aspect] width over height; CSS can size `.plot` instead
 */

/** @typedef {ReturnType<typeof figure>} Figure */

/** @param {FigureOptions & ProbeOptions} options */
export function figure(options) {
  const { title, heading = title, aspect } = options;
  const canvas = h("canvas", { role: "img", "aria-label": title, tabindex: 0 });
  const plot = h("div.plot", canvas);
  if (aspect) plot.style.setProperty("--aspect", String(aspect));
  const caption = h("figcaption.hint", options.caption);
  const exports = h("span.exports", exportButton("PNG"), exportButton("SVG"));
  const top = h("div.heading", heading, exports);
  const element = h("figure.figure", top, plot, caption);

  /** @type {Chart | undefined} */
  let chart;
  let drawnSize = "";
  let [width, height, inSight, timer, disposed] = [0, 0, true, 0, false];
  const probe = attachProbe(plot, canvas, () => chart, options);

  function draw() {
    clearTimeout(timer);
    timer = 0;
    if (!chart || width === 0 || height === 0) return;
    // A canvas stretched over a fraction of a pixel would be blurred throughout.
    const [across, down] = [width, height].map(
      (side) => Math.floor(side * devicePixelRatio) / devicePixelRatio,
    );
    const size = `width: ${across}px; height: ${down}px;`;
    if (size !== drawnSize) canvas.style.cssText = drawnSize = size;
    chart.draw(canvas, chartTheme(), across, down, devicePixelRatio);
    probe.refresh();
  }

  const sizes = new ResizeObserver(([entry]) => {
    ({ width, height } = entry.contentRect);
    draw();
  });
  const sight = new IntersectionObserver((entries) => {
    inSight = entries[entries.length - 1].isIntersecting;
    if (inSight && timer) draw();
  });
  sizes.observe(plot);
  sight.observe(plot);
  themeEvents.addEventListener("change", draw);

  /**
   * @param {ChartSpec} spec
   * @param {string} description the text alternative: what someone who sees the chart would learn
   */
  function show(spec, description) {
    if (disposed) return;
    const next = new Chart(spec);
    chart?.free();
    chart = next;
    canvas.setAttribute("aria-label", `${title}. ${description}`);
    if (inSight) draw();
    else timer ||= window.setTimeout(draw, HIDDEN_DELAY);
  }

  /** @param {"PNG" | "SVG"} format */
  function exportButton(format) {
    const onClick = () => chart && save(chart, title, format, width, height);
    const control = button(format, onClick, { look: "quiet" });
    control.setAttribute("aria-label", `Save ${title} as ${format}`);
    return control;
  }

  /** Needed only for a figure that is removed while its view stays. */
  function dispose() {
    disposed = true;
    clearTimeout(timer);
    sizes.disconnect();
    sight.disconnect();
    themeEvents.removeEventListener("change", draw);
    chart?.free();
    chart = undefined;
    disposers.delete(dispose);
  }

  disposers.add(dispose);
  return {
    element,
    show,
    dispose,
    /** @param {Content} content */
    setCaption: (content) => fill(caption, content),
    /** @param {Content} content */
    setHeading(content) {
      // The export buttons stay in place, or they would lose the focus and any click under way.
      while (exports.previousSibling) exports.previousSibling.remove();
      exports.before(...h("div", content).childNodes);
    },
  };
}

/** @type {(chart: Chart, title: string, format: "PNG" | "SVG", ...size: number[]) => void} */
function save(chart, title, format, shownWidth, shownHeight) {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["chart"];
  const name = `${words.join("-")}.${format.toLowerCase()}`;
  const width = Math.max(Math.round(shownWidth), EXPORT.width);
  const height = Math.max(Math.round(shownHeight), EXPORT.height);
  const copy = chart.titled(title);
  if (format === "SVG") download(name, copy.svg(chartTheme(), width, height), "image/svg+xml");
  else savePng(copy, name, width, height);
  copy.free();
}

/** @type {(chart: Chart, name: string, width: number, height: number) => void} */
function savePng(chart, name, width, height) {
  const canvas = h("canvas");
  chart.draw(canvas, chartTheme(), width, height, EXPORT.ratio);
  const context = canvas.getContext("2d");
  if (!context) return;
  context.resetTransform();
  context.globalCompositeOperation = "destination-over";
  context.fillStyle = getComputedStyle(document.documentElement).getPropertyValue("--surface");
  context.fillRect(0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => blob && download(name, blob, "image/png"));
}
