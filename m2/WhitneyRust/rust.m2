-- The Rust backend: one function for each operation, on checked arguments. Tables are lists of levels.

-- The flags of whitney.h.
routeFlag = opts -> (
    route := nameOf optionOr(opts, Strategy, null);
    if route == "conormal" then 1 else if route == "polar" then 2 else 0)
stratifyFlags = opts -> routeFlag opts + (if opts.Projective then 4 else 0) + (if opts.Minimize === false then 8 else 0)
mapFlags = opts ->
    routeFlag opts + (if opts.isProper then 0 else 16) + (if opts.StratsToFind == "singularOnly" then 32 else 0)

sendIdeals = ideals -> (
    ringHandle := sendRing ring first ideals;
    apply(ideals, I -> sendPolynomials(ringHandle, I_*)))
sendTable = (R, levels) -> {sendLevels(sendRing R, levels)}
sendMap = (F, X, Y) -> (
    sourceRing := sendRing ring X;
    {sendPolynomials(sourceRing, F), sendPolynomials(sourceRing, X_*)} | sendIdeals {Y})

rustStratify = (opts, I, level) -> withLibrary(opts, () -> (
    level = if level === null then 2^32 - 1 else min(level, maxVariables);
    receiveLevels(ring I, make("table", "stratify", sendIdeals {I} | {stratifyFlags opts, level}))))

rustMinimize = (opts, R, levels) -> withLibrary(opts, () ->
    receiveLevels(R, make("table", "minimize", sendTable(R, levels))))

-- Whether the table is a Whitney stratification, whether it is the minimal one, and a sentence for each defect.
rustCheck = (opts, I, levels) -> withLibrary(opts ++ {Verbose => false}, () -> (
    ringHandle := sendRing ring I;
    (verdict, defects) := receiveVerdict("check", {sendPolynomials(ringHandle, I_*), sendLevels(ringHandle, levels)});
    (verdict > 0, verdict == 2, lines defects)))

-- The ring is made last, since in Macaulay2 1.21 making one can cancel the user's alarm.
rustConormal = (opts, I) -> withLibrary(opts, () -> (
    handle := make("ideal", "conormal", sendIdeals {I});
    receiveIdeal(conormalRingOf ring I, handle)))

rustWhitPoints = (opts, X, Y) -> withLibrary(opts, () ->
    (receiveIdeal(ring X, make("ideal", "whit_points", sendIdeals {X, Y})))_0)

rustPolarSequence = (opts, W, Z) -> withLibrary(opts, () ->
    first receiveRows make("matrix", "polar_sequence", sendIdeals {W, Z}))

rustPolarVarieties = (opts, I) -> withLibrary(opts, () ->
    flatten receiveLevels(ring I, make("table", "polar_varieties", sendIdeals {I})))

rustEulerObstructions = (opts, R, levels) -> withLibrary(opts, () ->
    matrix receiveRows make("matrix", "euler_obstructions", sendTable(R, levels)))

rustCharacteristicCycle = (opts, R, levels) -> withLibrary(opts, () -> (
    obstructions := newHandle "matrix";
    multiplicities := make("matrix", "characteristic_cycle", append(sendTable(R, levels), address obstructions));
    (matrix receiveRows obstructions, first receiveRows multiplicities)))

rustCoveringRelations = (opts, R, levels) -> withLibrary(opts, () ->
    receiveRows make("matrix", "covering_relations", sendTable(R, levels)))

rustDot = (opts, R, levels) -> withLibrary(opts, () -> receiveString make("string", "dot", sendTable(R, levels)))

rustStratifyMap = (opts, F, X, Y) -> withLibrary(opts, () -> (
    above := newHandle "table";
    below := make("table", "stratify_map", sendMap(F, X, Y) | {mapFlags opts, address above});
    {receiveLevels(ring X, above), receiveLevels(ring Y, below)}))

rustNonProperSet = (opts, F, X, Y) -> withLibrary(opts, () ->
    receiveIdeal(ring Y, make("ideal", "non_proper_set", sendMap(F, X, Y))))
