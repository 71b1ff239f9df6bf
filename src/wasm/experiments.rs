//! Bindings of the Reproduce view. Trials and records cross to workers as lines of CSV.

use js_sys::{Date, Function};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::problem::JsProblem;
use crate::Method;
use crate::experiments::{
    self, Entry, Experiment, Ratings, Results, Row, Scope, Study, Table, Trial,
};

/// @internal The trials that a run still has to do, with a forecast.
#[derive(Serialize, Tsify)]
pub struct TrialPlan {
    trials: Vec<String>,
    /// On one core.
    seconds: f64,
    /// Seconds of the longest trial.
    longest: f64,
    /// For one worker.
    bytes: f64,
}

/// @internal Our figures beside the paper's, as text.
#[derive(Serialize, Tsify)]
pub struct ResultTable {
    title: String,
    stub: &'static str,
    /// The group, label, method and note of each.
    columns: Vec<[String; 4]>,
    rows: Vec<ResultRow>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct ResultRow {
    label: String,
    method: &'static str,
    trials: String,
    entries: Vec<ResultEntry>,
}

/// @internal Text is empty, and `mean` is NaN, where there is nothing to show.
#[derive(Serialize, Tsify)]
pub struct ResultEntry {
    /// The cell's first trial.
    trial: String,
    recorded: bool,
    count: usize,
    mean: f64,
    ours: String,
    paper: String,
    aside: String,
    disagrees: bool,
}

/// @internal The sides of an experiment's maps: a label, and a value for each cell.
#[derive(Serialize, Tsify)]
pub struct MapGrid {
    across: (&'static str, Vec<f64>),
    up: (&'static str, Vec<f64>),
    /// Of each row, where the rows are refinements.
    coherences: Vec<f64>,
    /// The information limit, as a value across; NaN where none is drawn.
    limit: f64,
}

/// `methods` is separated by commas, and empty for the experiment's usual ones.
fn study(experiment: &str, preset: &str, methods: &str) -> crate::Result<Study> {
    let mut chosen = Vec::new();
    for name in methods.split_terminator(',') {
        chosen.push(name.parse()?);
    }
    Ok(experiment
        .parse::<Experiment>()?
        .under(preset.parse()?)
        .only(&chosen))
}

fn name_of(method: Option<Method>) -> &'static str {
    method.map_or("", Method::name)
}

impl From<&Entry> for ResultEntry {
    fn from(entry: &Entry) -> Self {
        Self {
            trial: Trial {
                cell: entry.cell,
                seed: 1,
            }
            .to_string(),
            recorded: entry.recorded,
            count: entry.ours.map_or(0, |ours| ours.count),
            mean: entry.ours.map_or(f64::NAN, |ours| ours.mean),
            ours: entry.ours_text(),
            paper: entry.paper_text(),
            aside: entry.aside().unwrap_or_default(),
            disagrees: entry.disagrees,
        }
    }
}

impl From<Table> for ResultTable {
    fn from(table: Table) -> Self {
        let row = |row: Row| ResultRow {
            method: name_of(row.method),
            trials: row.trials_text(),
            entries: row.entries.iter().map(ResultEntry::from).collect(),
            label: row.label,
        };
        let columns = table.columns.into_iter();
        Self {
            title: table.title,
            stub: table.stub,
            columns: columns
                .map(|column| {
                    [
                        column.group.into(),
                        column.label,
                        name_of(column.method).into(),
                        column.note,
                    ]
                })
                .collect(),
            rows: table.rows.into_iter().map(row).collect(),
        }
    }
}

/// @internal The finished trials of the paper's experiments.
#[wasm_bindgen]
pub struct Reproduction(Results);

#[wasm_bindgen]
impl Reproduction {
    /// Shows the trials of `record`, which is CSV, for each cell that has none of its own.
    #[wasm_bindgen(constructor)]
    pub fn new(record: &str) -> Result<Self, JsValue> {
        Ok(Self(Results::from_csv(record)?.into_backdrop()))
    }

    #[wasm_bindgen(unchecked_return_type = "MapGrid | undefined")]
    pub fn grid(experiment: &str) -> Result<JsValue, JsValue> {
        let grid = experiment
            .parse::<Experiment>()?
            .grid()
            .map(|grid| MapGrid {
                across: (grid.across.label, grid.across.values.to_vec()),
                up: (grid.up.label, grid.up.values.to_vec()),
                coherences: grid.coherences().to_vec(),
                limit: grid.limit.unwrap_or(f64::NAN),
            });
        Ok(serde_wasm_bindgen::to_value(&grid)?)
    }

