newPackage("WhitneyRust",
    Version => "0.1.0",
    Headline => "minimal Whitney stratifications of varieties and maps, computed in Rust",
    Keywords => {"Algebraic Geometry"},
    PackageImports => {"ForeignFunctions"},
    AuxiliaryFiles => true)

-- Loaded, but not imported: its names would hide ours.
upstream = dismiss needsPackage "WhitneyStratifications"

-- A method's options are fixed when it is made, so these are new symbols, also where that package has the name.
export {
    "compareBackends", "conormal", "conormalRing", "eulerObsMatrix", "isWhitney", "mapStratify", "mapStratifyPol",
    "minCoarsenWS", "multCC", "nonProperSet", "polarSequence", "polarVars", "whitneyDot", "whitneyPoset",
    "whitneyStratify", "whitneyStratifyPol", "whitPoints",
    "Backend", "Macaulay2", "MemoryLimit", "Rust", "Seed", "TimeLimit"}

-- Options that exist already, in some versions, are shared, so that one symbol serves every function.
if not Core.Dictionary#?"Threads" then export "Threads"
scan({"AssocPrimes", "isProper", "StratsToFind"}, name ->
    if upstream.Dictionary#?name then exportFrom(upstream, {name}) else export name)

-- An installation reaches this file through a link.
partsFolder = replace("\\.m2$", "/", realpath currentPackage#"source file")
loadPart = name -> load(partsFolder | name | ".m2")

-- `help` and `check` look a package up by name, also when it was loaded from a file.
if not any(path, folder -> fileExists(folder | "WhitneyRust.m2")) then
    path = append(path, currentPackage#"source directory")

-- Each part uses only those before it.
loadPart "shadowing"
loadPart "arguments"
loadPart "rings"
loadPart "terms"
if Core#"private dictionary"#?"ffiCall" then loadPart "library" else
    withLibrary = endWithParent = sendAlarm = arguments ->
        error "this Macaulay2 was built without libffi and cannot call libwhitney.so; install a build that has it"
loadPart "rust"
loadPart "timeout"
loadPart "upstream"
loadPart "backends"
loadPart "methods"
loadPart "poset"
loadPart "compare"

beginDocumentation()
loadPart "documentation"
loadPart "tests"
