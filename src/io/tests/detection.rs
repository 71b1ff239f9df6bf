//! Tables and lists are told apart, and their labels from their values.

use super::*;
use crate::io::Layout;

#[test]
fn every_mark_of_a_gap_is_missing() {
    let data = assert_reads(
        "1,,NA,2\nNaN,?,3,nan\n#N/A,4,n/a,5",
        &[[1., GAP, GAP, 2.], [GAP, GAP, 3., GAP], [GAP, 4., GAP, 5.]],
    );
    assert_eq!((data.row_labels(), data.col_labels()), (None, None));
}

#[test]
fn labels_are_optional_on_each_side() {
    for (text, rows, cols) in [
        ("1.5,2\n3,\n", "", ""),
        ("x,y\n1.5,2\n3,\n", "", "x|y"),
        ("a,1.5,2\nb,3,\n", "a|b", ""),
        (",x,y\na,1.5,2\nb,3,\n", "a|b", "x|y"),
        ("name,x,y\na,1.5,2\nb,3,\n", "a|b", "x|y"),
        ("country,2019,2020\na,1.5,2\nb,3,\n", "a|b", "2019|2020"),
        ("country,2019,mean\na,1.5,2\nb,3,\n", "a|b", "2019|mean"),
        (
            "Sales, by year\n,2019,2020\na,1.5,2\nb,3,\n",
            "a|b",
            "2019|2020",
        ),
        ("userId,10,20\n7,1.5,2\n9,3,\n", "7|9", "10|20"),
        ("id,x,y\n7,1.5,2\n9,3,\n", "7|9", "x|y"),
        (",0,1\n0,1.5,2\n1,3,\n", "0|1", "0|1"),
        ("\"x\" \"y\"\n\"a\" 1.5 2\n\"b\" 3 NA\n", "a|b", "x|y"),
        ("x\ty\n1\t1.5\t2\n2\t3\tNA\n", "1|2", "x|y"),
        (",,,\n,,x,y\n,a,1.5,2\n,b,3,\n", "a|b", "x|y"),
        (
            ",Na,K\n# of visits,1.5,2\nNA,3,\n",
            "# of visits|NA",
            "Na|K",
        ),
    ] {
        let data = assert_reads(text, &[[1.5, 2.], [3., GAP]]);
        assert_eq!(labels(&data), [rows, cols], "{text:?}");
    }
}

#[test]
fn a_gap_in_the_corner_does_not_make_a_header() {
    assert_reads(
        ",2,3\n2,4,6\n3,6,\n",
        &[[GAP, 2., 3.], [2., 4., 6.], [3., 6., GAP]],
    );
}

#[test]
fn one_row_and_one_column_are_tables() {
    assert_reads("1,NA,3", &[[1., GAP, 3.]]);
    assert_reads("1,2,3", &[[1., 2., 3.]]);
    assert_reads("height\n1\nNA\n3\n", &[[1.], [GAP], [3.]]);
    assert_reads("7", &[[7.]]);
}

#[test]
fn the_three_movielens_formats_agree() {
    for text in [
        "10::30::4::978300760\n2::30::3.5::978302109\n10::7::5::978301968\n",
        "10\t30\t4\t978300760\n2\t30\t3.5\t978302109\n10\t7\t5\t978301968\n",
        "userId,movieId,rating,timestamp\r\n10,30,4.0,978300760\r\n2,30,3.5,978302109\r\n10,7,5.0,978301968\r\n",
    ] {
        let data = assert_reads(text, &[[GAP, 3.5], [5., 4.]]);
        assert_eq!(labels(&data), ["2|10", "7|30"]);
        assert_eq!(data.warnings(), [""; 0]);
    }
}

#[test]
fn a_list_may_use_any_identifiers() {
    for (text, rows, cols) in [
        (
            "ann,Up,4\nbo,Up,3\nann,\"Me, too\",5\n",
            "ann|bo",
            "Up|Me, too",
        ),
        (
            "who,what,stars\nann,Up,4\nbo,Up,3\nann,300,5\n",
            "ann|bo",
            "Up|300",
        ),
        (
            "rating,item,user\n4,Up,ann\n3,Up,bo\n5,Jaws,ann\n",
            "ann|bo",
            "Up|Jaws",
        ),
        ("ann,1,4\nbo,1,3\nann,2,5\n", "ann|bo", "1|2"),
        ("a b,x,4\nbo,x,3\na\u{a0}b,y,5\n", "a b|bo", "x|y"),
        (
            "1;1;4;978.300.760\n2;1;3,0;978.300.761\n1;2;5;978.300.762\n",
            "1|2",
            "1|2",
        ),
        ("007,1,4\n7,1,3\n007,2,5\n", "007|7", "1|2"),
        (
            "0 0 4\n99999999999 0 3\n0.0 1.0e+00 5\n",
            "0|99999999999",
            "0|1",
        ),
    ] {
        let data = assert_reads(text, &[[4., 5.], [3., GAP]]);
        assert_eq!(labels(&data), [rows, cols], "{text:?}");
    }
}

