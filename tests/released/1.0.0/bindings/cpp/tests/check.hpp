#ifndef CHECK_HPP
#define CHECK_HPP

#include <cstdlib>
#include <entropool.hpp>
#include <iostream>
#include <numeric>

#define CHECK(...) check_at((__VA_ARGS__), #__VA_ARGS__, __LINE__)

using values = std::vector<std::uint64_t>;

inline void check_at(bool holds, const char *text, int line) {
    if (!holds) {
        std::cerr << "line " << line << ": not true: " << text << '\n';
        std::exit(1);
    }
}

// The key is that of the vectors.
inline entropool::pool seeded(std::uint64_t stream) {
    std::array<std::uint8_t, 32> key{};
    std::iota(key.begin(), key.end(), 0);
    return entropool::pool::seeded(key, stream);
}

#endif
