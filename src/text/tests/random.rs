//! Seeded random text. `WHITNEY_FUZZ_ROUNDS` makes the runs longer.

use crate::arith::Zp;
use crate::runtime::Rng;
use crate::{Error, Polynomials, Ring};

fn seeds() -> impl Iterator<Item = Rng> {
    let rounds = std::env::var("WHITNEY_FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap());
    (0..rounds).map(|seed| Rng::new(seed, 0))
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.below(choices.len() as u64) as usize]
}

/// A random formula in x and y_1, and its value at `point`, found with no polynomial arithmetic.
fn formula(rng: &mut Rng, depth: u32, point: [u32; 2], zp: Zp) -> (String, u32) {
    let small = 1 + rng.below(99) as u32;
    if depth == 0 {
        return match rng.below(5) {
            0 | 1 => ("x".into(), point[0]),
            2 => (pick(rng, &["y_1", "y[1]", "y₁"]).into(), point[1]),
            3 => (format!("{small}00000000000000000000000"), zp.mul(small, zp.pow(10, 23))),
            _ => (format!("0.{small:02}"), zp.mul(small, zp.inv(100))),
        };
    }
    let ((f, a), (g, b)) = (formula(rng, depth - 1, point, zp), formula(rng, depth - 1, point, zp));
    match rng.below(6) {
        0 | 1 => (format!("{f} + {g}"), zp.add(a, b)),
        2 => (format!("{f} {} ({g})", pick(rng, &["-", "−"])), zp.sub(a, b)),
        3 => (format!("({f}){}({g})", pick(rng, &["*", "", " ", "·"])), zp.mul(a, b)),
        4 => (format!("-({f})/{small}"), zp.neg(zp.mul(a, zp.inv(small)))),
        _ => (format!("({f}){}{}", pick(rng, &["^", "**"]), small % 4), zp.pow(a, small % 4)),
    }
}

#[test]
fn a_formula_has_the_value_of_its_expansion() {
    let zp = Zp::new(2_147_483_647);
    for mut rng in seeds().step_by(10) {
        let point = [zp.random_unit(&mut rng), zp.random_unit(&mut rng)];
        let (text, value) = formula(&mut rng, 4, point, zp);
        let ring = Ring::new(pick(&mut rng, &[0, zp.p().into()]), ["x", "y_1"]).unwrap();
        let read = Polynomials::parse(&ring, &text).unwrap();
        let entry = &read.entries[0];
        let expected = zp.mul(value, zp.reduce_integer(&entry.denominator));
        let at_point = entry.numerator.modulo(zp).specialize(&Vec::from_iter(point.iter().copied().map(Some)), zp);
        assert_eq!(at_point.coefficients().first().copied().unwrap_or(0), expected, "{text}");
        assert_eq!(Polynomials::parse(&ring, &read.to_string()), Ok(read), "{text}");
    }
}

const PIECES: &str = "x|y|x|y|z|xy|e|x2|_|α|'|₁|²|0|1|2|17|10007|99999999999999999999|.|e-|*^|+|-|+|−|*|*|**|^|^|/|=|,|,|;|\
    (|)|(|)|[|]|{|}|<|>| | |\n|\r\n|--|//|#|(*|*)|\\|\\frac|\\mu|\\[|\\left|$|\u{feff}|\u{301}|\0|ideal|ideal(|.ideal|poly |V|I|\
    Subscript[| of Multivariate | Rational Field|..";

fn noise(rng: &mut Rng, pieces: &[&str]) -> String {
    (0..rng.below(12)).map(|_| pick(rng, pieces)).collect()
}

#[test]
fn any_bytes_give_an_answer_that_reads_back_or_a_message_of_one_line() {
    let pieces: Vec<&str> = PIECES.split('|').collect();
    let mut answers = 0;
    for mut rng in seeds() {
        let mut bytes = noise(&mut rng, &pieces).into_bytes();
        if !bytes.is_empty() && rng.below(8) == 0 {
            let index = rng.below(bytes.len() as u64) as usize;
            bytes[index] = rng.next_u64() as u8;
        }
        let list = noise(&mut rng, &pieces);
        let variables = pick(&mut rng, &[None, None, None, Some("x,y,z,e"), Some("x,y,xy,x_1"), Some(&list)]);
        let case = format!("{:?} in {variables:?}", String::from_utf8_lossy(&bytes));
        let characteristic = pick(&mut rng, &[0, 10007]);
        match std::panic::catch_unwind(|| Polynomials::read(&bytes[..], characteristic, variables)).expect(&case) {
            Ok(read) if read.is_empty() => {}
            Ok(read) => {
                answers += 1;
                assert_eq!(Polynomials::parse(read.ring(), &read.to_string()), Ok(read), "{case}");
            }
            Err(Error::Input(message) | Error::TooLarge(message)) => {
                assert!(!message.contains(char::is_control), "{case}: {message}");
            }
            Err(other) => panic!("{case}: {other}"),
        }
    }
    assert!(answers > 0);
}
