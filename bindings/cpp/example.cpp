#include <entropool.hpp>
#include <iostream>

int main() try {
    auto pool = entropool::pool::os();
    for (auto value : pool.subset(49, 6)) {
        std::cout << value << ' ';
    }
    std::cout << '\n';
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
