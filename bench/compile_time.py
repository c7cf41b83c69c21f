"""Times the compiler on a unit that calls `inverse`, and on one that calls Eigen's."""
import os
import pathlib
import resource
import subprocess

INCLUDE = pathlib.Path(__file__).resolve().parent.parent / "include"
EIGEN = subprocess.check_output(["pkg-config", "--cflags", "eigen3"], text=True).split()
UNITS = {
    "continuant": (
        [f"-I{INCLUDE}"],
        "#include <continuant/continuant.hpp>\n"
        "auto f(continuant::tridiagonal_view<double> a) { return continuant::inverse(a); }",
    ),
    "Eigen": (
        EIGEN,
        "#include <Eigen/Dense>\n"
        "Eigen::MatrixXd f(const Eigen::MatrixXd& a) { return a.inverse(); }",
    ),
}


def seconds(level, flags, source):
    command = [os.environ.get("CXX", "g++"), "-std=c++20", level, *flags]
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command + ["-xc++", "-c", "-", "-o", os.devnull], input=source, text=True,
                   check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


for level in ("-O0", "-O2"):
    rounds = [[seconds(level, *unit) for unit in UNITS.values()] for _ in range(5)]
    ours, theirs = (min(times) for times in zip(*rounds))
    print(f"{level}: continuant {ours:.1f} s, Eigen {theirs:.1f} s, ratio {ours / theirs:.2f}")
