// Every row of the vectors file that is named on the command line.
#include "check.hpp"
#include <fstream>
#include <sstream>

static values run(entropool::pool &pool, const std::string &op, const values &args) {
    if (op == "subset") {
        return pool.subset(args[0], args[1]);
    }
    if (op == "ordered") {
        return pool.ordered(args[0], args[1]);
    }
    if (op == "uniform") {
        return {pool.uniform(args[0])};
    }
    if (op == "bernoulli") {
        return {pool.bernoulli(args[0], args[1])};
    }
    if (op == "weighted_index") {
        return {pool.weighted_index(entropool::weights(args))};
    }
    if (op == "weighted_sample") {
        return pool.weighted_sample(entropool::weights(&args[1], args.size() - 1), args[0]);
    }
    if (op == "partition") {
        auto groups = pool.partition(args);
        return {groups.begin(), groups.end()};
    }
    CHECK(op == "reservoir");
    entropool::reservoir reservoir(args[1]);
    for (std::uint64_t position = 0; position < args[0]; position++) {
        reservoir.offer(pool);
    }
    return reservoir.result().positions;
}

static std::string states_of(const entropool::stats &stats) {
    __extension__ auto states =
        static_cast<unsigned __int128>(stats.retained_states_hi) << 64 | stats.retained_states_lo;
    std::string text;
    for (; states > 0; states /= 10) {
        text.insert(text.begin(), static_cast<char>('0' + states % 10));
    }
    return text;
}

static values numbers(std::string list) {
    std::replace(list.begin(), list.end(), ',', ' ');
    std::istringstream stream(list);
    return {std::istream_iterator<std::uint64_t>(stream), {}};
}

static void check_row(const std::string &row) {
    std::istringstream fields(row);
    std::string op, args, states, first;
    std::uint64_t calls = 0, stream = 0, digits = 0, rejections = 0, checksum = 0;
    std::uint32_t rejection_bits = 0;
    bool pipelining = false;
    fields >> op >> args >> calls >> rejection_bits >> pipelining >> stream;
    fields >> digits >> rejections >> states >> std::hex >> checksum >> first;
    CHECK(!fields.fail());

    auto pool = seeded(stream);
    pool.set_rejection_bits(rejection_bits);
    pool.set_pipelining(pipelining);
    values all;
    while (calls-- > 0) {
        values more = run(pool, op, numbers(args));
        all.insert(all.end(), more.begin(), more.end());
    }
    auto mix = [](std::uint64_t hash, std::uint64_t value) {
        return (hash ^ value) * 0x100000001b3;
    };
    CHECK(std::accumulate(all.begin(), all.end(), 0xcbf29ce484222325, mix) == checksum);
    all.resize(std::min<std::size_t>(all.size(), 6));
    CHECK(all == numbers(first));
    auto stats = pool.stats();
    CHECK(stats.digits_read == digits && stats.rejections == rejections &&
          states_of(stats) == states);
}

int main(int argc, char **argv) { // NOLINT(bugprone-exception-escape): that fails the test.
    CHECK(argc == 2);
    std::ifstream file(argv[1]);
    int rows = 0;
    for (std::string row; std::getline(file, row);) {
        if (row[0] != '#' && row.rfind("op\t", 0) != 0) {
            check_row(row);
            rows++;
        }
    }
    std::cout << rows << " rows\n";
}
