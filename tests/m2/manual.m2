-- Every export has documentation, and every example in it runs.
load "./support.m2"
prefix = temporaryFileName() | "/"
log' = inNewSession {
    "installPackage(\"WhitneyRust\", FileName => " | format(root | "m2/WhitneyRust.m2") | ", InstallPrefix => "
    | format prefix | ", MakeInfo => false, IgnoreExampleErrors => false);",
    "help whitneyStratify"}
run("rm -r " | format prefix)
expect(not match("error|warning", log'), "a manual without faults, but got:\n" | log')
expect(match("ideal \\(z, y, x\\)", log'), "help to show the output of an example, but got:\n" | log')
