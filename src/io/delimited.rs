//! Reads a delimited file: detects what the caller left open, then hands over to the right reader.

use super::body::{Body, ragged};
use super::dataset::Dataset;
use super::layout::Columns;
use super::message::at;
use super::number::{COMPLEX, Gaps, is_complex};
use super::options::{Layout, ReadOptions};
use super::records::{Record, Records};
use super::{dialect, head, layout, list, table};
use crate::{Error, Result};

/// Says why a file has no data. `last` is the record that was taken for a header, if one was.
fn no_numbers(last: Option<&Record>) -> Error {
    match last {
        Some(record)
            if record
                .cells
                .iter()
                .flat_map(|cell| cell.split(' '))
                .any(is_complex) =>
        {
            at(record.line, COMPLEX)
        }
        Some(record) => at(
            record.line,
            "the matrix is empty: neither this line nor any other holds a number",
        ),
        None => Error::new("the matrix is empty: the file holds no number"),
    }
}

pub(super) fn read(records: Records, options: &ReadOptions, gaps: Gaps) -> Result<Dataset> {
    let mut records = dialect::choose_delimiter(records, options.delimiter.as_deref())?;
    let mut head = head::read(&mut records, options.header)?;
    let Some(model) = head
        .body
        .iter()
        .find(|record| record.cells.len() == head.width)
        .or(head.body.first())
    else {
        return Err(no_numbers(head.header.as_ref()));
    };
    let model = model.line;

    let mut warnings = Vec::new();
    match head.title {
        Some((first, last)) if first == last => {
            warnings.push(format!("line {first} was passed over as a title"))
        }
        Some((first, last)) => warnings.push(format!(
            "lines {first} to {last} were passed over as a title"
        )),
        None => {}
    }
    let columns = layout::detect(&head, records.delimiter(), options, &mut warnings)?;
    let (values, labelled) = match columns {
        Columns::Table { first, labelled } => (first..head.width, labelled),
        Columns::List([.., value]) => (value..value + 1, false),
    };
    let needed = head
        .body
        .iter()
        .map(Record::extent)
        .filter(|&extent| extent <= head.width)
        .max()
        .unwrap_or(0);
    if let Some(header) = &mut head.header {
        if labelled && header.cells.len() + 1 == head.width && header.extent() < needed {
            // R writes no corner cell.
            header.cells.insert(0, "".into());
        }
        if header.extent() > head.width || header.cells.len() < needed {
            return Err(ragged(&head.body[0], header.line, header.cells.len()));
        }
    }

    let (decimal, guess) = match options.decimal {
        Some(mark @ ('.' | ',')) => (mark, None),
        Some(_) => return Err(Error::about("decimal", "must be \".\" or \",\"")),
        None => dialect::detect_decimal(&records, values)?,
    };
    warnings.extend(guess);

    let reading = ReadOptions {
        layout: Some(if matches!(columns, Columns::List(_)) {
            Layout::List
        } else {
            Layout::Table
        }),
        delimiter: Some(records.delimiter().to_owned()),
        decimal: Some(decimal),
        header: Some(head.header.is_some()),
        row_labels: Some(labelled),
        ..options.clone()
    };
    let needed = needed.max(head.header.as_ref().map_or(0, Record::extent));
    let body = Body {
        records,
        width: head.width,
        needed,
        model,
        decimal,
    };
    let header = head.header.as_ref();
    let (entries, labels) = match columns {
        Columns::Table { first, labelled } => {
            table::read(body, header, first, labelled, gaps, &mut warnings)?
        }
        Columns::List(roles) => list::read(body, header, roles, gaps, &mut warnings)?,
    };
    Ok(Dataset {
        entries,
        labels,
        reading,
        warnings,
    })
}
