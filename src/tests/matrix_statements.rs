//! One matrix in the statements, transcripts and tables of many programs. In each text, `@` and a
//! letter stand for the matrix in one notation.

use crate::notation::join;
use crate::reading::{MatrixRole, read_layout, read_matrix};

fn filled(text: &str, rows: &str) -> String {
    let each = |open: &str, between: &str, close: &str, between_rows: &str| {
        let row = |row: &str| format!("{open}{}{close}", row.replace(' ', between));
        join(rows.lines().map(row), between_rows)
    };
    let latex = each("", " & ", "", " \\\\\n");
    text.replace("@P", rows)
        .replace("@S", &each("[", " ", "]", "\n"))
        .replace("@M", &format!("[{}]", each("", " ", "", "; ")))
        .replace("@N", &format!("[{}]", each("[", ", ", "]", ", ")))
        .replace("@B", &format!("{{\n{}\n}}", each("  {", ", ", "}", ",\n")))
        .replace(
            "@L",
            &format!("\\begin{{pmatrix}}\n{latex}\n\\end{{pmatrix}}"),
        )
}

fn assert_all_read_as(rows: &str, field: usize, role: MatrixRole, texts: &[&str]) {
    let wanted = read_matrix(rows, Some(field), Some(role)).unwrap().matrix;
    for text in texts.iter().map(|text| filled(text, rows)) {
        let reading =
            read_matrix(&text, None, None).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert!(
            reading.matrix.is_same_code(&wanted),
            "{text}\n{:?}",
            reading.notes
        );
    }
}

