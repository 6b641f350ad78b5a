-- The tests that `check` runs. The checkout's tests/m2 has those that need files, a shell or much time.

-- Each test begins with these definitions.
testPrelude = ///
    fails = f -> try (f(); false) else true;
    sameIdeals = (A, B) -> #A == #B and all(A, I -> any(B, J -> I == J));
    hasStrata = (W, levels) -> class W === MutableHashTable and sort keys W == toList(0 ..< #levels) and
        all(#levels, i -> class W#i === List and sameIdeals(W#i, levels#i));
    umbrella = (x, y, z) -> {{ideal(x,y,z)}, {ideal(x,y)}, {ideal(x^2 - y^2*z)}};
    stratifiesUmbrella = (x, y, z) -> hasStrata(whitneyStratify ideal(x^2 - y^2*z), umbrella(x, y, z));
///

TEST(testPrelude | /// -- every way to ask gives the same strata
    R = QQ[x,y,z]; I = ideal(x^2 - y^2*z);
    for options' in {(), Backend => Rust, Backend => Macaulay2, AssocPrimes => true, AssocPrimes => false,
        Minimize => false, (AssocPrimes => true, Minimize => true), Strategy => "Polar", Strategy => "Conormal",
        (Seed => -2^70, Threads => 1), (TimeLimit => 1000.5, MemoryLimit => 2^31), TimeLimit => infinity,
        (Backend => Macaulay2, TimeLimit => 600)} do
        assert hasStrata(whitneyStratify splice(I, options'), umbrella(x, y, z));
    assert hasStrata(whitneyStratifyPol(I, Algorithm => "msolve", Print => false), umbrella(x, y, z));
    assert(set (whitneyStratify I)#0 === set (whitneyStratifyPol I)#0);
    assert((whitneyStratify I)#1 === {ideal(y,x)});
///)

TEST(testPrelude | /// -- levels, projective space, and the smallest and largest varieties, in both backends
    R = QQ[x,y,z,w]; I = ideal(x^2*w - y^2*z);
    for backend in {Rust, Macaulay2} do (
        stratify := arguments -> whitneyStratify splice(arguments, Backend => backend);
        assert hasStrata(stratify(I, 1), {{}, {}, {ideal(x,y)}, {I}});
        assert hasStrata(stratify(I, 0, 17), {{}, {}, {}, {I}});
        assert hasStrata(stratify(I, Projective => true), {{ideal(x,y,z), ideal(x,y,w)}, {ideal(x,y)}, {I}});
        assert hasStrata(stratify ideal(x*y), {{}, {}, {ideal(x,y)}, {ideal x, ideal y}});
        assert hasStrata(stratify ideal 0_R, {{}, {}, {}, {}, {ideal 0_R}});
        assert hasStrata(stratify ideal 1_R, {});
        assert hasStrata(stratify(ideal vars R, Projective => true), {}));
    W = whitneyStratify(I, Projective => true);
    assert(isWhitney(I, W) and pairs minCoarsenWS W === pairs W and numRows first multCC W == 4);
    empty = whitneyStratify ideal 1_R;
    assert(isWhitney(ideal 1_R, empty) and not isWhitney(I, empty) and #minCoarsenWS empty == 0);
    assert(last multCC empty === {} and numRows first eulerObsMatrix empty == 0);
///)

TEST(testPrelude | /// -- the rings that people bring
    for R in {QQ[x,y,z, MonomialOrder => Lex], QQ[x,y,z, Degrees => {2,-1,0}],
        QQ[x,y,z, Degrees => {{1,0},{0,1},{1,1}}],
        QQ[x,y,z, MonomialOrder => Weights => {-1,-1,-1}, Global => false], QQ[x,y,z, MonomialSize => 8],
        QQ[a_(1,2), a_(2,1), b_"k"], QQ[p, p', p''], QQ[α, β, γ], QQ[v_0..v_2], QQ[upstream, abi, call],
        ZZ/32003[x,y,z], ZZ/(2^31 - 1)[x,y,z]} do (
        expected := apply(umbrella toSequence gens R, level -> apply(level, I -> set apply(I_*, f -> set {f, -f})));
        W := whitneyStratify ideal(R_0^2 - R_1^2*R_2);
        assert(apply(3, i -> apply(W#i, I -> set apply(I_*, f -> set {f, -f}))) === expected));
    R = QQ[t_1..t_40];
    W = whitneyStratify ideal(t_40^2 - t_1^2*t_17);
    assert hasStrata(W, toList(37 : {}) | umbrella(t_40, t_1, t_17));
///)

TEST(testPrelude | /// -- the ideals that people bring
    R = QQ[x,y,z]; f = x^2 - y^2*z;
    assert hasStrata(whitneyStratify ideal(0, f^2, f^2, x*f^3/7), umbrella(x, y, z));
    assert hasStrata(whitneyStratify monomialIdeal(x^301*y, x*z), {{ideal(x,y,z)}, {ideal(y,z)}, {ideal x}});
    assert stratifiesUmbrella(x - 10^40/(10^39 + 1), y + 2^64*z, z - 1/2^32);
    -- A smooth graph with thousands of terms comes back as it went in.
    g = z - (x + 2*y + 1/3)^70;
    assert(size g > 2500 and (whitneyStratify(ideal g, 0))#2 == {ideal g});
///)

TEST(testPrelude | /// -- fields that go to WhitneyStratifications, and variables that stay bound
    K = GF(49, Variable => a); R = K[x,y,z]; I = ideal(x^2 - y^2*z); strata = umbrella(x, y, z);
    S = QQ[x,y,z]; J = ideal(x*y);
    a = 3; v_0 = 4; T = QQ[x,y,z];
    assert hasStrata(whitneyStratify I, strata);
    assert fails(() -> whitneyStratify(I, Backend => Rust));
    whitneyStratify J; whitneyStratify(J, AssocPrimes => true); conormal J; conormal(J, Backend => Macaulay2);
    assert(a === 3 and v_0 === 4 and {x,y,z} === gens T);
    U = ZZ/101[x,y,z];
    assert stratifiesUmbrella(x, y, z);
///)

TEST(testPrelude | /// -- the conormal ideal and WhitPoints
    R = QQ[x,y,z,t]; Z = ideal(z, t*x^3 - y^2);
    C = conormal Z;
    assert(ring C === conormalRing R and degrees ring C == toList join(4 : {1,0}, 4 : {0,1}));
    assert(C == conormal(Z, Backend => Macaulay2));
    assert(toString gens conormalRing(Z, {5,6,7,8}, {8,6}) == "{x, y, z, t, v_3, v_1}");
    h = whitPoints(Z, ideal(x,y,z));
    assert(ring h === R and size h == 1 and support h == {t});
    I = ideal(x - y^2, z, t);
    S = QQ[d_1..d_4, t, z, y, x, Degrees => {4 : {0,1}, 4 : {1,0}}];
    assert(conormal(I, S) == ideal(x - y^2, z, t, 2*y*d_1 + d_2));
    V = QQ[v_0, v_1];
    assert(toString gens ring conormal ideal(v_0*v_1 - 1) == "{v_0, v_1, v'_0, v'_1}");
///)

TEST(testPrelude | /// -- polar varieties, and the invariants that they give
    R = QQ[x,y,z]; Z = ideal(y^2 + x^3 - x^2*z^2);
    polars = polarVars Z;
    assert(dim \ drop(polars, 1) == {1, 2} and last polars == Z);
    assert(polarVars(Z, Seed => 5) === polarVars(Z, Seed => 5) and polars#1 != (polarVars Z)#1);
    assert(polarSequence(ideal(x,y,z), Z, polars) == {0, 1, 2});
    assert(polarSequence(ideal(x,y,z^2 + 1), Z) == {0, 0, 2});
    assert(polarSequence(ideal(x - 1,y,z), Z) == {0, 0, 0});
    -- Three lines through a point: the complex link of the point is three points.
    W = whitneyStratify ideal(z, x*y*(x - y));
    strata = {{0, W#0#0}} | apply(W#1, I -> {1, I});
    assert(eulerObsMatrix W === {matrix {{1,1,1,1}, {0,1,0,0}, {0,0,1,0}, {0,0,0,1}}, strata});
    assert(first multCC W == matrix {{-1,1,1,1}, {0,1,0,0}, {0,0,1,0}, {0,0,0,1}});
    assert(last multCC W === apply({2,1,1,1}, strata, (m, stratum) -> {m, stratum}));
///)

TEST(testPrelude | /// -- coarsening and checking typed tables
    R = QQ[x,y,z]; I = ideal(x^2 - y^2*z);
    W = new MutableHashTable from {2 => {I}, 1 => new MutableList from {ideal(x,z), ideal(y,x + y)},
        0 => {ideal(x,y,z - 1), ideal(z,y,x)}};
    before = pairs W;
    assert(isWhitney(I, W) and hasStrata(minCoarsenWS W, umbrella(x, y, z)) and pairs W === before);
    for i to 2 do (V := whitneyStratify I; remove(V, i); assert not isWhitney(I, V));
    J = ideal(x*y, x*z);
    assert hasStrata(minCoarsenWS whitneyStratify(J, AssocPrimes => true), {{ideal(x,y,z)}, {ideal(y,z)}, {ideal x}});
    report = compareBackends I;
    assert(report#"Rust"#"minimal" and report#"Macaulay2"#"valid" and report#"only Rust" === {});
///)

TEST(testPrelude | /// -- maps, between rings that share names
    S = QQ[x,y]; folds = {{ideal(x,y)}, {ideal(4*x^3 + 27*y^2)}, {ideal 0_S}};
    R = QQ[y,x]; F = {x, y^3 + x*y};
    for stratify in {mapStratify, mapStratifyPol} do (
        (above, below) := toSequence stratify(F, ideal 0_R, ideal 0_S, StratsToFind => "most");
        assert hasStrata(below, folds);
        assert hasStrata(above, {{ideal(x,y)}, {ideal(3*y^2 + x), ideal(3*y^2 + 4*x)}, {ideal 0_R}}));
    assert(nonProperSet(F, ideal 0_R, ideal 0_S) == ideal 1_S);
    assert(nonProperSet({x, x*y}, ideal 0_R, ideal 0_S) == ideal S_0);
    assert hasStrata(last mapStratify({x/2, 3}, ideal(x*y - 1), ideal 0_S, isProper => false),
        {{ideal(S_0, S_1 - 3)}, {ideal(S_1 - 3)}, {ideal 0_S}});
    assert(ring x === R);
///)

TEST(testPrelude | /// -- the closure order
    R = QQ[x,y,z]; W = whitneyStratify ideal(x*y*z);
    posets = apply({Rust, Macaulay2}, backend -> whitneyPoset(W, Backend => backend));
    needsPackage "Posets";
    for P in posets do (
        assert(instance(P, Poset) and P.GroundSet === W#0 | W#1 | W#2 and #coveringRelations P == 9);
        assert all(P.GroundSet, I -> all(P.GroundSet, J -> compare(P, I, J) == isSubset(J, I))));
    assert(#select("->", whitneyDot W) >= 9 and match("^digraph", whitneyDot W));
///)
