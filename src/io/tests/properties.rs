//! Seeded property tests: what is written reads back, and no bytes make a reader panic.

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;
use crate::io::Layout;
use crate::io::measurements::Dense;
use crate::io::options::Native;
use crate::io::write::Csv;

type Cells = Vec<Vec<Option<f64>>>;

fn number() -> impl Strategy<Value = f64> {
    use proptest::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL, ZERO};
    prop_oneof![
        POSITIVE | NEGATIVE | NORMAL | SUBNORMAL | ZERO,
        -9.0..9.0,
        (0..6).prop_map(f64::from)
    ]
}

/// A matrix with gaps, and at least one entry.
fn matrix() -> impl Strategy<Value = Cells> {
    (1..7_usize, 1..7_usize)
        .prop_flat_map(|(rows, cols)| {
            vec(vec(proptest::option::weighted(0.8, number()), cols), rows)
        })
        .prop_filter("an entry is needed", |cells| {
            cells.iter().flatten().any(Option::is_some)
        })
}

/// Text full of what troubles CSV and spreadsheets. It ends in a letter, so that it is no number.
fn label() -> impl Strategy<Value = String> {
    let start = select(vec!["a", "=", "-", "+", "@", "'", "\"", ",", "é", "<"]);
    let pieces = select(vec![
        "b", "1", "=", "'", "\"", ",", ";", "\t", "\n", " ", "|", "::", "東",
    ]);
    (start, vec(pieces, 0..4)).prop_map(|(start, pieces)| format!("{start}{}z", pieces.concat()))
}

/// Bytes that get further into the readers than uniformly random ones do.
fn plausible_bytes() -> impl Strategy<Value = Vec<u8>> {
    let banners = select(vec![
        "",
        "",
        "",
        "",
        "\u{feff}",
        "sep=;\n",
        "user,item,rating\n",
        "%%MatrixMarket matrix coordinate real symmetric\n",
        "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n",
        "%%MatrixMarket matrix array real skew-symmetric\n",
    ]);
    let pieces = select(vec![
        "1",
        "2",
        "3",
        "0",
        ",",
        ",",
        ";",
        "\t",
        " ",
        " ",
        "\n",
        "\n",
        "\r",
        "\"",
        "::",
        ":",
        ".",
        "-",
        "e",
        "NA",
        "inf",
        "é",
        "#",
        "%",
        "id",
        "\0",
        "99999999999",
    ]);
    (banners, vec(pieces, 0..40))
        .prop_map(|(banner, pieces)| (banner.to_owned() + &pieces.concat()).into_bytes())
}

fn options() -> impl Strategy<Value = ReadOptions> {
    use proptest::option::weighted;
    let layout = weighted(0.3, select(vec![Layout::Table, Layout::List]));
    let delimiter = weighted(
        0.2,
        select(vec![",", ";", "\t", "::", " "]).prop_map(String::from),
    );
    let flag = || weighted(0.2, any::<bool>());
    (
        layout,
        delimiter,
        weighted(0.2, select(vec!['.', ','])),
        flag(),
        flag(),
        select(vec![0, 0, 0, 1, usize::MAX]),
    )
        .prop_map(
            |(layout, delimiter, decimal, header, row_labels, skip_lines)| ReadOptions {
                layout,
                delimiter,
                decimal,
                header,
                row_labels,
                encoding: None,
                skip_lines,
                ..ReadOptions::default()
            },
        )
}

