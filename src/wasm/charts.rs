//! Charts for the page: built in Rust or described in JavaScript, drawn on a canvas or as SVG.

mod canvas;
mod spec;

use js_sys::{Array, Object};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::render::{Chart, Frame, Scene, Theme};

/// @internal Colours and type for charts.
#[wasm_bindgen]
pub struct ChartTheme(Theme);

#[wasm_bindgen]
impl ChartTheme {
    /// `colors` holds a `#rrggbb` for each of `names`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        names: Vec<String>,
        colors: Vec<String>,
        font: String,
        size: f64,
        weight: f64,
    ) -> Self {
        Self(Theme {
            colors: names.into_iter().zip(colors).collect(),
            font,
            font_size: size,
            weight,
        })
    }
}

/// @internal A chart, which remembers where it was last drawn.
#[wasm_bindgen(js_name = Chart)]
pub struct JsChart {
    chart: Chart,
    frame: Option<Frame>,
}

#[wasm_bindgen(js_class = Chart)]
impl JsChart {
    /// Reads a `ChartSpec`, which www/lib/chart-spec.js describes.
    #[wasm_bindgen(constructor)]
    pub fn new(spec: &Object) -> Result<JsChart, JsError> {
        let chart = spec::chart(spec)?;
        Ok(Self { chart, frame: None })
    }

    /// Draws over `width` by `height` CSS pixels, with `ratio` device pixels to each.
    pub fn draw(
        &mut self,
        canvas: &HtmlCanvasElement,
        theme: &ChartTheme,
        width: f64,
        height: f64,
        ratio: f64,
    ) -> Result<(), JsValue> {
        let scene = Scene::new(&self.chart, &theme.0, [width, height]);
        self.frame = Some(scene.frame);
        canvas::draw(canvas, &scene, [width, height], ratio)
    }

    /// A copy that can stand alone: it has a title and shows its legend.
    pub fn titled(&self, title: String) -> JsChart {
        let chart = Chart {
            title,
            hide_legend: false,
            ..self.chart.clone()
        };
        Self { chart, frame: None }
    }

    /// The chart as an SVG document.
    pub fn svg(&self, theme: &ChartTheme, width: f64, height: f64) -> Result<String, JsError> {
        let scene = Scene::new(&self.chart, &theme.0, [width, height]);
        Ok(scene.to_svg(&|image| canvas::data_url(image).unwrap_or_default())?)
    }

    /// The left, top, right and bottom of the plotting area; empty until drawn.
    pub fn area(&self) -> Vec<f64> {
        let areas = self.frame.iter().map(|frame| frame.area);
        areas
            .flat_map(|area| [area.left, area.top, area.right, area.bottom])
            .collect()
    }

    /// The data point under a pixel; empty until drawn.
    #[wasm_bindgen(js_name = toData)]
    pub fn to_data(&self, x: f64, y: f64) -> Vec<f64> {
        self.frame
            .map_or(Vec::new(), |frame| frame.to_data([x, y]).to_vec())
    }

    /// The pixel of a data point; empty until drawn.
    #[wasm_bindgen(js_name = toPixel)]
    pub fn to_pixel(&self, x: f64, y: f64) -> Vec<f64> {
        self.frame
            .map_or(Vec::new(), |frame| frame.to_pixel([x, y]).to_vec())
    }

    /// The labels of the x and y axes.
    pub fn labels(&self) -> Vec<String> {
        vec![self.chart.x.label.clone(), self.chart.y.label.clone()]
    }

    /// The name, colour, x, y and value of everything at a pixel.
    #[wasm_bindgen(unchecked_return_type = "[string, string, number, number, number][]")]
    pub fn read(&self, x: f64, y: f64) -> Array {
        let readings = self
            .frame
            .iter()
            .flat_map(|frame| self.chart.read(frame, [x, y]));
        readings
            .map(|reading| {
                let [x, y, value] =
                    [reading.point[0], reading.point[1], reading.value].map(JsValue::from);
                Array::of5(&reading.name.into(), &reading.color.into(), &x, &y, &value)
            })
            .collect()
    }
}
