// Every row of the methods' vectors, and the calls and conveniences beyond behaviour.cpp.
#include "check.hpp"
#include <cstring>
#include <fstream>
#include <limits>
#include <list>
#include <sstream>
#if __cplusplus >= 202002L
#include <ranges>
#include <span>
static_assert(std::uniform_random_bit_generator<entropool::pool>);
static_assert(std::ranges::input_range<entropool::cursor>);
#endif

using entropool::pool;

static values numbers(std::string list) {
    std::replace(list.begin(), list.end(), ',', ' ');
    std::istringstream stream(list);
    return {std::istream_iterator<std::uint64_t>(stream), {}};
}

static entropool::weights table(const std::string &op, const values &args) {
    std::vector<double> reals(args.size());
    std::memcpy(reals.data(), args.data(), 8 * args.size());
    return op[0] == 'r' ? entropool::weights(reals) : entropool::weights(args);
}

static values run(pool &from, const std::string &op, const values &args) {
    values rest(args.begin() + 1, args.end());
    if (op == "subset" || op == "ordered") {
        return op == "subset" ? from.subset(args[0], args[1]) : from.ordered(args[0], args[1]);
    } else if (op == "uniform" || op == "bernoulli") {
        return {op == "uniform" ? from.uniform(args[0]) : from.bernoulli(args[0], args[1])};
    } else if (op == "fill") {
        values out(args[1]);
        from.uniform_fill(args[0], out);
        return out;
    } else if (op == "partition") {
        auto groups = from.partition(args);
        return {groups.begin(), groups.end()};
    } else if (op == "excluding") {
        return from.subset_excluding(args[0], args[1], values(args.begin() + 2, args.end()));
    } else if (op == "cursor") {
        entropool::cursor subset(from, args[0], args[1]);
        return {subset.begin(), subset.end()};
    } else if (op == "counts") {
        return from.counts(rest, args[0]);
    } else if (op.find("_index") != std::string::npos) {
        return {from.weighted_index(table(op, args))};
    }
    return from.weighted_sample(table(op, rest), args[0]);
}

static void check_row(const std::string &row) {
    std::istringstream fields(row);
    std::string op, args, method, skipped;
    std::uint64_t calls = 0, stream = 0, digits = 0, expected = 0, checksum = 0xcbf29ce484222325;
    fields >> op >> args >> calls >> method >> stream >> digits >> skipped >> skipped >> std::hex >>
        expected;
    auto from = seeded(stream);
    if (method != "standard") {
        from.set_method(method == "fast" ? entropool::method::fast : entropool::method::fewest);
    }
    while (calls-- > 0) {
        for (auto value : run(from, op, numbers(args))) {
            checksum = (checksum ^ value) * 0x100000001b3;
        }
    }
    CHECK(checksum == expected && from.stats().digits_read == digits);
}

template <class F> static bool refuses(F call, const char *cause) {
    try {
        call();
    } catch (const std::system_error &error) {
        return error.code() == entropool::errc::argument && std::strstr(error.what(), cause);
    }
    return false;
}

static values picks(const entropool::weights &weights) {
    auto from = seeded(1);
    values all(100);
    std::generate(all.begin(), all.end(), [&] { return from.weighted_index(weights); });
    return all;
}

static void weights_keep_their_fractions() {
    double half = 0.5;
    values expected = picks({1, 3, 4});
    CHECK(picks({half, 1.5, 2.0}) == expected && picks({half, 1.5F, 2}) == expected);
    CHECK(picks({1U, 3, 4L}) == expected);
    CHECK(picks(entropool::weights(std::vector<int>{1, 3, 4})) == expected);
    CHECK(picks(entropool::weights(std::vector<float>{0.25, 0.75, 1})) == expected);
    CHECK(refuses([] { entropool::weights(std::vector<int>{1, -2}); }, "index 1 is negative"));
    CHECK(refuses([] { entropool::weights{1U, -2}; }, "index 1 is negative"));
    CHECK(refuses([] { entropool::weights{std::numeric_limits<double>::quiet_NaN()}; },
                  "index 0 is not a number"));
    CHECK(refuses([] { entropool::weights{0.5, UINT64_MAX}; }, "index 1"));
}

static void seeds_checkpoints_and_causes() {
    values six{7, 18, 20, 23, 39, 43};
    CHECK(pool::hashed("42").subset(49, 6) == six && pool::hashed(u8"42").subset(49, 6) == six);
    CHECK(pool::hashed(std::string("42")).subset(49, 6) == six);
    CHECK(pool::hashed(std::array<std::uint8_t, 2>{'4', '2'}).subset(49, 6) == six);
    auto from = pool::hashed("42");
    CHECK(pool::restore(from.save()).subset(49, 6) == six);
    CHECK(from.subset_excluding(3, 2, {1}) == values{0, 2} &&
          from.counts({2, 3}, 5) == values{2, 3});
    CHECK(refuses([&] { from.subset(5, 7); }, "m (7) is above n (5)"));
    CHECK(refuses([] { pool::os().save(); }, "only a seeded"));
}

static void the_standard_library_takes_a_pool() {
    CHECK(pool::from_bytes(std::string("\1\2\3\4\5\6\7\10"))() == 0x0102030405060708);
    auto from = pool::from_engine(std::random_device{});
    CHECK(std::uniform_int_distribution<int>(1, 6)(from) >= 1);

    std::list<std::uint64_t> items{0, 1, 2, 3, 4, 5, 6, 7};
    values chosen, deck(items.begin(), items.end());
    entropool::sample(items, std::back_inserter(chosen), 3, seeded(2));
    entropool::shuffle(deck, seeded(2));
    CHECK(chosen == seeded(2).subset(8, 3) && deck == seeded(2).ordered(8, 8));
    entropool::shuffle(deck, std::minstd_rand(std::random_device{}()));
    CHECK(seeded(3).partition(std::array{2, 3}) == seeded(3).partition({2, 3}));
#if __cplusplus >= 202002L
    CHECK(seeded(3).partition(std::span(deck)) == seeded(3).partition(deck));
    auto small = std::views::iota(0U) | std::views::take_while([](auto x) { return x < 50; });
    entropool::sample(small, std::back_inserter(chosen), 4, from);
    CHECK(chosen.size() == 7);
#endif
}

int main(int argc, char **argv) { // NOLINT(bugprone-exception-escape): that fails the test.
    CHECK(argc == 2);
    weights_keep_their_fractions();
    seeds_checkpoints_and_causes();
    the_standard_library_takes_a_pool();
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
