-- A time limit for Macaulay2's own code. A plain `alarm` will not do: a `try` swallows it, and in Macaulay2 1.21 making
-- a ring cancels it. So a forked process rings, again and again. It does no algebra, which can deadlock after a fork.

ringAfter = seconds -> (
    parentProcess := processID();
    watchdog := fork();
    if watchdog != 0 then return watchdog;
    try (
        endWithParent();
        sleep floor seconds;
        nanosleep floor(10^9 * (seconds - floor seconds));
        for i to 20 do (sendAlarm parentProcess; nanosleep(250 * 10^6)));
    -- `exit` would run the hooks of the parent's session.
    kill processID())

-- It ends by a signal, so 0 and -2, the statuses of a running process, are never its last.
dismissWatchdog = watchdog -> (
    kill watchdog;
    while member(first wait {watchdog}, {0, -2}) do nanosleep 10^5)

-- The seconds that f() took, and its answer; null if it took too long.
timedWithin = (seconds, f) -> (
    if not isLimit seconds then return toSequence elapsedTiming f();
    watchdog := ringAfter seconds;
    (elapsed, answer) := toSequence elapsedTiming try f();
    try dismissWatchdog watchdog else dismissWatchdog watchdog;
    -- The watchdog's clock starts a moment before this one.
    if answer === null and elapsed + 0.1 < seconds then
        error "the Macaulay2 backend failed or met an alarm; pass TimeLimit => infinity to see its own message";
    (elapsed, answer))
