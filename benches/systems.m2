-- The systems on which F4 is timed. Each function returns the equations and how many variables to eliminate.

prime := 1073741827
ringOf := names -> ZZ/prime[getSymbol \ names]
numbered := (letter, count) -> apply(count, i -> letter | toString i)

cyclic = n -> (
    x := gens ringOf numbered("x", n);
    sums := apply(toList(1 .. n - 1), size -> sum(n, first -> product(size, i -> x#((first + i) % n))));
    (append(sums, product x - 1), 0))

-- In n + 1 variables, with 2^n solutions.
katsura = n -> (
    x := gens ringOf numbered("x", n + 1);
    u := i -> if abs i <= n then x#(abs i) else 0;
    (prepend(sum(-n .. n, u) - 1, apply(n, m -> sum(-n .. n, i -> u i * u(m - i)) - u m)), 0))

-- Eliminating l from I + (v - l * Jacobian) gives the conormal ideal of I.
conormalSystem = I -> (
    (c, n) := (numgens I, numgens ring I);
    S := ringOf join(numbered("l", c), toString \ gens ring I, numbered("v", n));
    toS := map(S, ring I, take(gens S, {c, c + n - 1}));
    (l, v) := (matrix {take(gens S, c)}, matrix {take(gens S, -n)});
    (flatten entries(toS gens I | v - l * transpose toS jacobian I), c))

writeForMsolve = (file, system) -> (
    (equations, eliminated) := system;
    file << demark(",", toString \ gens ring first equations) << endl << prime << endl
         << demark(",\n", toString \ equations) << endl << close;
    print("@eliminated " | toString eliminated))
