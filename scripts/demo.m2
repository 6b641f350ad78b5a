-- Stratifies the examples of Helmer and Mohr, arXiv:2406.17122, and compares each with AssocPrimes => true.

checkout = realpath(currentFileDirectory | "../")
loadPackage("WhitneyRust", FileName => checkout | "m2/WhitneyRust.m2")
needsPackage "JSON"

slowLimit = 15

showExample = name -> (
    entry := fromJSON get(checkout | "tests/corpus/" | name | ".json");
    R := QQ[getSymbol \ entry#"variables"];
    I := ideal(value \ entry#"generators");
    << endl << "== " << name << " (" << entry#"source" << ")" << endl << toString I << endl << endl;
    strata := whitneyStratify(I, Backend => Rust);
    for d in rsort keys strata do for P in strata#d do
        << "  dimension " << d << ": " << (if P == I then "the variety itself" else toString P) << endl;
    << endl << flush;
    compareBackends(I, TimeLimit => slowLimit);)

<< "The minimal Whitney stratifications of the paper's examples. AssocPrimes => true has "
<< slowLimit << " s for each." << endl
scan({"umbrella", "parusinski_paunescu", "cusp", "x5", "x4", "x2", "example_1_1", "x1", "x7", "x8"}, showExample)
<< endl << "`make m2` starts Macaulay2 for your own ideals. `make bench` times these and harder ones." << endl
