// Ownership, errors, sources and algorithms.
#include "check.hpp"
#include <cerrno>
#include <cmath>
#include <deque>
#include <forward_list>
#include <random>
#include <sstream>
#include <stdexcept>

using entropool::errc;
using entropool::pool;

template <class T>
constexpr bool is_move_only =
    std::is_nothrow_move_constructible_v<T> && std::is_nothrow_move_assignable_v<T> &&
    !std::is_copy_constructible_v<T>;
static_assert(is_move_only<pool> && is_move_only<entropool::weights> &&
              is_move_only<entropool::reservoir>);

template <class F> static bool fails_with(errc code, F call) {
    try {
        call();
    } catch (const std::system_error &error) {
        return error.code() == code && &error.code().category() == &entropool::category();
    }
    return false;
}

static void errors() {
    auto p = seeded(0);
    CHECK(fails_with(errc::argument, [&] { p.subset(5, UINT64_MAX); }));
    CHECK(fails_with(errc::too_large, [&] { p.subset(UINT64_MAX, UINT64_MAX); }));
    CHECK(fails_with(errc::too_large, [&] { p.subsets(9, 4, SIZE_MAX / 2 + 1); }));
    CHECK(fails_with(errc::too_large, [&] { p.mask(UINT64_MAX, 1); }));
    CHECK(fails_with(errc::too_large, [&] { p.partition({UINT64_MAX, 2}); }));
    CHECK(fails_with(errc::argument, [&] { p.weighted_sample({1, 0}, 2); }));
    CHECK(fails_with(errc::argument, [&] { p.set_read_ahead(SIZE_MAX); }));
    CHECK(p.stats().digits_read == 0);
    CHECK(fails_with(errc::source_end, [] { pool::from_bytes(std::string("a")).subset(49, 6); }));
    auto closed = pool::from_fd(999);
    CHECK(fails_with(errc::source_failed, [&] { closed.uniform(6); }) &&
          closed.source_error() == -EBADF);
    auto moved = std::move(p);
    // NOLINTNEXTLINE(bugprone-use-after-move, clang-analyzer-cplusplus.Move): that is the test.
    CHECK(fails_with(errc::null, [&] { p.uniform(6); }) && moved.uniform(1) == 0);
    CHECK(make_error_code(errc::busy).message() == ep_status_message(EP_ERR_BUSY));
}

static void overloads_agree() {
    auto a = seeded(1);
    auto b = seeded(1);
    std::array<std::uint64_t, 6> out{};
    auto filled = [&] { return values(out.begin(), out.end()); };
    CHECK(a.subset_cost(49, 6) == 8);
    a.subset(49, out);
    CHECK(filled() == b.subset(49, 6));
    CHECK(std::abs(a.stats().output_bits - entropool::subset_entropy(49, 6)) < 1e-9);
    a.ordered(49, out);
    CHECK(filled() == b.ordered(49, 6));
    a.subset(9, 3, out.data());
    a.subset(9, 3, out.data() + 3);
    CHECK(filled() == b.subsets(9, 3, 2));
    entropool::weights table{1, 2, 3, 4, 5, 6, 7};
    a.weighted_sample(table, out);
    CHECK(filled() == b.weighted_sample(table, 6));
    a.uniform_fill(100, out);
    CHECK(std::all_of(out.begin(), out.end(), [&](auto value) { return value == b.uniform(100); }));
    CHECK(a.mask(8, 1)[0] == 1 << b.subset(8, 1)[0]);
    const std::uint64_t items[] = {0, 1, 2, 3, 4, 5, 6, 7};
    a.sample_items(items, 8, 6, out.data());
    CHECK(filled() == b.subset(8, 6));
    entropool::reservoir batch(2);
    entropool::reservoir single(2);
    batch.offer_many(a, out.size(), out.data());
    for (auto slot : out) {
        CHECK(single.offer(b).value_or(entropool::reservoir::skip) == slot);
    }
    CHECK(batch.result().slots == single.result().slots);
    a.reset();
    a.recycle(5, 6);
    CHECK(a.uniform(6) == 5);
}

// Throws on every third call, and keeps its place.
template <class Engine> struct flaky : Engine {
    int calls = 0;
    typename Engine::result_type operator()() {
        if (++calls % 3 == 0) {
            throw std::logic_error("unplugged");
        }
        return Engine::operator()();
    }
};

static values subset_with_retries(pool p) {
    for (int failures = 0;; failures++) {
        try {
            auto subset = p.subset(1000, 100);
            CHECK(failures > 3);
            return subset;
        } catch (const std::logic_error &error) {
            CHECK(error.what() == std::string("unplugged"));
        }
    }
}

static void throwing_sources() {
    using bytes = std::independent_bits_engine<std::mt19937, 8, unsigned>;
    auto move_only = [engine = std::make_unique<flaky<bytes>>()](std::uint8_t *buf, std::size_t) {
        *buf = static_cast<std::uint8_t>((*engine)());
        return 1;
    };
    CHECK(subset_with_retries(pool::from_callable(std::move(move_only))) ==
          pool::from_engine(bytes()).subset(1000, 100));
    CHECK(subset_with_retries(pool::from_engine(flaky<std::mt19937>())) ==
          pool::from_engine(std::mt19937()).subset(1000, 100));
    CHECK(subset_with_retries(pool::from_engine(flaky<std::minstd_rand>())) ==
          pool::from_engine(std::minstd_rand()).subset(1000, 100));

    pool *self = nullptr;
    auto reentrant =
        pool::from_callable([&](std::uint8_t *, std::size_t) { return self->uniform(6); });
    self = &reentrant;
    CHECK(fails_with(errc::busy, [&] { reentrant.uniform(6); }));
}

