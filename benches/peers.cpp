// std::sample and gsl_ran_choose. With `count`, each returns the bits that its generator gave.
#include <algorithm>
#include <cstdint>
#include <gsl/gsl_randist.h>
#include <random>

namespace {

std::uint64_t counted_bits = 0;

struct counting_engine : std::mt19937_64 {
    result_type operator()() {
        counted_bits += 64;
        return std::mt19937_64::operator()();
    }
};

double counted_double(void *state) {
    counted_bits += 32;
    return gsl_rng_mt19937->get_double(state);
}

} // namespace

extern "C" std::uint64_t peer_std_sample(const std::uint64_t *population, std::uint64_t n,
                                         std::uint64_t m, std::uint64_t *out, bool count) {
    static counting_engine engine;
    counted_bits = 0;
    if (count) {
        std::sample(population, population + n, out, m, engine);
    } else {
        std::sample(population, population + n, out, m, static_cast<std::mt19937_64 &>(engine));
    }
    return counted_bits;
}

extern "C" std::uint64_t peer_gsl_choose(std::uint64_t *population, std::uint64_t n,
                                         std::uint64_t m, std::uint64_t *out, bool count) {
    static const gsl_rng *const plain = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_type counting = *plain->type;
    counting.get_double = counted_double;
    const gsl_rng generator = {count ? &counting : plain->type, plain->state};
    counted_bits = 0;
    gsl_ran_choose(&generator, out, m, population, n, sizeof *out);
    return counted_bits;
}
