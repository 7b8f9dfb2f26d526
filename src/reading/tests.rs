//! Examples of every form, and of every way to refuse.

use super::*;

fn read(text: &str, field: Option<usize>) -> (usize, String) {
    let Reading { matrix, .. } =
        read_matrix(text, field, None).unwrap_or_else(|error| panic!("{text}\n{error}"));
    (matrix.field().order(), matrix.to_text())
}

#[test]
fn every_printed_form_reads_like_the_clean_one() {
    for text in [
        "1 0 1 1\n0 1 1 2",
        "1\t0\t1\t1\r\n\r\n0\t1\t1\t2\r\n",
        "\u{feff}My code, version 2\n# rows are objects\n1,0,1,1 # a\n0,1,1,2\n",
        "sep=;\ns1;s2;s3;s4\n1;0;1;1;\n0; 1; 1; 2;\n;;;;",
        "1,0;0,0;1,0;1,0\n0,0;1,0;1,0;2,0",
        "\"1\",\"0\",\"1\",\"1\"\r\"0\",\"1\",\"1\",\"2\"",
        "1011\n0112",
        "Code 4 2\n1,0,,1,1\n0,1,,1,2",
        "#1 of my codes\n\t1\t0\t1\t1\n0\t\t\t1\t1\t2 #NUMBERS",
        "1011;0112",
        "1 0 1 1\n0 1 1 −1",
        "sage: G\n[1 0 1 1]\n[0 1 1 2]",
        "[1 0|1 1]\n[0 1|1 2]",
        "matrix(GF(3), [[1,0,1,1],[0,1,1,2]])",
        "[[1. 0. 1. 1.]\n [0. 1. 1. 2.]]",
        "array([[1, 0, 1,\n        1],\n       [0, 1, 1,\n        2]], dtype=uint8)",
        "G = np.array([\n  [1, 0, 1, 1],\n  [0, 1, 1, 2],\n],\n dtype=np.int64)",
        "1.000000e+00 0.000000e+00 1.000000e+00 1.000000e+00\n0.0e+00 1.0e+00 1.0e+00 2.0e+00",
        "G = [1 0 1 1; 0 1 1 2];",
        "G = [1, 0, 1, 1;  % a\n     0, 1, 1, 2]",
        "G =\n\n     1     0     1     1\n     0     1     1     2\n",
        "ans =\n\n  Columns 1 through 3\n\n 1 0 1\n 0 1 1\n\n  Column 4\n\n 1\n 2\n",
        "[4, 2, 3] Linear Code over GF(3)\nGenerator matrix:\n[1 0 1 1]\n[0 1 1 2]",
        "gap> Display(G);\n 1 . 1 1\n . 1 1 2",
        "[ [ Z(3)^0, 0*Z(3), Z(3)^0, Z(3)^0 ],\n  [ 0*Z(3), Z(3)^0, Z(3)^0, Z(3) ] ]",
        "\\begin{pmatrix} 1 & 0 & 1 & 1 \\\\ 0 & 1 & 1 & 2 \\end{pmatrix}",
        "\\[ G = \\left[\\begin{array}{cc|cc}\n1 & 0 & 1 & 1 \\\\\n\\hline\n0 & 1 & 1 & -1 \\\\\n\\end{array}\\right] \\]",
        "{{1, 0, 1, 1}, {0, 1, 1, 2}}",
        ",0,1,2,3\n0,1,0,1,1\n1,0,1,1,2",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,0,1,1\n\"2\",0,1,1,2",
        "   0  1  2  3\n0  1  0  1  1\n1  0  1  1  2\n\n[2 rows x 4 columns]",
        "     [,1] [,2] [,3] [,4]\n[1,]    1    0    1    1\n[2,]    0    1    1    2",
        "| | n1 | n2 | n3 | n4 |\n|---|---|---|---|---|\n| hot data | 1 | 0 | 1 | 1 |\n| cold data | 0 | 1 | 1 | 2 |",
        "a: 1 0 1 1\nb: 0 1 1 2",
        "G <- matrix(c(1,0, 0,1, 1,1, 1,2), nrow = 2)",
        "matrix(c(1,0,1,1, 0,1,1,2), ncol=4, byrow=TRUE)",
        "rbind(c(1,0,1,1), c(0,1,1,2))",
        "> K := GF(3);\n> C := LinearCode<K, 4 | [1,0,1,1], [0,1,1,2]>;\n> C;",
        "G := KMatrixSpace(GF(3), 2, 4) ! [1,0,1,1, 0,1,1,2];",
        "sage: MatrixSpace(GF(3), 2, 4)([1,0,1,1,0,1,1,2])",
        "sage: G = matrix(GF(3), [[1,1,2,0],[0,1,1,2]])\nsage: G.rref()\n[1 0 1 1]\n[0 1 1 2]\nsage: ",
        "gap> G := [[1,0,1,1],\n> [0,1,1,2]] * One(GF(3));;",
        "i1 : G = matrix(ZZ/3, {{1,0,1,1},{0,1,1,2}})\n\no1 = | 1 0 1 1  |\n     | 0 1 1 -1 |\n\n             2       4\no1 : Matrix R  <--- R",
        "? G\n%1 =\n[1 0 1 1]\n\n[0 1 1 2]\n",
        "%2 = [1, 0, 1, 1; 0, 1, 1, 2]",
        "Mod([1,0,1,1; 0,1,1,2], 3)",
        ">> G = [1 0; 0 1; 1 1; ...\n 1 2]'",
        "In [3]: G\nOut[3]: \narray([[1, 0, 1, 1],\n       [0, 1, 1, 2]])",
        ">>> galois.GF(3)([[1,0,1,1],[0,1,1,2]])",
        "julia> G\n2×4 Matrix{Int64}:\n 1  0  1  1\n 0  1  1  2",
        "The generator matrix is G = [1 0 1 1; 0 1 1 2].",
        "The generator matrix is [[1, 0, 1, 1], [0, 1, 1, 2]]",
        "G = 1 0 1 1\n    0 1 1 2",
        "    ⎛1 0 1 1⎞\nG = ⎝0 1 1 2⎠",
        "(1 0 1 1)\n(0 1 1 2)",
        "```text\n1 0 1 1\n0 1 1 2\n```",
        "4 2\n1011\n0112",
        "int G[2][4] = {{1,0,1,1}, {0,1,1,2}};",
        "`[[1,0,1,1],[0,1,1,2]]`",
        "A [4, 2, 3] code\n[1 0 1 1]\n[0 1 1 2]",
        "%%MatrixMarket matrix array integer general\n2 4\n1\n0\n0\n1\n1\n1\n1\n2",
        "$\\mathbf{G} = \\begin{bmatrix} \\mathbf{1} & \\cdot & 1 & 1 \\\\[2pt] & 1 & 1 & \\phantom{-}2 \\end{bmatrix} \\in \\mathbb{F}_3^{2 \\times 4}$.",
        "\\begin{equation}\nG = \\begin{pmatrix} 1&0\\\\0&1\\\\1&1\\\\1&2 \\end{pmatrix}^\\top\n\\end{equation}",
    ] {
        assert_eq!(read(text, None), (3, "1 0 1 1\n0 1 1 2".into()), "{text}");
    }

    assert_eq!(
        read("100 11\n010 01", None),
        (2, "1 0 0 1 1\n0 1 0 0 1".into())
    );
}