// Gives `value` for ever.
template <std::uint64_t Min, std::uint64_t Max> struct constant {
    using result_type = std::uint64_t;
    std::uint64_t value;
    static constexpr result_type min() { return Min; }
    static constexpr result_type max() { return Max; }
    result_type operator()() const { return value; }
};

// A byte is drawn from one value alone here, so a run of values must give each byte equally often.
template <std::uint64_t Min, std::uint64_t Max>
static void bytes_are_even(std::uint64_t run, int each) {
    std::array<int, 256> counts{};
    for (std::uint64_t value = Min; value - Min < run; value++) {
        counts.at(pool::from_engine(constant<Min, Max>{value}).uniform(256))++;
    }
    CHECK(std::all_of(counts.begin(), counts.end(), [&](int count) { return count == each; }));
}

static void engines_of_any_range() {
    bytes_are_even<7, 7 + 65535>(65536, 256);
    bytes_are_even<3, UINT64_MAX - 9>(512, 2);
    for (std::uint64_t face = 1; face <= 6; face++) {
        CHECK(pool::from_engine(constant<1, 6>{face}).uniform(6) == face - 1);
    }
    CHECK(fails_with(errc::source_invalid,
                     [] { pool::from_engine(constant<0, 256>{256}).uniform(2); }));

    // 300 values taken modulo 256 would put a quarter of the bytes below 44, not a sixth.
    struct three_hundred : constant<0, 299> {
        pool source = seeded(2);
        result_type operator()() { return source.uniform(300); }
    } engine;
    values bytes(20000);
    pool::from_engine(engine).uniform_fill(256, bytes);
    auto low = std::count_if(bytes.begin(), bytes.end(), [](auto byte) { return byte < 44; });
    CHECK(low > 3200 && low < 3700 && engine.source.stats().output_bits < 8 * 20000 + 64);

    std::random_device device;
    CHECK(pool::from_engine(device).subset(49, 6).size() == 6);
    CHECK(pool::from_engine(std::ranlux48()).subset(49, 6) !=
          pool::from_engine(std::knuth_b()).subset(49, 6));
}

static std::vector<std::string> words_at(const values &indices) {
    std::vector<std::string> words;
    for (auto index : indices) {
        words.push_back("a_word_too_long_to_be_stored_inline_" + std::to_string(index));
    }
    return words;
}

static values up_to(std::size_t n) {
    values list(n);
    std::iota(list.begin(), list.end(), 0);
    return list;
}

static void samples() {
    auto words = words_at(up_to(100));
    auto sampled = [](auto first, auto last, long n) {
        std::vector<std::string> out;
        entropool::sample(first, last, std::back_inserter(out), n, seeded(3));
        return out;
    };
    std::forward_list<std::string> list(words.begin(), words.end());
    CHECK(sampled(list.begin(), list.end(), 7) == words_at(seeded(3).subset(100, 7)));
    CHECK(sampled(words.begin(), words.end(), 1000) == words);
    CHECK(sampled(words.begin(), words.end(), -1).empty());

    auto streamed = [&](long n) {
        std::stringstream text;
        std::copy(words.begin(), words.end(), std::ostream_iterator<std::string>(text, " "));
        return sampled(std::istream_iterator<std::string>(text),
                       std::istream_iterator<std::string>(), n);
    };
    auto twin = seeded(3);
    entropool::reservoir reservoir(7);
    reservoir.offer_many(twin, 100, values(100).data());
    CHECK(streamed(7) == words_at(reservoir.result().positions));
    CHECK(streamed(INT64_MAX) == words);

    std::array<std::string, 3> out;
    CHECK(entropool::sample(words.begin(), words.end(), out.begin(), 3, std::mt19937()) ==
          out.end());
    CHECK(out[2] == words[pool::from_engine(std::mt19937()).subset(100, 3)[2]]);
}

static void shuffles() {
    auto order = seeded(4).ordered(100, 100);
    auto numbers = up_to(100);
    auto words = words_at(numbers);
    std::deque<std::unique_ptr<std::uint64_t>> owners;
    std::vector<bool> parities;
    for (auto number : numbers) {
        owners.push_back(std::make_unique<std::uint64_t>(number));
        parities.push_back(number % 2 == 1);
    }
    entropool::shuffle(numbers.begin(), numbers.end(), seeded(4));
    entropool::shuffle(words.begin(), words.end(), seeded(4));
    entropool::shuffle(owners.begin(), owners.end(), seeded(4));
    entropool::shuffle(parities.begin(), parities.end(), seeded(4));
    CHECK(numbers == order && words == words_at(order));
    for (std::size_t i = 0; i < order.size(); i++) {
        CHECK(*owners[i] == order[i] && parities[i] == (order[i] % 2 == 1));
    }
    values none;
    entropool::shuffle(none.begin(), none.end(), std::mt19937());
}

int main() { // NOLINT(bugprone-exception-escape): that fails the test.
    errors();
    overloads_agree();
    throwing_sources();
    engines_of_any_range();
    samples();
    shuffles();
}
