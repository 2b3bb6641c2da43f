// Every row of each file of vectors that is named on the command line.
#include "check.hpp"
#include <cstring>
#include <fstream>
#include <sstream>

static entropool::weights table(const std::string &op, const values &args) {
    std::vector<double> reals(args.size());
    std::memcpy(reals.data(), args.data(), 8 * args.size());
    return op[0] == 'r' ? entropool::weights(reals) : entropool::weights(args);
}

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
    values rest(args.begin() + 1, args.end());
    if (op == "weighted_index" || op == "real_index") {
        return {pool.weighted_index(table(op, args))};
    }
    if (op == "weighted_sample" || op == "real_sample") {
        return pool.weighted_sample(table(op, rest), args[0]);
    }
    if (op == "fill") {
        values out(args[1]);
        pool.uniform_fill(args[0], out);
        return out;
    }
    if (op == "excluding") {
        return pool.subset_excluding(args[0], args[1], values(args.begin() + 2, args.end()));
    }
    if (op == "cursor") {
        entropool::cursor subset(pool, args[0], args[1]);
        return {subset.begin(), subset.end()};
    }
    if (op == "counts") {
        return pool.counts(rest, args[0]);
    }
    if (op == "systematic" || op == "proportional") {
        return op[0] == 's' ? pool.systematic(rest, args[0]) : pool.proportional(rest, args[0]);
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
    std::string op, args, setting, states, first;
    std::uint64_t calls = 0, stream = 0, digits = 0, rejections = 0, checksum = 0;
    bool pipelining = true;
    fields >> op >> args >> calls >> setting;
    bool is_method = setting[0] > '9';
    if (!is_method) {
        fields >> pipelining;
    }
    fields >> stream >> digits >> rejections >> states >> std::hex >> checksum >> first;
    CHECK(!fields.fail());

    auto pool = seeded(stream);
    if (!is_method) {
        pool.set_rejection_bits(static_cast<std::uint32_t>(std::stoul(setting)));
    } else if (setting != "standard") {
        pool.set_method(setting == "fast" ? entropool::method::fast : entropool::method::fewest);
    }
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
    CHECK(argc > 1);
    for (const char *path : std::vector(argv + 1, argv + argc)) {
        std::ifstream file(path);
        std::string row;
        while (std::getline(file, row) && row[0] == '#') {
        }
        CHECK(row.rfind("op\t", 0) == 0 && file.peek() != EOF);
        while (std::getline(file, row)) {
            check_row(row);
        }
    }
}