#[test]
fn the_attached_name_makes_a_parity_check_matrix() {
    let texts = [
        "int H[2][5] = @B;",
        "#include <stdio.h>\n#define N 5\nstatic const uint8_t H[R][N] =\n@B;\nint main(void) {\n  return 0;\n}",
        "int[][] H = @B;",
        "private static final int[][] H = new int[][]@B;",
        "class A {\n  int n = 5;\n  int[][] H = @B;\n}",
        "let H = @N;",
        "const H: number[][] = @N;",
        "self.H = np.array(@N, dtype=int)",
        "var H = [][]int@B",
        "H := [2][5]int@B",
        "val H = arrayOf(intArrayOf(1,1,0,1,0), intArrayOf(0,1,1,0,1))",
        "H: np.ndarray = np.array(@N)",
        "parity_check_matrix = @N",
        "H_matrix = @N",
        "parityCheck = @N",
        "H1 = @M;",
        "checkMatrix = @N",
        "std::vector<std::vector<int>> H = @B;",
        "std::vector<std::vector<int>> H@B;",
        "int H[2][5] = {1,1,0,1,0,\n 0,1,1,0,1};",
        "int H[2][5] = {1,1,0,1,0, 0,1,1,0,1};",
        "int[,] H = new int[2, 5] @B;",
        "unsigned char H[2][5]=@B; /* checks */",
        "/* parity checks */\nint H[2][5]=@B;",
        "import numpy as np\n\ndef f(x):\n    H = np.array(@N)\n    return H @ x",
        "const H: [[u8; 5]; 2] = @N;",
        "let h = vec![vec![1,1,0,1,0], vec![0,1,1,0,1]];",
        "\\[ \\bm{H} = @L \\]",
        "$${\\bf H} = @L$$",
        "\\mathbf H = @L",
        "\\mathbf{H}_{3} = @L.",
        "H_{5,3} = @L",
        "The binary code $C$ is given by\n$$G^{\\perp}=@L$$",
        "G^⊥ =\n@P",
        "H = [0b11010, 0b01101]",
        "\\begin{align*}\n\\mathsf{H} &= @L\n\\end{align*}",
        "\\mathbf{H} \\triangleq @L",
        "H = [P^T \\mid I] = @L",
        "{\\displaystyle \\mathbf {H} :={@L}_{2,5}}",
        "\\begin{equation}\\label{eq:h}\n\\mathcal{H} =\n\\left[\n\\begin{array}{ccc|cc}1&1&0&1&0\\\\0&1&1&0&1\\end{array}\n\\right],\n\\end{equation}",
        "\\underline{\\mathbf{H}} = @L",
        "The parity-check matrix is\n\\[ A = @L \\]",
        "\\mat{H}=@L",
        "\\textbf{H} = @L",
        "\\pmb{H}_{\\text{Ham}} = @L",
        ">> H\n\nH =\n\n@P",
        ">> disp(H)\n@P",
        "sage: H\n@S",
        "gap> Display(H);\n@P",
        "julia> H\n2×5 Matrix{Int64}:\n@P",
        ">>> code.H\narray(@N)",
        "In [3]: H\nOut[3]: \narray(@N)",
        ">>> print(\"H =\", H)\nH = @N",
        "H:\n@P",
        ">> H\n\nans =\n\n@P",
        "> ParityCheckMatrix(C);\n@S",
        "gap> Display(CheckMat(C));\n@P",
        "print(H)\n@N",
        "> print(H)\n     [,1] [,2] [,3] [,4] [,5]\n[1,] 1 1 0 1 0\n[2,] 0 1 1 0 1",
        "sage: M = C.parity_check_matrix()\nsage: M\n@S",
        ">>> G = load()\n>>> H = dual(G)\n>>> H\nGF(@N, order=2)",
        "# parity-check matrix\n@P",
        "Matrix H:\n@P",
        "H\n@P",
        "In[1]:= H // MatrixForm\nOut[1]//MatrixForm=\n@P",
        "sage: H = matrix(GF(2), @N); H\n@S",
        ">> [H,G] = hammgen(3);\n>> H\nH =\n@P",
        "code = komm.BlockCode(check_matrix=@N)",
        "{\"H\": @N, \"n\": 5}",
        "H = [1 0; 1 1; 0 1; 1 0; 0 1]'",
        "H^T = \\begin{pmatrix}1&0\\\\1&1\\\\0&1\\\\1&0\\\\0&1\\end{pmatrix}",
        "Parity-check matrix:\n1 0\n1 1\n0 1\n1 0\n0 1",
        "$ bold(H) = mat(1,1,0,1,0; 0,1,1,0,1) $",
        "H <- matrix(c(1,1,0,1,0,0,1,1,0,1), 2, byrow=T)",
        "C := CheckMatCode(@N, GF(2));",
        "    ⎡1 1 0 1 0⎤\nH = ⎣0 1 1 0 1⎦ .",
        "H = 1 1 0 1 0\n    0 1 1 0 1",
        "    1 1 0 1 0\nH = 0 1 1 0 1\nThe code has 8 words and corrects 0 errors. Why?",
        "    [ 1 1 0 1 0 ]\nH = [ 0 1 1 0 1 ]",
        "int H[2][5] = { /* checks\n */\n {1,1,0,1,0}, /* 50% */\n {0,1,1,0,1} /* c2 */\n};",
        "H = {{1,1,0,1,0}, (* first *) {0,1,1,0,1}};",
        "r = 2; n = 5;\nH = matrix(F, r, n, [1,1,0,1,0, 0,1,1,0,1])",
    ];
    assert_all_read_as("1 1 0 1 0\n0 1 1 0 1", 2, MatrixRole::ParityCheck, &texts);
}