    /// The quick run without `trials`; otherwise every row, or only `row`.
    #[wasm_bindgen(unchecked_return_type = "TrialPlan")]
    pub fn plan(
        &self,
        experiment: &str,
        preset: &str,
        methods: &str,
        trials: Option<u32>,
        row: Option<usize>,
    ) -> Result<JsValue, JsValue> {
        let scope = match (trials, row) {
            (None, _) => Scope::Quick,
            (Some(count), None) => Scope::Full(count),
            (Some(count), Some(row)) => Scope::Row(row, count),
        };
        let trials = self
            .0
            .missing(study(experiment, preset, methods)?.trials(scope)?);
        let experiments::Estimate {
            seconds,
            longest,
            bytes,
        } = self.0.estimate(&trials);
        let trials = trials.iter().map(Trial::to_string).collect();
        Ok(serde_wasm_bindgen::to_value(&TrialPlan {
            trials,
            seconds,
            longest,
            bytes,
        })?)
    }

    /// Takes what [`TrialRunner::run`] returned.
    pub fn record(&mut self, record: &str) -> Result<(), JsValue> {
        self.0.insert(record.parse()?);
        Ok(())
    }

    /// Forgets the trials on the previous ratings file. Returns whether the new one is the paper's.
    #[wasm_bindgen(js_name = useRatings)]
    pub fn use_ratings(&mut self, rows: usize, cols: usize, count: usize) -> bool {
        self.0.use_ratings([rows, cols, count]);
        self.0.has_papers_ratings()
    }

    /// Forgets the finished trials behind these tables, so that the record shows again.
    pub fn forget(&mut self, experiment: &str, preset: &str, methods: &str) -> Result<(), JsValue> {
        let trials = study(experiment, preset, methods)?.trials(Scope::Full(1))?;
        self.0
            .forget(&|cell| trials.iter().any(|trial| trial.cell == *cell));
        Ok(())
    }

    #[wasm_bindgen(unchecked_return_type = "ResultTable[]")]
    pub fn tables(
        &self,
        experiment: &str,
        preset: &str,
        methods: &str,
    ) -> Result<JsValue, JsValue> {
        let tables = self.0.tables(&study(experiment, preset, methods)?);
        let tables: Vec<ResultTable> = tables.into_iter().map(ResultTable::from).collect();
        Ok(serde_wasm_bindgen::to_value(&tables)?)
    }

    #[wasm_bindgen(js_name = tablesCsv)]
    pub fn tables_csv(
        &self,
        experiment: &str,
        preset: &str,
        methods: &str,
    ) -> Result<String, JsValue> {
        let tables = self.0.tables(&study(experiment, preset, methods)?);
        Ok(experiments::tables_csv(&tables))
    }

    #[wasm_bindgen(js_name = trialsCsv)]
    pub fn trials_csv(&self) -> String {
        self.0.to_csv()
    }
}

/// @internal A worker's side of the Reproduce view.
#[wasm_bindgen]
#[derive(Default)]
pub struct TrialRunner(Option<Ratings>);

#[wasm_bindgen]
impl TrialRunner {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps these ratings for Table 3. Returns their rows, columns and count, and the held-out
    /// RMSE of offsets alone.
    #[wasm_bindgen(js_name = useRatings)]
    pub fn use_ratings(&mut self, problem: &JsProblem) -> Result<Vec<f64>, JsValue> {
        let ratings = self.0.insert(Ratings::new(&problem.0)?);
        let [rows, cols, count] = ratings.size().map(|size| size as f64);
        Ok(vec![rows, cols, count, ratings.offsets_rmse()?])
    }

    /// Runs one of a plan's trials.
    pub fn run(
        &self,
        trial: &str,
        #[wasm_bindgen(unchecked_param_type = "(steps: number) => void")] progress: &Function,
    ) -> Result<String, JsValue> {
        let mut report =
            |steps: usize| drop(progress.call1(&JsValue::NULL, &(steps as f64).into()));
        let record =
            trial
                .parse::<Trial>()?
                .run(self.0.as_ref(), &|| Date::now() / 1e3, &mut report)?;
        Ok(record.to_string())
    }
}
