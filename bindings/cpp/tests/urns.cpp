#include "check.hpp"

#include <cmath>
#include <fstream>
#include <sstream>

template <class To, class From> static To same_bits(From from) {
    To to;
    std::memcpy(&to, &from, sizeof to);
    return to;
}

static entropool::pool pool_on(const std::string &source) {
    if (source.rfind("0x", 0) != 0) {
        return seeded(std::stoull(source));
    }
    std::vector<std::uint8_t> bytes;
    for (std::size_t at = 2; at < source.size(); at += 2) {
        bytes.push_back(static_cast<std::uint8_t>(std::stoul(source.substr(at, 2), nullptr, 16)));
    }
    return entropool::pool::from_bytes(bytes.data(), bytes.size());
}

template <class Weight> static void check_row(std::istringstream &fields) {
    std::string list, method, source, skipped;
    std::uint64_t n = 0, steps = 0, batch = 0, digits = 0, checksum = 0, total = 0, turn = 0;
    fields >> list >> n >> steps >> batch >> method >> source >> digits >> skipped >> skipped >>
        std::hex >> checksum >> std::dec >> skipped >> total;
    CHECK(!fields.fail());
    std::replace(list.begin(), list.end(), ',', ' ');
    std::istringstream words(list);
    const values cycle{std::istream_iterator<std::uint64_t>(words), {}};
    auto next = [&](std::size_t count) {
        std::vector<Weight> weights(count);
        for (auto &weight : weights) {
            weight = same_bits<Weight>(cycle[turn++ % cycle.size()]);
        }
        return weights;
    };

    auto pool = pool_on(source);
    if (method != "standard") {
        pool.set_method(method == "fast" ? entropool::method::fast : entropool::method::fewest);
    }
    entropool::urn urn(next(n));
    std::uint64_t hash = 0xcbf29ce484222325;
    while (steps-- > 0) {
        urn.push(next(1)[0]);
        values picks = batch > 0 ? urn.draw_many(pool, batch) : values{urn.draw(pool)};
        batch > 0 ? urn.set_many(picks, next(batch)) : urn.set(picks[0], next(1)[0]);
        for (auto pick : picks) {
            hash = (hash ^ pick) * 0x100000001b3;
        }
    }
    CHECK(hash == checksum && pool.stats().digits_read == digits);
    CHECK(same_bits<std::uint64_t>(urn.total_f64()) == total);
}

template <class F> static bool refuses(const char *cause, F call) {
    try {
        call();
    } catch (const std::system_error &error) {
        return error.code() == entropool::errc::argument && std::strstr(error.what(), cause);
    }
    return false;
}

static void nothing_is_rounded_or_wrapped() {
    entropool::urn whole{1, 2, 3}, real{0.5F, 0.25F};
    whole.set_many({0, 1}, {(1LL << 53) + 1, 0LL});
    whole.set(2, 4.0);
    real.set_many(std::vector{1}, {3});
    CHECK(refuses("index 1 is negative", [] { entropool::urn({1, -1}); }));
    CHECK(refuses("index 2 is not a number", [] { entropool::urn({1.0, 0.0, std::nan("")}); }));
    CHECK(refuses("in all at index 1", [] { entropool::urn({UINT64_MAX, UINT64_MAX}); }));
    CHECK(refuses("index 2 is negative", [&] { whole.set(2, -1); }));
    CHECK(refuses("index 2 is negative", [&] { whole.set_many({2}, {-1}); }));
    CHECK(refuses("index 3 has a fraction", [&] { whole.push(0.5); }));
    CHECK(refuses("no double holds", [&] { real.set(0, UINT64_MAX); }));
    CHECK(refuses("2 indices and 1 weights", [&] { real.set_many({0, 1}, {1.0}); }));
    CHECK(refuses("is negative", [&] { real.set_many(std::vector{-1}, {1.0}); }));
    CHECK(refuses("the index 2 is not below", [&] { real.get_f64(2); }));
    CHECK(whole.size() == 3 && whole.get(0) == (1ULL << 53) + 1);
    CHECK(whole.total() == whole.get(0) + 4 && real.total_f64() == 3.5);
    auto pool = seeded(0);
    entropool::urn empty(std::vector<double>{});
    CHECK(refuses("no weight is above zero", [&] { empty.draw(pool); }));
}

int main(int argc, char **argv) { // NOLINT(bugprone-exception-escape): that fails the test.
    CHECK(argc == 2);
    std::ifstream file(argv[1]);
    int rows = 0;
    for (std::string row, kind; std::getline(file, row);) {
        std::istringstream fields(row);
        fields >> kind;
        if (kind == "whole" || kind == "real") {
            kind == "real" ? check_row<double>(fields) : check_row<std::uint64_t>(fields);
            rows++;
        }
    }
    CHECK(rows > 0);
    nothing_is_rounded_or_wrapped();
}