#[test]
fn the_one_grid_is_found_and_no_other_name_counts() {
    let texts = [
        ">> H = hammgen(3);\n>> G = gen2par(H)\n\nG =\n\n@P",
        "sage: H = C.parity_check_matrix()\nsage: H.right_kernel().basis_matrix()\n@S",
        "# from the parity-check matrix\nG = @N",
        "H = load('h')\nG = @N",
        "sage: C = codes.from_parity_check_matrix(H)\nsage: C.generator_matrix()\n@S",
        ">> null(H)\nans =\n@P",
        "Hamming code H(4,2)\n@P",
        "sage: C.generator_matrix()\n@S\nsage: C.parity_check_matrix()\n[1 0 1 0]\n[1 1 0 1]",
        "G =\n@P\n\nH =\n1 0 1 0\n1 1 0 1",
        "G = @N\nH = [[1,0,1,0],[1,1,0,1]]",
        "Generator matrix\n@P\nParity check matrix\n1 0 1 0\n1 1 0 1",
        "code = LinearCode(G=@N, name='x')",
        "c = Code(n=4, k=2, generator=np.array(@N))",
        "codes.LinearCode(generator=matrix(GF(2), @N))",
        "komm.BlockCode(\n    generator_matrix=@N,\n)",
        ">>> c = komm.BlockCode(generator_matrix=@N)\n>>> (c.length, c.dimension)\n(4, 2)",
        ">>> c = komm.BlockCode(generator_matrix=@N)\n>>> c.generator_matrix\narray(@N)",
        "G =\n\u{f8eb}\n\u{f8ed} 1 0 1 1\n0 1 0 1\n\u{f8f6}\n\u{f8f8} , (3)",
        "G =\n[\n@P\n]\n.",
        "G =\n(\n@P\n)",
        "G = \n\n@P\n\n.",
        "G =\n⎡\n⎢⎣\n@P\n⎤\n⎥⎦ (2.1)",
        "G =\n@P\n,",
        "<math display=\"block\">\\mathbf{G} := @L_{2,4}</math>",
        "The matrix is\n: <math>\\mathbf{G} = @L.</math>\nIt has rank 2.",
        "::<math>G=\\left(\\begin{array}{cc|cc}1&0&1&1\\\\0&1&0&1\\end{array}\\right)</math>",
        "$ G = mat(delim: \"[\", 1, 0, 1, 1; 0, 1, 0, 1) $",
        "$\nbold(G) = mat(\n  1, 0, 1, 1;\n  0, 1, 0, 1;\n)\n$",
        "$ G = mat(1,0,1,1; 0,1,0,1; augment: #2) . $",
        "#set math.mat(delim: \"[\")\n$mat(1,0,1,1;0,1,0,1)$ <eq:g>",
        "let g: Vec<Vec<u8>> = vec![\n vec![1, 0, 1, 1],\n vec![0, 1, 0, 1],\n];",
        "pub static G: [[u8; 4]; 2] = [[1u8,0,1,1],[0,1,0,1]];",
        "let g: [[Int]] = @N",
        "g :: [[Int]]\ng = @N",
        "G = Int[1 0 1 1; 0 1 0 1]",
        "val g = Array(Array(1,0,1,1), Array(0,1,0,1))",
        "int[][] g = { new int[]{1,0,1,1}, new int[]{0,1,0,1} };",
        "G: list[list[int]] = @N",
        "let g = arr2(&@N);",
        "const G: &[&[u8]] = &[&[1,0,1,1], &[0,1,0,1]];",
        "G = np.array([1,0,1,1,0,1,0,1]).reshape(2, 4)",
        "G = np.array(@N).astype(int)",
        "G = ((1,0,1,1),(0,1,0,1))",
        "std::array<std::array<int, 4>, 2> G = {@B};",
        "G = Matrix{Int}(@M)",
        "{\n \"n\": 4,\n \"k\": 2,\n \"q\": 2,\n \"generator\": @N,\n \"capacity\": [1,1,1,1]\n}",
        "name: two files\nG:\n  - [1, 0, 1, 1]\n  - [0, 1, 0, 1]\nn: 4",
        "{\"code\": {\"name\": \"50% #1\", \"matrix\": @N}}",
        "{\n  \"G\": [\n    [\n      1,\n      0,\n      1,\n      1\n    ],\n    [\n      0,\n      1,\n      0,\n      1\n    ]\n  ],\n  \"servers\": [\n    \"a\",\n    \"b\",\n    \"c\",\n    \"d\"\n  ]\n}",
        "[code]\nname = \"x\"\nG = @N",
        "[{\"G\": @N}]",
        "G:\n- - 1\n  - 0\n  - 1\n  - 1\n- - 0\n  - 1\n  - 0\n  - 1",
        "In[1]:= G = {{1,0,1,1},{0,1,0,1}};\nIn[2]:= MatrixForm[G]\nOut[2]//MatrixForm=\n@P",
        "G = {{1,0,1,1},{0,1,0,1}} // MatrixForm",
        "In[1]:= m = {{1,0,1,1},{0,1,0,1}}\nOut[1]= {{1,0,1,1},{0,1,0,1}}\nIn[2]:= MatrixRank[m]\nOut[2]= 2",
        "Transpose[{{1,0},{0,1},{1,0},{1,1}}]",
        "g1 = [1,0,1,1]\ng2 = [0,1,0,1]\nG = np.array([g1, g2])",
        "b = [0 1 0 1]; a = [1 0 1 1];\nG = [a; b]",
        "v1 = vector(GF(2), [1,0,1,1])\nv2 = vector(GF(2), [0,1,0,1])\nG = matrix([v1, v2])",
        "r1 <- c(1,0,1,1)\nr2 <- c(0,1,0,1)\nG <- rbind(r1, r2)",
        "f,a,b,c,d,Sum\nx,1,0,1,1,3\ny,0,1,0,1,2",
        "n1;n2;n3;n4;Row total\n1;0;1;1;3\n0;1;0;1;2",
        "| | s1 | s2 | s3 | s4 | Total |\n|--|--|--|--|--|--|\n| a | 1|0|1|1|3|\n| b |0|1|0|1|2|",
        "      s1 s2 s3 s4 total\nlogs 1 0 1 1 3\nmaps 0 1 0 1 2",
        "s1,s2,s3,s4,object\n1,0,1,1,logs\n0,1,0,1,maps",
        "f,s1,s2,s3,s4,Note\nlogs,1,0,1,1,\"hot, 50% of reads\"\nmaps,0,1,0,1,",
        "f\ts1\ts2\ts3\ts4\tNote\nlogs\t1\t0\t1\t1\thot\nmaps\t0\t1\t0\t1\thot",
        "o,s1,s2,s3,s4\nTop 1%,1,0,1,1\nC#,0,1,0,1",
        "o,#1,#2,#3,#4\n#1,1,0,1,1\n#2,0,1,0,1",
        "o;s1;s2;s3;s4\nhttp://a/b;1;0;1;1\n% cold;0;1;0;1",
        "R&D,1,0,1,1\nQ&A,0,1,0,1",
        "o,A&B,C&D,s3,s4\n\"R & D\",1,0,1,1\nrest,0,1,0,1",
        "\"#\",\"s1\",\"s2\",\"s3\",\"s4\"\n\"//x\",1,0,1,1\n\"10%\",0,1,0,1",
        "o,s1,s2,s3,s4\n#3,1,0,1,1\nrest,0,1,0,1",
        "| o | s1 | s2 | s3 | s4 |\n|-|-|-|-|-|\n| R&D | 1|0|1|1|\n| 5% |0|1|0|1|",
        "o,s1,s2,s3,s4\nlogs (hot),1,0,1,1 # first\nmaps [old],0,1,0,1",
        "matrix(c(1,0,1,1,0,1,0,1), nrow=2, ncol=4, T)",
        "matrix(data = c(1,0,0,1,1,0,1,1), 2, 4)",
        "matrix(c(1,0,0,1,1,0,1,1), 2, 4, FALSE)",
        "matrix(c(1,0,1,1,\n0,1,0,1), 2, byrow = TRUE)",
        "G = full(sparse([1 2 1 1 2], [1 2 3 4 4], [1 1 1 1 1], 2, 4));",
        "sparse(@M)",
        "csr_matrix(@N)",
        "i=[1 2 1 1 2]; j=[1 2 3 4 4]; v=[1 1 1 1 1];\nG=sparse(i,j,v)",
        "matrix(GF(2), 2, [1,0,1,1,0,1,0,1])",
        "Matrix(GF(2), 4, [1,0,1,1,0,1,0,1]);",
        "MinimumDistance(LinearCode<GF(2), 4 |\n [1,0,1,1], [0,1,0,1]>);",
        "C := LinearCode(sub<VectorSpace(GF(2), 4) | [1,0,1,1], [0,1,0,1]>);",
        "m = 3;\nm = 1;  % bits per symbol\nG = gf(@M, m);",
        "G = 1 0 1 1\n    0 1 0 1\nH = 1 0 1 0\n    1 1 0 1",
        "   @S\nk = 2",
        "H^\\perp = @L",
        "G = [0b1011, 0b0101]",
        "G = [\n  0b1011,\n  0b0101,\n]",
        "G^T = @L",
        "server,a,b\n1,1,0\n2,0,1\n3,1,0\n4,1,1",
    ];
    assert_all_read_as("1 0 1 1\n0 1 0 1", 2, MatrixRole::Generator, &texts);
}

