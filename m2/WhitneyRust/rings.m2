-- Which rings are served, and the rings that the package makes. Nothing here calls `use`.

importFrom_Core {"generatorSymbols"}

-- Refuses the rings that neither backend reads.
checkRing = R -> (
    if instance(R, QuotientRing) and instance(ambient R, PolynomialRing) then error(
        "the ideal lies in a quotient ring; lift it to the polynomial ring, which adds the relations, ",
        "with lift(I, ambient ring I)");
    if not instance(R, PolynomialRing) then
        error("the ring ", toString R, " is not a commutative polynomial ring; use one such as QQ[x,y,z]");
    if not isCommutative R then error "the ring is not commutative; use a commutative one such as QQ[x,y,z]";
    if (options R).Inverses === true then
        error "the ring has inverses of its variables; clear denominators and use a ring without Inverses => true";
    kk := coefficientRing R;
    if precision kk =!= infinity then
        error("the coefficients in ", toString kk, " are inexact; write them as fractions in a ring over QQ");
    if kk === ZZ then error "the coefficients ZZ are not a field; use a ring over QQ";
    if not isField kk then error(
        "the ring is a tower whose coefficients are not a field; make one ring of it with flattenRing, ",
        "or declare the field with toField"))

isServed = R -> (
    kk := coefficientRing R;
    kk === QQ or instance(kk, QuotientRing) and ambient kk === ZZ and 10000 < char kk and char kk < 2^31)

-- The ring by its field and variables, also where the user has given it a name.
ringName = R -> (
    kk := coefficientRing R;
    field := if instance(kk, GaloisField) then "GF(" | toString kk.order | ")"
        else if isFinitePrimeField kk then "ZZ/" | toString char kk else toString kk;
    concatenate(field, "[", demark(",", toString \ R.generatorSymbols), "]"))

-- Symbols that no user can type, so that binding them changes nothing of the user's.
hiddenDictionary = new Dictionary
hiddenVariables = (name, indices) -> (
    base := getGlobalSymbol(hiddenDictionary, name);
    apply(indices, i -> base_i))

-- R with one dual variable v_i for each index. The name gets primes until it differs from those in R.
withDualVariables = (R, indices) -> (
    taken := set apply(R.generatorSymbols, x -> toString if instance(x, IndexedVariable) then x#0 else x);
    name := "v";
    while taken#?name do name = name | "'";
    bidegrees := join(numgens R : {1, 0}, #indices : {0, 1});
    (coefficientRing R)(monoid [R.generatorSymbols | hiddenVariables(name, indices), Degrees => toList bidegrees]))

-- Made once and kept in R, so that conormal ideals of one ring can be compared.
conormalRingKey = getGlobalSymbol(hiddenDictionary, "conormalRingKey")
conormalRingOf = R -> (
    if not R#?conormalRingKey then R#conormalRingKey = withDualVariables(R, toList(0 .. numgens R - 1));
    R#conormalRingKey)

-- Moves an ideal or a polynomial into S, variable by variable in order.
moveTo = (S, x) -> (map(S, ring x, take(gens S, numgens ring x))) x
