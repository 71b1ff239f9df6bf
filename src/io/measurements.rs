//! Reads the matrix A and the vectors of a sensing problem. Unlike a table, they have no gaps.

use super::dataset::Dataset;
use super::message::quote;
use super::number::{Gaps, is_formula_error};
use super::options::{Host, Layout, ReadOptions};
use super::write::Csv;
use crate::problems::limits::{ENTRIES, cells};
use crate::{Error, Problem, Result, SensingSpec};

/// A matrix with every entry known.
#[derive(Clone, Debug)]
pub(crate) struct Dense {
    pub data: Dataset,
    /// Row by row.
    pub values: Vec<f64>,
}

impl Dense {
    /// Reads a table, or a Matrix Market file in which an entry that is not listed is 0.
    pub fn read(host: &dyn Host, bytes: &[u8], options: &ReadOptions) -> Result<Self> {
        let options = ReadOptions {
            layout: Some(Layout::Table),
            ..options.clone()
        };
        let data = Dataset::parse(host, bytes, &options, Gaps::Refused)?;
        let (rows, cols) = (data.entries.rows, data.entries.cols);
        if rows == 0 || cols == 0 {
            return Err(Error::new("the matrix is empty"));
        }
        if cells(rows, cols) > ENTRIES as u64 {
            return Err(Error::new(format!(
                "a {rows} × {cols} matrix has more entries, zeros included, than the limit of {ENTRIES}"
            )));
        }
        let mut values = vec![0.0; rows * cols];
        for (row, cells) in values.chunks_exact_mut(cols).enumerate() {
            data.entries.fill_row(row, cells);
        }
        Ok(Self { data, values })
    }

    /// Reads one row or one column of numbers.
    pub fn read_vector(host: &dyn Host, bytes: &[u8], options: &ReadOptions) -> Result<Self> {
        let first = Self::read(host, bytes, options);
        if first
            .as_ref()
            .is_ok_and(|matrix| matches!(matrix.shape(), (1, _) | (_, 1)))
        {
            return first.map(Self::doubting_its_name);
        }
        // One column with decimal commas looks like two columns, or like ragged rows.
        let commas = ReadOptions {
            delimiter: Some(";".to_owned()),
            decimal: Some(','),
            ..options.clone()
        };
        if options.delimiter.is_none()
            && options.decimal != Some('.')
            && !bytes.contains(&b'.')
            && !first.as_ref().is_ok_and(Self::starts_with_an_index)
            && let Ok(mut column) = Self::read(host, bytes, &commas)
            && column.shape().1 == 1
        {
            column
                .data
                .warnings
                .push("the commas were read as decimal marks".to_owned());
            return Ok(column);
        }
        let (rows, cols) = first?.shape();
        Err(Error::new(format!(
            "one row or one column of numbers is needed, not a {rows} × {cols} table"
        )))
    }

    /// A single row or column has no other cell to tell a name from a mistyped first value.
    fn doubting_its_name(mut self) -> Self {
        let names = [self.data.col_labels(), self.data.row_labels()];
        if let [Some([name]), _] | [None, Some([name])] = names
            && may_be_a_value(name)
        {
            let warning = format!(
                "{} was read as a name, but it looks like a number: correct it if it is a value",
                quote(name)
            );
            self.data.warnings.push(warning);
        }
        self
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.data.entries.rows, self.data.entries.cols)
    }

    /// Whether the first column is 0, 1, 2, … or 1, 2, 3, …, and so no integer part of a number.
    fn starts_with_an_index(&self) -> bool {
        let first = self.values[0];
        let mut column = self.values.iter().step_by(self.shape().1).zip(0_u32..);
        (first == 0.0 || first == 1.0)
            && column.all(|(&index, row)| index == first + f64::from(row))
    }

    /// The problem of recovering a sparse signal from its measurements `b` by this matrix.
    pub fn problem(&self, b: &[f64], truth: Option<&[f64]>) -> Result<Problem> {
        let (rows, cols) = self.shape();
        let check = |name, vector: &[f64], count: usize, what: &str| match vector.len() {
            length if length == count => Ok(()),
            length => Err(Error::about(
                name,
                format!("has {length} values, but A has {count} {what}: the sizes must match"),
            )),
        };
        check("b", b, rows, "rows")?;
        truth.map_or(Ok(()), |truth| check("truth", truth, cols, "columns"))?;
        Problem::from_measurements(rows, cols, &self.values, b, truth)
    }
}

/// `1.5o`, `about 1.5` or `#DIV/0!`, but neither `sensor 1` nor the `0` that pandas writes.
fn may_be_a_value(name: &str) -> bool {
    let begins_as_a_number = |word: &str| {
        let unsigned = word.trim_start_matches(['+', '-', '−', '.', ',']);
        unsigned.starts_with(char::is_numeric)
    };
    let is_decimal = |word: &str| begins_as_a_number(word) && word.contains(['.', ',']);
    begins_as_a_number(name) && name.parse::<f64>().is_err()
        || name.split(' ').skip(1).any(is_decimal)
        || is_formula_error(name)
}

/// A small sensing problem as three files to read: A, b and the true signal.
pub(crate) fn sample() -> Result<[String; 3]> {
    let problem = Problem::sensing(&SensingSpec::new(40, 300, 8).refinement(4.0).seed(1))?;
    let write = |values: &[f64], cols: usize| {
        let mut csv = Csv::default();
        for row in values.chunks(cols) {
            row.iter().for_each(|&value| csv.number(value));
            csv.end_row();
        }
        csv.finish()
    };
    let a: Vec<f64> = problem.entries().map(|(_, _, value)| value).collect();
    Ok([
        write(&a, problem.cols()),
        write(problem.values(), 1),
        write(&problem.truth()?.unwrap_or_default(), 1),
    ])
}
