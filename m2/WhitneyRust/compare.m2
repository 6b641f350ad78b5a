-- compareBackends: both programs on one ideal, side by side.

-- The report is printed, so the value that holds its data shows only its keys.
Comparison = new Type of HashTable
Comparison.synonym = "comparison"
net Comparison := comparison -> "comparison with the keys " | demark(", ", format \ sort keys comparison)

-- The strata of one table that the other lacks, as {dimension, ideal}.
strataOnlyIn = (levels, otherLevels) -> (
    canonical := I -> flatten entries gens gb I;
    others := set(canonical \ flatten otherLevels);
    select(withDimensions levels, stratum -> not others#?(canonical last stratum)))

describeSide = (opts, I, seconds, levels) -> (
    (valid, minimal, defects) := rustCheck(opts, I, levels);
    hashTable {"seconds" => seconds, "table" => tableOf levels,
        "valid" => valid, "minimal" => minimal, "defects" => defects})

digits = x -> format(3, -1, 6, 6, "e", numeric x)

printSide = (label, side) -> (
    count := #flatten values side#"table";
    << pad(label, 19) << digits side#"seconds" << " s, " << count << (if count == 1 then " stratum, " else " strata, ")
    << (if side#"minimal" then "valid and minimal"
        else if side#"valid" then "valid, not minimal" else "not valid") << endl;
    scan(side#"defects", defect -> << "    " << defect << endl))

printStrata = (label, strata) -> (
    << "only " << label << ":" << (if #strata == 0 then " none" else "") << endl;
    scan(strata, stratum -> << "    dimension " << first stratum << ": " << toString last stratum << endl))

compareBackends = method(TypicalValue => HashTable,
    Options => select(engineOptions, o -> not member(first o, {Backend, TimeLimit}))
        | {TimeLimit => 60, Projective => false, Minimize => null, Strategy => null})
compareBackends Ideal := opts -> I -> (
    requireRust("compareBackends", opts ++ {Backend => null}, ring I);
    unlimited := opts ++ {TimeLimit => null};
    (ourSeconds, ours) := toSequence elapsedTiming rustStratify(unlimited, I, null);
    report := {"Rust" => describeSide(unlimited, I, ourSeconds, ours)};
    printSide("Rust:", last first report);
    label := "AssocPrimes=>true";
    (theirSeconds, theirs) :=
        timeUpstream(opts, stratifyingJob("whitneyStratify", opts ++ {AssocPrimes => true}, I, null));
    ratio := theirSeconds / max(ourSeconds, 1e-6);
    if theirs === null then (
        << pad(label | ":", 19) << "stopped at the time limit, after " << digits theirSeconds << " s" << endl;
        << "ratio: over " << digits ratio << ", against " << upstreamName << endl;
        return new Comparison from report | {"Macaulay2" => null, "ratio" => ratio});
    side := describeSide(unlimited, I, theirSeconds, theirs);
    (onlyOurs, onlyTheirs) := (strataOnlyIn(ours, theirs), strataOnlyIn(theirs, ours));
    printSide(label | ":", side);
    << "ratio: " << digits ratio << ", against " << upstreamName << endl;
    printStrata("Rust", onlyOurs);
    printStrata(label, onlyTheirs);
    new Comparison from report
        | {"Macaulay2" => side, "ratio" => ratio, "only Rust" => onlyOurs, "only Macaulay2" => onlyTheirs})
