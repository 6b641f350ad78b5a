-- Polynomials to and from WHITNEY_FORMAT_TERMS: a term is {coefficient, variable, exponent, variable, exponent, ...}.
-- Variables go by position. The engine's own routines are used since toString and + take over twenty times as long.

importFrom_Core {
    "raw", "rawFromNumber", "rawMakeMonomial", "rawMatrix1", "rawPairs", "rawSparseListFormMonomial", "rawTerm"}

maxTerms = 10^6

braces = entries -> ("{", between(",", entries), "}")

-- These two give nested sequences of strings, to be joined once.
polynomialParts = f -> (
    (coefs, monos) := rawPairs(raw coefficientRing ring f, raw f);
    braces apply(toList coefs, toList monos, (c, m) ->
        ("{", toString c, apply(splice rawSparseListFormMonomial m, i -> (",", toString i)), "}")))
listParts = polynomials -> braces apply(polynomials, polynomialParts)

checkSize = polynomials -> if sum(polynomials, size) > maxTerms then
    error("the input has more terms than the limit of ", toString maxTerms, "; give a smaller one")

encodePolynomials = polynomials -> (checkSize polynomials; concatenate listParts polynomials)

encodeLevels = levels -> (
    levels = apply(levels, level -> apply(level, I -> I_*));
    checkSize flatten flatten levels;
    concatenate braces apply(levels, level -> braces apply(level, listParts)))

-- `value` recurses once for each entry of a list, and a long one overflows the stack. So some commas become joins:
-- {a,b} is {a}|{b}, at any depth.
chunkLength = 10000
parseLists = text -> value if #text <= chunkLength then text else concatenate for i to #text // chunkLength list
    replace("^([^,]*),", "\\1}|{", substring(i * chunkLength, chunkLength, text))

-- Adding in halves keeps long sums from taking quadratic time.
balancedSum = (summands, from', to') -> (
    if from' == to' then return summands#from';
    middle := (from' + to') // 2;
    balancedSum(summands, from', middle) + balancedSum(summands, middle + 1, to'))

-- The function that turns a list of term lists into an ideal of R.
idealDecoder = R -> (
    (rawRing, rawField, target') := (raw R, raw coefficientRing R, R^1);
    decodeTerm := t -> rawTerm(rawRing, rawFromNumber(rawField, t#0),
        rawMakeMonomial for k from 1 to #t // 2 list (t#(2*k - 1), t#(2*k)));
    decodePolynomial := f -> if #f == 0 then raw 0_R else balancedSum(apply(f, decodeTerm), 0, #f - 1);
    polynomials -> if #polynomials == 0 then ideal 0_R else
        ideal map(target', , rawMatrix1(raw target', #polynomials, toSequence apply(polynomials, decodePolynomial), 0)))

decodeIdeal = (R, text) -> (idealDecoder R) parseLists text

decodeLevels = (R, text) -> (
    decode := idealDecoder R;
    apply(parseLists text, level -> apply(level, decode)))