#[test]
fn a_field_in_a_modulus_a_subscript_or_prose_is_honoured() {
    let texts = [
        "G = np.array(@N)%3",
        "G = np.mod(np.array(@N), 3)",
        "G = np.array(@N)\nG = G % 3",
        "G <- rbind(c(1,0,0,1,1,0),c(0,1,0,1,0,1),c(0,0,1,0,1,1)) %% 3",
        "G = mod(@M, 3);",
        "G = (np.array(@N) % 3).astype(int)",
        "G = @M .% 3",
        "G = np.array(@N) % 3  # ternary",
        "p = 3\nG = np.array(@N) % p",
        "r = 3;\nG = mod(@M, r);",
        "q, n, k = 3, 6, 3\nG = @N",
        "n, q, k = 7, 3, 5\nG = @N",
        "n, k, q = 7, 5, 3\nG = @N",
        "g = @B;\nRowReduce[g, Modulus -> 3]",
        "[6,3,3]_3 code\n@P",
        "A $[6,3]_{3}$ code: @L",
        "(6,3)₃ code\n@P",
        "A ternary code\n@P",
        "over the field with three elements\n@P",
        "@P\nover GF(3)",
        "code over F3:\n@P",
        "over Z/3Z\n@P",
        "# 3-ary code\n@P",
        "# over F₃\n@P",
        "# ternary, unlike the binary one\n@P",
        "{\"q\": 3, \"G\": @N}",
        "@L \\pmod 3",
        "@P\nAll arithmetic is mod 3.",
    ];
    assert_all_read_as(
        "1 0 0 1 1 0\n0 1 0 1 0 1\n0 0 1 0 1 1",
        3,
        MatrixRole::Generator,
        &texts,
    );
}

