-- Loading in either order with WhitneyStratifications, and without a usable library.
load "./support.m2"

theirs = ///needsPackage "WhitneyStratifications";///
ours = loadOurs(root | "m2/")
useBoth = {
    ///R = QQ[x,y,z]; I = ideal(x^2 - y^2*z);///,
    ///W = whitneyStratify(I, Backend => Rust); V = whitneyStratify(I, AssocPrimes => true);///,
    ///if W#0 == V#0 and WhitneyStratifications$conormal =!= conormal then print("both" | " work");///}

for order in {{ours}, {theirs, ours}} do (
    output := inNewSession(order | useBoth);
    expect(match("both work", output) and not match("warning|error", output), "a quiet load, but got:\n" | output))
output = inNewSession({ours, theirs} | useBoth)
expect(match("both work", output), "our names to stay in front, but got:\n" | output)

-- Posets has a function of this name.
chain = 3
R = QQ[x,y]
P = whitneyPoset whitneyStratify ideal(x*y)
expect(chain === 3 and instance(P, Poset), "Posets to come in behind the user's names")

-- A copy of the package, as an installation has it: the library, if any, lies among its parts.
folder = temporaryFileName() | "/m2/"
makeDirectory folder
run("cp -R " | format(root | "m2/.") | " " | format folder)
library = folder | "WhitneyRust/libwhitney.so"
buildLibrary = code' -> "!cc -shared -fPIC -x c - -o " | format library << code' << close
expectFromCopy = pattern -> (
    output := inNewSession {loadOurs folder, "debuggingMode = false; R = QQ[x,y];",
        "peek whitneyStratify(ideal(x*y), Backend => Macaulay2)", "#whitneyStratify ideal(x*y) + 1000"};
    expect(match("ideal \\(y, x\\)", output) and match(pattern, output), pattern | ", but got:\n" | output))

expectFromCopy "error: the library libwhitney.so is missing .*; run make"
library << "not a library" << close
expectFromCopy "error: the library .* is damaged .*; run make"
buildLibrary "unsigned whitney_abi_version(void) { return 99; }"
expectFromCopy "error: the library .* has ABI version 99 .*; run make"
buildLibrary "int unrelated;"
expectFromCopy "error: the library .* lacks functions .*; run make"
copyFile(root | "target/release/libwhitney.so", library)
expectFromCopy "1002"
run("rm -r " | format realpath(folder | ".."))
