//! Revlex codes, JSON and OSCAR's files.

use super::mrdi::{Description, SavedMatroid};
use super::*;

fn content(text: &str) -> Content<'_> {
    read(text, "", &ReadOptions::default(), &Budget::default()).unwrap().1
}

#[test]
fn a_code_comes_with_every_shape_that_fits() {
    let shapes = |text| match content(text) {
        Content::Revlex(code) => code.shapes,
        other => panic!("{other:?}"),
    };
    assert_eq!(shapes("# two lines\n0****0\n"), [(1, 6), (2, 4), (5, 6)]);
    assert_eq!(shapes("**********"), [(1, 10), (2, 5), (3, 5), (9, 10)]);
    assert_eq!(shapes("5 3\n**********"), [(3, 5)]);
    assert_eq!(shapes("matroid_from_revlex_basis_encoding(\"0**\", 2, 3)"), [(2, 3)]);
    assert_eq!(shapes("0 3 *"), [(0, 3)]);
    check(&[
        ("2 5 0**", "1:5: does not fit"),
        ("0**\n***", "2:1: set `index`"),
        ("0**o**", "1:4: only `*` and `0`"),
        ("*", "1:1: needs its rank and size"),
        ("*******\n1 0 1\n0 1 1", "1 0 1; 0 1 1"),
    ]);
}

#[test]
fn json_errors_and_pointers_have_places() {
    check(&[
        ("{\"é\": 1,\n \"b\": [1,]}", "2:10: trailing comma"),
        ("{\"a\": 1\n", "1:8: EOF"),
        ("// note\n{\"matrix\": [[1, 2]]}", "1:1: no comments"),
        ("{type: 1}", "1:2: key must be a string"),
    ]);
    let root = Node::parse(r#" {"a/b": [1, {"c": 20}]}"#, &Budget::default()).unwrap();
    let place = |pointer| {
        let (value, key) = root.locate(pointer);
        (value.text, value.at(), key.map(|key| key.text))
    };
    assert_eq!(place("/a~1b/1/c"), ("20", 19, Some("\"c\"")));
    assert_eq!(place("/a~1b/1/d"), (r#"{"c": 20}"#, 13, None));
}

#[test]
fn matrices_are_read_in_both_of_oscars_layouts() {
    let file = |data: &str, space: &str| {
        format!(
            r#"{{"_type": {{"name": "MatElem", "params": "s"}}, "data": {data}, "_refs": {{"s": {space}, "f": {{"_type": "FiniteField", "data": "7"}}}}}}"#
        )
    };
    let older = |ring: &str, rows| {
        format!(
            r#"{{"_type": "MatSpace", "data": {{"base_ring": {ring}, "nrows": "{rows}", "ncols": "2"}}}}"#
        )
    };
    let newer = |ring: &str| {
        format!(
            r#"{{"_type": {{"name": "MatSpace", "params": {ring}}}, "data": {{"nrows": "1", "ncols": "2"}}}}"#
        )
    };
    let long = "-123456789012345678901234567890";
    check(&[
        (&file(&format!(r#"[["1", "{long}"]]"#), &older(r#"{"_type": "ZZRing"}"#, 1)), &format!("1 {long}")),
        (&file("[]", &older(r#"{"_type": "ZZRing"}"#, 0)), "0 by 2"),
        (&file(r#"[["4//5", "2"]]"#, &newer(r#"{"_type": "QQField"}"#)), "4/5 2 over 0"),
        (&file(r#"[["4", "2"]]"#, &newer(r#""f""#)), "4 2 over 7"),
        (
            &format!(r#"{{"_type": {{"name": "Matrix", "params": "Base.Int"}}, "data": [[5], [{long}]]}}"#),
            &format!("5; {long}"),
        ),
        (r#"{"_type": {"name": "Matrix", "params": "String"}, "data": [["1"]]}"#, "1:40: over `String`"),
        (r#"{"_type": "Graph"}"#, "1:11: holds a `Graph`"),
    ]);
}

#[test]
fn a_written_matroid_is_read_back() {
    let text = mrdi::write(
        &[7, -2, 0],
        &[[0, 1], [0, 2]].map(|basis| basis.into_iter().collect()),
        &Budget::default(),
    )
    .unwrap();
    let Content::Matroid(SavedMatroid { size, labels, description, .. }) = content(&text) else { panic!() };
    assert_eq!((size, labels.unwrap().join(" ")), (3, "7 -2 0".into()));
    assert_eq!(description, Description::Sets("bases", vec![vec![0, 1], vec![0, 2]]));
    let json: serde_json::Value = serde_json::from_str(&text).unwrap();
    assert_eq!(json["data"]["gs2num"], serde_json::json!({"7": "1", "-2": "2", "0": "3"}));
    check(&[(
        r#"{"_type": "matroid::Matroid", "N_ELEMENTS": 2, "CIRCUITS": [[2]]}"#,
        "1:62: not among the 2 elements",
    )]);
}
