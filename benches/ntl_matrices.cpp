// Times NTL on matrices over GF(2^m), for benches/linear_algebra.py.
//
// usage: ntl_matrices OPERATION N SECONDS EXPONENT...
// The exponents are those of the modulus. It prints the median time of a call, in seconds.

#include <NTL/mat_GF2E.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <iostream>
#include <map>
#include <string>
#include <vector>

using NTL::mat_GF2E;
using Clock = std::chrono::steady_clock;

static double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

int main(int count, char **arguments) {
    const long n = std::stol(arguments[2]), rank = 3 * n / 4;
    NTL::GF2X modulus;
    for (int index = 4; index < count; index++) {
        SetCoeff(modulus, std::stol(arguments[index]));
    }
    NTL::GF2E::init(modulus);

    const mat_GF2E left = NTL::random_mat_GF2E(n, n), right = NTL::random_mat_GF2E(n, n);
    const mat_GF2E deficient = NTL::random_mat_GF2E(n, rank) * NTL::random_mat_GF2E(rank, n);
    mat_GF2E answer;
    const std::map<std::string, std::function<void()>> operations = {
        {"product", [&] { mul(answer, left, right); }},
        {"rank", [&] { gauss(answer = deficient); }},
        {"inverse", [&] { inv(answer, left); }},
        {"kernel", [&] { kernel(answer, deficient); }},
    };

    std::vector<double> times;
    const auto first = Clock::now();
    while (times.empty() || seconds_since(first) < std::stod(arguments[3])) {
        const auto start = Clock::now();
        operations.at(arguments[1])();
        times.push_back(seconds_since(start));
    }
    std::sort(times.begin(), times.end());
    std::cout << times[times.size() / 2] << "\n";
}
