#include <cmath>
#include <entropool.hpp>
#include <iostream>
#include <vector>

int main() { // NOLINT(bugprone-exception-escape): an error ends the program.
    constexpr std::size_t side = 100, people = side * side;
    constexpr double infection = 0.7, recovery = 1.0 / 3;
    enum : char { healthy, ill, immune };
    std::vector<char> state(people, healthy);
    auto neighbours = [](std::size_t at) {
        return std::array{(at + 1) % people, (at + people - 1) % people, (at + side) % people,
                          (at + people - side) % people};
    };
    auto rate = [&](std::size_t at) {
        int sources = 0;
        for (auto other : neighbours(at)) {
            sources += state[other] == ill ? 1 : 0;
        }
        return state[at] == healthy ? infection * sources : state[at] == ill ? recovery : 0.0;
    };

    auto pool = entropool::pool::hashed("outbreak 1");
    entropool::urn rates(std::vector<double>(people, 0.0));
    auto advance = [&](std::size_t at) {
        state[at]++;
        rates.set(at, rate(at));
        for (auto other : neighbours(at)) {
            rates.set(other, rate(other));
        }
    };
    double days = 0;
    advance(0);
    while (rates.total_f64() > 0) {
        double uniform = static_cast<double>(pool.uniform(1ULL << 53) + 1) * 0x1p-53;
        days -= std::log(uniform) / rates.total_f64();
        advance(rates.draw(pool));
    }
    std::cout << std::count(state.begin(), state.end(), immune) << " fell ill in "
              << std::lround(days) << " days\n";
}
