-- Bad input gets one sentence: the cause, a semicolon, and the cure. Good input prints nothing.
load "./support.m2"

refuses = (statement, cause) -> (
    (failed, output) := capture("printWidth = 0; " | statement);
    expect(failed and match("error: [^\n]*" | cause | "[^\n]*; [a-z]", output),
        statement | " to be refused, but got:\n" | output))

onRing = (definition, more) -> "A = " | definition | "; whitneyStratify(ideal(A_0*A_1)" | more | ")"
refuses(onRing("RR[a,b]", ""), "inexact")
refuses(onRing("CC[a,b]", ", Backend => Macaulay2"), "inexact")
refuses(onRing("ZZ[a,b]", ""), "not a field")
refuses(onRing("QQ[a,b, SkewCommutative => true]", ""), "not commutative")
refuses(onRing("QQ[a,b, WeylAlgebra => {a => b}]", ""), "not commutative")
refuses(onRing("QQ[a,b, Inverses => true, MonomialOrder => Lex]", ""), "inverses")
refuses(onRing("QQ[a,b]/(a^2 - b^3)", ""), "quotient")
refuses(onRing("QQ[c][a,b]", ""), "tower")
refuses(onRing("ZZ/101[a,b]", ", Backend => Rust"), "ZZ/101\\[a,b\\]")
refuses(onRing("(GF 9)[a,b]", ", Backend => Rust"), "GF\\(9\\)\\[a,b\\]")
refuses(onRing("(toField(QQ[c]/(c^2 + 1)))[a,b]", ", Backend => Rust"), "\\[a,b\\]")
refuses(onRing("QQ[u_1..u_257]", ""), "257 variables")
refuses("whitneyStratify ideal 6", "not a commutative polynomial ring")

R = QQ[x,y,z]; I = ideal(x^2 - y^2*z); S = QQ[s,t]; Sp = ZZ/32003[p]
refuses("whitneyStratify ideal(x^(2^30) - y)", "degree")
refuses("whitneyStratify(I, Projective => true)", "homogeneous")
refuses("whitneyStratify(I, Projective => true, Backend => Macaulay2)", "homogeneous")
refuses("whitneyStratify(I, -1)", "negative")
refuses("whitneyStratify(I, AssocPrimes => true, Backend => Rust)", "AssocPrimes => true always runs")
for choice in {"Backend => Singular", "Seed => 1.5", "Threads => -1", "TimeLimit => 0", "MemoryLimit => \"1G\"",
    "Minimize => 1", "Strategy => \"fast\"", "Projective => null", "Verbose => 2", "AssocPrimes => 0"} do
    refuses("whitneyStratify(I, " | choice | ")", choice)
refuses("polarVars(I, Algorithm => \"F5\")", "Algorithm")
refuses("mapStratify({x,y}, I, ideal 0_S, StratsToFind => \"some\")", "StratsToFind")
refuses("mapStratify({x}, I, ideal 0_S)", "1 coordinates")
refuses("mapStratify({x,s}, I, ideal 0_S)", "not in the ring of the source")
refuses("nonProperSet({x}, I, ideal 0_Sp)", "different coefficients")
refuses("whitPoints(I, ideal s)", "different rings")
refuses("whitPoints(I, ideal(x,y), Backend => Macaulay2)", "has no whitPoints")
refuses("polarSequence(ideal(x,y), I, {I})", "one polar variety")
refuses("conormal(I, S)", "dual")
refuses("minCoarsenWS hashTable {\"top\" => {I}}", "not a dimension")
refuses("minCoarsenWS hashTable {2 => I}", "not a list of ideals")
refuses("isWhitney(I, hashTable {2 => {ideal s}})", "different rings")
if upstreamIsOld then (
    refuses("whitneyStratify(I, AssocPrimes => false, Backend => Macaulay2)", "too old");
    refuses("mapStratify({x,y}, I, ideal 0_S, Backend => Macaulay2)", "has no mapStratify"))

-- The library writes to the real standard error, which only another process can see.
printedBy = statement -> replace("(?s).*\n<<<\n|>>>\n.*", "", inNewSession {loadOurs(root | "m2/"),
    "R = QQ[x,y,z]; I = ideal(x^2 - y^2*z);", "mark = s -> (stdio << flush; stderr << s << endl);",
    "(mark \"<<<\"; " | statement | "; mark \">>>\")"})
expect(printedBy "W = whitneyStratify I; isWhitney(I, W); multCC W; whitneyPoset W" == "", "silence")
expect(printedBy "whitneyStratify(I, Verbose => true)" != "", "a log")
expect(match("\\A[^\n]*ZZ/101\\[t\\][^\n]*\n\\z", printedBy "whitneyStratify ideal vars(ZZ/101[t])"),
    "a one-line notice")
expect(match("V\\(z, y, x\\) is missing.*jump",
    printedBy "isWhitney(I, hashTable {2 => {I}, 1 => {ideal(x,y)}}, Verbose => true)"),
    "the missing point to be named")
