-- Finds libwhitney.so, and makes calls to it with their handles. The constants are those of whitney.h.

abiVersion = 1
termsFormat = 1
settingCodes = hashTable {
    "seed" => 1, "threads" => 2, "time" => 3, "memory" => 4, "verbose" => 5, "progress" => 6, "signals" => 7}
optionBehindStatus = hashTable {5 => " (the option is TimeLimit)", 6 => " (the option is MemoryLimit, in bytes)"}

-- The arguments of each function after its context. All of these return a status.
pointers = n -> toList(n : voidstar)
signatures = hashTable {
    "context_new" => {},
    "context_set" => {uint32, uint64},
    "ring_new" => {uint64, charstarstar, ulong, voidstar},
    "ideal_read" => {voidstar, uint32, charstar, voidstar},
    "ideal_write" => {voidstar, uint32, voidstar},
    "table_read" => {voidstar, uint32, charstar, voidstar},
    "table_write" => {voidstar, uint32, voidstar},
    "matrix_entries" => pointers 4,
    "stratify" => {voidstar, uint32, uint32, voidstar},
    "minimize" => pointers 2,
    "check" => pointers 4,
    "conormal" => pointers 2,
    "whit_points" => pointers 3,
    "polar_sequence" => pointers 3,
    "polar_varieties" => pointers 2,
    "euler_obstructions" => pointers 2,
    "characteristic_cycle" => pointers 3,
    "covering_relations" => pointers 2,
    "dot" => pointers 2,
    "stratify_map" => pointers 3 | {uint32} | pointers 2,
    "non_proper_set" => pointers 4}

-- Where an installation keeps the library, and where a checkout does.
libraryPaths = {partsFolder | "libwhitney.so", partsFolder | "../../target/release/libwhitney.so"}

bindFunctions = library -> (
    bind := (name, result, arguments) -> name => foreignFunction(library, "whitney_" | name, result, arguments);
    hashTable join(
        apply(pairs signatures, (name, arguments) -> bind(name, int, prepend(voidstar, arguments))),
        apply({"context", "ring", "ideal", "table", "matrix", "string"},
            kind -> bind(kind | "_free", void, {voidstar})),
        {bind("context_message", charstar, {voidstar})}))

-- The library's functions by name, or else the sentence that says why there are none.
openLibrary = () -> (
    cure := "; run make in the WhitneyRust checkout, or make install again, and restart Macaulay2";
    found := select(libraryPaths, fileExists);
    if #found == 0 then return concatenate("the library libwhitney.so is missing from ", partsFolder,
        " and from the checkout's target/release; run make in the WhitneyRust checkout, or make install again");
    file := realpath first found;
    library := try openSharedLibrary("whitney", FileName => file);
    if library === null then return concatenate("the library ", file, " is damaged or made for another machine", cure);
    itsVersion := try value (foreignFunction(library, "whitney_abi_version", uint32, void))();
    if itsVersion =!= null and itsVersion != abiVersion then return concatenate("the library ", file,
        " has ABI version ", toString itsVersion, " and the package needs version ", toString abiVersion, cure);
    functions := if itsVersion =!= null then try bindFunctions library;
    if functions =!= null then functions else
        concatenate("the library ", file, " lacks functions of ABI version ", toString abiVersion, cure))

-- A fault is reported by the first call that needs the library; the rest of the package works without it.
abi = openLibrary()

-- An interrupt skips the rest of a call, so each handle is listed before it exists,
-- and the next call frees what is left.
threadVariable liveHandles
threadVariable currentContext

-- A null pointer for the library to fill.
newHandle = kind -> (
    handle := voidstar nullPointer;
    liveHandles = prepend((kind, handle), liveHandles);
    handle)

freeHandles = () -> (
    if liveHandles === null then liveHandles = {};
    while #liveHandles > 0 do (
        (kind, handle) := first liveHandles;
        liveHandles = drop(liveHandles, 1);
        abi#(kind | "_free") handle))

-- Calls a function in the current context. A failure becomes an error.
call = (name, arguments) -> (
    code' := value abi#name prepend(currentContext, toSequence arguments);
    if code' == 0 then return;
    -- A place in the text that we wrote means nothing to the user.
    message := replace("^line \\d+, column \\d+: ", "", value abi#"context_message" currentContext);
    freeHandles();
    error(message, if optionBehindStatus#?code' then optionBehindStatus#code' else ""))

-- Calls a function whose last argument receives a handle of this kind, and returns the handle.
make = (kind, name, arguments) -> (
    handle := newHandle kind;
    call(name, append(arguments, address handle));
    handle)

-- Runs `body` in a new context with the settings in `opts`, and frees every handle that it made.
withLibrary = (opts, body) -> (
    if instance(abi, String) then abi = openLibrary();
    if instance(abi, String) then error abi;
    freeHandles();
    currentContext = newHandle "context";
    abi#"context_new" address currentContext;
    set' := (name, n) -> call("context_set", {settingCodes#name, min(n, 2^64 - 1)});
    set'("signals", 1);
    set'("progress", 1);
    if opts.Seed =!= null then set'("seed", opts.Seed % 2^64);
    if opts.Threads =!= null then set'("threads", opts.Threads);
    if isLimit opts.TimeLimit then set'("time", ceiling(1000 * opts.TimeLimit));
    if opts.MemoryLimit =!= null then
        set'("memory", if isLimit opts.MemoryLimit then ceiling opts.MemoryLimit else 10^18);
    if opts.Verbose or optionOr(opts, Print, false) then set'("verbose", 1);
    answer := body();
    freeHandles();
    answer)

-- Names serve only the library's messages. It wants them distinct, which two symbols need not be in print.
sendRing = R -> (
    names := toString \ R.generatorSymbols;
    if #set names < #names then names = apply(#names, i -> names#i | "#" | toString i);
    make("ring", "ring_new", {char R, names, #names}))

sendPolynomials = (ringHandle, polynomials) ->
    make("ideal", "ideal_read", {ringHandle, termsFormat, encodePolynomials polynomials})
sendLevels = (ringHandle, levels) -> make("table", "table_read", {ringHandle, termsFormat, encodeLevels levels})

receiveString = handle -> value charstar handle
receiveIdeal = (R, handle) -> decodeIdeal(R, receiveString make("string", "ideal_write", {handle, termsFormat}))
receiveLevels = (R, handle) -> decodeLevels(R, receiveString make("string", "table_write", {handle, termsFormat}))

receiveRows = handle -> (
    (rows, columns, start) := (ulong 0, ulong 0, voidstar nullPointer);
    call("matrix_entries", {handle, address rows, address columns, address start});
    (columns, start) = (value columns, value start);
    table(value rows, columns, (i, j) -> value int64(start + 8 * (columns * i + j))))

-- Calls a function that gives a number and a string, and returns both.
receiveVerdict = (name, arguments) -> (
    verdict := uint32 0;
    text := receiveString make("string", name, append(arguments, address verdict));
    (value verdict, text))

-- Makes a forked process end with its parent, and at Ctrl-C.
endWithParent = () -> (
    (sigint, sigkill, defaultAction, onParentsDeath) := (2, 9, nullPointer, 1);
    (foreignFunction("signal", voidstar, {int, voidstar}))(sigint, defaultAction);
    (foreignFunction("prctl", int, {int, ulong}))(onParentsDeath, sigkill);)

sendAlarm = process -> (sigalrm := 14; (foreignFunction("kill", int, {int, int}))(process, sigalrm);)