#[test]
fn three_columns_of_whole_numbers_are_flagged_and_can_be_overruled() {
    let text = "1,1,4\n2,1,3\n1,2,5\n";
    assert_warns(
        &assert_reads(text, &[[4., 5.], [3., GAP]]),
        &["line 1", "read as a list"],
    );
    let table = read_with(text, |options| options.layout = Some(Layout::Table));
    assert_eq!(
        (
            table.entries.rows,
            table.entries.cols,
            table.warnings().len()
        ),
        (3, 3, 0)
    );

    let text = "1,2,3\n2,4,6\n";
    assert_warns(
        &assert_reads(text, &[[1., 2., 3.], [2., 4., 6.]]),
        &["read as a table"],
    );
    let list = read_with(text, |options| options.layout = Some(Layout::List));
    assert_eq!(cells(&list), [[Some(3.), None], [None, Some(6.)]]);
}

#[test]
fn a_long_list_needs_no_repeated_identifier() {
    let text: String = (0..100).map(|k| format!("{k},{},1.5\n", 7 * k)).collect();
    assert_eq!(read(text).reading.layout, Some(Layout::List));
}

#[test]
fn constant_and_gapped_tables_of_three_columns_are_no_lists() {
    assert_reads("0,0,0\n0,0,0\n0,0,0\n", &[[0.; 3]; 3]);
    assert_reads(
        "1,1,2\n1,2,\n2,1,3\n",
        &[[1., 1., 2.], [1., 2., GAP], [2., 1., 3.]],
    );
}

#[test]
fn header_labels_and_title_can_be_overruled() {
    let data = read_with("9,9\n0,5,7\n1,2,3\n", |options| {
        (options.header, options.row_labels, options.skip_lines) = (Some(true), Some(true), 1);
    });
    assert_eq!(labels(&data), ["1", "5|7"]);
    let data = read_with("id,1,2\na,3,4\n", |options| options.header = Some(false));
    assert_eq!(labels(&data), ["id|a", ""]);
}

#[test]
fn empty_rows_and_columns_are_kept_with_a_warning() {
    let data = assert_reads(
        "1,,2\n,,\n3,,4\n",
        &[[1., GAP, 2.], [GAP; 3], [3., GAP, 4.]],
    );
    assert_warns(&data, &["row 2 is empty", "column 2 is empty"]);
    let data = assert_reads(",x,y\na,,\nb,1,\n", &[[GAP, GAP], [1., GAP]]);
    assert_warns(&data, &["row \"a\" is empty", "column \"y\" is empty"]);
    assert_reads("NA,NA\n1,NA\n", &[[GAP, GAP], [1., GAP]]);
}

#[test]
fn an_entry_repeated_with_the_same_value_counts_once() {
    let data = assert_reads("a,x,1\nb,x,2\na,x,1.0\n", &[[1.], [2.]]);
    assert_warns(&data, &["line 3 repeats line 1"]);
}

#[test]
fn a_list_may_start_with_a_missing_value() {
    let data = assert_reads("ann,Up,NA\nbo,Up,3\nann,Jaws,5\n", &[[GAP, 5.], [3., GAP]]);
    assert_eq!(labels(&data), ["ann|bo", "Up|Jaws"]);
}

#[test]
fn what_may_not_be_data_is_pointed_out() {
    assert_warns(&read(",x,y\na,1,2\nTotal,1,2\n"), &["\"Total\""]);
    assert_warns(&read("0,1,2,3\n5,6,,8\n"), &["line 1", "header"]);
    assert_warns(
        &read("1,1,4\n1,2,4\n2,,4\n2,2,4\n3,1,4\n"),
        &["read as a table"],
    );
    assert_warns(
        &read("user,item,rating,votes\na,x,1,7\n"),
        &["not used: \"votes\""],
    );
    assert_warns(&read("Jos\u{e9},x,1\nJose\u{301},y,2\n"), &["accent"]);
}
