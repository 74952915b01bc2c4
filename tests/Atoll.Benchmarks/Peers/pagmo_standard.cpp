// Baseline: pagmo's rand/1/bin on the standard problems, in the boxes of Atoll's built-in cases.
// Build:  g++ -O2 -std=c++17 pagmo_standard.cpp -lpagmo -lboost_serialization -ltbb -pthread
// Usage:  pagmo_standard PROBLEM DIMENSION POPULATION F CR EVALUATIONS RUNS
// Prints the final objective of each run as one JSON list. Run k has seed k.
#include <cstdio>
#include <map>
#include <string>

#include <pagmo/algorithms/de.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <pagmo/problems/ackley.hpp>
#include <pagmo/problems/griewank.hpp>
#include <pagmo/problems/rastrigin.hpp>
#include <pagmo/problems/rosenbrock.hpp>

using pagmo::vector_double;

struct Sphere {
    vector_double fitness(const vector_double &x) const {
        double sum = 0;
        for (const double value : x) sum += value * value;
        return {sum};
    }
};

// pagmo's own function, in the box [-limit, limit].
template <class Function> struct Boxed {
    Function function;
    unsigned dimension = 1;
    double limit = 1;

    vector_double fitness(const vector_double &x) const { return function.fitness(x); }

    std::pair<vector_double, vector_double> get_bounds() const {
        return {vector_double(dimension, -limit), vector_double(dimension, limit)};
    }
};

int main(int argc, char **argv) {
    if (argc != 8) return std::fputs("usage: pagmo_standard PROBLEM DIMENSION POPULATION F CR EVALUATIONS RUNS\n", stderr), 2;
    const unsigned n = std::stoi(argv[2]), size = std::stoi(argv[3]), runs = std::stoi(argv[7]);
    const unsigned generations = std::stoi(argv[6]) / size - 1, rand_1_bin = 7;
    const std::map<std::string, pagmo::problem> problems{
        {"sphere", pagmo::problem{Boxed<Sphere>{{}, n, 100}}},
        {"rosenbrock", pagmo::problem{Boxed<pagmo::rosenbrock>{pagmo::rosenbrock{n}, n, 30}}},
        {"rastrigin", pagmo::problem{Boxed<pagmo::rastrigin>{pagmo::rastrigin{n}, n, 5.12}}},
        {"ackley", pagmo::problem{Boxed<pagmo::ackley>{pagmo::ackley{n}, n, 32}}},
        {"griewank", pagmo::problem{Boxed<pagmo::griewank>{pagmo::griewank{n}, n, 600}}},
    };

    for (unsigned run = 1; run <= runs; ++run) {
        const pagmo::de algorithm{generations, std::stod(argv[4]), std::stod(argv[5]), rand_1_bin, 0, 0, run};
        const auto last = algorithm.evolve(pagmo::population{problems.at(argv[1]), size, runs + run});
        std::printf("%s%.17g", run == 1 ? "[" : ", ", last.champion_f()[0]);
    }
    std::puts("]");
}
