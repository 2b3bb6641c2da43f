#include <entropool.hpp>
#include <iostream>
#include <numeric>

int main() { // NOLINT(bugprone-exception-escape): that fails the test.
    std::array<std::uint8_t, 32> key{};
    std::iota(key.begin(), key.end(), std::uint8_t{0});
    auto pool = entropool::pool::seeded(key, 11);
    auto subset = pool.subset(30000, 20000);
    std::cout << pool.stats().digits_read;
    std::for_each_n(subset.begin(), 6, [](auto value) { std::cout << ' ' << value; });
    std::cout << '\n';
}