fn write_table(cells: &Cells, rows: &[String], cols: &[String]) -> String {
    let mut csv = Csv::default();
    csv.label("");
    cols.iter().for_each(|name| csv.label(name));
    csv.end_row();
    for (name, row) in rows.iter().zip(cells) {
        csv.label(name);
        for cell in row {
            match cell {
                Some(number) => csv.number(*number),
                None => csv.label(""),
            }
        }
        csv.end_row();
    }
    csv.finish()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_written_table_reads_back(matrix in matrix(), names in vec(label(), 12)) {
        let (rows, cols) = (&names[..matrix.len()], &names[6..][..matrix[0].len()]);
        let data = read(write_table(&matrix, rows, cols));
        prop_assert_eq!((data.row_labels(), data.col_labels()), (Some(rows), Some(cols)));
        prop_assert_eq!(cells(&data), matrix);
    }

    #[test]
    fn no_written_cell_is_a_formula(matrix in matrix(), names in vec(label(), 12)) {
        let text = write_table(&matrix, &names[..matrix.len()], &names[6..][..matrix[0].len()]);
        for record in csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes()).records() {
            for cell in &record.unwrap() {
                prop_assert!(!cell.starts_with(['=', '+', '-', '@']) || cell.parse::<f64>().is_ok(), "{}", cell);
            }
        }
    }

    #[test]
    fn a_bare_table_reads_back_in_any_dialect(
        matrix in matrix(),
        (delimiter, decimal) in select(vec![(",", "."), (";", "."), (";", ","), ("\t", "."), (" ", ".")]),
        line_end in select(vec!["\n", "\r\n", "\r"]),
    ) {
        let spell = |cell: &Option<f64>| cell.map_or("NA".into(), |number| format!("{number:?}").replace('.', decimal));
        let line = |row: &Vec<_>| row.iter().map(spell).collect::<Vec<_>>().join(delimiter) + line_end;
        let text: String = matrix.iter().map(line).collect();
        // One column of decimal commas cannot be told from two columns.
        prop_assume!(matrix[0].len() > 1 || decimal == ".");
        prop_assert_eq!(cells(&read_with(text, |options| options.layout = Some(Layout::Table))), matrix);
    }

    #[test]
    fn a_list_written_by_the_csv_crate_reads_back(
        entries in btree_map((0..5_usize, 0..5_usize), number(), 1..20),
        names in vec(label(), 5),
        delimiter in select(b",;\t".to_vec()),
        quoting in select(vec![csv::QuoteStyle::Necessary, csv::QuoteStyle::Always]),
    ) {
        let name = |index: usize| format!("{index}{}", names[index]);
        let mut writer = csv::WriterBuilder::new().delimiter(delimiter).quote_style(quoting).from_writer(vec![]);
        for (&(row, col), value) in &entries {
            writer.write_record([name(row), name(col), format!("{value:e}")]).unwrap();
        }
        let data = read(writer.into_inner().unwrap());
        let position = |labels: Option<&[String]>, index| labels.unwrap().iter().position(|label| *label == name(index)).unwrap();
        let found = cells(&data);
        prop_assert_eq!(data.entries.values.len(), entries.len());
        for (&(row, col), &value) in &entries {
            prop_assert_eq!(found[position(data.row_labels(), row)][position(data.col_labels(), col)], Some(value));
        }
    }

    #[test]
    fn matrix_market_reads_back(matrix in matrix(), coordinate in any::<bool>()) {
        let (rows, cols) = (matrix.len(), matrix[0].len());
        let by_column = (0..cols).flat_map(|col| (0..rows).map(move |row| (row, col)));
        let lines: Vec<String> = by_column.filter_map(|(row, col)| match (matrix[row][col], coordinate) {
            (Some(value), true) => Some(format!("{} {} {value:e}", row + 1, col + 1)),
            (None, true) => None,
            (value, false) => Some(format!("{:e}", value.unwrap_or(GAP))),
        }).collect();
        let (format, count) = if coordinate { ("coordinate", lines.len().to_string()) } else { ("array", String::new()) };
        let text = format!("%%MatrixMarket matrix {format} real general\n{rows} {cols} {count}\n{}", lines.join("\n"));
        prop_assert_eq!(cells(&read(text)), matrix);
    }

    #[test]
    fn any_bytes_give_a_sound_matrix_or_a_message(
        inputs in vec(prop_oneof![1 => vec(any::<u8>(), 0..200), 4 => plausible_bytes()], 10),
        options in options(),
    ) {
        for bytes in inputs {
            if let Ok(data) = Dataset::read_with(&bytes, &options) {
                let matrix = cells(&data);
                prop_assert!(data.mask_csv().is_ok());
                prop_assert!(data.entries.values.iter().all(|value| value.is_finite()));
                prop_assert!(data.entries.i.is_sorted());
                prop_assert!(data.row_labels().is_none_or(|labels| labels.len() == matrix.len()));
                prop_assert!(data.col_labels().is_none_or(|labels| labels.len() == matrix[0].len()));
            }
            if let Ok(vector) = Dense::read_vector(&Native, &bytes, &options) {
                prop_assert_eq!(vector.values.len(), vector.shape().0.max(vector.shape().1));
            }
        }
    }
}
