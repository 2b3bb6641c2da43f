#include <entropool.hpp>
#include <iostream>

int main() try {
    auto pool = entropool::pool::os();
    for (auto value : pool.subset(49, 6)) {
        std::cout << value << ' ';
    }
    return std::cout << '\n' << std::flush ? 0 : 1;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
