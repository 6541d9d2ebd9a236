//! One table gives one graph and the same warnings, whatever holds it.

use std::sync::Arc;

use arrow_array::{
    ArrayRef, BooleanArray, Date32Array, Float64Array, Int64Array, RecordBatch, StringArray,
    TimestampMillisecondArray,
};
use jiff::civil::{Date, date};
use parquet::arrow::ArrowWriter;
use parquet::file::properties::WriterProperties;
use serde_json::{Map, Value};

use super::{described, warnings, writers};
use crate::__frame::{Column, Frame};
use crate::{Control, Graph, LoadOptions, Repeats};

/// Each is CSV without quotes, with some conditions, and the graph that it gives.
const TABLES: [(&str, &str, &str); 18] = [
    ("source,target\na,b\nb,c\n", "", "a>b b>c"),
    ("weight,to,from\n2.5,1,7\n0.25,2,1\n", "", "7>1=2.5 1>2=0.25"),
    ("id,start,end,length\n0,1,2,5\n1,2,3,6\n2,3,1,7\n3,3,4,1\n", "", "1>2=5 2>3=6 3>1=7 3>4=1"),
    ("no,foo,bar,baz\ne1,ash,elm,2\ne2,elm,fir,5\ne3,ash,fir,1\n", "", "ash>elm=2 elm>fir=5 ash>fir=1"),
    ("TF,Target,Source\nash,elm,curated\nelm,fir,curated\n", "", "ash>elm elm>fir"),
    ("employee_id,name,manager_id\n1,Ann,\n2,Bo,1\n3,Cy,1\n4,Di,2\n", "", "2>1 3>1 4>2"),
    ("source,target\na,b\n,c\nd,\n", "", "a>b c d"),
    ("source,target\nAnn Lee,Bo\nann lee,Cy\nBo;Cy,Di\n", "", "Ann Lee>Bo ann lee>Cy Bo;Cy>Di"),
    ("source,target\nZoë,Bo Li\nBo\u{a0}Li,Cy\nCy,Zoe\u{308}\n", "", "Zoë>Bo Li Bo Li>Cy Cy>Zoë"),
    ("source,target,directed\na,b,true\nb,c,false\n", "", "a>b b-c"),
    ("source,target,open\na,b,true\nb,c,false\n", "open=True", "a>b"),
    ("source,target,day\na,b,2020-02-29\nb,c,2020-03-01\nc,d,2021-03-01\n", "day=2020-03", "b>c"),
    ("from,to,Travel Time,kind\na,b,1.5,bus\nb,c,3,tram\nc,d,9,tram\n", "travel_time<5 and kind=tram", "b>c"),
    ("source,target,score\na,b,0.9\nb,c,0\nc,a,0\n", "", "a>b=0.9 b>c=0 c>a=0"),
    (
        "name,ash,elm,fir\nash,0,2,0\nelm,2,0,0.5\nfir,0,0.5,0\n",
        "",
        "ash>elm=2 elm>ash=2 elm>fir=0.5 fir>elm=0.5",
    ),
    ("SUID,name\n7,a (pp) b\n8,b (pp) c\n9,c (pp) d\n", "", "a>b b>c c>d"),
    ("x0,y0,x1,y1\n1000,0,1003,4\n1003,4,1003,6\n", "", "1>2=5 2>3=2"),
    (
        "Entrez Gene Interactor A,Entrez Gene Interactor B,Official Symbol Interactor A,Official Symbol Interactor B\n\
         7157,4193,TP53,MDM2\n4193,1029,MDM2,CDKN2A\n",
        "",
        "TP53>MDM2 MDM2>CDKN2A",
    ),
];

/// `None` unless each cell is empty or a `T`.
fn all<T: std::str::FromStr>(cells: &[&str]) -> Option<Vec<Option<T>>> {
    cells.iter().map(|cell| if cell.is_empty() { Some(None) } else { cell.parse().ok().map(Some) }).collect()
}

fn as_array(cells: &[&str]) -> ArrayRef {
    let days = |day: Date| (day - date(1970, 1, 1)).get_days();
    match (all::<i64>(cells), all::<f64>(cells), all::<bool>(cells), all::<Date>(cells)) {
        (Some(wholes), ..) => Arc::new(Int64Array::from(wholes)),
        (_, Some(reals), ..) => Arc::new(Float64Array::from(reals)),
        (_, _, Some(truths), _) => Arc::new(BooleanArray::from(truths)),
        (.., Some(dates)) => Arc::new(Date32Array::from_iter(dates.into_iter().map(|day| day.map(days)))),
        _ => Arc::new(StringArray::from_iter(cells.iter().map(|&cell| (!cell.is_empty()).then_some(cell)))),
    }
}

fn as_parquet(batch: &RecordBatch) -> Vec<u8> {
    let properties = WriterProperties::builder().set_max_row_group_row_count(Some(700)).build();
    let mut writer = ArrowWriter::try_new(Vec::new(), batch.schema(), Some(properties)).unwrap();
    writer.write(batch).unwrap();
    writer.into_inner().unwrap()
}

/// As pandas has it: whole numbers with a gap are reals.
fn as_frame_column(cells: &[&str]) -> Column {
    match all::<f64>(cells) {
        Some(reals) => Column::Real(reals.into_iter().map(|real| real.unwrap_or(f64::NAN)).collect()),
        None => Column::Text(cells.iter().collect()),
    }
}

