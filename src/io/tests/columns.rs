//! Columns of words and keys stay out of the matrix, and come back as they were.

use super::*;

#[track_caller]
fn assert_mask(text: &str, expected: &str) {
    assert_eq!(read(text).mask_csv().unwrap(), expected);
}

#[test]
fn text_columns_keep_their_place_and_their_cells() {
    assert_mask(
        "name,kind,x,note,y,last\na,oak,1.5,\"tall, old\",,None\nb,ash,,NA,4,-\nc,,3,=1+1,5,z\n",
        "name,kind,x,note,y,last\na,oak,0,\"tall, old\",1,None\nb,ash,1,NA,0,-\nc,,0,'=1+1,0,z\n",
    );
    assert_mask("1.5,p,2.5,3\n,,,\n2.5,q,,4\n", "0,p,0,0\n1,,1,1\n0,q,1,0\n");
    assert_mask(
        "a;b;c;d;e;x\nA1;B1;C1;D1;E1;1,5\nA2;B2;C2;D2;E2;\n",
        "a,b,c,d,e,x\nA1,B1,C1,D1,E1,0\nA2,B2,C2,D2,E2,1\n",
    );
    assert_warns(
        &read("n,kind,x,y\na,p,1,2\nb,q,3,\n"),
        &["carried", "\"kind\""],
    );
}

#[test]
fn a_download_with_a_title_codes_years_and_notes_is_a_table() {
    let text = "\"Data Source\",\"Indicators\",\n\n\"Last Updated Date\",\"2018-01-25\",\n\n\
        \"Country Name\",\"Country Code\",\"Indicator Name\",\"2015\",\"2016\",\"2017\",\n\
        \"Aland\",\"ALA\",\"People, total\",\"1990\",\"2001\",\"\",\n\
        \"Bland\",\"BLA\",\"People, total\",\"..\",\"7\",\"\",\n\
        ,,,,,,\nLast updated: 2018,,,,,,\n";
    let data = assert_reads(text, &[[1990., 2001.], [GAP, 7.]]);
    assert_eq!(labels(&data), ["Aland|Bland", "2015|2016"]);
    assert_eq!(
        written(&data.mask_csv().unwrap())[2],
        ["Bland", "BLA", "People, total", "1", "0", ""]
    );
}

#[test]
fn numeric_keys_are_labels_wherever_they_stand() {
    for key in ["patient_id", "patientId", "PATIENT ID", "id", "zip"] {
        let data = assert_reads(
            format!("{key},x,y\n1007,1.5,2\n1009,3,\n"),
            &[[1.5, 2.], [3., GAP]],
        );
        assert_eq!(labels(&data)[0], "1007|1009");
        assert_reads(
            format!("x,{key},y\n1.5,1007,2\n3,1009,\n"),
            &[[1.5, 2.], [3., GAP]],
        );
    }
    assert_mask(
        "x,area,y\n1.5,02134,2\n3,10001,\n",
        "x,area,y\n0,02134,0\n0,10001,1\n",
    );
    assert_reads(
        "x,LIPID,valid\n1.5,7,1\n3,9,0\n",
        &[[1.5, 7., 1.], [3., 9., 0.]],
    );
}

#[test]
fn codes_among_numbers_are_text_but_one_word_is_a_question() {
    let tickets = [
        "7", "8", "9", "10", "11", "12", "A 1", "A 2", "B 3", "C 4", "D 5",
    ];
    let lines: String = tickets.map(|ticket| format!("1.5,{ticket},2\n")).concat();
    assert_eq!(labels(&read(format!("x,ticket,y\n{lines}")))[1], "x|y");

    let text = "name,x,y\na,n.d.,1\nb,n.d.,2\nc,3.5,-999.0\n";
    assert_refuses(text, &["line 2", "\"n.d.\"", "missing", "exclude"]);
    let data = read_with(text, |options| options.missing = strings(&["n.d.", "-999"]));
    assert_eq!(
        cells(&data),
        [[None, Some(1.)], [None, Some(2.)], [Some(3.5), None]]
    );
    assert_warns(&read("x,y\n1.5,-999\n2,7\n"), &["-999", "missing"]);
}

#[test]
fn words_that_start_far_down_are_still_words() {
    let text = format!("x,y,note\n{}3.5,4,checked\n", "1.5,2,\n".repeat(6000));
    assert_eq!(labels(&read(text))[1], "x|y");
}

#[test]
fn any_column_can_be_included_or_left_out() {
    let text = "id,x,site_id,y\n1,1.50,7,2\n2,,8,4\n";
    let data = read_with(text, |options| {
        (options.include, options.exclude) = (strings(&["id", "#3"]), strings(&["x"]));
    });
    assert_eq!(
        data.mask_csv().unwrap(),
        "id,x,site_id,y\n0,1.50,0,0\n0,,0,0\n"
    );
    let options = ReadOptions {
        exclude: strings(&["z"]),
        ..ReadOptions::default()
    };
    let error = Dataset::read_with(text.as_bytes(), &options).unwrap_err();
    assert_mentions(&error.to_string(), &["exclude", "\"z\""]);
}

#[test]
fn the_marks_of_statistics_packages_are_missing() {
    assert_reads(
        "a,b,c,d,e,f,g\n.,..,-,<NA>,None,\\N,1\n1,2,3,4,5,6,7\n",
        &[
            [GAP, GAP, GAP, GAP, GAP, GAP, 1.],
            [1., 2., 3., 4., 5., 6., 7.],
        ],
    );
}

#[test]
fn a_first_line_that_counts_above_measurements_is_a_question() {
    let text = "0,1,2,3\n5.5,6,,8\n";
    assert_eq!(asks(text), "header");
    let data = read_with(text, |options| options.header = Some(false));
    assert_eq!((data.entries.rows, data.warnings().len()), (2, 0));
}
