//! Files as people save them give the same result as a clean one.

use super::*;

const CLEAN: &str = "name,café,b,c\nx,1.5,,-3\ny,1234.5,5,NA\n";

#[track_caller]
fn assert_same_as_clean(text: impl AsRef<[u8]>) -> Dataset {
    let data = assert_reads(text, &[[1.5, GAP, -3.], [1234.5, 5., GAP]]);
    assert_eq!(labels(&data), ["x|y", "café|b|c"]);
    data
}

#[test]
fn unicode_in_any_form() {
    assert_eq!(assert_same_as_clean(CLEAN).warnings(), [""; 0]);
    for text in [CLEAN.to_owned(), format!("\u{feff}{CLEAN}")] {
        assert_same_as_clean(&text);
        assert_same_as_clean(
            text.encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect::<Vec<_>>(),
        );
        assert_same_as_clean(
            text.encode_utf16()
                .flat_map(u16::to_be_bytes)
                .collect::<Vec<_>>(),
        );
    }
}

#[test]
fn the_western_code_page_is_assumed_with_a_warning() {
    let data = assert_same_as_clean(encoding_rs::WINDOWS_1252.encode(CLEAN).0);
    assert_warns(&data, &["line 1", "windows-1252"]);
}

#[test]
fn the_western_code_page_agrees_with_the_encoding_standard() {
    let bytes: Vec<u8> = b"a"
        .iter()
        .copied()
        .chain(0x80..=0xFF)
        .chain(*b"z,1,2.5\n")
        .collect();
    let ours = read_with(&bytes, |options| options.encoding = Some("latin1".into()));
    let standard = read(&*encoding_rs::WINDOWS_1252.decode(&bytes).0);
    assert_eq!(labels(&ours)[0].chars().count(), 130);
    assert_eq!(labels(&ours), labels(&standard));
}

#[test]
fn another_alphabet_needs_its_code_page_named() {
    for (encoding, name) in [
        (encoding_rs::WINDOWS_1251, "Москва"),
        (encoding_rs::SHIFT_JIS, "東京都"),
    ] {
        let text = format!(",x,y\n{name},1,2\n");
        let bytes = encoding.encode(&text).0;
        assert_refuses(&bytes, &["line 2", "encoding"]);
        let data = read_with(&bytes, |options| {
            options.encoding = Some(encoding.name().into())
        });
        assert_eq!(labels(&data)[0], name);
    }
}

#[test]
fn bytes_that_the_named_encoding_lacks_are_refused() {
    let bytes = b"user,item,rating\nM\xfcller,Up,1\nM\xf6ller,Jaws,2\n";
    for label in ["utf-8", "UTF8", "shift_jis"] {
        let options = ReadOptions {
            encoding: Some(label.into()),
            ..ReadOptions::default()
        };
        let error = Dataset::read_with(
            &bytes[..19]
                .iter()
                .chain(b" ,Up,1")
                .copied()
                .collect::<Vec<_>>(),
            &options,
        )
        .unwrap_err();
        assert_mentions(&error.to_string(), &["encoding", "line 2"]);
    }
    let data = read_with(bytes, |options| options.encoding = Some("latin1".into()));
    assert_eq!(labels(&data)[0], "Müller|Möller");
}

#[test]
fn spaces_inside_cells_are_no_delimiter() {
    for text in [
        "day, x, y\n1 Jan 2023, 1.5, 2\n2 Jan 2023, 3, NA\n",
        "1 Jan 2023, 1.5, 2\n2 Jan 2023, 3, NA\n",
        "day,x,y\n2023 01 01 10 30,1.5,2\n2023 01 02 10 30,3,\n",
        "Flat 1 of 12,1.5,2\nFlat 2 of 12,3,\n",
        "day;x;y\n1 Jan 2023;1,5;2\n2 Jan 2023;3;\n",
    ] {
        assert_reads(text, &[[1.5, 2.], [3., GAP]]);
    }
}