#[test]
fn the_last_rows_of_a_generator_matrix_are_its_parity_rows() {
    let texts = [
        "Last 3 rows of the Generator Matrix (G^T):\n\n@P",
        "Last m rows of the distribution matrix\n@P",
        "The Coding Matrix (the last m rows of the Generator Matrix G^T):\n\n@P",
    ];
    assert_all_read_as("1 1\n1 2\n1 4", 5, MatrixRole::ParityRows, &texts);
}

#[test]
fn alpha_is_a_primitive_element_of_a_prime_field() {
    let column = |entry| {
        format!("\\bigl[\\begin{{smallmatrix}} 1 \\\\ {entry} \\end{{smallmatrix}}\\bigr],\n")
    };
    let columns = ["1", "\\alpha", "\\alpha^2", "\\alpha^3"]
        .map(column)
        .concat();
    let field = "where $\\alpha$ is a primitive element of $\\mathbb{F}_7$.";
    let texts = [
        &format!("\\[\n{columns}\\]\n{field}"),
        "GF(7):\n1 1 1 1\n1 α α² α³",
    ];
    assert_all_read_as("1 1 1 1\n1 3 2 6", 7, MatrixRole::Generator, &texts);
}

#[test]
fn a_stated_value_of_alpha_is_honoured() {
    let texts = [
        "Over GF(7), with α = 5:\n1 1 1 1\n1 α α² α³",
        "1 1 1 1\n1 α α² α³\nwhere α = 5, over GF(7)",
        "F = GF(7)\na = F(5)\nG = matrix(F, [[1,1,1,1],[1,a,a^2,a^3]])",
        "\\begin{pmatrix}1&1&1&1\\\\1&\\alpha&\\alpha^2&\\alpha^3\\end{pmatrix}, \\alpha=5 \\in \\mathbb{F}_7",
    ];
    assert_all_read_as("1 1 1 1\n1 5 4 6", 7, MatrixRole::Generator, &texts);
}

#[test]
fn a_later_statement_is_named_with_what_it_may_do() {
    let (changes, derives) = ("may change the code", "paste that instead");
    for (statement, words) in [
        ("G[1,3] = 0", changes),
        ("G(1,:) = [];", changes),
        ("G = G.T % 2", changes),
        ("G = kernel(G, GF(2))", changes),
        ("G.swap_columns(0, 1)", changes),
        ("x = 3\ny = 4\nz = 5\nv = 6\nG = G'", changes),
        ("C = LinearCode(G)\nD = C.dual_code()", derives),
        ("print(G)", "does not change the matrix"),
        ("r = rank(G);", "does not change the matrix"),
        ("Puncture this binary code.", "taken for a remark"),
        ("Find the minimum distance.", "taken for a remark"),
    ] {
        let text = format!("G = [1 0 1 1; 0 1 0 1]\n{statement}");
        let notes = read_matrix(&text, None, None).unwrap().notes.join(" ");
        assert!(notes.contains(words), "{text}\n{notes}");
        assert_eq!(notes.contains(changes), words == changes, "{text}\n{notes}");
    }
}

