-- Ten thousand calls, some of them failing, do not grow the process.
load "./support.m2"

R = QQ[x,y,z]
residentMiB = () -> (collectGarbage(); value (separate(" ", get "/proc/self/statm"))#1 / 256.)
calls = n -> for i to n - 1 do (
    I := ideal(x^2 - y^2*(z + i));
    if i % 10 == 0 then try whitneyStratify(I, Projective => true) else null else whitneyStratify I)

calls 2000
before = residentMiB()
calls 10000
growth = residentMiB() - before
print("note: 10,000 calls grew the process by " | toString round growth | " MiB")
expect(growth < 8, "no growth")
