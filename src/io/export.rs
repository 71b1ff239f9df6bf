//! Writes a completed table and its factors.

use super::dataset::Dataset;
use super::write::Csv;
use crate::problems::limits::{ENTRIES, cells};
use crate::{Error, Result, Solver};

impl Dataset {
    /// Whether the completed table is small enough to write.
    pub(crate) fn fits_a_table(&self) -> bool {
        cells(self.entries.rows, self.entries.cols) <= ENTRIES as u64
    }

    /// The table as CSV, with its labels, its known cells unchanged and its gaps filled by `solver`.
    ///
    /// # Errors
    /// If the solver is for another problem, or the table has over 25 million cells:
    /// [`factors_csv`](Self::factors_csv) has no such limit.
    pub fn completed_csv(&self, solver: &Solver) -> Result<String> {
        let (rows, cols) = (self.entries.rows, self.entries.cols);
        if !self.fits_a_table() {
            return Err(Error::new(format!(
                "a {rows} × {cols} table has more cells than the limit of {ENTRIES}: export its factors instead"
            )));
        }
        self.check_solver(solver)?;
        let labels = &self.labels;
        let mut csv = Csv::default();
        if let Some(names) = &labels.cols {
            let corner = labels.rows.as_ref().map(|_| &labels.corner);
            corner
                .into_iter()
                .chain(names)
                .for_each(|name| csv.label(name));
            csv.end_row();
        }
        let every_column: Vec<u32> = (0..cols as u32).collect();
        for row in 0..rows {
            let mut values = solver.predict(&vec![row as u32; cols], &every_column)?;
            self.entries.fill_row(row, &mut values);
            if let Some(names) = &labels.rows {
                csv.label(&names[row]);
            }
            values.into_iter().for_each(|value| csv.number(value));
            csv.end_row();
        }
        Ok(csv.finish())
    }

    /// The solver's estimate as CSV in factored form: one line for each row and each column.
    /// The estimate of a cell is the dot product of its row's numbers and its column's.
    ///
    /// # Errors
    /// If the solver is for another problem.
    pub fn factors_csv(&self, solver: &Solver) -> Result<String> {
        self.check_solver(solver)?;
        let factors = solver.factors()?;
        let mut csv = Csv::default();
        csv.label("side");
        csv.label("label");
        (1..=factors.rank).for_each(|number| csv.label(&format!("factor {number}")));
        csv.end_row();
        let sides = [
            ("row", self.entries.rows, self.row_labels(), &factors.left),
            (
                "column",
                self.entries.cols,
                self.col_labels(),
                &factors.right,
            ),
        ];
        for (side, count, names, factor) in sides {
            for index in 0..count {
                csv.label(side);
                match names {
                    Some(names) => csv.label(&names[index]),
                    None => csv.number((index + 1) as f64),
                }
                factor[index * factors.rank..][..factors.rank]
                    .iter()
                    .for_each(|&value| csv.number(value));
                csv.end_row();
            }
        }
        Ok(csv.finish())
    }

    fn check_solver(&self, solver: &Solver) -> Result<()> {
        let (rows, cols) = (self.entries.rows, self.entries.cols);
        let problem = solver.problem();
        if problem.as_completion().is_some() && (problem.rows(), problem.cols()) == (rows, cols) {
            return Ok(());
        }
        Err(Error::about(
            "solver",
            format!("must be completing this {rows} × {cols} table"),
        ))
    }
}
