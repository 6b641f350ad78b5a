//! Times one Gröbner basis on one thread: `f4 FILE ELIMINATED`, where the file is an input of msolve.

use std::error::Error;
use std::time::Instant;

use whitney::{Polynomials, Ring};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, file, eliminated] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: f4 FILE ELIMINATED".into());
    };
    let text = std::fs::read_to_string(file)?;
    let [variables, prime, equations] = text.splitn(3, '\n').collect::<Vec<_>>()[..] else {
        return Err("expected a line of variables, a line with the prime, and then the equations".into());
    };
    let ring = Ring::new(prime.parse()?, variables.split(','))?;
    let ideal = Polynomials::parse(&ring, equations)?;
    let eliminated = eliminated.parse()?;

    let start = Instant::now();
    let basis = whitney::unstable::groebner_basis(&ideal, eliminated)?;
    println!("{} seconds, {} elements", start.elapsed().as_secs_f64(), basis.len());
    Ok(())
}
