//! An independent test of maps: Singular finds the fibres to be alike along each stratum of the target.
//!
//! The fibres are taken modulo a prime so small that every point of the target can be tried, and so large that these
//! maps, whose coefficients are tiny, behave as they do over Q.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::process::{Command, Stdio};

use whitney::Ideal;

use crate::maps::Morphism;
use crate::random::Random;
use crate::support::engine;

const PRIME: i64 = 61;
const POINTS_PER_STRATUM: usize = 70;

/// Whether the point lies on the variety, whose generators have integer coefficients.
fn lies_on(point: &[i64], generators: &[String], variables: &[String]) -> bool {
    let factor = |text: &str| {
        let (base, power) = text.split_once('^').map_or((text, 1), |(base, power)| (base, power.parse().unwrap()));
        let base = variables.iter().position(|x| x == base).map_or_else(|| base.parse().unwrap(), |i| point[i]);
        (0..power).fold(1, |product, _| product * base % PRIME)
    };
    let term = |text: &str| text.split('*').fold(1, |product, text| product * factor(text) % PRIME);
    generators.iter().all(|sum| sum.split('+').filter(|t| !t.is_empty()).map(term).sum::<i64>() % PRIME == 0)
}

/// Random points of each stratum that lie on no smaller one, by the stratum's name.
fn sample(strata: &[&Ideal]) -> BTreeMap<String, Vec<Vec<i64>>> {
    let variables = strata[0].ring().variables();
    let as_sum = |f: &String| f.replace(' ', "").replace('-', "+-1*");
    let sums = Vec::from_iter(strata.iter().map(|stratum| Vec::from_iter(stratum.to_strings().iter().map(as_sum))));
    let digits = |code: i64| Vec::from_iter((0..variables.len() as u32).map(|i| code / PRIME.pow(i) % PRIME));
    let mut codes = Vec::from_iter(0..PRIME.pow(variables.len() as u32));
    Random::new(3).shuffle(&mut codes);
    let mut samples = vec![Vec::new(); strata.len()];
    for point in codes.into_iter().map(digits) {
        let smallest = sums.iter().position(|generators| lies_on(&point, generators, variables)).unwrap();
        if samples[smallest].len() < POINTS_PER_STRATUM {
            samples[smallest].push(point);
        }
    }
    strata.iter().map(ToString::to_string).zip(samples).collect()
}

/// The different pairs of a fibre's dimension and, if it is finite, its number of points.
fn kinds_of_fibre(morphism: &Morphism, points: &[Vec<i64>]) -> BTreeSet<String> {
    let variables = morphism.source.ring().variables().join(",");
    let mut script = format!("LIB \"primdec.lib\"; ring R = {PRIME}, ({variables}), dp; ideal F;\n");
    for point in points {
        let equations = morphism.coordinates.to_strings().into_iter().zip(point).map(|(f, c)| format!(", {f} - {c}"));
        script += &format!("F = {}{}; F = std(F);\n", morphism.source, String::from_iter(equations));
        script += "if (dim(F) == 0) { F = std(radical(F)); } print(string(dim(F), \" \", vdim(F)));\n";
    }
    let mut singular =
        Command::new("Singular").args(["-q", "--no-rc"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    singular.stdin.take().unwrap().write_all((script + "quit;\n").as_bytes()).unwrap();
    let output = String::from_utf8(singular.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(output.lines().count(), points.len(), "{output}");
    output.lines().map(String::from).collect()
}

#[test]
fn dimension_and_number_of_points_are_constant_along_each_stratum() {
    if Command::new("Singular").arg("--dump-versiontuple").stdin(Stdio::null()).output().is_err() {
        assert!(std::env::var_os("CI").is_none(), "Singular is missing");
        // The test harness would hide what `eprintln!` writes.
        return std::io::stderr().write_all(b"SKIPPED: the test of fibres needs Singular\n").unwrap();
    }
    let plane = |coordinates| Morphism::new(["x y", "0"], coordinates, ["u v", "0"]);
    for morphism in [
        Morphism::from_corpus("quadratic_roots"),
        Morphism::from_corpus("two_link_arm"),
        plane("x, y^3 + x*y"),
        plane("x, x*y"),
        plane("x^2 + y, y^2 + x"),
        plane("x*y, x^2*y + y"),
        Morphism::new(["x y z", "x^2 - y^2*z"], "x + z, y", ["u v", "0"]),
        Morphism::new(["x y z", "x*z, y*z"], "x + z, y^2", ["u v", "0"]),
        Morphism::new(["x y", "(x^2 - 1)*y^2 - x*y + 1"], "x", ["t", "0"]),
    ] {
        let (_, below) = morphism.stratify();
        assert!(engine().check(&morphism.target, &below).unwrap().is_whitney());
        let mut all_kinds = BTreeSet::new();
        for (stratum, points) in sample(&Vec::from_iter(below.strata().map(|(_, stratum)| stratum))) {
            let kinds = kinds_of_fibre(&morphism, &points);
            assert!(kinds.len() <= 1, "({}) over V({stratum}) has the fibres {kinds:?}", morphism.coordinates);
            all_kinds.extend(kinds);
        }
        assert!(all_kinds.len() > 1, "({}) has only the fibres {all_kinds:?}", morphism.coordinates);
    }
}
