-- The Macaulay2 backend: the code of WhitneyStratifications, run on copies of the user's rings.
-- That package calls `use` and matches variables by name. The copies have hidden names, so neither touches the user's.

upstreamName = "WhitneyStratifications " | upstream.Options.Version

upstreamFunction = name -> if upstream.Dictionary#?name then value upstream.Dictionary#name else
    error(upstreamName, " has no ", name, "; use Backend => Rust, over QQ or ZZ/p with 10000 < p < 2^31")

upstreamTakes = (name, key) -> (
    known := options upstreamFunction name;
    known =!= null and known#?key)

hiddenRing = (kk, name, indices) -> kk(monoid [hiddenVariables(name, toList indices)])
copyOfRing = R -> hiddenRing(coefficientRing R, "p", 0 ..< numgens R)

moveLevels = (R, levels) -> apply(levels, level -> apply(level, I -> moveTo(R, I)))

-- Returns a function that binds the user's symbols as they are now. The copies still share the variables of the
-- coefficient field, and WhitneyStratifications binds a few names of its own among the user's.
saveBindings = () -> (
    symbols := () -> select(values User#"private dictionary", s -> value s =!= s);
    before := hashTable apply(symbols(), s -> (s, value s));
    indexed := for x in values before list if instance(x, IndexedVariableTable) then (x, pairs x) else continue;
    () -> (
        scan(symbols(), s -> if not before#?s then s <- s else if value s =!= before#s then s <- before#s);
        scan(indexed, (x, entries') -> scan(entries', (key, entry) -> x#key = entry))))

-- The value of f(), or null if it takes longer than the limit.
within = (seconds, f) -> (
    if not isLimit seconds then return f();
    usersAlarm := alarm 0;
    if 0 < usersAlarm and usersAlarm <= seconds then (alarm usersAlarm; return f());
    (elapsed, answer) := toSequence elapsedTiming try (startTimer seconds; found := f(); alarm 0; found) else (alarm 0;);
    if usersAlarm > 0 then alarm max(1, usersAlarm - floor elapsed);
    if answer === null and elapsed < seconds then
        error(upstreamName, " failed or was interrupted; pass TimeLimit => infinity to see its own message");
    answer)

runUpstream = (opts, body) -> (
    restoreBindings := saveBindings();
    answer := within(opts.TimeLimit, body);
    restoreBindings();
    if answer === null then error "the time limit ran out; raise TimeLimit to let the computation finish";
    answer)

-- Passes on those options that the user's version knows.
callUpstream = (name, opts, arguments) -> (upstreamFunction name) join(toSequence arguments,
    for key in keys opts list if opts#key =!= null and upstreamTakes(name, key) then key => opts#key else continue)

-- Version 1.2 has no options, reads homogeneous input as projective, and repeats strata under higher dimensions.
stratifyWithOldVersion = (I, projective, level) -> (
    R := ring I;
    strataOf := J -> flatten levelsOf (upstreamFunction "whitneyStratify") J;
    strata := if projective then strataOf I else (
        closureRing := hiddenRing(coefficientRing R, "p", 0 .. numgens R);
        closure := ideal homogenize(moveTo(closureRing, gens gb I), last gens closureRing);
        apply(strataOf closure, J -> (map(R, closureRing, append(gens R, 1_R))) J));
    strata = unique apply(strata, J -> ideal gens gb J);
    shift := if projective then 1 else 0;
    top' := dim I - shift;
    for i to top' list if level =!= null and i < top' - level then {} else select(strata, J -> dim J - shift == i))

-- `name` is whitneyStratify or whitneyStratifyPol.
upstreamStratify = (name, opts, I, level) -> (
    J := moveTo(copyOfRing ring I, I);
    shift := if opts.Projective then 1 else 0;
    if opts.Projective and not upstreamTakes(name, Projective) and name != "whitneyStratify" then
        error(name, " of ", upstreamName, " has no projective form; use Backend => Rust");
    if opts.Projective and not isHomogeneous J then
        error "the ideal is not homogeneous; homogenize it, or leave out Projective => true";
    moveLevels(ring I, runUpstream(opts, () ->
        if dim J < shift then {}
        else if name == "whitneyStratify" and not upstreamTakes(name, Projective)
        then stratifyWithOldVersion(J, opts.Projective, level)
        else levelsOf callUpstream(name, opts, if level === null then {J} else {J, min(level, dim J - shift)}))))

-- Runs a function of a table, and returns its answer in the copy of R.
upstreamOnTable = (name, opts, R, levels) -> (
    upstreamFunction name;
    W := tableOf moveLevels(copyOfRing R, levels);
    runUpstream(opts, () -> callUpstream(name, opts, {W})))

upstreamMinimize = (opts, R, levels) -> moveLevels(R, levelsOf upstreamOnTable("minCoarsenWS", opts, R, levels))

upstreamEulerObstructions = (opts, R, levels) -> first upstreamOnTable("eulerObsMatrix", opts, R, levels)

upstreamCharacteristicCycle = (opts, R, levels) -> (
    (obstructions, cycle) := toSequence upstreamOnTable("multCC", opts, R, levels);
    (obstructions, first \ cycle))

-- Runs a function of ideals, or of lists of ideals, of R.
upstreamOnIdeals = (name, opts, R, arguments) -> (
    upstreamFunction name;
    R' := copyOfRing R;
    move := x -> if instance(x, List) then move \ x else moveTo(R', x);
    runUpstream(opts, () -> callUpstream(name, opts, move arguments)))

upstreamConormal = (opts, I) -> moveTo(conormalRingOf ring I, upstreamOnIdeals("conormal", opts, ring I, {I}))

-- The arguments of a function of a map. It recognises a projection by the names that source and target share.
copyOfMap = (F, X, Y, shareNames) -> (
    R := copyOfRing ring X;
    positions' := apply(F, f -> position(gens ring X, x -> x === f));
    isProjection := not member(null, positions') and #set positions' == #F;
    kk := coefficientRing R;
    S := if isProjection and shareNames then hiddenRing(kk, "p", positions') else hiddenRing(kk, "q", 0 ..< #F);
    {apply(F, f -> moveTo(R, f)), moveTo(R, X), moveTo(S, Y)})

-- `name` is mapStratify or mapStratifyPol.
upstreamStratifyMap = (name, opts, F, X, Y) -> (
    upstreamFunction name;
    tables := runUpstream(opts, () -> callUpstream(name, opts, copyOfMap(F, X, Y, true)));
    {moveLevels(ring X, levelsOf first tables), moveLevels(ring Y, levelsOf last tables)})

upstreamNonProperSet = (opts, F, X, Y) -> (
    upstreamFunction "nonProperSet";
    moveTo(ring Y, runUpstream(opts, () -> callUpstream("nonProperSet", opts, copyOfMap(F, X, Y, Y == 0)))))
