methodsWithOptions = {
    compareBackends, conormal, eulerObsMatrix, isWhitney, mapStratify, mapStratifyPol, minCoarsenWS, multCC,
    nonProperSet, polarSequence, polarVars, whitneyDot, whitneyPoset, whitneyStratify, whitneyStratifyPol, whitPoints}

-- One node for some options, in every method that takes them.
documentOptions = (mainKeys, chosen, body) -> (
    uses := flatten table(methodsWithOptions, chosen, (f, key) -> if (options f)#?key then [f, key]);
    doc concatenate("\nKey", apply(mainKeys | delete(null, uses), key -> ("\n  ", toExternalString key)), body))

doc ///
Key
  WhitneyRust
Headline
  minimal Whitney stratifications of varieties and maps, computed in Rust
Description
  Text
    This package has every function of version 2.23 of the package WhitneyStratifications, by Martin Helmer, and
    computes them in a Rust library. Load it in place of that package. Its stratifications are the minimal ones, which
    are unique.
  Example
    R = QQ[x,y,z];
    W = whitneyStratify ideal(x^2 - y^2*z);
    peek W
  Text
    A {\em table} such as {\tt W} maps each dimension to a list of prime ideals, the closures of the strata.
    A stratum is what is left of its closure when the smaller ones are removed.

    The library serves polynomial rings over $\QQ$, and over $\ZZ/p$ for $10000 < p < 2^{31}$, with any names, order and
    grading, up to 256 variables and degree 10000. Its methods are probabilistic, and it confirms each random step by
    an independent draw. Over the reals a result is still a Whitney stratification, but need not be minimal.
    No function here rebinds your variables.

    The algorithms are those of M. Helmer and R. Mohr, {\em A New Algorithm for Whitney Stratification of Varieties},
    arXiv:2406.17122.
Subnodes
  :Varieties
  whitneyStratify
  whitneyStratifyPol
  minCoarsenWS
  isWhitney
  :Maps
  mapStratify
  mapStratifyPol
  nonProperSet
  :Invariants and pictures
  eulerObsMatrix
  multCC
  whitneyPoset
  whitneyDot
  :The steps
  conormal
  conormalRing
  whitPoints
  polarVars
  polarSequence
  :Running
  compareBackends
  Backend
  Seed
  TimeLimit
  "choosing the algorithm"
  "options for maps"
  "threads and output"
///

doc ///
Key
  whitneyStratify
  (whitneyStratify, Ideal)
  (whitneyStratify, Ideal, ZZ)
  (whitneyStratify, Ideal, ZZ, ZZ)
  [whitneyStratify, Projective]
  [whitneyStratifyPol, Projective]
  [compareBackends, Projective]
Headline
  the minimal Whitney stratification of a variety
Usage
  whitneyStratify I
  whitneyStratify(I, level)
  whitneyStratify(I, level, c)
Inputs
  I:Ideal
    which need not be radical, prime or equidimensional
  level:ZZ
    to find only the strata of dimension at least {\tt dim I - level}
  c:ZZ
    which is ignored
Outputs
  :MutableHashTable
    from each dimension to a list of prime ideals; empty for the empty variety
Description
  Text
    The singular locus of this surface is a smooth line, and yet the origin is a stratum.
  Example
    R = QQ[x,y,z];
    I = ideal(y^2 + x^3 - x^2*z^2);
    peek whitneyStratify I
    peek whitneyStratify(I, 1)
  Text
    With {\tt Projective => true}, an ideal that is homogeneous in the standard grading is read in projective space.
    The keys are then projective dimensions, and the vertex of the cone is no stratum. Every function that takes a table
    recognises such a one.
  Example
    S = QQ[x,y,z,w];
    peek whitneyStratify(ideal(x^2*w - y^2*z), Projective => true)
SeeAlso
  isWhitney
  Backend
  "choosing the algorithm"
///

doc ///
Key
  whitneyStratifyPol
  (whitneyStratifyPol, Ideal)
Headline
  the minimal Whitney stratification, from polar varieties
Usage
  whitneyStratifyPol I
Inputs
  I:Ideal
Outputs
  :MutableHashTable
    as from @TO whitneyStratify@
Description
  Text
    This is {\tt whitneyStratify(I, Strategy => "Polar")}. It needs no conormal ideal, and adds no random strata.
  Example
    R = QQ[x,y,z];
    peek whitneyStratifyPol ideal(x^2 - y^2*z)
///

doc ///
Key
  minCoarsenWS
  (minCoarsenWS, HashTable)
Headline
  coarsen a Whitney stratification to the minimal one
Usage
  minCoarsenWS W
Inputs
  W:HashTable
    a Whitney stratification, from either backend or typed in, with its lists in any order
Outputs
  :MutableHashTable
    a new table; {\tt W} is not changed
Description
  Example
    R = QQ[x,y,z];
    W = hashTable {2 => {ideal(x^2 - y^2*z)}, 1 => {ideal(x,y)}, 0 => {ideal(x,y,z-1), ideal(x,y,z)}};
    peek minCoarsenWS W
Caveat
  It only removes strata. Use @TO isWhitney@ to see whether any are missing.
///

doc ///
Key
  isWhitney
  (isWhitney, Ideal, HashTable)
Headline
  whether a table is a Whitney stratification
Usage
  isWhitney(I, W)
Inputs
  I:Ideal
  W:HashTable
    from dimensions to lists of ideals
Outputs
  :Boolean
    whether {\tt W} is a Whitney stratification of $V(I)$
Description
  Text
    With {\tt Verbose => true} it names what is missing, and why: a component, a singular locus, an intersection, or a
    pair of strata whose polar multiplicities jump. If nothing is, it says whether the table is minimal.
  Example
    R = QQ[x,y,z];
    I = ideal(x^2 - y^2*z);
    W = whitneyStratify I;
    isWhitney(I, W)
    W#0 = {};
    isWhitney(I, W, Verbose => true)
///

doc ///
Key
  mapStratify
  (mapStratify, List, Ideal, Ideal)
Headline
  a Whitney stratification of a polynomial map
Usage
  mapStratify(F, X, Y)
Inputs
  F:List
    of polynomials in the ring of {\tt X}, one for each variable of the ring of {\tt Y}
  X:Ideal
    the source
  Y:Ideal
    the target; {\tt ideal 0_S} is the whole space
Outputs
  :List
    of two tables: for $V(X)$ and for $V(Y)$
Description
  Text
    The map takes each stratum of the source submersively into one of the target, and its fibres are alike along each
    stratum of the target. Here is a bubble diagram with equal masses; the curves in the target are its Landau
    singularities. The two rings may share names.
  Example
    S = QQ[m,s];
    R = QQ[m,s,a,b,c];
    X = ideal(a*b*c*((a + b)*c + m*(a + b)^2 - s*a*b));
    peek last mapStratify({m,s}, X, ideal 0_S)
Caveat
  Unless the map is proper, or a family of projective cones as here, pass {\tt isProper => false}.
SeeAlso
  "options for maps"
  nonProperSet
///

doc ///
Key
  mapStratifyPol
  (mapStratifyPol, List, Ideal, Ideal)
Headline
  a Whitney stratification of a polynomial map, from polar varieties
Usage
  mapStratifyPol(F, X, Y)
Inputs
  F:List
  X:Ideal
  Y:Ideal
Outputs
  :List
    of two tables
Description
  Text
    This is @TO mapStratify@ with {\tt Strategy => "Polar"}. It adds no random strata. Here it finds the cubics
    $x^3 + px + q$ with a double and with a triple root.
  Example
    S = QQ[p,q];
    R = QQ[p,q,x];
    peek last mapStratifyPol({p,q}, ideal(x^3 + p*x + q), ideal 0_S)
///

doc ///
Key
  nonProperSet
  (nonProperSet, List, Ideal, Ideal)
Headline
  the points over which a map is not proper
Usage
  nonProperSet(F, X, Y)
Inputs
  F:List
  X:Ideal
  Y:Ideal
    as for @TO mapStratify@
Outputs
  :Ideal
    radical, in the ring of {\tt Y}; the unit ideal for a proper map
Description
  Text
    A point of this hyperbola goes to infinity as $x$ goes to 1.
  Example
    S = QQ[t];
    R = QQ[x,y];
    nonProperSet({x}, ideal((x - 1)*y - 1), ideal 0_S)
///

doc ///
Key
  eulerObsMatrix
  (eulerObsMatrix, HashTable)
Headline
  the local Euler obstructions of a stratification
Usage
  eulerObsMatrix W
Inputs
  W:HashTable
    a Whitney stratification
Outputs
  :List
    a matrix, and the strata as {\tt \{dimension, ideal\}} from the lowest dimension up
Description
  Text
    Entry $(i, j)$ is the Euler obstruction of the closure of stratum $j$ along stratum $i$.
  Example
    R = QQ[x,y,z];
    eulerObsMatrix whitneyStratify ideal(x^2 - y^2*z)
SeeAlso
  multCC
///

doc ///
Key
  multCC
  (multCC, HashTable)
Headline
  the characteristic cycle of the constant function on a variety
Usage
  multCC W
Inputs
  W:HashTable
    a Whitney stratification
Outputs
  :List
    a matrix, and for each stratum {\tt \{multiplicity, \{dimension, ideal\}\}}
Description
  Text
    The matrix is that of @TO eulerObsMatrix@, with the columns of the strata of odd codimension negated. It takes the
    vector of multiplicities to the vector of ones.
  Example
    R = QQ[x,y];
    multCC whitneyStratify ideal(x*y*(x - y))
///

doc ///
Key
  whitneyPoset
  (whitneyPoset, HashTable)
Headline
  the closure order of the strata
Usage
  whitneyPoset W
Inputs
  W:HashTable
    a table of strata
Outputs
  :
    a {\tt Poset} of the package Posets, whose elements are the ideals of {\tt W}
Description
  Text
    A stratum is below those in whose closure it lies. The first call loads Posets; names that you have defined keep
    their meaning.
  Example
    R = QQ[x,y];
    P = whitneyPoset whitneyStratify ideal(x*y);
    coveringRelations P
SeeAlso
  whitneyDot
///

doc ///
Key
  whitneyDot
  (whitneyDot, HashTable)
Headline
  draw the closure order for Graphviz
Usage
  whitneyDot W
Inputs
  W:HashTable
    a table of strata
Outputs
  :String
    a graph with a row for each dimension, and the equations in each node
Description
  Text
    Save it with {\tt "strata.dot" << whitneyDot W << close}, and draw it with {\tt dot -Tsvg -O strata.dot}.
  Example
    R = QQ[x,y];
    whitneyDot whitneyStratify ideal(x*y)
///

doc ///
Key
  conormal
  (conormal, Ideal)
  (conormal, Ideal, Ring)
Headline
  the ideal of the conormal variety
Usage
  conormal I
  conormal(I, S)
Inputs
  I:Ideal
  S:Ring
    with the variables of {\tt I} and as many of degree {\tt \{0,1\}}; by default @TO conormalRing@ of {\tt I}
Outputs
  :Ideal
    of {\tt S}
Description
  Text
    The conormal variety is the closure of the pairs of a smooth point and a hyperplane that is tangent there.
    Only the components of top dimension count.
  Example
    R = QQ[x,y];
    conormal ideal(y^2 - x^3)
///

doc ///
Key
  conormalRing
  (conormalRing, Ring)
  (conormalRing, Ideal)
  (conormalRing, Ideal, List, List)
Headline
  the ring of points and hyperplanes
Usage
  conormalRing R
  conormalRing I
  conormalRing(I, labels, chosen)
Inputs
  R:Ring
  I:Ideal
    which stands for its ring
  labels:List
  chosen:List
    some of the labels, to have only the dual variables at their positions
Outputs
  :Ring
    with the given variables in degree {\tt \{1,0\}}, and dual ones $v_0, v_1, \dots$ in degree {\tt \{0,1\}}
Description
  Example
    R = QQ[x,y];
    gens conormalRing R
Caveat
  Macaulay2 itself binds the variables of a ring that you assign to a global name. After {\tt S = conormalRing R},
  {\tt use R} brings yours back.
///

doc ///
Key
  whitPoints
  (whitPoints, Ideal, Ideal)
Headline
  where Whitney's condition may fail for a pair
Usage
  h = whitPoints(X, Y)
Inputs
  X:Ideal
  Y:Ideal
    prime, and containing {\tt X}
Outputs
  h:RingElement
    not in {\tt Y}
Description
  Text
    Whitney's condition (B) holds for the smooth part of $V(X)$ along the smooth part of $V(Y)$, away from $V(h)$.
    It may hold at some zeros of $h$ too.
  Example
    R = QQ[x,y,z];
    whitPoints(ideal(x^2 - y^2*z), ideal(x,y))
///

doc ///
Key
  polarVars
  (polarVars, Ideal)
Headline
  the polar varieties for a random flag
Usage
  polarVars I
Inputs
  I:Ideal
Outputs
  :List
    whose entry $i$ is a polar variety of dimension $i$, or the unit ideal; the last is {\tt I}
Description
  Text
    Each call draws a new flag, unless you pass a @TO Seed@.
  Example
    R = QQ[x,y];
    polarVars(ideal(y^2 - x^3), Seed => 1)
///

doc ///
Key
  polarSequence
  (polarSequence, Ideal, Ideal)
  (polarSequence, Ideal, Ideal, List)
Headline
  the polar multiplicities of a variety along a subvariety
Usage
  polarSequence(W, Z)
  polarSequence(W, Z, polars)
Inputs
  W:Ideal
    prime
  Z:Ideal
  polars:List
    from @TO polarVars@ of {\tt Z}; the Rust backend checks its length, and has no other need of it
Outputs
  :List
    whose entry $i$ is the multiplicity, at a general point of $V(W)$, of the polar variety of $V(Z)$ of dimension $i$
Description
  Text
    Whitney's condition holds where these numbers are constant. Off $V(Z)$ they are zero.
  Example
    R = QQ[x,y,z];
    Z = ideal(y^2 + x^3 - x^2*z^2);
    polarSequence(ideal(x,y), Z)
    polarSequence(ideal(x,y,z), Z)
///

doc ///
Key
  compareBackends
  (compareBackends, Ideal)
Headline
  time and check both backends on one ideal
Usage
  compareBackends I
Inputs
  I:Ideal
Outputs
  :HashTable
    with what was printed
Description
  Text
    This runs @TO whitneyStratify@ in Rust and with {\tt AssocPrimes => true}. It prints both times,
    their ratio, whether
    each answer is valid and minimal, and the strata that only one has. Here @TO TimeLimit@ bounds only the second run,
    and is 60 seconds by default.
  Example
    R = QQ[x,y,z];
    report = compareBackends ideal(x*y, x*z);
    report#"Rust"#"minimal"
  Text
    The keys {\tt "Rust"} and {\tt "Macaulay2"} each hold {\tt "seconds"}, {\tt "table"}, {\tt "valid"},
    {\tt "minimal"} and
    {\tt "defects"}. If time ran out, the second is null and {\tt "ratio"} is a lower bound.
///

documentOptions({Backend, Rust, Macaulay2, AssocPrimes}, {Backend, AssocPrimes}, ///
Headline
  which program computes
Description
  Text
    {\tt Backend => Rust} is this package's library, and {\tt Backend => Macaulay2} the code of the installed
    WhitneyStratifications. Without the option Rust runs if it serves the ring. For other fields, such as small primes,
    Galois fields and number fields, the call goes to Macaulay2 with a notice, and {\tt Backend => Rust} is an error.

    {\tt AssocPrimes => true} always runs WhitneyStratifications, so it cannot go with {\tt Backend => Rust}.
    Its answer is minimised only with {\tt Minimize => true}. {\tt AssocPrimes => false} runs in Rust,
    unless you ask for
    {\tt Backend => Macaulay2}.
  Example
    R = QQ[x,y,z];
    peek whitneyStratify(ideal(x^2 - y^2*z), Backend => Macaulay2)
Caveat
  Macaulay2 1.21 has version 1.2 of WhitneyStratifications. It offers only {\tt whitneyStratify}, with one algorithm,
  and {\tt conormal}. It looks at minimal primes alone, and so can miss strata.
///)

documentOptions({"choosing the algorithm"}, {Minimize, Strategy, Algorithm}, ///
Headline
  the options Minimize, Strategy and Algorithm
Description
  Text
    {\tt Minimize => false} runs the algorithm of Helmer and Mohr as published, which may keep needless strata.

    {\tt Strategy => "Conormal"} or {\tt "Polar"} forces one of the two routes to the points where Whitney's condition
    fails. By default the library chooses for each pair of strata. The minimal answer is the same.
  Example
    R = QQ[x,y,z];
    I = ideal(y^2 + x^3 - x^2*z^2);
    peek whitneyStratify(I, Minimize => false)
    peek whitneyStratify(I, Strategy => "Polar")
  Text
    {\tt Algorithm} is {\tt "saturate"}, {\tt "M2F4"} or {\tt "msolve"}. Only the Macaulay2 backend reads it.
///)

documentOptions({"options for maps", isProper, StratsToFind}, {isProper, StratsToFind}, ///
Headline
  the options isProper and StratsToFind
Description
  Text
    {\tt isProper => true}, the default, is your word that the map is proper or a family of projective cones; it is not
    checked. With {\tt false} the strata also account for what happens at infinity. This function has no critical point,
    and yet its fibre over 0 is special.
  Example
    S = QQ[t];
    R = QQ[x,y];
    peek last mapStratify({x + x^2*y}, ideal 0_R, ideal 0_S, isProper => false)
  Text
    {\tt StratsToFind => "singularOnly"} skips the points where Whitney's condition fails, so strata may be missing.
    In Rust, {\tt "most"} is the same as the default, {\tt "all"}.
///)

documentOptions({Seed}, {Seed}, ///
Headline
  fix the random choices
Description
  Text
    Any integer; the default is 0. The minimal stratification does not depend on it, so a second seed is an independent
    check. The Macaulay2 backend ignores it.
  Example
    R = QQ[x,y,z];
    I = ideal(x^2 - y^2*z);
    pairs whitneyStratify(I, Seed => 1) === pairs whitneyStratify(I, Seed => 2)
///)

documentOptions({TimeLimit, MemoryLimit}, {TimeLimit, MemoryLimit}, ///
Headline
  stop a call that takes too much time or memory
Description
  Text
    {\tt TimeLimit} is in seconds; by default there is none. {\tt MemoryLimit} is in bytes; by default it is a share of
    what the machine or its container has. Past either, the call ends with an error and frees its memory. Ctrl-C and
    @TO alarm@ stop a call too. The Macaulay2 backend has no memory limit.
  Example
    R = QQ[x,y,z];
    peek whitneyStratify(ideal(x^2 - y^2*z), TimeLimit => 30, MemoryLimit => 2^30)
///)

-- Later versions of Macaulay2 have the symbol Threads, and document it.
documentOptions({"threads and output"} | if Core.Dictionary#?"Threads" then {} else {Threads},
    {Threads, Verbose, Print}, ///
Headline
  the options Threads, Verbose and Print
Description
  Text
    {\tt Threads} is the number of threads; by default, or with 0, there is one for each core.

    A call that runs for more than two seconds shows its progress, if standard error is a terminal.
    {\tt Verbose => true}, or {\tt Print => true}, logs each step there. Nothing is printed otherwise.
  Example
    R = QQ[x,y,z];
    peek whitneyStratify(ideal(x*y*z), Threads => 1)
///)
