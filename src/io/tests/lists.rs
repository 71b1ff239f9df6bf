//! Long files: their extra columns, their repeats, and when they cannot be told from a table.

use super::*;
use crate::io::Layout;

/// A header, and a line for each of 6 sites in each of 4 years.
fn long(header: &str, line: impl Fn(usize, usize, f64) -> String) -> String {
    let line = |k: usize| line(k / 4, 2019 + k % 4, 0.5 + (k * k % 29) as f64) + "\n";
    format!("{header}\n") + &(0..24).map(line).collect::<String>()
}

#[test]
fn extra_columns_do_not_hide_a_list() {
    let plain = read(long("site,year,yield", |site, year, value| {
        format!("s{site},{year},{value}")
    }));
    assert_eq!(labels(&plain), ["s0|s1|s2|s3|s4|s5", "2019|2020|2021|2022"]);
    let index = |site, year| 4 * site + year - 2019;
    for text in [
        long("Entity,Code,Year,Yield", |s, y, v| {
            format!("s{s},Q{s},{y},{v}")
        }),
        long(",site,year,yield", |s, y, v| {
            format!("{},s{s},{y},{v}", index(s, y))
        }),
        long("site,year,yield", |s, y, v| {
            format!("{},s{s},{y},{v}", index(s, y) + 1)
        }),
        long("Area,M49,Item,Year,Unit,Yield,Flag", |s, y, v| {
            format!("s{s},{},Rye,{y},t,{v},A", 7 * s)
        }),
        long("yield,site,year", |s, y, v| format!("{v},s{s},{y}")),
    ] {
        let data = read(&text);
        assert_eq!(
            (cells(&data), labels(&data)),
            (cells(&plain), labels(&plain)),
            "{text}"
        );
    }
    let gappy = long("site,year,yield", |s, y, v| {
        format!("s{s},{y},{}", if v < 9.0 { GAP } else { v })
    });
    assert_eq!(labels(&read(gappy)), labels(&plain));
}

#[test]
fn a_blank_key_does_not_turn_a_list_into_a_table() {
    let text = long("Entity,Code,Year,Yield", |s, y, v| {
        format!("s{s},Q{s},{y},{v}")
    });
    assert_refuses(text + "Total,,,99\n", &["line 26", "no identifier"]);
}

#[test]
fn several_measurements_make_a_table_until_one_is_chosen() {
    let text = long("site,year,rye,oats", |s, y, v| {
        format!("s{s},{y},{v},{}", 2.0 * v)
    });
    let table = read(&text);
    assert_eq!(labels(&table)[1], "year|rye|oats");
    assert_warns(&table, &["list layout"]);
    let list = read_with(&text, |options| {
        (options.rows_from, options.values_from) = (Some("year".into()), Some("oats".into()));
    });
    assert_eq!(labels(&list), ["2019|2020|2021|2022", "s0|s1|s2|s3|s4|s5"]);
    assert_eq!(cells(&list)[1][0], Some(3.0));
}

#[test]
fn names_that_never_come_back_make_a_table() {
    let data = read("name,team,score\na,p,1\nb,q,\nc,p,3\nd,q,4\n");
    assert_eq!(labels(&data), ["a|b|c|d", "score"]);
}

#[test]
fn categories_whose_pairs_repeat_make_a_table() {
    let data = read(long("kind,sex,ring,mass", |s, y, v| {
        format!("k{},s{},r{s},{v}", s % 2, y % 2)
    }));
    assert_eq!((data.entries.rows, data.warnings().len()), (24, 1));
}

#[test]
fn three_measurements_in_whole_numbers_are_a_question() {
    let text = "age,height,weight\n30,170,65\n30,182,80\n41,170,72\n52,165,60\n";
    assert_eq!(asks(text), "layout");
    let table = read_with(text, |options| options.layout = Some(Layout::Table));
    assert_eq!(labels(&table)[1], "age|height|weight");
}

#[test]
fn the_latest_of_a_repeated_rating_counts() {
    for [early, middle, late] in [
        ["978300760", "978300761", "1078300760"],
        ["2023-12-31", "2024-2-29", "2024-10-01"],
        [
            "2024-03-01T00:30:00+02:00",
            "2024-02-29 23:00",
            "2024-02-29T20:00:00-0500",
        ],
    ] {
        for header in ["", "user,item,rating,timestamp\n"] {
            let text = format!(
                "{header}a,x,1,{early}\na,x,2,{early}\nb,x,3,{early}\na,x,4,{late}\na,x,5,{middle}\n"
            );
            assert_warns(&assert_reads(text, &[[4.], [3.]]), &["3 in all", "latest"]);
        }
    }
}

#[test]
fn a_repeat_that_its_times_do_not_settle_is_refused() {
    for [first, second] in [["7", "7"], ["7", ""], ["01/02/2024", "02/01/2024"]] {
        let text = format!("user,item,rating,time\na,x,1,{first}\na,x,2,{second}\n");
        assert_refuses(text, &["line 3", "conflicting", "times"]);
    }
    assert_refuses(
        "user,item,rating,votes\na,x,1,7\na,x,2,8\n",
        &["conflicting"],
    );
}