#[test]
fn totals_without_a_label_are_named_but_a_parity_server_is_not() {
    let notes = |text| read_matrix(text, None, None).unwrap().notes.join(" ");
    assert!(notes("1,0,1,1,3\n0,1,0,1,2").contains("The last column adds up"));
    assert!(notes("1 0 1 1\n0 1 0 1\n1 1 1 2").contains("The last row adds up"));
    for text in ["1 0 1\n0 1 1", "1 0 1 1\n0 1 1 2", "1 0 1 2\n0 1 2 2"] {
        assert!(!notes(text).contains("adds up"), "{text}");
    }
}

#[test]
fn what_could_change_the_meaning_is_named() {
    for (text, words) in [
        (
            "P = [1 1; 0 1];\nG = [eye(2) P];",
            "\"G = [eye(2) P];\" on line 2 was not applied",
        ),
        ("G = kernel(@N)", "\"kernel\" on line 1 was not applied"),
        (
            "G = Code(@N, punctured=last)",
            "\"punctured=last\" on line 1 was not applied",
        ),
        ("G = np.matrix(@N).I % 3", "may change the code"),
        ("G = np.array(@N) % 4", "not taken modulo 4"),
        ("G = np.array(@N) % q", "\"% q\" on line 1 was not applied"),
        ("@N // Transpose", "says \"transpose\""),
        (
            "A word x is a codeword when A x = 0, where\nA = @M",
            "speaks of a parity-check matrix",
        ),
        (
            "C := Dual(LinearCode<GF(2), 4 | [1,0,1,1], [0,1,0,1]>);",
            "may change the code",
        ),
        (">> null(H)\n@P", "speaks of a parity-check matrix"),
        (
            "sage: G\n@S\nsage: M\n[1 1 1]\n[0 1 1]",
            "not the second matrix on line 5",
        ),
        ("C := Dual(LinearCode(Matrix(GF(2), @N)));", "says \"dual\""),
        ("C^⊥ is generated by\n@P", "--matrix-is parity-check"),
        (
            "Kontrollmatrix eines Codes:\n@P",
            "--matrix-is parity-check",
        ),
        ("Matrice de contrôle du code :\n@P", "says \"contrôle\""),
        ("check 1;1;0;1;1\ncheck 2;0;1;0;1", "row says \"check\""),
        ("The [4,3] code:\n@P", "the code that was read is [4,2]"),
        ("matrix(GF(8), [[1,0,1],[0,1,3]])", "modulo 2 instead"),
        (
            "K := GF(9);\nMatrix(K, 2, 3, [1,0,1, 0,1,4]);",
            "write 1 for",
        ),
        ("H[3] = {0x55, 0x33, 0x0F};", "the bits of a row"),
        ("# binary, or else ternary\n@P", "two fields"),
        (
            "s1,s2,Total\n1,0,1\n0,1,0",
            "\"Total\" was read as a server",
        ),
        ("# old 1 1 1 1\n@P", "looks like a row"),
        ("0 1 3\n1 2 4", "positions of the ones"),
        (
            "{0000, 1011, 0101, 1110}",
            "linearly dependent: their rank is 2",
        ),
        (
            "H = [1 1 0 0; 0 1 1 0; 1 0 1 0]",
            "3 rows are linearly dependent",
        ),
    ] {
        let text = filled(text, "1 0 1 1\n0 1 0 1");
        let notes = read_matrix(&text, None, None).unwrap().notes.join(" ");
        assert!(notes.contains(words), "{text}\n{notes}");
    }
}

