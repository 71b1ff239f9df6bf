//! Charts stay sound on any data: they finish, stay within the drawing and keep text as text.
#![cfg(not(target_arch = "wasm32"))]

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use trisplit::render::{
    Anchor, Axis, Cells, Chart, ColorMap, Dash, Heat, Kind, Layer, Raster, SUBPIXELS, Scale, Scene,
    Theme,
};

const SIZE: [f64; 2] = [400.0, 300.0];
const RED: &str = "#FF0000";

fn svg(chart: &Chart) -> String {
    Scene::new(chart, &Theme::default(), SIZE)
        .to_svg(&|_| String::new())
        .unwrap()
}

fn linear(min: f64, max: f64) -> Axis {
    Axis {
        min: Some(min),
        max: Some(max),
        ..Axis::default()
    }
}

fn log(axis: Axis) -> Axis {
    Axis {
        scale: Scale::Log,
        ..axis
    }
}

fn curve(y: Axis, values: &[f64]) -> Chart {
    let mut chart = Chart {
        y,
        ..Chart::default()
    };
    chart.x.hidden = true;
    chart.layers.push(Layer {
        color: RED.into(),
        ..Layer::new(Kind::Line, Vec::new(), values.to_vec())
    });
    chart
}

/// The vertices, in CSS pixels, of each red line and polygon.
fn red_paths(svg: &str) -> Vec<Vec<[f64; 2]>> {
    let vertex = |pair: &str| {
        let (x, y) = pair.split_once(',').unwrap();
        [x, y].map(|text| text.parse::<f64>().unwrap() / SUBPIXELS)
    };
    let lists = svg.lines().filter(|line| line.contains(RED));
    let lists = lists.filter_map(|line| line.split_once("points=\"")?.1.split_once('"'));
    lists
        .map(|(list, _)| list.split_whitespace().map(vertex).collect())
        .collect()
}

fn texts(svg: &str) -> Vec<&str> {
    svg.lines().filter(|line| !line.starts_with('<')).collect()
}

fn heat(values: &[f64], map: ColorMap) -> Chart {
    let cells = Cells::Heat(Heat {
        values: values.to_vec(),
        map,
        axis: Axis {
            label: "value".into(),
            ..Axis::default()
        },
    });
    Chart {
        raster: Some(Raster::new(2, 2, cells)),
        ..Chart::default()
    }
}

#[test]
fn constant_data_lies_mid_axis() {
    for value in [0.0, -3.0, 1e-200, 1e250] {
        let chart = curve(Axis::default(), &[value; 3]);
        let area = Scene::new(&chart, &Theme::default(), SIZE).frame.area;
        let height = red_paths(&svg(&chart))[0][0][1];
        assert!(
            (height - (area.top + area.bottom) / 2.0).abs() < 0.2,
            "{value}"
        );
    }
}

#[test]
fn linear_ticks_are_round_and_distinct() {
    let drawn = svg(&curve(linear(-0.2, 0.6), &[]));
    assert_eq!(
        texts(&drawn),
        [
            "−0.2", "−0.1", "0", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6"
        ]
    );
    let whole = Axis {
        integer: true,
        ..linear(0.0, 2.0)
    };
    let drawn = svg(&curve(whole, &[]));
    assert_eq!(texts(&drawn).len(), 3);
}

#[test]
fn log_ticks_go_below_machine_epsilon() {
    let drawn = svg(&curve(log(Axis::default()), &[1e-20, 1e-26]));
    assert!(texts(&drawn).contains(&"−25"), "{drawn}");
}

#[test]
fn a_short_log_axis_is_ticked_within_its_decades() {
    assert_eq!(
        texts(&svg(&curve(log(linear(0.09, 2.5)), &[]))),
        ["0.1", "0.2", "0.5", "1", "2"]
    );
}

