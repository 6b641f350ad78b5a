use crate::{Polynomials, Ring};

#[test]
fn order_zeros_and_fractions_are_kept() {
    let ring = Ring::new(0, ["x", "y"]).unwrap();
    let read = Polynomials::parse(&ring, "y, 0, 2/4*x^2 - x*y/3, (x-y)^2").unwrap();
    assert_eq!(read.to_string(), "y, 0, 1/2*x^2 - 1/3*x*y, x^2 - 2*x*y + y^2");
}
