-- Runs the examples and the tests of the installed WhitneyStratifications against this package.
-- Every call in them goes to both backends, whose answers must be equal up to order, or differ in one of the ways
-- that docs/differences.md lists and that is confirmed here.
load "./support.m2"
if upstreamIsOld then (print "note: skipped, since this Macaulay2 lacks version 2 of WhitneyStratifications"; exit 0)

outcomes = new MutableHashTable
record = outcome -> outcomes#outcome = if outcomes#?outcome then outcomes#outcome + 1 else 1

isWithin = (W, V) -> all(keys W, i -> isSubset(canonicalIdeal \ W#i, canonicalIdeal \ V#i))

-- Each judge gets the arguments and both answers, and names their relation, or gives null.
sameIf = equal -> if equal then "equal"
judgeTables = (arguments, ours, theirs) ->
    if canonicalTable ours === canonicalTable theirs then "equal"
    else if isWithin(ours, theirs) and isWhitney(first arguments, ours) then "theirs has needless strata"
judgeMaps = (arguments, ours, theirs) ->
    if canonicalTable \ ours === canonicalTable \ theirs then "equal"
    else if not isWhitney(arguments#1, first ours) then null
    else if all(ours, theirs, isWithin) then "theirs has needless strata"
    else if not isWhitney(arguments#1, first theirs) then "theirs is no Whitney stratification"
judgePolars = (arguments, ours, theirs) ->
    if dim \ ours == dim \ theirs and degree \ ours == degree \ theirs then "another random flag"

judges = hashTable {
    "whitneyStratify" => judgeTables, "whitneyStratifyPol" => judgeTables,
    "mapStratify" => judgeMaps, "mapStratifyPol" => judgeMaps, "polarVars" => judgePolars,
    "minCoarsenWS" => (arguments, ours, theirs) -> sameIf(canonicalTable ours === canonicalTable theirs),
    "conormal" => (arguments, ours, theirs) -> sameIf(ours == theirs),
    "nonProperSet" => (arguments, ours, theirs) -> sameIf(ours == radical theirs),
    "polarSequence" => (arguments, ours, theirs) -> sameIf(ours === theirs),
    "eulerObsMatrix" => (arguments, ours, theirs) -> sameIf(ours === theirs),
    "multCC" => (arguments, ours, theirs) -> sameIf(ours === theirs)}

-- Stands in for one function. It binds the source's variables afterwards, since the scripts may count on that.
comparing = name -> arguments -> (
    arguments = sequence arguments;
    f := value WhitneyRust.Dictionary#name;
    (ours, theirs) := (f arguments, f append(arguments, Backend => Macaulay2));
    outcome := judges#name(arguments, ours, theirs);
    expect(outcome =!= null, "the backends to agree on " | name | toString arguments);
    record outcome;
    ours)
standIns = new Dictionary
scanKeys(judges, name -> getGlobalSymbol(standIns, name) <- comparing name)

-- The scripts get a dictionary of their own, so that their names do not meet ours.
runScript = script -> (
    saved := dictionaryPath;
    dictionaryPath = {new Dictionary, standIns} | delete(User#"private dictionary", saved);
    value script;
    dictionaryPath = saved)

setRandomSeed 0
theirPackage = WhitneyStratifications
scripts = join(values applyValues(new HashTable from theirPackage#"example inputs", example -> demark("\n", example)),
    apply(toList theirPackage#"test inputs", toString))
expect(#scripts > 0, "examples and tests in the installed package")
scan(scripts, runScript)
print("note: " | #scripts | " scripts; " | demark(", ", apply(sort pairs outcomes, (outcome, n) -> n | " " | outcome)))
