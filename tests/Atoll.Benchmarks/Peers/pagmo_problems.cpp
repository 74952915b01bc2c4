// Baseline: pagmo's own test problems on two islands, one for each core, for a given wall time.
// Build:  g++ -O3 -march=native -std=c++17 pagmo_problems.cpp -lpagmo -lboost_serialization -ltbb -pthread
// Usage:  pagmo_problems zdt1|zdt2|zdt3|dtlz2 nsga2 POPULATION SECONDS SEED
//         pagmo_problems rosenbrock de-bin|de-exp|sade POPULATION SECONDS SEED
// Prints one JSON line, with the objectives of every member of both islands.
#include <chrono>
#include <cstdio>
#include <string>

#include <pagmo/algorithms/de.hpp>
#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/algorithms/sade.hpp>
#include <pagmo/archipelago.hpp>
#include <pagmo/problems/dtlz.hpp>
#include <pagmo/problems/rosenbrock.hpp>
#include <pagmo/problems/zdt.hpp>

static pagmo::problem make_problem(const std::string &name) {
    if (name == "rosenbrock") return pagmo::problem{pagmo::rosenbrock{30}};
    if (name == "dtlz2") return pagmo::problem{pagmo::dtlz{2, 12, 3}};
    return pagmo::problem{pagmo::zdt{static_cast<unsigned>(name.back() - '0'), 30}};
}

static pagmo::algorithm make_algorithm(const std::string &name, unsigned seed) {
    constexpr unsigned generations = 500, rand_1_exp = 2, rand_1_bin = 7;
    if (name == "nsga2") return pagmo::algorithm{pagmo::nsga2{10, .95, 10, .01, 50, seed}};
    if (name == "sade") return pagmo::algorithm{pagmo::sade{generations, rand_1_exp, 1, 0, 0, true, seed}};
    return pagmo::algorithm{pagmo::de{generations, .5, .9, name == "de-bin" ? rand_1_bin : rand_1_exp, 0, 0, seed}};
}

int main(int argc, char **argv) {
    if (argc != 6) return std::fputs("usage: pagmo_problems PROBLEM ALGORITHM POPULATION SECONDS SEED\n", stderr), 2;
    const unsigned size = std::stoi(argv[3]), seed = std::stoi(argv[5]);

    const auto start = std::chrono::steady_clock::now();
    pagmo::archipelago archipelago;
    for (unsigned i = 0; i < 2; ++i)
        archipelago.push_back(make_algorithm(argv[2], seed * 10 + i), make_problem(argv[1]), size, seed * 10 + 5 + i);

    double seconds = 0;
    while (seconds < std::stod(argv[4])) {
        archipelago.evolve();
        archipelago.wait_check();
        seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }

    unsigned long long evaluations = 0;
    const char *separator = "";
    std::printf("{\"points\": [");
    for (const auto &island : archipelago) {
        const auto population = island.get_population();
        evaluations += population.get_problem().get_fevals();
        for (const auto &point : population.get_f()) {
            std::printf("%s[%.17g", separator, point[0]);
            for (std::size_t axis = 1; axis < point.size(); ++axis) std::printf(", %.17g", point[axis]);
            std::printf("]");
            separator = ", ";
        }
    }
    std::printf("], \"seconds\": %.3f, \"evaluations\": %llu}\n", seconds, evaluations);
}
