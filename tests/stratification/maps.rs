//! Stratifications of polynomial maps.

use whitney::{Error, Ideal, MapOptions, Polynomials, Strategy, Stratification};

use crate::corpus::Map;
use crate::support::{assert_table, engine, ideal, ring, strata};

pub struct Morphism {
    pub coordinates: Polynomials,
    pub source: Ideal,
    pub target: Ideal,
    pub options: MapOptions,
}

impl Morphism {
    /// The source and the target are given by their variables and generators. The map is not taken to be proper.
    pub fn new(source: [&str; 2], coordinates: &str, target: [&str; 2]) -> Self {
        let [source, target] = [source, target].map(|[variables, generators]| ideal(&ring(variables), generators));
        let mut options = MapOptions::default();
        options.proper = false;
        Self { coordinates: ideal(source.ring(), coordinates), source, target, options }
    }

    pub fn from_corpus(name: &str) -> Self {
        let map = Map::named(name);
        let (source, target) = ([map.variables.join(" "), map.generators.join(",")], map.target_variables.join(" "));
        let mut morphism = Self::new([&source[0], &source[1]], &map.map.join(","), [&target, "0"]);
        morphism.options.proper = map.proper;
        morphism
    }

    pub fn stratify(&self) -> (Stratification, Stratification) {
        let tables = engine().stratify_map(&self.coordinates, &self.source, &self.target, &self.options);
        tables.unwrap_or_else(|error| panic!("({}) on V({}): {error}", self.coordinates, self.source))
    }

    /// The target's table, once `check` has accepted both.
    fn checked_target(&self) -> Stratification {
        let (above, below) = self.stratify();
        assert_eq!(engine().check(&self.source, &above).unwrap().defects, [], "the source V({})", self.source);
        assert_eq!(engine().check(&self.target, &below).unwrap().defects, [], "the target of V({})", self.source);
        below
    }

    fn non_proper_set(&self) -> String {
        engine().non_proper_set(&self.coordinates, &self.source, &self.target).unwrap().to_string()
    }
}

const SMALL: [&str; 4] = ["broughton", "bubble_equal_mass", "quadratic_roots", "two_link_arm"];

#[test]
fn each_published_hypersurface_is_a_stratum() {
    for name in Map::names() {
        let (_, below) = Morphism::from_corpus(&name).stratify();
        let hypersurfaces = &below.levels()[below.ring().variables().len() - 1];
        for text in Map::named(&name).target_hypersurfaces {
            let primes = engine().minimal_primes(&ideal(below.ring(), &text)).unwrap();
            assert!(primes.len() == 1 && hypersurfaces.contains(&primes[0]), "{name} lacks {text}");
        }
    }
}

#[test]
fn every_route_gives_the_same_whitney_stratifications() {
    for name in SMALL {
        let mut morphism = Morphism::from_corpus(name);
        let expected = strata(&morphism.checked_target());
        for strategy in [Strategy::Polar, Strategy::Conormal] {
            morphism.options.strategy = strategy;
            assert_eq!(strata(&morphism.checked_target()), expected, "{name}, {strategy:?}");
        }
    }
}

#[test]
fn the_fold_and_the_cusp_of_the_plane() {
    let target = |coordinates| Morphism::new(["x y", "0"], coordinates, ["u v", "0"]).checked_target();
    assert_table(&target("x, y^2"), &[&[], &["v"], &["0"]]);
    assert_table(&target("x, y^3 + x*y"), &[&["u, v"], &["4*u^3 + 27*v^2"], &["0"]]);
    assert_table(&target("x + y, x*y"), &[&[], &["u^2 - 4*v"], &["0"]]);
}

#[test]
fn a_function_has_its_critical_values_as_strata() {
    let target = Morphism::new(["x", "0"], "x^3 - 3*x", ["t", "0"]).checked_target();
    assert_table(&target, &[&["t - 2", "t + 2"], &["0"]]);
}

#[test]
fn a_singular_target() {
    let umbrella = "x^2 - y^2*z";
    let normalization = Morphism::new(["u v", "0"], "u*v, u, v^2", ["x y z", umbrella]);
    assert_table(&normalization.checked_target(), &[&["x, y, z"], &["x, y"], &[umbrella]]);
    assert_table(&normalization.stratify().0, &[&["u, v"], &["u"], &["0"]]);
}

#[test]
fn the_image_of_a_map_that_is_not_dominant_is_a_stratum() {
    let target = |coordinates| Morphism::new(["t", "0"], coordinates, ["x y", "0"]).checked_target();
    assert_table(&target("t^2, t^3"), &[&["x, y"], &["y^2 - x^3"], &["0"]]);
    assert_table(&target("t^2 - 1, t^3 - t"), &[&["x, y"], &["y^2 - x^3 - x^2"], &["0"]]);
    assert_table(&target("1/2, 3"), &[&["2*x - 1, y - 3"], &[], &["0"]]);
}

#[test]
fn an_empty_source_leaves_the_target_whole() {
    let (above, below) = Morphism::new(["x", "1"], "x", ["t", "0"]).stratify();
    assert_table(&above, &[]);
    assert_table(&below, &[&[], &["0"]]);
}

#[test]
fn where_a_map_is_not_proper() {
    assert_eq!(Morphism::new(["x y", "x*y - 1"], "x", ["t", "0"]).non_proper_set(), "t");
    assert_eq!(Morphism::new(["x y", "0"], "x, x*y", ["u v", "0"]).non_proper_set(), "u");
    assert_eq!(Morphism::new(["x y", "0"], "x + y, x*y", ["u v", "0"]).non_proper_set(), "1");
    assert_eq!(Morphism::from_corpus("quadratic_roots").non_proper_set(), "a");
    assert_eq!(Morphism::from_corpus("two_link_arm").non_proper_set(), "x^2 + y^2");
    assert_eq!(Morphism::from_corpus("broughton").non_proper_set(), "0");
}

#[test]
fn values_that_are_special_only_at_infinity() {
    let target = |variables, function| Morphism::new([variables, "0"], function, ["t", "0"]).checked_target();
    assert_table(&target("x y", "x*(x*y - 1)"), &[&["t"], &["0"]]);
    assert_table(&target("x y z", "x + x^2*y*z"), &[&["t"], &["0"]]);
    // 0 is a critical value, and over -1 the fibre is (x*y + 1)^2 = -x, which has one puncture fewer.
    assert_table(&target("x y", "x^2*y^2 + 2*x*y + x"), &[&["t", "t + 1"], &["0"]]);
    // Briançon's polynomial has smooth irreducible fibres, two of them special.
    let briancon = "x^2*(1 + x*y)^4 + 3*x*(1 + x*y)^3 + (3 - 8/3*x)*(1 + x*y)^2 - 4*(1 + x*y) + y";
    assert_table(&target("x y", briancon), &[&["t", "9*t + 16"], &["0"]]);
}

#[test]
fn an_automorphism_needs_no_stratum() {
    let automorphism = Morphism::new(["x y", "0"], "x + (y + x^2)^3, y + x^2", ["u v", "0"]);
    assert_table(&automorphism.checked_target(), &[&[], &[], &["0"]]);
    assert_eq!(automorphism.non_proper_set(), "1");
}

#[test]
fn a_map_must_land_in_its_target() {
    let Morphism { coordinates, source, target, options } = Morphism::new(["x y", "0"], "x, y", ["u v", "u*v"]);
    assert!(matches!(engine().stratify_map(&coordinates, &source, &target, &options), Err(Error::Input(_))));
}
