-- What the scripts in this folder share. It loads the package from the checkout.

root = realpath(currentFileDirectory | "../../")
loadOurs = folder -> "loadPackage(\"WhitneyRust\", FileName => " | format(folder | "WhitneyRust.m2") | ");"
value loadOurs(root | "m2/")

-- WhitneyStratifications 1.2, in Macaulay2 1.21, has no options and few functions.
upstreamIsOld = not WhitneyStratifications.Dictionary#?"AssocPrimes"

expect = (holds, what) -> if not holds then error("expected ", what)

-- Everything that a new, interactive Macaulay2 prints when it is given these statements.
inNewSession = statements -> (
    file := temporaryFileName();
    file << demark("\n", statements) << endl << close;
    output := get("!timeout 300 M2 -q --silent --no-readline --no-tty --print-width 999 <" | file | " 2>&1; true");
    removeFile file;
    output)

-- A table in a form that does not depend on orders or generators.
canonicalIdeal = I -> flatten entries gens gb I
canonicalTable = W -> applyValues(new HashTable from W, level -> tally(canonicalIdeal \ level))

-- An entry of tests/corpus, and the ring in some of its names.
needsPackage "JSON"
corpusEntry = name -> fromJSON get(root | "tests/corpus/" | name | ".json")
ringIn = names -> QQ[getSymbol \ names]
