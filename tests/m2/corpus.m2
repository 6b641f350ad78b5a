-- Published inputs, through the package. The library's own tests cover the heavy ones.
load "./support.m2"

for name in {"cone_and_plane", "cubic_threefold_p4", "cusp", "example_1_1", "parusinski_paunescu", "plane_and_line",
    "space_curve", "swallowtail", "umbrella_projective", "x2", "x4", "x5", "x7"} do (
    entry := corpusEntry name;
    ringIn entry#"variables";
    I := ideal(value \ entry#"generators");
    minimal := applyPairs(entry#"minimal", (key, level) -> (value key, apply(level, J -> ideal(value \ J))));
    projective := entry#?"projective";
    expect(canonicalTable whitneyStratify(I, Projective => projective) === canonicalTable minimal,
        "the strata of " | name);
    unminimized := whitneyStratify(I, Projective => projective, Minimize => false);
    expect(isWhitney(I, unminimized), "a valid answer from the paper's algorithm on " | name);
    expect(canonicalTable minCoarsenWS unminimized === canonicalTable minimal, "that answer to coarsen on " | name))

for name in {"broughton", "bubble_equal_mass", "bubble_generic", "quadratic_roots", "two_link_arm"} do (
    entry := corpusEntry("maps/" | name);
    S := ringIn entry#"target_variables";
    hypersurfaces := apply(entry#"target_hypersurfaces", h -> ideal value h);
    R := ringIn entry#"variables";
    X := ideal append(value \ entry#"generators", 0_R);
    below := last mapStratify(value \ entry#"map", X, ideal 0_S, isProper => entry#"proper");
    expect(all(hypersurfaces, H -> any(below#(numgens S - 1), J -> J == H)), "the hypersurfaces of " | name))
