// Weights, seeds, sizes and the standard library's algorithms.
#include "check.hpp"
#include <cstring>
#include <limits>
#include <list>
#if __cplusplus >= 202002L
#include <ranges>
#include <span>
static_assert(std::uniform_random_bit_generator<entropool::pool>);
static_assert(std::ranges::input_range<entropool::cursor>);
#endif

using entropool::pool;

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

static void a_class_derived_from_a_pool_is_a_pool() {
    struct derived : pool {
        explicit derived(pool base) : pool(std::move(base)) {}
    } from(seeded(2));
    values items{0, 1, 2, 3, 4, 5, 6, 7}, chosen;
    auto plain = seeded(2);
    entropool::sample(items.begin(), items.end(), std::back_inserter(chosen), 3, from);
    entropool::shuffle(items, from);
    CHECK(chosen == plain.subset(8, 3));
    CHECK(items == plain.ordered(8, 8) && from.stats().digits_read == plain.stats().digits_read);
}

static void chances_in_proportion_to_size() {
    CHECK(entropool::proportional_chances({400, 300, 200, 100}, 2) == std::vector{.8, .6, .4, .2});
    CHECK(refuses([] { entropool::proportional_chances({1, 0}, 2); }, "not zero"));
    CHECK(refuses([] { entropool::proportional_chances(values{UINT64_MAX, 1}, 1); }, "index 1"));
    CHECK(refuses([] { seeded(1).proportional({1, 2}, UINT64_MAX); }, "not zero (2)"));
    CHECK(refuses([] { seeded(1).systematic(std::vector{1, -2}, 1); }, "index 1 is negative"));
}

int main() { // NOLINT(bugprone-exception-escape): that fails the test.
    weights_keep_their_fractions();
    seeds_checkpoints_and_causes();
    the_standard_library_takes_a_pool();
    a_class_derived_from_a_pool_is_a_pool();
    chances_in_proportion_to_size();
}
