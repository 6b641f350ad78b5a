-- Keeps our names in front of those of WhitneyStratifications, whichever package is asked for first.

ourDictionary = currentPackage.Dictionary

-- Its dictionary leaves the user's path, so Macaulay2 has no shadowed symbol to warn about.
-- The long names, such as WhitneyStratifications$conormal, stay in reach through ours.
currentPackage#"previous dictionaries" = delete(upstream.Dictionary, currentPackage#"previous dictionaries")
for name in keys upstream.Dictionary do
    if match("\\$", name) then ourDictionary#name = upstream.Dictionary#name

-- needsPackage runs this hook after it has put that dictionary back.
upstream.use = package -> (
    if member(ourDictionary, dictionaryPath) then (
        dictionaryPath = delete(package.Dictionary, dictionaryPath);
        if debuggingMode then
            printerr "WhitneyRust keeps these names; Backend => Macaulay2 runs WhitneyStratifications");
    package)
