-- The package's own tests.
load "./support.m2"
check(WhitneyRust, Verbose => true)
