//! The lines of data in a delimited file.

use super::message::at;
use super::number::{Gaps, Marks};
use super::records::{Record, Records};
use crate::{Error, Result};

/// Checks each line to be as long as the others.
#[derive(Clone)]
pub(super) struct Body<'a> {
    pub records: Records<'a>,
    /// How many cells a line has, and how many it needs: a trailing delimiter is optional.
    pub width: usize,
    pub needed: usize,
    /// The line that others are compared with in messages.
    pub model: usize,
    pub decimal: char,
    pub marks: Marks,
    pub gaps: Gaps,
}

impl<'a> Body<'a> {
    /// Reads the next line of data into `record`. False at the end of the file.
    pub fn read(&mut self, record: &mut Record<'a>) -> Result<bool> {
        while self.records.read(record)? {
            if record.is_remark(self.width) {
                continue;
            }
            let length = record.cells.len();
            if length == self.width
                || record.filled() == 0
                || length >= self.needed && record.extent() <= self.width
            {
                return Ok(true);
            }
            return Err(ragged(record, self.model, self.width));
        }
        Ok(false)
    }

    /// The number in a cell, or `None` if it marks a gap.
    pub fn value(&self, record: &Record, column: usize) -> Result<Option<f64>> {
        (self.marks).value(record.cell(column), self.decimal, record.line, column)
    }
}

pub(super) fn ragged(record: &Record, model: usize, width: usize) -> Error {
    let length = record.cells.len();
    let cells = if length == 1 { "cell" } else { "cells" };
    at(
        record.line,
        format!("ragged rows: {length} {cells} here, but {width} on line {model}"),
    )
}
