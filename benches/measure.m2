-- Times one call and checks its answer. macaulay2.py reads the lines that start with @.

report = words -> << demark(" ", toString \ words) << endl << flush

timed = call -> (
    report {"@start"};
    result := elapsedTiming call();
    report {"@seconds", result#0};
    -- Read here, since checking a long answer can take more memory than finding it.
    report {"@memory", get("!grep VmHWM /proc/" | processID() | "/status")};
    result#1)

-- The monic reduced basis, as text. It is computed on a copy, so that no later call finds it cached.
canonical := equations -> demark(",", sort apply(flatten entries gens gb ideal equations,
        f -> toString(f * (leadCoefficient f)^-1)))

-- A table, or a list of dimension => lists of generators, as a list of (dimension, canonical basis).
strataOfTable := table -> flatten apply(pairs table, (d, primes) -> apply(primes, P -> (d, canonical P_*)))
strataOfList := known -> flatten apply(known, entry -> apply(entry#1, equations -> (entry#0, canonical equations)))

-- Reports how many strata were found, and how many of the known ones are missing.
compare := (found, known) -> report {"@strata", #found, #known, #(set known - set found)}

checkTable = (table, known) -> compare(strataOfTable table, strataOfList known)

checkHypersurfaces = (table, target, known) -> (
    d := numgens target - 1;
    compare(select(strataOfTable table, stratum -> stratum#0 == d), strataOfList {d => apply(known, f -> {f})}))
