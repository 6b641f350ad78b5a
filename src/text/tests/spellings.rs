//! Text that has one meaning.

use super::read;
use crate::{Polynomials, Ring};

#[track_caller]
fn assert_reads(variables: &str, expected: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(read(variables, text).map(|read| read.to_string()).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn order_zeros_and_fractions_are_kept() {
    assert_reads("", "y, 0, 1/2*x^2 - 1/3*x*y, 0, y", &["y, 0, 2/4*x^2 - x*y/3, x - x, y"]);
    assert_eq!(read("x", "(2*x + 4)/6"), read("x", "x/3 + 2/3"));
    assert!(Polynomials::parse(&Ring::new(0, ["x"]).unwrap(), " ").unwrap().is_empty());
}

#[test]
fn one_equation_in_many_hands() {
    let texts = [
        "x^2-y^2*z",
        "x**2 - y**2*z",
        "x^2 - y^2 z",
        "x^2-y^2z",
        "x^2 = y^2*z",
        "x^2 - y^2*z == 0",
        "x² − y²·z",
        "x\u{a0}^ 2 – y^(1+1) × z.",
        r"$x^{2} - y^{2} \cdot z$",
        r"\left(x\right)^2 - \frac{2}{2}\,y^2 z",
        "-(y^2*z - x^2)",
        "+x*x + -y*y*z",
        "x^2 - [y^2]*z;",
        "ideal(x^2-y^2*z)",
        "I = ideal (x^2-y^2*z);",
        "o3 = ideal{x^2-y^2*z}",
        "ideal I = x^2-y^2*z;",
        "poly f = x^2-y^2*z;",
        "_[1]=x^2-y^2*z",
        "I = R.ideal([x**2-y**2*z])",
        "Ideal (x^2 - y^2*z) of Multivariate Polynomial Ring in x, y, z over Rational Field",
        "eqs = {x^2 == y^2 z}",
        "X = V(x^2-y^2*z)",
        "⟨x^2-y^2*z⟩",
        "x^2 -\n  y^2*z",
        "x^2 \\\r\n - y^2*z",
        "ideal(x^2\n  - y^2*z)",
        "(x^2\n- y^2*z)",
        "\u{feff}-- Macaulay2\r\n// Singular\r\n# Sage\r\n% LaTeX\r\nx^2 (* a, b *) - /* c */ y^2*z -* d *- -- e\r\n",
    ];
    assert_reads("", "-y^2*z + x^2", &texts);
    assert_reads("x,y,z", "-y^2*z + x^2", &texts);
}

#[test]
fn lists_in_many_hands() {
    let texts = [
        "x*y, -z + 1",
        "x*y\n-z + 1\n",
        "x*y\r-z + 1",
        "\n  x*y,\n\n  - z + 1,\n",
        "x*y; 1 - z;",
        "(x*y, 1 - z)",
        "[x*y, 1 - z]",
        "<x*y, 1 - z>",
        "{{x*y}, {1 - z}}",
        "ideal(\n x*y\n 1 - z\n)",
        "x*y == 0 && 1 == z",
        "(x)*(y)\n(1 - z)",
        "I[1]=x*y\nI[2]=-z+1",
    ];
    assert_reads("", "x*y, -z + 1", &texts);
    assert_reads("", "x - y, y", &["x = y = 0"]);
    assert_reads("", "-x*y + z", &["z = x*y"]);
    assert_reads("x", "0", &["ideal()", "ideal(0)", "{}"]);
}

#[test]
fn numbers_are_exact() {
    let texts = ["x/8", "1/8x", "0.125x", ".125*x", "1.25e-1*x", "125E-3*x", "1.25*^-1 x", "2^-3*x", "x/2/4", "x/2^3"];
    assert_reads("", "1/8*x", &texts);
    assert_reads("", "0", &["0.1 + 0.2 - 0.3", "1e3 - 1000.", "-2^2 + 4", "0^0 - 1"]);
    let long = "123456789".repeat(40);
    assert_reads("", &format!("{long}*x"), &[&format!("{long}x"), &format!("{long}0/10*x")]);
}

#[test]
fn residues_are_reduced_but_exponents_are_not() {
    let ring = Ring::new(10007, ["x"]).unwrap();
    let parse = |text| Polynomials::parse(&ring, text).map(|read| read.to_string());
    assert_eq!(parse("x/2 + 10008, 10007*x, 2^(10006 + 2), -x").unwrap(), "-5003*x + 1, 0, 4, -x");
    assert!(parse("x/20014").unwrap_err().to_string().contains("zero modulo 10007"));
}

#[test]
fn all_spellings_of_an_index_name_one_variable() {
    let texts =
        ["x_1*x_2", "x[1] x[2]", "x(1)*x(2)", "x_{1}x_{2}", "x₁x₂", "x_1x_2", "x_(1)*x[[2]]", "Subscript[x, 1] x_2"];
    assert_reads("x_1..x_2", "x_1*x_2", &texts);
    assert_reads("a_(1,2)", "a_(1,2)^4", &["a[1,2]*a[1][2]*a(1)(2)*a_{1, 2}"]);
    assert_reads("", "x[1]^2 - x[2]", &["x[1]*x_1 - x[2]"]);
}

#[test]
fn listed_variables_settle_names_written_together() {
    assert_reads("x,y,z", "x*y^2 - z", &["xy^2 - z", "xy2 - z"]);
    assert_reads("x,y,xy", "x*y - xy", &["x*y - xy"]);
    assert_reads("x1,x2,x12", "x1*x2 + x12", &["x1x2 + x12"]);
    assert_reads("e,x", "2*e + x", &["2e+x"]);
}

#[test]
fn inferred_variables_are_sorted_with_indices_as_numbers() {
    let variables = |text| read("", text).unwrap().ring().variables().join(" ");
    assert_eq!(variables("z*x10 - x2*B + a*x1"), "a B x1 x2 x10 z");
    assert_eq!(variables("β^2 - α*y' + y + y''"), "y y' y'' α β");
    assert_eq!(variables("theta^2 + t + m + mu + m2"), "m m2 mu t theta");
    assert_eq!(variables(r"\alpha x - \[Beta]"), r"\alpha \[Beta] x");
    assert_eq!(variables("xy - z^2"), "xy z");
}

#[test]
fn lists_of_variables_keep_their_order() {
    let variables = |list| read(list, "0").unwrap().ring().variables().join(" ");
    assert_eq!(variables("z, y x"), "z y x");
    assert_eq!(variables("{a..c, x[9]..x[11], p_(1,2)}"), "a b c x[9] x[10] x[11] p_(1,2)");
}

#[test]
fn encodings_are_detected() {
    let text = "α² − y\r\ny + 10000";
    let mut files = vec![b"# caf\xe9\n".iter().chain(text.as_bytes()).copied().collect::<Vec<u8>>()];
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    files.push(format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
    for bytes in files {
        assert_eq!(Polynomials::read(&bytes[..], 0, None).unwrap().to_string(), "α^2 - y, y + 10000");
    }
}

#[test]
fn real_sizes_are_within_the_limits() {
    let terms: Vec<_> = (0..100_000).map(|i| format!("{i}/7*x^{}*y^{}", i % 400, i / 400)).collect();
    assert_eq!(read("", &terms.join(" - ")).unwrap().numerators()[0].len(), 99_999);
    assert_eq!(read("", "(x + y + z + 1)^30").unwrap().numerators()[0].len(), 5456);
    assert_eq!(read("", "(x - y)^301").unwrap().numerators()[0].len(), 302);
    assert_reads("", "x^10000", &["(x^100)^100"]);
    assert_reads(
        "",
        "x",
        &[&format!("{}x{}", "(".repeat(256), ")".repeat(256)), &format!("{}x", "- ".repeat(100_000))],
    );
}
