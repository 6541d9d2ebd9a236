//! Shapefiles: what lies beside them, what editors leave in them, and the types and encodings of their tables.

use super::lines::{TOWN_AS_READ, shapefile};
use super::{described, fixture, read_with, writers};
use crate::input::Extras;
use crate::{Graph, LoadOptions};

fn read_members(members: &[(String, Vec<u8>)], encoding: Option<&str>) -> Result<Graph, String> {
    let archive = writers::tar(&Vec::from_iter(members.iter().map(|(name, bytes)| (&name[..], bytes))));
    let options =
        LoadOptions { encoding: encoding.map(String::from), extras: Extras::All, ..Default::default() };
    read_with("g.tar", archive, &options)
}

#[test]
fn a_shapefile_takes_what_lies_beside_it_and_needs_none_of_that() {
    let folder = tempfile::tempdir().unwrap();
    let load = || crate::load(folder.path().join("streets.shp"), &LoadOptions::default());
    let files = shapefile();
    std::fs::write(folder.path().join("streets.shp"), &files[0].1).unwrap();
    assert_eq!(described(&load().unwrap()), "1>2=300 2>3=300 4>2=400 2>5=400 1>3=1000 3>6=500 5>7=500");
    files[1..].iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    assert_eq!(described(&load().unwrap()), TOWN_AS_READ);

    let mut table = files[2].1.clone();
    let first_row = usize::from(u16::from_le_bytes([table[8], table[9]]));
    table[first_row] = b'*';
    std::fs::write(folder.path().join("streets.dbf"), &table).unwrap();
    assert_eq!(described(&load().unwrap()), "1>2=800 4>3=1000 4-5=500 2-6=500");
    table[4] -= 1;
    std::fs::write(folder.path().join("streets.dbf"), &table).unwrap();
    assert!(load().unwrap_err().to_string().contains("there are 4 shapes, but the .dbf has 3 rows"));
}

#[test]
fn an_edited_shape_at_the_end_of_the_file_keeps_its_place() {
    let mut members = shapefile();
    let first_size = u32::from_be_bytes(members[1].1[104..108].try_into().unwrap()) as usize;
    let pairs = |bytes: &[u8]| (bytes.len() as u32 / 2).to_be_bytes();
    let old_end = pairs(&members[0].1);
    members[0].1.extend_from_within(100..108 + 2 * first_size);
    let new_end = pairs(&members[0].1);
    members[0].1[24..28].copy_from_slice(&new_end);
    members[1].1[100..104].copy_from_slice(&old_end);
    assert_eq!(described(&read_members(&members, None).unwrap()), TOWN_AS_READ);
}

#[test]
fn a_count_that_the_file_cannot_hold_is_refused() {
    // The length of the index, and the first shape's parts and points.
    for (member, at, count) in [
        (1, 24, [0x3f, 0xff, 0xff, 0xff]),
        (0, 144, [0xff, 0xff, 0xff, 0x7f]),
        (0, 148, [0xff, 0xff, 0xff, 0x7f]),
    ] {
        let mut members = shapefile();
        members[member].1[at..at + 4].copy_from_slice(&count);
        assert!(read_members(&members, None).unwrap_err().contains("damaged"), "{member} {at}");
    }
}

#[test]
fn long_ids_and_null_dates_are_read_exactly() {
    let options = LoadOptions { extras: Extras::All, ..Default::default() };
    let graph = read_with("pipes.zip", fixture("pipes.zip"), &options).unwrap();
    let values = |name| [0, 1].map(|link| graph.links.attributes.find(name).unwrap().get(link));
    assert_eq!(values("id"), [Some("9007199254740993"), Some("9007199254740992")]);
    assert_eq!(values("laid"), [Some("2020-01-02"), None]);
}

#[test]
fn the_encoding_is_the_users_or_the_files_or_else_guessed() {
    let name_as_read = |written: &[u8], code_page: &str, driver: u8, asked: Option<&str>| {
        let mut members = shapefile();
        let table = &mut members[2].1;
        let start = table.windows(6).position(|own| own == b"Rue de").unwrap();
        table[start..start + 40].fill(b' ');
        table[start..start + written.len()].copy_from_slice(written);
        table[29] = driver;
        members[4].1 = code_page.into();
        let graph = read_members(&members, asked).unwrap();
        graph.links.attributes.find("name").unwrap().get(3).unwrap().to_owned()
    };
    let cases = [
        ("歩道", "shift_jis", "CP932", 0, None),
        ("歩道", "shift_jis", "SJIS\r\n", 0, None),
        ("歩道", "shift_jis", "", 0x13, None),
        ("道路", "gbk", "936", 0, None),
        ("道路", "big5", "ANSI 950", 0, None),
        ("도로", "euc-kr", "cp949", 0, None),
        ("Łódź", "iso-8859-2", "88592", 0, None),
        ("Łódź", "utf-8", "", 0xc8, None),
        ("Łódź", "windows-1250", "UTF-8", 0, Some("windows-1250")),
        ("Большая Никитская улица", "windows-1251", "", 0x57, None),
        ("東京都のさくら通り", "shift_jis", "", 0, None),
        ("Rue de l'Église", "windows-1252", "", 0x57, None),
    ];
    for (name, label, code_page, driver, asked) in cases {
        let written = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(name).0;
        assert_eq!(name_as_read(&written, code_page, driver, asked), name, "{label} {code_page}");
    }
}
