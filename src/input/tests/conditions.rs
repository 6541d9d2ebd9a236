//! `--where`, and times among a table's columns.

use super::{assert_read, read_with, warnings};
use crate::{Filter, LoadOptions, Repeats};

/// The numbers of the `cells` that meet the condition, with any warning; or the error.
fn meeting(condition: &str, cells: &[&str]) -> String {
    let rows = cells.iter().enumerate().map(|(row, cell)| format!("a,{row},\"{cell}\",{},1\n", row % 2));
    let table = String::from("source,target,x,odd,weight\n") + &String::from_iter(rows);
    let read =
        |filter| read_with("g.csv", &table, &LoadOptions { filters: vec![filter], ..Default::default() });
    match condition.parse::<Filter>().map_err(|error| error.to_string()).and_then(read) {
        Ok(graph) => {
            String::from_iter((1..graph.vertex_count()).map(|v| graph.labels.get(v))) + &warnings(&graph)
        }
        Err(cause) => cause,
    }
}

#[test]
fn and_binds_before_or_and_quotes_keep_a_value_whole() {
    let cells = ["1", "2", "3", "Trinidad and Tobago", "O'Brien", "OR", "a=b c=d"];
    for (condition, rows) in [
        ("x=1 or x=2 and odd=1", "01"),
        ("x=1 AND odd=1 Or x=3", "2"),
        ("x = 'Trinidad and Tobago' or x=O'Brien and odd == 0", "34"),
        ("x = OR", "5"),
        ("x = OR or x=1", "05"),
        ("\"x\"=\"a=b c=d\"", "6"),
        ("odd<>0 and x!=2", "35"),
    ] {
        assert_eq!(meeting(condition, &cells), rows, "{condition}");
        let filter: Filter = condition.parse().unwrap();
        assert_eq!(filter.to_string().parse::<Filter>().unwrap(), filter);
    }
    for (condition, cause) in [
        ("x=Trinidad and Tobago", "quote a value"),
        ("x=1 and", "expected a column"),
        ("x=1 && odd=0", "join comparisons"),
        ("x=1,odd=0", "join comparisons"),
        ("(x=1 or x=2) and odd=1", "no brackets"),
        ("1<x<3", "is neither"),
        ("x>2020-03-05 junk", "is neither"),
        ("x>2020-02-30", "is neither"),
        ("x=1 and odd=1", "nothing meets the condition `x=1 and odd=1`"),
        ("x=1 or x=Tobago", "0nothing meets the condition `x=Tobago`"),
    ] {
        let said = meeting(condition, &cells);
        assert!(said.contains(cause), "{condition}: {said}");
    }
}

#[test]
fn a_code_is_no_date() {
    let codes = ["1234-56", "1234-567", "1234", "1234-05", "2020-03-150"];
    assert_eq!(["x=1234-56", "x=1234", "x=1234-05"].map(|own| meeting(own, &codes)), ["0", "2", "3"]);
    assert!(meeting("x=2020-03", &codes).contains("nothing meets"));
}

#[test]
fn times_compare_alike_however_they_are_written() {
    // The last moment of 2019, 8 March at noon, 15 March at 7:05 and 1 April.
    let columns = [
        ["2019-12-31 23:59:59.5", "2020-03-08T12:00:00Z", "2020-3-15 7:05", "2020-04-01"],
        ["12/31/2019 11:59:59 PM", "3/8/2020 12:00 PM", "3/15/20 7:05 am", "4/1/2020"],
        ["31/12/2019 23:59", "08/03/2020 12:00", "15/03/2020 07:05", "01/04/2020"],
        ["31.12.2019 23:59", "8.3.2020 12:00", "15.03.20 07:05", "01.04.2020"],
        ["31 Dec 2019 23:59", "March 8, 2020 12:00", "Sun, 15 Mar 2020 07:05:00 GMT", "01-Apr-2020"],
        ["1577836799", "1583668800", "1584255900.25", "1585699200"],
        ["1577836799500", "1583668800000", "1584255900000", "1585699200000"],
    ];
    for cells in columns {
        for (condition, rows) in [
            ("x<2020-03-9", "01"),
            ("x=2020-03", "12"),
            ("x>March 2020", "3"),
            ("x<=8 March 2020", "01"),
            ("x>=15/03/2020", "23"),
            ("x>2020-03-05 and x<2020-03-20", "12"),
            ("x>=2020-03-08 12:01", "23"),
            ("x<2020-03-08T13:30+02:00", "0"),
            ("x>=7:00 and x<1 pm", "12"),
        ] {
            assert_eq!(meeting(condition, &cells), rows, "{condition} on {cells:?}");
        }
    }
    assert_eq!(meeting("x=2020", &columns[0]), "123");
    assert_eq!(meeting("x>1583668800", &columns[1]), "23");
    assert_eq!(meeting("x<2020-03", &["20200229", "20200301"]), "0");
    assert!(meeting("x>2020", &columns[5]).contains("write the year as 2020-01"));
}

#[test]
fn a_date_with_two_readings_is_named() {
    assert!(meeting("x<03/05/2020", &["2020-01-01", "2020-04-01"]).contains("may have the day first"));
    assert!(meeting("x<2020-04", &["01/01/2020", "03/05/2020"]).starts_with("01the dates in `x` may"));
    assert_eq!(meeting("x<2021-01", &["01/02/2020", "03/05/2021"]), "0");
    assert!(meeting("x<2020-04", &["13/01/2020", "01/13/2020"]).contains("and others the month"));
    assert!(meeting("x<2020-04", &["2020-01-01", "17"]).contains("line 3"));
}

#[test]
fn a_time_is_no_weight_unless_it_is_named() {
    let summed = LoadOptions { repeats: Repeats::Sum, ..Default::default() };
    let cases = [
        "a b 1082082667\na b 1082086776\nb c 1082089801\n",
        "a b 1082082667000\na b 1082086776000\nb c 1082089801000\n",
        "a b 1082082667.25\na b 1082086776.5\nb c 1082089801.75\n",
        "a,b,2020-03-01\na,b,2020-03-02\nb,c,2020-03-02\n",
        "from,to,sent\na,b,1082082667\na,b,1082086776\nb,c,1082089801\n",
        "a b 1082082667 1\na b 1082086776 1\nb c 1082089801 1\n",
    ];
    assert_read("log.txt", &summed, &cases.map(|text| (text, "a>b=2 b>c=1", "")));
    let amounts = [("from,to,amount\na,b,1000000000\na,b,1000000001\n", "a>b=2000000001", "")];
    assert_read("log.csv", &summed, &amounts);
    let named = LoadOptions { weight: Some("3".into()), ..summed.clone() };
    assert_read("log.txt", &named, &[("a b 1000000000\na b 1000000001\n", "a>b=2000000001", "")]);
    let seconds = String::from_iter((0..12).map(|at| format!("{} {}\n", ["a b", "b c"][at % 2], at * 7)));
    assert_read("log.txt", &summed, &[(&seconds, "a>b=210 b>c=252", "rises as times do")]);
}

#[test]
fn two_modes_have_the_same_names_whatever_the_condition() {
    let options =
        LoadOptions { two_mode: true, filters: vec!["value=1".parse().unwrap()], ..Default::default() };
    assert_read("g.csv", &options, &[("user,item,value\n1,2,1\n2,1,2\n", "user:1>item:2=1", "")]);
}