#[test]
fn powers_of_the_generator_read_as_bit_patterns() {
    for (text, field) in [
        ("1 0 1 1\n0 1 w w^2", Some(4)),
        ("1 & 0 & 1 & 1 \\\\ 0 & 1 & \\alpha & \\alpha^{2}", Some(4)),
        ("1 0 1 1\n0 1 α α²", Some(4)),
        ("[1 0 1 1]\n[0 1 z2 z2 + 1]", None),
        (
            "[4, 2] Linear Code over GF(2^2)\n[1 0 1 1]\n[0 1 $.1 $.1^2]",
            None,
        ),
        (
            "[[Z(2)^0, 0*Z(2), Z(2)^0, Z(2)^0], [0*Z(2), Z(2)^0, Z(2^2), Z(2^2)^2]]",
            None,
        ),
        ("GF([[1, 0, 1, 1],\n    [0, 1, 2, 3]], order=2^2)", None),
    ] {
        assert_eq!(read(text, field), (4, "1 0 1 1\n0 1 2 3".into()), "{text}");
    }
}

#[test]
fn a_bad_matrix_is_named_with_its_place_and_cause() {
    for (text, field, cause) in [
        (
            "1 0 1\n\n0 1",
            None,
            "line 3: row 2 has 2 numbers, but row 1 has 3",
        ),
        (
            "1 0 1\n0 1 5",
            Some(5),
            "line 2, row 2, column 3: \"5\" is outside GF(5)",
        ),
        (
            "1 O 1\n0 1 1\n1 1 0",
            None,
            "line 1, row 1, column 2: \"O\" is not a field element",
        ),
        ("1 nan 1\n0 1 1\n1 1 0", None, "line 1, row 1, column 2"),
        ("1 0 0.5\n0 1 1", None, "\"0.5\" is not a field element"),
        ("1 0 w\n0 1 1", None, "\"w\" needs a field"),
        ("1 0 255\n0 1 1", None, "name the field: 256"),
        ("1 0\n0 1", Some(6), "GF(6)"),
        ("just words", None, "no matrix"),
        (
            "1,0,1,note\n0,1,1,other",
            None,
            "\"note\" is not a field element",
        ),
        (
            "a,1,0,1\nb,0,1,1\nTotal,1,1,2",
            None,
            "line 3: this looks like a row of totals",
        ),
        (
            "1 & 0 & \\foo \\\\ 0 & 1 & 1",
            None,
            "\"\\foo\" is not a field element",
        ),
        (
            "1 & 0 & \\cdots & 1 \\\\ 0 & 1 & \\cdots & 1",
            None,
            "cdots",
        ),
        (
            "1 & 0 & \\alpha \\\\ 0 & 1 & \\beta",
            Some(4),
            "second symbol",
        ),
        (
            "[ I_2 \\mid \\begin{matrix} 1&1\\\\1&2 \\end{matrix} ]",
            None,
            "stands before the matrix",
        ),
        (
            "\\begin{matrix} 1&1\\\\1&2 \\end{matrix}^{-1}",
            None,
            "is no part of the matrix",
        ),
        ("1 0 1\n0 1 1\nand so on", None, "line 3"),
        ("[[1,0,1],[0,1,1]] + 1", None, "\"+ 1\" is no part"),
        ("[[1,0,1],[0,1,1]", None, "never closed"),
        ("[[1,0,1],[0,,1,1]]", None, "the cell is empty"),
        ("A = [1 0 1; 0 1 1]\nB = [1 1 1; 0 1 2]", None, "line 2"),
        ("np.roll([[1,0,1],[0,1,1]], 1)", None, "the argument \"1\""),
        (
            "Matrix(GF(2), 2, 4, [1,0,1, 0,1,1])",
            None,
            "does not fit its 6 entries",
        ),
        ("3 4\n1 0 1 1\n0 1 1 1", None, "looks like a size"),
        ("1     1 1\n  1   1 2\n    1 1 3", None, "a column is blank"),
        (
            "Over GF(5) or GF(7)\n1 0 1\n0 1 1",
            None,
            "both GF(7) and GF(5)",
        ),
        ("GF(8), polynomial x^3+1\n1 0 1\n0 1 w", None, "has factors"),
        (
            "GF(8, modulus=[1,1,0,1])\n1 0 1\n0 1 w",
            None,
            "cannot be read",
        ),
        ("Over GF(6)\n1 0 1\n0 1 1", None, "line 1: GF(6)"),
        (
            "#DIV/0!,0,1,1\n0,1,1,2\n1,1,0,1",
            None,
            "line 1: this looks like a row, but \"#DIV/0!\"",
        ),
        (
            "1,0,#N/A\n0,1,#N/A",
            None,
            "\"#N/A\" is not a field element",
        ),
        (
            "about 1,0,1,1\n0,1,1,2\n1,1,0,1",
            None,
            "line 1: this looks like a row, but \"about\"",
        ),
        (
            "first 1011\n0110\n1101",
            None,
            "line 1: this looks like a row",
        ),
        (
            "1,,1\n,1,1",
            None,
            "line 1, row 1, column 2: the cell is empty",
        ),
        ("1\t\t1\n\t1\t1", None, "the cell is empty"),
    ] {
        let error = read_matrix(text, field, None).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn every_way_to_write_a_layout_reads_alike() {
    for text in [
        "a, b, a+b, a+2b",
        "[A; B; B + A; A + 2*B]",
        "a b a + b a−b",
        "x, y, x+y, x+y+y-0x, ",
        "x1, x_2, x₁+x₂, x1 - x2",
        "$x_{1}, x_{2}, x_{1} \\oplus x_{2}, x_1 + 2 \\cdot x_2$",
        "[[a], [b], [a + b], [a + 2b]]",
        "a,\nb,\na ⊕ b,\na+2b\n",
    ] {
        let Reading { matrix, .. } = read_layout(text, text.contains('y').then_some(3)).unwrap();
        assert_eq!(
            (matrix.field().order(), matrix.to_text().as_str()),
            (3, "1 0 1 1\n0 1 1 2"),
            "{text}"
        );
    }

    assert_eq!(
        read_layout("a, b, a+w^2*b, wa+b", Some(4))
            .unwrap()
            .matrix
            .to_text(),
        "1 0 1 2\n0 1 3 1"
    );
    assert_eq!(
        read_layout("a, c, 0", None).unwrap().matrix.to_text(),
        "1 0 0\n0 0 0\n0 1 0"
    );
}

#[test]
fn a_bad_layout_is_named_with_its_server() {
    for (text, field, cause) in [
        ("a, b, a+", None, "server 3: \"a+\" is not a sum"),
        ("a,,b", None, "server 2"),
        ("a, b, ab", None, "server 3"),
        ("a, b, a+3b", Some(3), "server 3: \"a+3b\" is outside GF(3)"),
        ("a, a", None, "at least 2 objects"),
        ("a+b, c", None, "3 objects on 2 servers"),
    ] {
        let error = read_layout(text, field).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn the_field_and_the_polynomial_are_those_of_the_text() {
    for (header, order, polynomial) in [
        ("Finite Field in a of size 3^2", 9, "x² + 2x + 2"),
        ("F.<a> = GF(2^4, modulus=x^4+x^3+1)", 16, "x⁴ + x³ + 1"),
        (
            "K<a> := ext<GF(2) | x^3+x^2+1>; // GF(8)\nCode over GF(8)",
            8,
            "x³ + x² + 1",
        ),
        ("# over 𝔽₈, where a^3 = a^2 + 1", 8, "x³ + x² + 1"),
        ("GF(256), polynomial 0x11b", 256, "x⁸ + x⁴ + x³ + x + 1"),
        (
            "Cyclic code over GF(8), generator polynomial x^3+x^2+1",
            8,
            "x³ + x + 1",
        ),
    ] {
        let reading =
            read_matrix(&format!("{header}\n1 0 1 1 1 1\n0 1 a 1 1 1"), None, None).unwrap();
        let field = reading.matrix.field();
        assert_eq!(
            (field.order(), field.modulus().to_string().as_str()),
            (order, polynomial),
            "{header}"
        );
        assert!(reading.notes.join(" ").contains(polynomial));
    }

    let matlab = read_matrix("gf([1 0 1; 0 1 64], 7)", None, None).unwrap();
    assert_eq!(matlab.matrix.field().modulus().to_string(), "x⁷ + x³ + 1");
}

#[test]
fn a_matrix_is_what_the_user_the_text_or_the_shape_says() {
    let generator = "1 0 1 1\n0 1 1 2";
    for (text, role) in [
        ("1 0\n0 1\n1 1\n1 2", None),
        ("1 1\n1 2", Some(MatrixRole::ParityRows)),
        ("Coding matrix:\n1 1\n1 2", None),
        ("2 2 1 0\n2 1 0 1", Some(MatrixRole::ParityCheck)),
        ("H = [2 2 1 0; 2 1 0 1; 1 0 1 1]", None),
        ("sage: C.parity_check_matrix()\n[2 2 1 0]\n[2 1 0 1]", None),
        (
            "Parity-check matrix:\n1 0 1 1\n0 1 1 2",
            Some(MatrixRole::Generator),
        ),
    ] {
        let reading = read_matrix(text, Some(3), role).unwrap();
        assert_eq!(reading.matrix.to_text(), generator, "{text}");
        assert!(role.is_some() || reading.notes.join(" ").contains("--matrix-is"));
    }

    let error = read_matrix("1 0\n0 1\n1 1", None, Some(MatrixRole::Generator)).unwrap_err();
    assert!(error.to_string().contains("more rows than columns"));
}

#[test]
fn labels_name_the_objects_and_servers() {
    for text in [
        ",east,west,backup\nlogs,1,0,1\nphotos,0,1,2",
        ",logs,photos\neast,1,0\nwest,0,1\nbackup,1,2",
    ] {
        let matrix = read_matrix(text, None, None).unwrap().matrix;
        let backup = crate::code::Server(2);
        assert_eq!(matrix.content(backup, 4), "logs + 2·photos");
        assert_eq!(matrix.server_label(backup), Some("backup"));
    }
}

#[test]
fn a_guessed_field_says_whether_a_larger_one_differs() {
    let notes = |layout| read_layout(layout, None).unwrap().notes.join(" ");
    assert!(notes("a, b, a+2b, 2a+b").contains("A larger field, such as GF(5), gives other"));
    assert!(!notes("a, b, a+b, a+2b").contains("A larger field"));
}

#[test]
fn names_are_read_as_textbooks_and_clusters_write_them() {
    for (name, ours) in [
        ("RS-6-3-1024k", "rs:6+3"),
        ("RS-LEGACY-6-3-1024k", "rs:6+3"),
        ("XOR-2-1-1024k", "single-parity:2"),
        ("m=2, k=4", "rs:4+2"),
        ("RS(n=6, k=4)", "rs:4+2"),
        ("RS[6,4,3]", "rs:4+2"),
        ("RS(9,6)", "rs:9+6"),
        ("Hamming(7,4)", "hamming:3"),
        ("[15,11,3] Hamming code", "hamming:4"),
        ("simplex[7,3]", "simplex:3"),
        ("simplex=4", "simplex:4"),
    ] {
        assert_eq!(
            read_name(name, None).unwrap().matrix,
            read_name(ours, None).unwrap().matrix,
            "{name}"
        );
    }

    assert!(read_name("RS(9,6)", None).unwrap().notes[0].contains("write rs:6+3"));
    for name in [
        "Hamming(8,4)",
        "Hamming[7,4,4]",
        "XOR-2-2-1024k",
        "k=4 m=2 l=3",
        "simplex:-3",
    ] {
        assert!(read_name(name, None).is_err(), "{name}");
    }
}