#[test]
fn an_axis_has_one_tick_format() {
    let labels = |low, high| texts(&svg(&curve(log(linear(low, high)), &[]))).join(" ");
    assert_eq!(labels(0.01, 100.0), "0.01 0.1 1 10 100");
    assert_eq!(labels(1e-4, 10.0), "10 −4 10 −3 10 −2 10 −1 10 0 10 1");
    assert_eq!(labels(4e-4, 6e-3), "5e−4 1e−3 2e−3 5e−3");
}

#[test]
fn crowded_labels_are_thinned_evenly() {
    let ticks = (0..12)
        .map(|k| (f64::from(k), format!("week {k}")))
        .collect();
    let mut chart = Chart {
        x: Axis {
            ticks,
            ..linear(0.0, 11.0)
        },
        ..Chart::default()
    };
    chart.y.hidden = true;
    assert_eq!(
        texts(&svg(&chart)),
        [0, 2, 4, 6, 8, 10].map(|k| format!("week {k}"))
    );
}

#[test]
fn a_curve_that_leaves_the_range_is_cut_and_not_drawn_along_the_border() {
    let chart = curve(linear(0.0, 1.0), &[0.5, 9.0, 9.0, 0.5]);
    let paths = red_paths(&svg(&chart));
    assert_eq!(paths.iter().map(Vec::len).collect::<Vec<_>>(), [2, 2]);
}

#[test]
fn nan_breaks_a_curve() {
    let chart = curve(Axis::default(), &[1.0, 2.0, f64::NAN, 3.0, 4.0]);
    assert_eq!(red_paths(&svg(&chart)).len(), 2);
}

#[test]
fn a_long_curve_is_thinned_but_keeps_its_spike() {
    let mut values = vec![0.0; 100_000];
    values[54_321] = 1.0;
    let chart = curve(Axis::default(), &values);
    let peak = Scene::new(&chart, &Theme::default(), SIZE)
        .frame
        .to_pixel([0.0, 1.0])[1];
    let path = &red_paths(&svg(&chart))[0];
    assert!(path.len() <= 4 * SIZE[0] as usize);
    assert!(path.iter().any(|[_, y]| (y - peak).abs() < 0.2));
}

#[test]
fn text_stays_text_in_svg() {
    let name = "<script>&\"\u{0}";
    let mut layer = Layer::new(Kind::Points, vec![0.0], vec![0.0]);
    let mut chart = Chart::default();
    [layer.name, layer.text, layer.color] = [name; 3].map(String::from);
    [chart.title, chart.x.label, chart.y.label] = [name; 3].map(String::from);
    chart.layers.push(layer);
    let drawn = svg(&chart);
    assert_eq!(drawn.matches("&lt;script&gt;&amp;&quot; ").count(), 5);
    assert!(!drawn.contains("<script") && !drawn.contains('\0'));
}

#[test]
fn pixels_and_data_map_to_each_other() {
    let chart = Chart {
        x: linear(-2.0, 2.0),
        y: log(linear(1e-6, 1.0)),
        ..Chart::default()
    };
    let frame = Scene::new(&chart, &Theme::default(), SIZE).frame;
    assert_eq!(
        frame.to_pixel([-2.0, 1e-6]),
        [frame.area.left, frame.area.bottom]
    );
    let [x, y] = frame.to_data(frame.to_pixel([0.5, 1e-3]));
    assert!((x - 0.5).abs() < 1e-12 && (y - 1e-3).abs() < 1e-15);
}

#[test]
fn equal_aspect_gives_a_unit_one_length() {
    let chart = Chart {
        x: linear(0.0, 1.0),
        y: linear(0.0, 2.0),
        equal_aspect: true,
        ..Chart::default()
    };
    let area = Scene::new(&chart, &Theme::default(), SIZE).frame.area;
    assert!((area.height() - 2.0 * area.width()).abs() <= 2.0);
}