#[test]
fn line_ends_blank_rows_and_spaces() {
    for (from, to) in [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", "\r\r\n"),
        ("\n", "\n\n  \n"),
        ("\n", "\n,,,\n"),
        ("\n", " \n"),
        ("\n", ",\n"),
        (",", " , "),
        (",", ",\u{a0}"),
        (",", ",\t"),
        (",", "\t"),
        (",", ";"),
        (",", "|"),
        ("-", "−"),
        ("1234.5", "1.2345E+03"),
        ("1234.5", "\"1,234.5\""),
    ] {
        assert_same_as_clean(CLEAN.replace(from, to));
    }
    assert_same_as_clean(CLEAN.trim_end());
}

#[test]
fn decimal_commas() {
    assert_same_as_clean("name;café;b;c\nx;1,5;;-3\ny;1234,5;5;NA\n");
    assert_same_as_clean("name;café;b;c\nx;1,5;;-3\ny;1.234,5;5;NA\n");
    assert_same_as_clean("name\tcafé\tb\tc\nx\t1,5\t\t-3\ny\t1\u{a0}234,5\t5\tNA\n");
    assert_same_as_clean("name,café,b,c\nx,\"1,5\",,-3\ny,\"1234,5\",5,NA\n");
    assert_reads("1,5;2,5\n3,5;4,5\n", &[[1.5, 2.5], [3.5, 4.5]]);
    assert_reads("1,5 2,5\n3,5 4,5\n", &[[1.5, 2.5], [3.5, 4.5]]);
}

#[test]
fn the_whole_file_decides_the_decimal_mark() {
    let text = format!("1.250;2\n{}3,5;4\n", "1;2\n".repeat(6000));
    assert_eq!(read(text).entries.values[0], 1250.0);
}

#[test]
fn an_ambiguous_mark_is_never_read_silently() {
    assert_warns(
        &assert_reads("1;2\n1,234;5\n", &[[1., 2.], [1.234, 5.]]),
        &["line 2", "thousands"],
    );
    assert_eq!(asks("1;2\n1.234;5\n"), "decimal");
    assert_refuses("1\t2\n1,234\t5\n", &["line 2", "\"1,234\"", "decimal mark"]);
    assert_eq!(
        read_with("1,234\t5\n", |options| options.decimal = Some('.'))
            .entries
            .values,
        [1234., 5.]
    );
    assert_refuses("1,5;2\n2.5;5\n", &["line 2", "\"2.5\"", "decimal mark"]);
}

#[test]
fn quotes() {
    assert_same_as_clean(
        "\"name\",\"café\",\"b\",\"c\"\n\"x\",\"1.5\",\"\",\"-3\"\n\"y\", \"1234.5\" ,\"5\",\"NA\"\n",
    );
    let data = read("\"a, \"\"b\"\"\nc\",1.5,2\n\"Best\" films,3,4\n12\" disc,5,6\n");
    assert_eq!(labels(&data)[0], "a, \"b\"\nc|\"Best\" films|12\" disc");
}

#[test]
fn titles_and_remarks() {
    for title in [
        "Results\n",
        "Results 2024\n\n",
        "Results,,,\n,,,\n",
        "Results, spring\n",
        "North, south, east, west\n\n",
        "Exported,2024,,\nSource,lab,,\n",
        "# Exported: 2024-01-02\n# Source: lab, room 2\n",
        ",Group one,,Group two\n",
        "```csv\n",
    ] {
        assert_warns(
            &assert_same_as_clean(format!("{title}{CLEAN}")),
            &["passed over"],
        );
    }
    assert_same_as_clean(format!("sep=;\n{}", CLEAN.replace(',', ";")));
    assert_same_as_clean(CLEAN.replace("\ny", "\n# checked\ny") + "```\n");
    assert_reads("Run 7\n1.5 2 3\n4 5 6\n", &[[1.5, 2., 3.], [4., 5., 6.]]);
    assert_reads("Results\n1,2\n4,\n", &[[1., 2.], [4., GAP]]);
    assert_reads("Ratings\nann,Up,4\nbo,Up,3\n", &[[4.], [3.]]);
}

#[test]
fn trailing_delimiters_add_no_row_or_column() {
    assert_warns(
        &assert_reads("1,2,\n3,4,\n,,\n", &[[1., 2.], [3., 4.]]),
        &["column 3", "line 3"],
    );
}