#[test]
fn what_cannot_be_honoured_is_refused() {
    for (text, words) in [
        ("r1 = [1 0 1 1]\nr2 = [0 1 0 1]", "variable"),
        (
            "csr_matrix(([1,1,1], ([0,1,0],[0,1,2])), shape=(2,3))",
            "triplets",
        ),
        ("G = gf([1 0 1; 0 1 2], m);", "or set them above"),
        (
            "m = 2; m += 1;\nG = gf([1 0 1; 0 1 2], m);",
            "or set them above",
        ),
        ("1 0 1 1\nA = 0 1 0 1\n1 1 1 1", "any name above its rows"),
        (
            "    1 0 1\nG = 0 1 1\n\n    1 1 1\nH = 1 1 0",
            "a second matrix is named",
        ),
        ("# GF(7), α = 3 or α = 5\n1 0 1\n0 1 α", "α has two values"),
        ("G[K] = {0x46, 0x25, 0x13, 0x0F};", "the bits of a row"),
        (
            "G = [[0b001, 0b010], [0b100, 0b111]]",
            "not a field element",
        ),
        ("G = [eye(2), [1 1; 1 0]];", "write out every entry"),
        (
            "$G^T = \\begin{bm\nx}1&0&0\\\\1&1&0\\\\1&1&=\\end{bmatrix}$",
            "no entries",
        ),
        ("0 2 3\n1 3", "positions of the ones"),
        ("G = np.hstack([np.eye(2), [[1,1],[0,1]]])", "np.eye(2)"),
        ("G = M * [1 0 1; 0 1 1]", "stands before the matrix"),
    ] {
        let error = read_matrix(text, None, None).unwrap_err().to_string();
        assert!(error.contains(words), "{text}\n{error}");
    }
}

#[test]
fn a_layout_past_the_limit_is_told_its_own_size() {
    let layout = |count: usize| join((1..=count).map(|number| format!("x{number}")), ", ");
    let error = |count| read_layout(&layout(count), None).unwrap_err().to_string();
    assert!(error(300).contains("300 objects on 300 servers"));
    assert!(error(2100).contains("2100 symbols on 2100 servers"));
}

#[test]
fn a_ring_a_null_space_and_an_identity_block_are_each_named_in_a_warning() {
    let notes = |text: &str| {
        let text = filled(text, "1 1 1 2\n1 2 3 1");
        read_matrix(&text, None, None).unwrap().notes.join(" ")
    };
    for (text, warning) in [
        ("G = matrix(Zmod(4), @N)", "not a field"),
        ("Over Z_4\n@P", "not a field"),
        ("G = @M; % mod 4", "not a field"),
        ("Over $\\mathbb{Z}_9$,\n$$G = @L$$", "not a field"),
        (
            "The code is the null space of\n@P",
            "--matrix-is parity-check",
        ),
        ("Over GF(5), G = [I | A], where\nA = @M", "identity block"),
        (
            "It has $G = [I_2 \\mid A]$, where\n\\[ A = @L. \\]",
            "identity block",
        ),
        ("P = @M;\nG = [eye(2) P];", "identity block"),
        ("P = [1 1; 0 1; 1 0];\nG = [P eye(3)];", "identity block"),
    ] {
        assert!(notes(text).contains(warning), "{text}\n{}", notes(text));
    }
    for text in ["G = matrix(GF(4), @N)", "G = matrix(Zmod(5), @N)"] {
        assert!(!notes(text).contains("not a field"), "{text}");
    }
}

#[test]
fn a_square_matrix_is_transposed_if_its_name_is() {
    let read = |text: &str, role| read_matrix(text, None, role).unwrap().matrix.to_text();
    for text in ["$G^T = @L$", "G^{\\top} = @L", "Gᵀ =\n@P"] {
        let text = filled(text, "1 0\n1 1");
        assert_eq!(read(&text, None), "1 1\n0 1", "{text}");
        assert_eq!(read(&text, Some(MatrixRole::Transposed)), "1 1\n0 1");
    }
}

#[test]
fn the_notes_say_nothing_that_the_text_does_not() {
    for (text, falsehood) in [
        ("So, take $G=[I_2 \\mid A]$ with\n\\[ A=@L \\]", "name is G"),
        ("The dual code is generated by\nB = @M", "speaks of"),
        ("import numpy as np\nG = np.array(@N)", "title"),
        ("using Nemo\nG = @M", "title"),
        ("A binary code:\n@P", "smallest prime field"),
        (
            "The [4,2] code, a subcode of the [4,3] code:\n@P",
            "speaks of",
        ),
        ("G = [I \\mid A] = @L", "identity block"),
    ] {
        let text = filled(text, "1 0 1 1\n0 1 0 1");
        let notes = read_matrix(&text, None, None).unwrap().notes.join(" ");
        assert!(!notes.contains(falsehood), "{text}\n{notes}");
    }
}