#[test]
fn a_matrix_has_its_first_row_on_top_and_a_map_at_the_bottom() {
    let theme = Theme::default();
    let mut chart = heat(&[0.0, f64::NAN, 1.0, 1.0], ColorMap::Grey);
    let (black, white, empty) = ([0, 0, 0, 255], [255; 4], [0; 4]);
    let cells = |chart: &Chart| {
        Scene::new(chart, &theme, SIZE)
            .pictures
            .pop()
            .unwrap()
            .image
            .pixels
    };
    assert_eq!(cells(&chart), [black, empty, white, white]);
    chart.raster.as_mut().unwrap().extent = Some([0.0, 1.0, 0.0, 1.0]);
    assert_eq!(cells(&chart), [white, white, black, empty]);
}

#[test]
fn the_pointer_reads_the_nearest_point_and_the_cell_under_it() {
    let theme = Theme::default();
    let mut chart = curve(Axis::default(), &[5.0, 7.0, 6.0]);
    chart.layers[0].name = "rise".into();
    let frame = Scene::new(&chart, &theme, SIZE).frame;
    let readings = chart.read(&frame, frame.to_pixel([1.05, 5.5]));
    assert_eq!((readings[0].name, readings[0].point), ("rise", [1.0, 7.0]));

    let chart = heat(&[1.0, 2.0, 3.0, 4.0], ColorMap::Viridis);
    let frame = Scene::new(&chart, &theme, SIZE).frame;
    assert_eq!(chart.read(&frame, frame.to_pixel([0.2, 1.7]))[0].value, 3.0);
    assert!(chart.read(&frame, [0.0, 0.0]).is_empty());
}

fn hostile() -> impl Strategy<Value = f64> + Clone {
    let odd = [
        0.0,
        -0.0,
        1.0,
        1.0 + 1e-15,
        1.0 + 1e-8,
        5e-324,
        1e-300,
        1e300,
        f64::MAX,
        f64::MIN,
    ];
    let not_finite = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY];
    prop_oneof![
        prop::sample::select(odd.to_vec()),
        prop::sample::select(not_finite.to_vec()),
        -9.0..9.0,
        prop::num::f64::ANY
    ]
}

fn hostile_axis() -> impl Strategy<Value = Axis> {
    let scales = prop::sample::select(vec![Scale::Linear, Scale::Log]);
    let end = prop::option::of(hostile());
    (scales, end.clone(), end).prop_map(|(scale, min, max)| Axis {
        scale,
        min,
        max,
        ..Axis::default()
    })
}

fn hostile_layer() -> impl Strategy<Value = Layer> {
    use Kind::*;
    let kinds = prop::sample::select(vec![
        Line, Points, Stems, Arrows, Polygon, XRule, YRule, XSpan, Label,
    ]);
    let values = prop::collection::vec(hostile(), 0..6);
    (kinds, values.clone(), values, hostile()).prop_map(|(kind, x, y, width)| Layer {
        color: RED.into(),
        width,
        dash: Dash::Dashed,
        text: "note".into(),
        anchor: Anchor::Left,
        ..Layer::new(kind, x, y)
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_chart_stays_within_its_plotting_area(
        x in hostile_axis(),
        y in hostile_axis(),
        layers in prop::collection::vec(hostile_layer(), 0..3),
        cells in prop::option::of((prop::collection::vec(hostile(), 0..6), hostile_axis())),
        equal_aspect in any::<bool>(),
        size in prop_oneof![Just(SIZE), [hostile(), hostile()]],
    ) {
        let raster = cells.map(|(values, axis)| Raster::new(2, 2, Cells::Heat(Heat { values, axis, map: ColorMap::Diverging })));
        let chart = Chart { x, y, layers, raster, equal_aspect, ..Chart::default() };
        let theme = Theme::default();
        let scene = Scene::new(&chart, &theme, size);
        let drawn = scene.to_svg(&|_| String::new()).unwrap();
        prop_assert!(!drawn.contains("NaN") && !drawn.contains("inf"), "{drawn}");
        let area = scene.frame.area;
        for [x, y] in red_paths(&drawn).concat() {
            prop_assert!(x > area.left - 0.2 && x < area.right + 0.2, "{drawn}");
            prop_assert!(y > area.top - 0.2 && y < area.bottom + 0.2, "{drawn}");
        }
    }
}