fn as_records(headings: &[&str], rows: &[Vec<&str>]) -> String {
    let value =
        |cell: &str| if cell.is_empty() { Value::Null } else { cell.parse().unwrap_or_else(|_| cell.into()) };
    let record = |row: &Vec<&str>| {
        Map::from_iter(headings.iter().zip(row).map(|(&key, cell)| (key.into(), value(cell))))
    };
    Value::from_iter(rows.iter().map(record)).to_string()
}

/// Returns the graph, after checking that each container gives it.
fn read_from_each(csv: &str, options: &LoadOptions) -> String {
    let mut rows = Vec::from_iter(csv.lines().map(|line| Vec::from_iter(line.split(','))));
    let headings = rows.remove(0);
    let columns =
        Vec::from_iter((0..headings.len()).map(|at| Vec::from_iter(rows.iter().map(|row| row[at]))));
    let named = || headings.iter().zip(&columns);
    let batch =
        RecordBatch::try_from_iter(named().map(|(heading, cells)| (heading, as_array(cells)))).unwrap();
    let (folder, half) = (tempfile::tempdir().unwrap(), rows.len() / 2);
    for (name, part) in
        [("0.parquet", batch.slice(0, half)), ("1.parquet", batch.slice(half, rows.len() - half))]
    {
        std::fs::write(folder.path().join(name), as_parquet(&part)).unwrap();
    }
    let frame = Frame {
        columns: named().map(|(&heading, cells)| (heading.into(), as_frame_column(cells))).collect(),
        ..Frame::default()
    };
    let parse = |bytes: &[u8]| crate::parse(bytes, "g", options);
    let outcome = |graph: Graph| (described(&graph), warnings(&graph));
    let want = outcome(parse(csv.as_bytes()).unwrap());
    let others = [
        ("TSV", parse(csv.replace(',', "\t").as_bytes())),
        ("a workbook", parse(&writers::workbook("xl/workbook.xml", &[("Data", "visible", csv)]))),
        ("JSON", parse(as_records(&headings, &rows).as_bytes())),
        ("Parquet", parse(&as_parquet(&batch))),
        ("a folder", crate::load(folder.path(), options)),
        ("a frame", frame.load(options, &Control::default()).map(|(graph, _)| graph)),
    ];
    for (container, graph) in others {
        assert_eq!(
            graph.map(outcome).map_err(|error| error.to_string()),
            Ok(want.clone()),
            "{headings:?} in {container}"
        );
    }
    want.0
}

#[test]
fn small_tables() {
    for (csv, condition, want) in TABLES {
        let filters = Vec::from_iter((!condition.is_empty()).then(|| condition.parse().unwrap()));
        assert_eq!(read_from_each(csv, &LoadOptions { filters, ..Default::default() }), want, "{csv}");
    }
}

#[test]
fn one_column_is_no_graph() {
    let column = RecordBatch::try_from_iter([("station", as_array(&["a", "c"]))]).unwrap();
    let error = crate::parse(&as_parquet(&column), "g", &LoadOptions::default()).unwrap_err().to_string();
    assert!(error.contains("no row has both a source and a target"), "{error}");
}

#[test]
fn a_time_goes_by_the_clock_of_its_zone() {
    let csv = "from,to,t\n1,2,2020-01-31 23:00+09:00\n2,3,2020-02-01 01:00+09:00\n";
    let times =
        TimestampMillisecondArray::from(vec![1_580_479_200_000, 1_580_486_400_000]).with_timezone("+09:00");
    let columns = [("from", as_array(&["1", "2"])), ("to", as_array(&["2", "3"])), ("t", Arc::new(times))];
    let parquet = as_parquet(&RecordBatch::try_from_iter(columns).unwrap());
    let with_attributes = LoadOptions { extras: crate::input::Extras::All, ..Default::default() };
    let graph = crate::parse(&parquet, "g", &with_attributes).unwrap();
    assert_eq!(graph.links.attributes.find("t").unwrap().get(1), Some("2020-02-01T01:00:00+09:00"));
    for (condition, want) in [("t=2020-02", "2>3"), ("t<2020-01-31T15:00Z", "1>2")] {
        let options = LoadOptions { filters: vec![condition.parse().unwrap()], ..Default::default() };
        for bytes in [csv.as_bytes(), &parquet] {
            assert_eq!(described(&crate::parse(bytes, "g", &options).unwrap()), want);
        }
    }
}

#[test]
fn a_table_of_more_rows_than_are_decoded_for_the_guess() {
    let mut rng = fastrand::Rng::with_seed(1);
    let row = |row: usize| {
        // Parquet codes the targets, of which there are few.
        let target =
            if row % 5000 == 4999 { String::new() } else { format!("dock {}", rng.usize(..20) + row / 900) };
        format!("t{row},{},{},{target},{}\n", row % 12 + 1, rng.u32(..900), f64::from(rng.u32(1..99)) / 8.0)
    };
    let csv =
        (0..20_000).map(row).fold("trip,month,origin,destination,cost\n".to_owned(), |text, row| text + &row);
    let links = |options| read_from_each(&csv, &options).matches('>').count();
    assert_eq!(links(LoadOptions::default()), 19_996);
    let filters = vec!["month=3".parse().unwrap()];
    assert_eq!(links(LoadOptions { filters: filters.clone(), ..Default::default() }), 1667);
    assert!(links(LoadOptions { filters, repeats: Repeats::Sum, ..Default::default() }) > 1600);
}
