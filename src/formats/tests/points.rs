//! Sparse matrices, matrices by rows, and the other programs' own layouts.

use super::*;

const WIDE: &str = "1 0 2; 0 -1 3";

#[test]
fn sparse_forms() {
    let market = |header: &str, body: &str| format!("%%MatrixMarket matrix {header}\n% a comment\n{body}");
    check(&[
        (&market("coordinate real general", "2 3 4\n1 1 1.0\n1 3 2e0\n2 2 -1\n2 3 3"), WIDE),
        (&market("array integer general", "2 3\n1\n0\n0\n-1\n2\n3"), WIDE),
        (&market("coordinate pattern symmetric", "2 2 2\n1 1\n2 1"), "1 1; 1 0"),
        (&market("array integer skew-symmetric", "2 2\n5"), "0 -5; 5 0"),
        (&market("coordinate complex general", "1 1 0"), "1:1: only real and integer"),
        (&market("coordinate integer general", "1 1 2\n1 1 1\n1 1 1"), "5:1: given twice"),
        (&market("coordinate integer general", "1 1 1\n0 1 1"), "4:1: outside"),
        (
            &market("coordinate integer general", "90000 90000 1\n5 6 7"),
            "the columns of a 90000 by 90000 integer matrix",
        ),
        ("2 3 M\n1 1 1\n1 3 2\n2 2 -1\n2 3 3\n0 0 0", WIDE),
        ("2 3 M\n1 1 1", "2:6: ends before"),
    ]);
    let cmr = [("2 3 4\n\n1 1 1\n1 3 2\n2 2 -1\n2 3 3", WIDE)];
    check_with("", &told(Meaning::Sparse), &cmr);
    check_with("a.sparse", &ReadOptions::default(), &cmr);
}

#[test]
fn rows_are_the_elements_where_the_file_says_so() {
    let xml = |body: &str| format!("<?xml version=\"1.0\"?>\n<object xmlns=\"polymake\">\n{body}\n</object>");
    check(&[
        ("[[1,0],[0,-1],[2,3]]\n[[1,0,2]]", WIDE),
        ("[[1,0],[0,-1],[2,3]]\n[]", WIDE),
        (
            &xml(r#"<property name="POINTS"><m><v>1 0</v><v>0 -1</v><v>2 3</v></m></property>"#),
            "1 0 2; 0 -1 3 over 0",
        ),
        (
            &xml(
                r#"<property name="N_ELEMENTS" value="2" /><property name="BASES"><m><v>1</v></m></property>"#,
            ),
            "bases 1 on 01",
        ),
        (
            &xml(r#"<property name="POINTS"><m cols="2"><v> <e i="0">1</e> </v></m></property>"#),
            "3:41: sparse row",
        ),
        ("vertices,edges\n4,6\n8,12\n6,12", "4 6; 8 12; 6 12 as vertices|edges"),
        ("Points\n1 0\n0 -1\n2 3", WIDE),
        ("Points\n1 0 2\n0 -1 3", WIDE),
        ("3\n2\n1 0\n0 -1\n2 3\nintegral_closure", WIDE),
        ("_application polytope\n\nPOINTS\n1 0\n0 -1\n2 3\n\nDIM\n1", "1 0 2; 0 -1 3 over 0"),
        ("N_ELEMENTS\n3\n\nBASES\n{0 1}\n{0 2}", "bases 01 02 on 012"),
        (
            r#"{"_type": "polytope::Cone<Rational>", "INPUT_RAYS": [{"0": "1"}, {"1": "-1"}, ["2", "3"], {"cols": 2}]}"#,
            "1 0 2; 0 -1 3 over 0",
        ),
        (r#"{"_type": "polytope::Polytope<QuadraticExtension<Rational>>"}"#, "1:1: number field"),
    ]);
    check_with("", &told(Meaning::Rows), &[(",x,y\na,1,0\nb,0,-1\nc,2,3", "1 0 2; 0 -1 3 as a|b|c")]);
    assert!(
        notes("1 0\n0 -1\n2 3", "", &ReadOptions::default())
            .contains("rows are the elements, set `as` to rows")
    );
}

#[test]
fn normaliz() {
    check(&[
        ("amb_space 2\ncone 3\n1 0\n0 -1\n2 3\nHilbertBasis", WIDE),
        ("/* c */ amb_space auto\ninequalities [[1 0] [0, -1]; [2 3]]", WIDE),
        ("amb_space 2\ncone transpose 3\n1 0 2\n0 -1 3", WIDE),
        ("amb_space 2\ncone 3 sparse\n1:1;\n2:-1;\n1:2 2:3;", WIDE),
        ("amb_space 3\nequations 2\n1 0 2\n0 -1 3", WIDE),
        ("amb_space 2\npolytope 2\n0\n5", "0 5; 1 1"),
        ("amb_space 2\ncone 1\n1 0\n0 1", "4:1: ends before this"),
        (
            "amb_space 2\nnumber_field min_poly (a^2 - 5) embedding [2 +/- 1]\ncone 1\n1 (a)",
            "2:1: number field",
        ),
    ]);
    assert!(notes("amb_space 1\ncone 1\n1\ngrading\n1", "", &ReadOptions::default()).contains("`grading`"));
}

#[test]
fn magma_counts_columns_and_macaulay2_prints_bars() {
    let flat = "Matrix(Integers(), 3, [1,0,2, 0,-1,3]);";
    check(&[(&format!("A := {flat}"), WIDE), ("A = Matrix(ZZ, 2, [1,0,2, 0,-1,3])", WIDE)]);
    check_with("a.magma", &ReadOptions::default(), &[(&format!("// [[7]]\n{flat}"), WIDE)]);
    let rows = "o4 = | 1 0  2 |\n     | 0 -1 3 |\n\n";
    check(&[
        (&format!("{rows}              2       3\no4 : Matrix ZZ  <-- ZZ"), WIDE),
        (
            &format!(
                "{rows}             ZZ 2      ZZ 3\no4 : Matrix (--)  <-- (--)\n              7         7"
            ),
            "1 0 2; 0 -1 3 over 7",
        ),
        (&format!("{rows}             2      3\no4 : Matrix R  <--- R"), "5:13: set `field`"),
        ("o1 = {0} | 1 0\n     {1} | 0 -1\n     ---------\n     2 |\n     3 |", WIDE),
    ]);
}

#[test]
fn colour_codes_do_not_hide_a_banner() {
    let coloured = "\u{1b}[1;32m%%MatrixMarket matrix coordinate integer general\u{1b}[m\u{1b}[K\n2 3 1\n2 3 \u{1b}[31m5";
    let (options, budget) = (ReadOptions::default(), Budget::default());
    let unpacked = crate::formats::unpack::unpack(coloured.as_bytes(), "", &options, &budget).unwrap();
    check(&[(&unpacked.decoded.text, "0 0 0; 0 0 5")]);
}
