-- Each way of stopping a call ends it, leaves no thread at work, and lets the next call answer.
load "./support.m2"

-- Singular along a threefold, with too little structure for either backend to finish soon.
setUp = ///R = QQ[x,y,z,t,u,w]; endless = ideal((x^3*y + z^4*t + u^3*w^2 + x*z*u + y*w + 1)^2*(x + t^2*w + y*z*u^2) +
    (y^4*u + x^2*t^3 + z^2*w^3 + y*t*w + x*u + 2)^2*(z + u*y^2 + x*t*w^2) +
    (z^3*x^2 + t^4*y + w^4*u + x*y*z + t*u + 3)^3);
    debuggingMode = false; countThreads = () -> #readDirectory "/proc/self/task"; idle = countThreads();///
afterwards = ///sleep 1
    print("threads left: " | countThreads() - idle | ", levels: " | #whitneyStratify ideal(x*y));///

stops = (statement, message) -> (
    output := inNewSession {loadOurs(root | "m2/"), setUp, statement, afterwards};
    expect(match(message, output) and match("threads left: 0, levels: 6", output),
        statement | " to stop, but got:\n" | output))

stops("whitneyStratify(endless, TimeLimit => 0.3)", "error: the time limit ran out")
stops("whitneyStratify(endless, MemoryLimit => 2^22)", "error: .* memory limit of 4 MiB")
stops("(alarm 1; whitneyStratify endless)", "error: alarm occurred")
stops(///(run("(sleep 1; kill -INT " | processID() | ") &"); whitneyStratify endless)///, "error: interrupted")
-- Macaulay2's engine starts threads of its own, and keeps them.
stops("whitneyStratify(endless, TimeLimit => 0.5, Backend => Macaulay2)\nidle = countThreads();",
    "error: the time limit ran out")

x7 = corpusEntry "x7"
ringIn x7#"variables"
report = compareBackends(ideal(value \ x7#"generators"), TimeLimit => 0.2)
expect(report#"Macaulay2" === null and report#"Rust"#"minimal", "compareBackends to stop the slow side only")
